"""The narrowest drawing of a level embedding, by a linear program whose answer is checked in integers."""

from __future__ import annotations

from raccert.backends.linear import minimise
from raccert.constructions.matched.levels import Columns, Heights, Side, respects

# Rounding moves a vertex by at most 1 against an edge, so a gap just above 1 survives it.
GAP = 1.001
# Past this width, doubles no longer resolve the gap within the solver's tolerances.
WIDEST = 10**9


def straighten(sides: list[Side], y: Heights, limit: int = WIDEST) -> Columns | None:
    """Integer columns that respect the sides, or None if none were found up to the width `limit`."""
    if not sides:
        return dict.fromkeys(y, 0)
    from scipy.sparse import coo_array

    index = {v: i for i, v in enumerate(y)}
    n = len(index)  # the variable after the columns is the width
    entries = []
    for row, (v, low, high, sign) in enumerate(sides):
        along = (y[v] - y[low]) / (y[high] - y[low])
        entries += [(row, index[v], -sign), (row, index[low], sign * (1 - along))]
        entries.append((row, index[high], sign * along))
    for i in range(n):
        entries += [(len(sides) + i, i, 1), (len(sides) + i, n, -1)]
    rows, columns, values = zip(*entries)
    at_most = coo_array((values, (rows, columns)), dtype=float), [-GAP] * len(sides) + [0] * n
    best = minimise([0] * n + [1], at_most, bounds=(0, min(limit, WIDEST)), maxiter=1000 + 20 * n)
    if best is None:
        return None
    x = {v: round(float(best[i])) for v, i in index.items()}
    return x if respects(sides, x, y) else None
