"""Rounding a circle pattern to a power diagram with short rational coordinates.

If the circle of each face cuts the circles of its vertices at right angles, then the centres of the faces on
both sides of an edge lie on the radical axis of its ends, which is perpendicular to it. That needs no
touching. With s = x² + y² − r², cutting at right angles is the linear equation 2(xx′ + yy′) = s + s′. The
vertex–face incidences form a planar bipartite graph, so the circles have an order in which each has at most
three earlier neighbours, and each in turn can solve its equations exactly. In a triangulation the vertices
come first and get integer centres.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeAlias

from gmpy2 import gcd, mpq, mpz

from raccert.constructions.dual.circles import Circles
from raccert.constructions.dual.geometry import nearest
from raccert.graphs.connectivity import incidences
from raccert.graphs.plane import OUTER, Plane
from raccert.model import Point

Circle: TypeAlias = tuple[mpz, ...]  # w·(x, y, s, 1), in lowest terms
Order: TypeAlias = list[tuple[int, list[int]]]  # each node with its earlier neighbours

SHALLOW = 10  # rounds
NARROW = 12.0  # of log radii; within this range, the finest rounding will do for all
BAND = 3.0  # circles whose log radii differ by less count as one size


def short_order(plane: Plane, log_radius: Sequence[float]) -> Order:
    """Vertices and faces in turns, so that chains of dependence are short if they can be.

    Where they cannot, small circles come first, so that the large ones need not be placed finely.
    """
    neighbours = incidences(plane, plane.bounded)
    vertices, faces = list(range(plane.size)), [plane.size + f for f in plane.bounded]
    level = [0] * len(neighbours)
    rounds = min(
        _peel(neighbours, faces, vertices, level), _peel(neighbours, vertices, faces, level), key=len
    )
    top = max(log_radius)
    if len(rounds) > SHALLOW and top - min(log_radius) > NARROW:
        rounds = _peel(neighbours, faces, vertices, [int((top - x) / BAND) for x in log_radius])
    return [step for steps in reversed(rounds) for step in steps]


def _peel(
    neighbours: Sequence[Sequence[int]], now: list[int], then: list[int], level: Sequence[int]
) -> list[Order]:
    """Rounds of nodes with at most three neighbours left. A higher level waits until the lower are stuck."""
    degree = [len(ring) for ring in neighbours]
    gone = [False] * len(neighbours)
    rounds = []
    while now or then:
        now, then = (
            [node for node in nodes if not gone[node] and degree[node] <= 3] for nodes in (now, then)
        )
        lowest = min((level[node] for node in now + then), default=0)
        steps = []
        for node in now:
            if not gone[node] and level[node] == lowest:
                gone[node] = True
                earlier = [other for other in neighbours[node] if not gone[other]]
                steps.append((node, earlier))
                for other in earlier:
                    degree[other] -= 1
                then += earlier
        rounds.append(steps)
        now, then = then, now
    return rounds


def power_diagram(plane: Plane, order: Order, circles: Circles, scale: int, bits: int) -> list[Point] | None:
    """The centres by node, or None if a denominator passes `bits` or the equations come out degenerate."""
    # A circle is placed as finely as the smallest one that depends on it.
    tolerance = [nearest(r) for r in circles.radius]
    for node, earlier in reversed(order):
        for other in earlier:
            tolerance[other] = min(tolerance[other], tolerance[node])
    exact: dict[int, Circle] = {}
    for node, earlier in order:
        x, y = circles.x[node] * scale, circles.y[node] * scale
        equations = [(2 * a, 2 * b, -w, -s) for a, b, s, w in (exact[other] for other in earlier)]
        if not earlier:
            x, y = nearest(x), nearest(y)
            circle = (x, y, x * x + y * y - nearest((circles.radius[node] * scale) ** 2), 1)
        elif len(earlier) == 3:
            circle = _only_solution(equations)
        else:
            circle = _solution_near(equations, x, y, tolerance[node])
        if circle[3] == 0 or circle[3].bit_length() > bits:
            return None
        common = gcd(*circle)
        exact[node] = tuple(value // common for value in circle)
    exact[plane.size + OUTER] = (0, 0, 0, 1)
    return [(mpq(x, w), mpq(y, w)) for x, y, _, w in (exact[node] for node in range(len(exact)))]


def _only_solution(equations: Sequence[Circle]) -> Circle:
    def minor(skip: int) -> mpz:
        (a, b, c), (d, e, f), (g, h, i) = (row[:skip] + row[skip + 1 :] for row in equations)
        return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)

    return minor(0), -minor(1), minor(2), -minor(3)


def _solution_near(equations: Sequence[Circle], x: mpq, y: mpq, tolerance: int) -> Circle:
    """A solution with a small w whose free coordinates are within about `tolerance` of the target.

    Rounding a free coordinate and solving for the rest would multiply the denominators of the neighbours.
    Lattice reduction of the integer solutions gives about their geometric mean.
    """
    from flint import fmpz_mat

    targets = {0: nearest(16 * x), 1: nearest(16 * y)}
    if len(equations) == 2:
        (a, b, w, _), (c, d, z, _) = equations
        del targets[0 if abs(a * z - c * w) > abs(b * z - d * w) else 1]
    heavy = 2**16 * tolerance * max(abs(value) for row in equations for value in row) ** 2
    rows = [
        [int(heavy * row[i]) for row in equations]
        + [16 * (i == axis) - target * (i == 3) for axis, target in targets.items()]
        + [8 * tolerance * (i == 3)]
        for i in range(4)
    ]
    reduced, basis = fmpz_mat(rows).lll(transform=True)
    count = len(equations)
    solutions = [
        (mpq(max(abs(int(error)) for error in row[count:-1]), abs(int(row[-1]))), vector)
        for row, vector in zip(reduced.tolist(), basis.tolist())
        if not any(row[:count]) and row[-1]
    ]
    if not solutions:
        return 0, 0, 0, 0
    _, vector = min(solutions, key=lambda solution: max(solution[0], 2))
    return tuple(mpz(int(value)) for value in vector)
