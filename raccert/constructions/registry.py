"""All constructions, and the choice among them."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module

from raccert.constructions.base import Construction, Options
from raccert.errors import InputError, NotApplicable
from raccert.model import Document
from raccert.model.conditions import stated, without_conditions
from raccert.numbers import is_integer

# Families are loaded on demand, because some need heavy libraries.
_FAMILIES = {
    "simultaneous": "simultaneous",
    "planar": "single",
    "rac": "single",
    "matched": "matched",
    "dual": "dual",
}


def constructions(kind: str | None = None) -> list[Construction]:
    """Those for one kind of problem, or all."""
    families = [_FAMILIES[kind]] if kind else dict.fromkeys(_FAMILIES.values())
    modules = [import_module(f"raccert.constructions.{family}") for family in families]
    return [c for module in modules for c in module.CONSTRUCTIONS if kind is None or kind in c.kinds]


def named(name: str, kind: str | None = None) -> list[Construction]:
    """The constructions of that name, for `kind` if there are any. One name may serve several kinds."""
    found = [c for c in constructions(kind) if c.name == name] or [
        c for c in constructions() if c.name == name
    ]
    if not found:
        raise InputError(f"unknown construction {name!r}; `raccert list` shows them all")
    return found


def construct(
    problem: Document, options: Options | None = None, name: str | None = None
) -> tuple[str, Document]:
    """The drawing, still unchecked, of the construction with the fewest bends that meets the problem's limits."""
    options = options or Options()
    if name is not None:
        try:
            return name, _run(named(name, problem.kind)[0], problem, options)
        except NotApplicable as reason:
            raise NotApplicable(f"{name} does not apply: {reason}") from None
    reasons = {}
    for construction in _by_bends(problem.kind):
        if _has_few_enough_bends(construction, problem):
            try:
                return construction.name, _run(construction, problem, options)
            except NotApplicable as reason:
                # Putting a reason into words may take a planarity test, so that waits until it is read.
                reasons[construction.name] = reason.with_traceback(None)
    raise NoneApplies(reasons)


class NoneApplies(NotApplicable):
    def __init__(self, reasons: dict[str, NotApplicable]) -> None:
        super().__init__("no construction applies")
        self.reasons = reasons  # by the name of each construction that was tried


def explain(problem: Document, options: Options, refusal: NoneApplies) -> str:
    """What the graphs are, and what the nearest constructions need."""
    from raccert.graphs.classes import describe

    lines = ["no construction applies"]
    for index, graph in enumerate(problem.graphs):
        label = "the graph" if len(problem.graphs) == 1 else f"graph {graph.name or index + 1}"
        lines.append(f"{label}: {describe(graph)}")
    ordered = _by_bends(problem.kind)
    tried = [c for c in ordered if c.name in refusal.reasons and not _is_far_off(c, problem, options)]
    lines += [f"{c.name} takes {c.takes}, but {refusal.reasons[c.name]}" for c in tried[-3:]]
    untried = [c for c in ordered if c.name not in refusal.reasons]
    for construction in untried:
        try:
            construction.build(problem, options)
        except NotApplicable as reason:
            if construction is untried[-1]:
                lines.append(f"with more bends, {construction.name} takes {construction.takes}, but {reason}")
        else:
            bends = " + ".join(map(str, construction.bends))
            needs = f"needs up to {bends} bend{'s' * (bends != '1')} per edge"
            lines.append(f"{construction.name} takes {construction.takes}, but {needs}")
            break
    return "\n  ".join(lines)


def _is_far_off(construction: Construction, problem: Document, options: Options) -> bool:
    """Whether it lacks the right angles that the problem asks for, and would not apply without them either."""
    if construction.right_angles or not problem.right_angles:
        return False
    try:
        construction.build(problem, options)
    except NotApplicable:
        return True
    return False


def _by_bends(kind: str) -> list[Construction]:
    return sorted(constructions(kind), key=lambda c: (max(c.bends), min(c.bends)))


def _has_few_enough_bends(construction: Construction, problem: Document) -> bool:
    limits = [problem.bend_limit(index) for index in range(len(problem.graphs))]
    return any(limit is None or limit >= max(construction.bends) for limit in limits)


def _run(construction: Construction, problem: Document, options: Options) -> Document:
    if problem.kind not in construction.kinds:
        raise NotApplicable(f"it draws kind {' or '.join(construction.kinds)}, not {problem.kind}")
    if problem.right_angles and not construction.right_angles:
        raise NotApplicable("its crossings are not right angles; set right_angles to false to allow that")
    if problem.has_fixed_primal:
        raise NotApplicable("the problem fixes the primal's points, which only `solve` can keep")
    has_conditions = bool(stated(problem))
    drawing = construction.build(without_conditions(problem) if has_conditions else problem, options)
    for shortfall in _shortfalls(drawing, problem):
        raise NotApplicable(shortfall)
    if not has_conditions:
        return drawing
    if options.fit is None:
        raise NotApplicable("it knows nothing of the problem's conditions")
    return options.fit(drawing, problem)


def _shortfalls(drawing: Document, problem: Document) -> Iterator[str]:
    """The problem's limits that the drawing misses. This only steers the choice; the checker decides."""
    for index, graph in enumerate(drawing.graphs):
        limit = problem.bend_limit(0 if problem.kind == "dual" else index)
        most = max((len(edge.bends) for edge in graph.edges), default=0)
        if limit is not None and most > limit:
            yield f"it needs {most} bend{'s' * (most > 1)} on an edge where the problem allows {limit}"
    for graph, asked in zip(drawing.graphs, problem.graphs):
        if asked.max_bent_edges is not None:
            bent = len({frozenset((u, v)) for u, v, bends in graph.edges if bends})
            if bent > asked.max_bent_edges:
                yield f"it bends {bent} edge{'s' * (bent > 1)} where the problem allows {asked.max_bent_edges}"
    if drawing.outer_vertex != problem.outer_vertex:
        yield "it gives the outer face no dual vertex"
    if problem.fixed_edges and not drawing.fixed_edges and not _shared_edges_drawn_once(drawing):
        yield "it draws a shared edge twice, and the problem asks for fixed edges"
    if problem.grid is not None:
        for graphs in [[g] for g in drawing.graphs] if drawing.kind == "matched" else [list(drawing.graphs)]:
            bends = [bend for graph in graphs for edge in graph.edges for bend in edge.bends]
            axes = list(zip(*(graphs[0].points or drawing.points or {}).values(), *bends))
            if not all(is_integer(value) for axis in axes for value in axis):
                yield "its points are not integer, and the problem asks for a grid"
            elif any(max(axis) - min(axis) >= size for axis, size in zip(axes, problem.grid)):
                yield f"its drawing does not fit the grid of {problem.grid[0]} x {problem.grid[1]}"


def _shared_edges_drawn_once(drawing: Document) -> bool:
    paths: dict[tuple[str, ...], object] = {}
    for graph in drawing.graphs:
        points = graph.points or drawing.points or {}
        for u, v, bends in graph.edges:
            path = (points[u], *bends, points[v])[:: 1 if u < v else -1]
            if paths.setdefault((min(u, v), max(u, v)), path) != path:
                return False
    return True
