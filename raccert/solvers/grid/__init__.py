"""A complete search on a small grid, by SAT: it ends with a drawing or with a refutation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations.clauses import Atom
from raccert.checkers.refutations.grid import MOST_PERMUTATIONS, Placements, allows_renaming
from raccert.checkers.refutations.grid.board import MOST_LINKS, MOST_POINTS, Board
from raccert.checkers.refutations.routes import Route, Routes
from raccert.graphs.isomorphism import ColouredGraph, automorphisms
from raccert.model import Document, Edge, Point
from raccert.model.conditions import pair
from raccert.solvers.attempt import Finding
from raccert.solvers.grid.encoding import axioms, groups_for
from raccert.solvers.proofs import Formula, prove
from raccert.solvers.routes import all_routes, listing

_MOST_AXIOMS = 3_000_000  # about a gigabyte


def refute_crowded(problem: Document, budget: Budget) -> Finding | None:
    if problem.grid is None:
        return None
    columns, rows = problem.grid
    if len(problem.vertices) <= (rows if problem.kind == "matched" else columns * rows):
        return None
    return Finding("crowded-grid", replace(problem, refutation={"method": "crowded-grid"}))


def decide(problem: Document, budget: Budget) -> Finding | None:
    """Each edge gets one route. A refutation leaves out its other copies, and a drawing puts them on that one."""
    if problem.grid is None or problem.grid[0] * problem.grid[1] > MOST_POINTS:
        return None
    if crowded := refute_crowded(problem, budget):
        return crowded
    finding = _search(problem, problem, budget)
    drawn_once = replace(problem, fixed_edges=True)
    if finding is None and budget.remaining and _routes(drawn_once) != _routes(problem):
        finding = _search(drawn_once, problem, budget)
        return finding if finding and finding.certificate and finding.certificate.is_drawing else None
    return finding


def _routes(problem: Document) -> list[Route]:
    """For each edge the route with the fewest bends. Those that may bend without limit are left out."""
    limited = (route for route in all_routes(problem) if route.max_bends is not None)
    strictest: dict[tuple[str, str], Route] = {}
    for route in sorted(limited, key=lambda route: route.max_bends or 0):
        strictest.setdefault(route.edge, route)
    return list(strictest.values())


def _search(searched: Document, problem: Document, budget: Budget) -> Finding | None:
    routes = _routes(searched)
    if sum((route.max_bends or 0) + 1 for route in routes) > MOST_LINKS:
        return None
    degrees = dict.fromkeys(searched.vertices, 0)
    for end in (end for route in routes for end in route.edge):
        degrees[end] += 1
    listed = listing(routes, sorted(degrees, key=degrees.__getitem__, reverse=True))
    groups = groups_for(searched, routes)
    board = Board(Routes(searched, **listed), groups)
    permutations = _automorphisms(board) if allows_renaming(searched) else []
    theory = Placements(board, permutations)
    formula, instances = Formula(theory.rebuild), axioms(theory)
    if not formula.extend(islice(instances, _MOST_AXIOMS), budget) or next(instances, None):
        return None
    outcome = prove(formula, budget)
    if outcome.status == "sat":
        drawing = _drawing(problem, board, outcome.model)
        return Finding("grid", drawing) if verify(drawing).verified else None
    if outcome.proof is None:
        note = "the SAT solver found that no placement works, but its proof could not be checked in the time left"
        return Finding("grid", None, note) if outcome.status == "unsat" else None
    evidence = {**listed, "groups": groups, "permutations": permutations, "proof": outcome.proof}
    return Finding("grid", replace(searched, refutation={"method": "grid", **evidence}))


def _automorphisms(board: Board) -> list[list[int]]:
    layers: dict[frozenset[int], list[tuple[int, int]]] = {}
    for route in board.drawn.routes:
        layers.setdefault(route.graphs, []).append((route.u, route.v))
    return list(islice(automorphisms(ColouredGraph.of(board.vertices, *layers.values())), MOST_PERMUTATIONS))


def _drawing(problem: Document, board: Board, model: Iterable[Atom]) -> Document:
    names = board.drawn.names
    places: dict[int, Point] = {atom[1]: board.lattice.points[atom[2]] for atom in model if atom[0] == "at"}
    for name, (x, y) in islice((problem.pins or {}).items(), 1):
        dx, dy = x - places[names.index(name)][0], y - places[names.index(name)][1]
        places = {node: (px + dx, py + dy) for node, (px, py) in places.items()}

    def routed(u: str, v: str) -> Edge:
        links = [board.links[link] for link in board.links_of.get(pair(u, v), ())]
        bends = tuple(places[link.head] for link in links if places[link.head] != places[link.route.v])
        return Edge(u, v, bends if u < v else bends[::-1])

    graphs = tuple(replace(g, edges=tuple(routed(u, v) for u, v, _ in g.edges)) for g in problem.graphs)
    return replace(problem, graphs=graphs, points={name: places[v] for v, name in enumerate(names)})
