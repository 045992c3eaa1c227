"""An approximate orthogonal circle pattern: a circle for each vertex and each bounded face.

The circles of adjacent vertices touch where the circles of the two faces beside them touch, at right angles
(Brightwell and Scheinerman, "Representations of planar graphs", SIAM J. Discrete Math. 1993). The centres
are a right-angled drawing of the graph and its weak dual. The log radii minimise a convex function (Bobenko
and Springborn, "Variational principles for circle patterns and Koebe's theorem", Trans. AMS 2004), here
by Newton's method.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import gmpy2
import numpy as np
from gmpy2 import mpc, mpfr, mpq

from raccert.errors import InternalError
from raccert.graphs.plane import OUTER, Plane, darts

DENSE_UP_TO = 400  # unknowns; a dense solve of this size is quicker than loading scipy
STEEPNESS = 4.0  # how hard the outer circles are pulled towards one size
NEWTON_STEPS = 2000


@dataclass(frozen=True)
class Circles:
    """Centres and radii by node: vertex v is node v, and face f is node size + f. The least radius is 1."""

    x: list[mpq]
    y: list[mpq]
    radius: list[mpq]


class Pattern:
    """The radii for a 2-connected plane graph whose outer vertices have angles below `widest` half turns.

    Bounded faces must not share a separating pair. The default `widest` makes the outline strictly convex.
    """

    def __init__(self, plane: Plane, widest: float | None = None) -> None:
        self.plane = plane
        self.outline = np.array(plane.faces[OUTER])
        self.widest = math.pi * (widest or 1 - 1 / len(self.outline))
        self.nodes = plane.size + len(plane.faces)
        self.corners = [(v, plane.size + f) for f in plane.bounded for v in plane.faces[f]]
        self.vertex, self.face = np.array(self.corners).T
        self.log_radius = self._minimise()
        self.spread = math.ceil(np.ptp(self.log_radius) / math.log(2))  # bits from least to greatest radius

    def _share(self, x: Any) -> Any:
        """The part of the widest angle that each outer vertex gets. Larger circles get more."""
        return (1 + np.tanh(STEEPNESS * x[self.outline] / 2)) / 2

    def _gradient(self, x: Any) -> Any:
        """For each node, the angle that it should have round it less the angle that it has."""
        lean = 2 * np.arctan(np.tanh((x[self.face] - x[self.vertex]) / 2))
        gradient = np.full(self.nodes, 2 * math.pi)
        gradient[self.outline] = self.widest * self._share(x)
        gradient[self.plane.size + OUTER] = 0
        gradient -= np.bincount(self.vertex, math.pi / 2 + lean, self.nodes)
        return gradient - np.bincount(self.face, math.pi / 2 - lean, self.nodes)

    def _solver(self, x: Any, outline_stiffness: Any) -> Any:
        """Solves systems in the Hessian, which is a weighted Laplacian of the vertex–face incidences."""
        weight = 1 / np.cosh(np.clip(x[self.face] - x[self.vertex], -30, 30))
        diagonal = np.bincount(self.vertex, weight, self.nodes) + np.bincount(self.face, weight, self.nodes)
        diagonal[self.outline] += outline_stiffness
        diagonal[self.plane.size + OUTER] = 1
        every = np.arange(self.nodes)
        rows = np.concatenate((self.vertex, self.face, every))
        columns = np.concatenate((self.face, self.vertex, every))
        values = np.concatenate((-weight, -weight, diagonal))
        if self.nodes <= DENSE_UP_TO:
            matrix = np.zeros((self.nodes, self.nodes))
            matrix[rows, columns] = values
            return lambda right: np.linalg.solve(matrix, right)
        from scipy.sparse import csc_matrix
        from scipy.sparse.linalg import splu

        return splu(csc_matrix((values, (rows, columns)))).solve

    def _minimise(self) -> Any:
        x = np.zeros(self.nodes)
        gradient = self._gradient(x)
        for _ in range(NEWTON_STEPS):
            error = np.abs(gradient).max()
            if error < 1e-9:
                return x
            share = self._share(x)
            step = -self._solver(x, self.widest * STEEPNESS * share * (1 - share) + 1e-12)(gradient)
            # The quadratic model holds only while the ratios of crossing circles change moderately.
            step /= max(1.0, np.abs(step[self.face] - step[self.vertex]).max() / 2)
            gradient = self._gradient(x + step)
            while gradient @ step > 0 and np.abs(gradient).max() > error / 2:
                step /= 2
                gradient = self._gradient(x + step)
            x = x + step
        raise InternalError("Newton's method did not find the circle pattern")

    def circles(self, bits: int) -> Circles:
        """The pattern, with errors of about 2^−bits of the least radius."""
        accuracy = self.spread + bits + self.nodes.bit_length()
        with gmpy2.context(precision=accuracy + 32):
            radius = self._refined(accuracy)
            least = min(radius[node] for corner in self.corners for node in corner)
            radius = [r / least for r in radius]
            centre = self._laid_out(radius)
            return Circles([mpq(c.real) for c in centre], [mpq(c.imag) for c in centre], [*map(mpq, radius)])

    def _refined(self, accuracy: int) -> list[mpfr]:
        """Iterative refinement, exact residuals against the float Hessian, with the outer radii held."""
        radius = [gmpy2.exp(mpfr(x)) for x in self.log_radius.tolist()]
        solve, pi = self._solver(self.log_radius, 1e30), gmpy2.const_pi()
        for _ in range(accuracy):
            lacking = [pi] * self.nodes
            for v, f in self.corners:
                half = gmpy2.atan2(radius[f], radius[v])
                lacking[v] -= half
                lacking[f] -= pi / 2 - half
            for node in (*self.plane.faces[OUTER], self.plane.size + OUTER):
                lacking[node] = mpfr(0)
            error = max(map(abs, lacking))
            if error < gmpy2.exp2(-accuracy):
                return radius
            step = solve(np.array([float(-2 * angle / error) for angle in lacking]))
            radius = [r * (1 + error * s) for r, s in zip(radius, step.tolist())]
        raise InternalError("the circle pattern could not be refined")

    def _laid_out(self, radius: list[mpfr]) -> list[mpc]:
        """Face by face, turning the unit normal of one side into that of the next."""
        plane, n = self.plane, self.plane.size
        centre = [mpc(0)] * self.nodes
        base = plane.faces[OUTER][1], plane.faces[OUTER][0]
        queue = [(plane.left[base], base[1], mpc(0, -1))]  # a face, the head of a side, that side's normal
        reached = {OUTER, plane.left[base]}
        for f, head, normal in queue:
            walk, inradius = plane.faces[f], radius[n + f]
            at = walk.index(head)
            for u, v in darts([*walk[at:], *walk[:at]]):
                kite = mpc(inradius, radius[u])
                centre[u] = centre[n + f] + normal * kite
                normal = normal * kite * kite / gmpy2.norm(kite)
                if (g := plane.left[v, u]) not in reached:
                    reached.add(g)
                    centre[n + g] = centre[n + f] + normal * (inradius + radius[n + g])
                    queue.append((g, u, -normal))
        return centre
