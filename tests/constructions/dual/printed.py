"""The two printed algorithms, step by step as the papers give them and with no regard for time."""

import math
from itertools import pairwise

from gmpy2 import mpq

from raccert.constructions.dual.canonical import canonical_steps
from raccert.graphs.plane import OUTER, darts


def quadrangulation_steps(plane):
    """The outer quadrilateral, clockwise from the left end of its base, and the canonical labelling."""
    n, (u, w) = plane.size, plane.faces[OUTER][:2]
    outer = n + OUTER, u, n + plane.left[w, u], w
    quads = [(a, n + g, b, n + f) for a, b, f, g in plane.edges() if {a, b} != {u, w}]
    return outer, quads, canonical_steps(n + len(plane.faces), quads, outer)


def shift_method(quads, steps):
    """Erten and Kobourov, section 2.3, and the final shift of section 2.5."""
    u, (z0, z1), v = steps[0]
    x, y = {u: 0, z0: 1, z1: 2, v: 3}, {u: 0, z0: 1, z1: 1, v: 0}
    label = {u: 1, v: 1} | {z: k for k, step in enumerate(steps, 2) for z in step.new}
    under = {g: {g} for g in label}
    sides = [dart for quad in quads for dart in darts(quad)]
    last_neighbour = {g: max(label[a if b == g else b] for a, b in sides if g in (a, b)) for g in label}
    c = [u, z0, z1, v]

    def low(i):
        return i if label[c[i]] <= label[c[i + 1]] else i + 1

    def shift(start, by):
        for g in set().union(*(under[g] for g in c[start:])):
            x[g] += by

    def locate(left, new, right):
        step = last_neighbour[left] > label[new[0]]
        for i, z in enumerate(new):
            x[z], y[z] = x[left] + step + i, y[right] + x[right] - x[left] - len(new) + 1 - step

    for k, (left, new, right) in enumerate(steps[1:], 3):
        p, q = c.index(left), c.index(right)
        if len(new) == 1:
            if low(p) == p + 1:
                under[left] |= under[c[p + 1]]
            if low(q - 2) == q - 2:
                under[right] |= under[c[q - 1]]
            # The upper limit of this union is lost in the text; it is the one that leaves no vertex out.
            under[new[0]].update(*(under[g] for g in c[low(p) + 1 : low(q - 2) + 1]))
        shift(q, len(new))
        locate(left, new, right)
        if len(new) == 1 and x[new[0]] == x[c[p + 1]] == x[c[p + 2]]:  # d1
            shift(p + 1, 1)
        if len(new) == 2 and y[new[0]] == y[left]:  # d3
            shift(q, 1)
        locate(left, new, right)
        if k <= len(steps) and right != v and last_neighbour[right] == k:  # d2, d4
            z, after = new[-1], c[q + 1]
            if (x[right] - x[z]) * (y[after] - y[z]) == (y[right] - y[z]) * (x[after] - x[z]):
                shift(q + 1, 1)
        c[p + 1 : q] = new
    x[v] += 1
    return [(x[g], y[g]) for g in sorted(label)]


def nested_strips(plane, outer_share):
    """Argyriou et al., Theorem 9, for a biconnected outerplane graph with two or more bounded faces.

    The outer circle's radius goes `outer_share` of the way from the inner one's to where the tangents meet.
    Vertices are rounded to doubles, and each dual vertex lies exactly on a perpendicular from its parent.
    """
    at, centres = {}, {}

    def inner_sides(f):
        return [(a, b) for a, b in darts(plane.faces[f]) if plane.left[b, a] != OUTER]

    def from_side(f, a, b):
        walk = plane.faces[f]
        return next(r for r in (walk[i:] + walk[:i] for i in range(len(walk))) if r[:2] == [a, b])

    first = next(f for f in plane.bounded if len(inner_sides(f)) == 1)
    ring = from_side(first, *inner_sides(first)[0])
    for i, g in enumerate(ring):
        at[g] = 1j ** ((4 * i - 2) / len(ring))
    centres[first] = mpq(0), mpq(0)
    queue = [(ring[1], ring[0])]  # the upper and lower end of a side, with an empty strip to its right
    for u, v in queue:
        g, (x, y) = plane.left[u, v], centres[plane.left[v, u]]
        nx, ny = mpq(at[u].imag) - mpq(at[v].imag), mpq(at[v].real) - mpq(at[u].real)
        to_foot = ((mpq(at[u].real) - x) * nx + (mpq(at[u].imag) - y) * ny) / (nx * nx + ny * ny)
        foot = float(y + to_foot * ny)
        depth = min(at[u].imag - foot, foot - at[v].imag) / 3
        along = to_foot + mpq(depth / math.hypot(nx, ny))
        centres[g] = x + along * nx, y + along * ny
        centre, radius = complex(*map(float, centres[g])), depth / 4
        down, up = (_tangent(at[end], centre, side * radius) for end, side in ((u, 1), (v, -1)))
        apex = at[u] + down * ((at[v] - at[u]) / up).imag / (down / up).imag
        new = from_side(g, u, v)[:1:-1]
        if len(new) == 1:
            at[new[0]] = apex
        else:
            outer = min(radius + outer_share * (abs(apex - centre) - radius), 0.99 * depth)
            a, b = (
                at[end] + way * (((centre - at[end]) / way).real + math.sqrt(outer**2 - radius**2)) - centre
                for end, way in ((u, down), (v, up))
            )
            for i, w in enumerate(new):
                at[w] = centre + a * (b / a) ** (i / (len(new) - 1))
        queue += [(a, b) for a, b in pairwise([u, *new, v]) if plane.left[a, b] != OUTER]
    return [(mpq(at[g].real), mpq(at[g].imag)) for g in range(plane.size)], centres


def _tangent(start, centre, radius):
    """The unit direction of the tangent that leaves the circle on its right, or left for a negative radius."""
    sine = radius / abs(centre - start)
    return (centre - start) / abs(centre - start) * complex(math.sqrt(1 - sine**2), sine)
