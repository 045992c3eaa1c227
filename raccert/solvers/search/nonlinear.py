"""The rules for a straight-line drawing as polynomial constraints on coordinates, handed to Z3.

A model may have algebraic coordinates, and is checked like any drawing. An `unsat` has no proof that
raccert can check, so it stays the solver's word.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import z3

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.model import Document, Number
from raccert.model.conditions import edge_pairs
from raccert.numbers import RATIONAL_TYPES, format_number, is_integer, parse_number
from raccert.numbers.algebraic import root
from raccert.solvers.attempt import Finding
from raccert.solvers.pinning import with_pins_set_aside
from raccert.solvers.search.geometry import side
from raccert.solvers.search.skeleton import Skeleton, skeleton_of_problem

METHOD = "z3-nonlinear"
_MOST_VERTICES = 12
_MEGABYTES = 1500


@with_pins_set_aside
def decide(problem: Document, budget: Budget) -> Finding | None:
    """Z3 may overrun the budget here, so call this only in a process that can be stopped."""
    if not problem.is_straight or not 2 <= len(problem.vertices) <= _MOST_VERTICES:
        return None
    pinned = [at for pin in (problem.pins or {}).values() for at in pin]
    if not {type(at) for at in pinned} <= RATIONAL_TYPES or (
        problem.grid and not all(map(is_integer, pinned))
    ):
        return None
    skeleton, context = skeleton_of_problem(problem), z3.Context()
    unknown = z3.Int if problem.grid else z3.Real
    points = [(unknown(f"x{p}", context), unknown(f"y{p}", context)) for p in range(skeleton.size)]
    solver = z3.SolverFor("QF_NIA" if problem.grid else "QF_NRA", context)
    solver.add(*_placement(problem, points), *_rules(skeleton, points), *_conditions(skeleton, points))
    milliseconds = int(min(1000 * budget.remaining + 1, 2**31))
    solver.set(timeout=milliseconds, random_seed=budget.seed % 2**31, max_memory=_MEGABYTES)
    outcome = solver.check()
    if outcome == z3.unsat:
        return Finding(
            METHOD, None, "Z3 says that there is no drawing, but gives no proof that can be checked"
        )
    if outcome != z3.sat:
        return None
    model = solver.model()
    values = [[exact_value(model.eval(at, model_completion=True)) for at in point] for point in points]
    drawing = skeleton.drawing([(x, y) for x, y in values])
    return Finding(METHOD, drawing) if verify(drawing) else None


def exact_value(value: Any) -> Number:
    """A number of a Z3 model."""
    if not z3.is_algebraic_value(value):
        return parse_number(value.as_string())
    coefficients = [parse_number(coefficient.as_string()) for coefficient in value.poly()]
    context = value.ctx
    low, high = (
        z3.RatNumRef(bound(context.ref(), value.as_ast(), 30), context).as_string()
        for bound in (z3.Z3_get_algebraic_number_lower, z3.Z3_get_algebraic_number_upper)
    )
    return root(coefficients, parse_number(low), parse_number(high))


def _placement(problem: Document, points: list[Any]) -> list[Any]:
    if problem.grid:
        context = points[0][0].ctx
        lows = [z3.Int(f"least {axis}", context) if problem.pins else 0 for axis in "xy"]
        spans = ((at - low, limit) for point in points for at, low, limit in zip(point, lows, problem.grid))
        return [z3.And(at >= 0, at < limit) for at, limit in spans]
    if problem.pins:
        return []
    # A similarity takes any drawing to one with these two points.
    return [points[0][0] == 0, points[0][1] == 0, points[1][0] == 1, points[1][1] == 0]


def _rules(skeleton: Skeleton, points: list[Any]) -> Iterator[Any]:
    """Straight edges overlap only if a vertex lies on one, so three rules are enough."""
    segments = skeleton.segments.tolist()
    for p, q in combinations(points, 2):
        yield z3.Or(p[0] != q[0], p[1] != q[1])
    for a, b in segments:
        for p in (points[v] for v in range(len(points)) if v not in (a, b)):
            yield z3.Or(side(points[a], points[b], p) != 0, _dot(p, points[a], p, points[b]) > 0)
    for (s, t), cross in _crossings(skeleton, points).items():
        if skeleton.forbidden[s, t]:
            yield z3.Not(cross)
        elif skeleton.document.right_angles:
            yield z3.Implies(cross, _dot(*(points[v] for v in (*segments[s], *segments[t]))) == 0)


def _conditions(skeleton: Skeleton, points: list[Any]) -> Iterator[Any]:
    """All but uncrossed and may_cross, which are in the skeleton's `forbidden`."""
    problem, place, context = skeleton.document, dict(zip(skeleton.names, points)), points[0][0].ctx
    for name, pin in (problem.pins or {}).items():
        yield from (at == at.sort().cast(format_number(value)) for at, value in zip(place[name], pin))
    for name, order in (problem.rotation or {}).items():
        for three in combinations(order, 3):
            arcs = [side(place[name], place[three[i - 1]], place[three[i]]) > 0 for i in range(3)]
            yield from (z3.Or(one, other) for one, other in combinations(arcs, 2))
    for name in problem.hull or ():
        x, y = place[name]
        inwards = x + z3.FreshConst(x.sort()), y + z3.FreshConst(y.sort())
        yield from (_dot((x, y), inwards, (x, y), p) > 0 for other, p in place.items() if other != name)
    crossings = _crossings(skeleton, points)
    for edges in edge_pairs(problem.must_cross):
        s, t = sorted(skeleton.strands_of[edge][0] for edge in edges)
        yield crossings.get((s, t), z3.BoolVal(False, context))
    if problem.max_crossings is not None and problem.max_crossings < len(crossings):
        # Z3's nonlinear solver takes no cardinality constraint.
        more_than = [z3.BoolVal(False, context)] * (problem.max_crossings + 1)
        for cross in crossings.values():
            grown = [cross, *(z3.And(cross, before) for before in more_than)]
            more_than = list(map(z3.Or, more_than, grown))
        yield z3.Not(more_than[-1])


def _crossings(skeleton: Skeleton, points: list[Any]) -> dict[tuple[int, int], Any]:
    """For each two segments without a common end, the statement that they cross."""
    segments, found = skeleton.segments.tolist(), {}
    for s, t in combinations(range(len(segments)), 2):
        if len({*segments[s], *segments[t]}) == 4:
            a, b, c, d = (points[v] for v in (*segments[s], *segments[t]))
            found[s, t] = z3.And(_separates(a, b, c, d), _separates(c, d, a, b))
    return found


def _separates(a: Any, b: Any, c: Any, d: Any) -> Any:
    first, second = side(a, b, c), side(a, b, d)
    return z3.Or(z3.And(first > 0, second < 0), z3.And(first < 0, second > 0))


def _dot(a: Any, b: Any, c: Any, d: Any) -> Any:
    return (b[0] - a[0]) * (d[0] - c[0]) + (b[1] - a[1]) * (d[1] - c[1])
