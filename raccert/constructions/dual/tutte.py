"""Rounding a circle pattern through an exact equilibrium and its reciprocal figure.

The pattern is in equilibrium when the edge uv between the faces f and g has weight (r_f + r_g)/(r_u + r_v).
The weights are rounded and Tutte's equations are solved exactly. Crossing each edge by its quarter turn times
its weight then closes up round every inner vertex (Maxwell), and is perpendicular by construction.
The numbers have about as many digits as all the weights of a spanning tree together.
"""

from __future__ import annotations

from raccert.constructions.dual.circles import Circles
from raccert.constructions.dual.geometry import nearest
from raccert.graphs.plane import OUTER, Plane, darts
from raccert.model import Point


def reciprocal_figure(plane: Plane, circles: Circles, scale: int) -> list[Point]:
    """Integer centres by node, from weights rounded to multiples of 1/scale."""
    n, radius = plane.size, circles.radius
    weight = {}
    for u, v, f, g in plane.inner_edges():
        ratio = (radius[n + f] + radius[n + g]) / (radius[u] + radius[v])
        weight[u, v] = weight[v, u] = max(1, nearest(ratio * scale))
    outline = plane.faces[OUTER]
    unit = scale / min(radius[v] for v in outline)
    pinned = {v: (nearest(circles.x[v] * unit), nearest(circles.y[v] * unit)) for v in outline}
    points, _ = equilibrium(n, weight, pinned)

    # The reciprocal is free to move. It is pinned in the smallest face, where there is the least slack.
    root = min(plane.bounded, key=lambda f: radius[n + f])
    centres = {root: _weighted_mean(plane, circles, points, root, scale), OUTER: (0, 0)}
    queue = [root]
    for f in queue:
        for u, v in darts(plane.faces[f]):
            if (g := plane.left[v, u]) not in centres:
                (x, y), (ux, uy), (vx, vy) = centres[f], points[u], points[v]
                centres[g] = x + weight[u, v] * (vy - uy), y - weight[u, v] * (vx - ux)
                queue.append(g)
    return [(x * scale, y * scale) for x, y in points] + [centres[f] for f in range(len(centres))]


def equilibrium(
    size: int, weight: dict[tuple[int, int], int], pinned: dict[int, Point]
) -> tuple[list[Point], int]:
    """Each vertex that is not pinned at the weighted mean of its neighbours: numerators, and denominator."""
    from flint import fmpz_mat
    from gmpy2 import mpz

    row = {v: i for i, v in enumerate(v for v in range(size) if v not in pinned)}
    laplacian, pull = fmpz_mat(len(row), len(row)), fmpz_mat(len(row), 2)
    for (u, v), w in weight.items():
        if u in row:
            laplacian[row[u], row[u]] += w
            if v in row:
                laplacian[row[u], row[v]] -= w
            else:
                pull[row[u], 0] += w * pinned[v][0]
                pull[row[u], 1] += w * pinned[v][1]
    solution, denominator = laplacian.solve(pull).numer_denom()
    common = mpz(int(denominator))
    points = {v: (x * common, y * common) for v, (x, y) in pinned.items()}
    points |= {v: (mpz(int(solution[i, 0])), mpz(int(solution[i, 1]))) for v, i in row.items()}
    return [points[v] for v in range(size)], common


def _weighted_mean(plane: Plane, circles: Circles, points: list[Point], f: int, scale: int) -> Point:
    """Scale times the incentre of a face: the mean of the points of contact, weighted by side length."""
    radius = circles.radius
    x = y = total = 0
    for u, v in darts(plane.faces[f]):
        x += points[u][0] * radius[v] + points[v][0] * radius[u]
        y += points[u][1] * radius[v] + points[v][1] * radius[u]
        total += radius[u] + radius[v]
    return nearest(x * scale / total), nearest(y * scale / total)
