"""Refutations on a grid: true drawings satisfy every clause, and the search agrees with trying all placements."""

import copy
import math
from dataclasses import replace
from functools import cache
from itertools import permutations, product
from random import Random

import networkx as nx
import pytest

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations import ProofError
from raccert.checkers.refutations.grid import Placements, allows_renaming, reflection_count
from raccert.checkers.refutations.grid.board import Board
from raccert.checkers.refutations.routes import Routes
from raccert.model import Document, Graph
from raccert.solvers import grid
from raccert.solvers.grid.encoding import axioms, groups_for
from raccert.solvers.routes import listing
from tests.checkers.refutations.bent import bent_drawing, counted, route_path, with_conditions
from tests.checkers.refutations.drawn import crosses, turn


def problem_of(graph, side, kind="rac", bends=0, **conditions):
    return Document(kind, (Graph.of(graph.edges, max_bends=bends),), grid=(side, side), **conditions)


def decided(problem):
    certificate = grid.decide(problem, Budget.of(600)).certificate
    assert verify(certificate, problem=problem)
    return certificate


def first_placement(theory, drawing):
    """The points of the nodes, in the image of the drawing that the docs call the first."""
    board, paths = theory.board, {}
    for route in board.drawn.routes:
        path = route_path(drawing, route)
        paths[route.u, route.v], paths[route.v, route.u] = path, path[::-1]
    graphs = {ends: r.graphs for r in board.drawn.routes for ends in ((r.u, r.v), (r.v, r.u))}
    renamings = permutations(range(board.vertices)) if allows_renaming(drawing) else [range(board.vertices)]
    images = []
    for image, reflection in product(renamings, range(reflection_count(drawing))):
        if all(graphs.get((image[u], image[v])) == own for (u, v), own in graphs.items()):
            nodes = [drawing.points[board.drawn.names[v]] for v in image]
            for route in board.drawn.routes:
                path = paths[image[route.u], image[route.v]]
                nodes += (path[1:] + path[-1:] * route.max_bends)[: route.max_bends]
            nodes = [(-x if reflection & 1 else x, -y if reflection & 2 else y) for x, y in nodes]
            nodes = [point[::-1] if reflection & 4 else point for point in nodes]
            left, bottom = map(min, zip(*nodes))
            images.append([(x - left, y - bottom) for x, y in nodes])
    return min(images)


def truth(theory, nodes):
    board = theory.board
    points, directions, names = board.lattice.points, list(board.lattice.directions), board.drawn.names
    ends = [(nodes[link.tail], nodes[link.head]) for link in board.links]

    def heading(a, b):
        path = [
            p for link, two in zip(board.links, ends) if {link.route.u, link.route.v} == {a, b} for p in two
        ]
        x, y = next((p for p in (path if path[:1] == [nodes[a]] else path[::-1]) if p != nodes[a]), nodes[a])
        x, y = x - nodes[a][0], y - nodes[a][1]
        return (x // math.gcd(x, y), y // math.gcd(x, y)) if path else None

    def angle(a, b):
        x, y = heading(a, b)
        return math.atan2(y, x) % math.tau

    def descent(a, b):
        order = board.problem.rotation[names[a]]
        return angle(a, names.index(order[(order.index(names[b]) + 1) % len(order)])) < angle(a, b)

    def corner(a, direction):
        (x, y), (dx, dy) = nodes[a], directions[direction]
        sides = [(turn((x, y), (x + dx, y + dy), p), (p[0] - x) * dx + (p[1] - y) * dy) for p in nodes]
        return all(side >= (0, 0) for side in sides)

    meanings = {
        "at": lambda node, p: nodes[node] == points[p],
        "bent": lambda node: nodes[node] not in nodes[: board.vertices],
        "taken": lambda p: points[p] in nodes,
        "segment": lambda g, p, q: any(
            sorted(ends[link]) == [points[p], points[q]] for link in board.groups[g]
        ),
        "meet": lambda one, other: crosses(*ends[one], *ends[other]),
        "hit": lambda link, p, q: crosses(*ends[link], points[p], points[q]),
        "heading": lambda a, b, direction: heading(a, b) == directions[direction],
        "descent": descent,
        "corner": corner,
        "counted": lambda number, i, j: counted(board.counters[number], ("counted", number, i, j), is_true),
    }

    @cache
    def is_true(atom):
        return meanings[atom[0]](*atom[1:])

    return is_true


def test_verified_drawings_satisfy_every_clause_that_the_checker_derives():
    seen = set()
    for seed in range(40):
        chance = Random(seed)
        size = chance.choice([(3, 3), (3, 3), (2, 4), (4, 3)])
        drawing = replace(bent_drawing(chance, size, chance.randint(4, 5), seed % 3), grid=size)
        drawing = with_conditions(chance, drawing)
        problem = drawing.problem()
        routes = grid._routes(problem)
        board = Board(Routes(problem, **listing(routes, problem.vertices)), groups_for(problem, routes))
        theory = Placements(board, grid._automorphisms(board) if allows_renaming(problem) else [])
        is_true = truth(theory, first_placement(theory, drawing))
        used = list(axioms(theory))
        guessed = [
            (name, *(chance.randrange(theory.sizes[letter]) for letter in letters))
            for name, (letters, _) in theory.families.items()
            for _ in range(40)
        ]
        for instance in [*chance.sample(used, min(len(used), 2500)), *guessed]:
            try:
                clause = theory.rebuild(instance)
            except ProofError:
                assert instance not in used
                continue
            seen.add(instance[0])
            assert any(is_true(atom) == holds for atom, holds in clause), (seed, instance)
    assert seen == {*theory.families, "count"}


def test_the_search_finds_a_drawing_wherever_there_is_one():
    for seed in range(100, 116):
        chance = Random(seed)
        drawing = replace(bent_drawing(chance, (3, 3), chance.randint(4, 6), seed % 2), grid=(3, 3))
        drawing = with_conditions(chance, drawing)
        finding = grid.decide(drawing.problem(), Budget.of(600))
        if drawing.fixed_edges or len(drawing.graphs) == 1 or finding is not None:
            assert finding.certificate.is_drawing and verify(finding.certificate, problem=drawing), seed


@pytest.mark.parametrize(
    "conditions",
    [
        {},
        {"max_crossings": 0},
        {"hull": tuple("0123")},
        {"must_cross": ((("0", "1"), ("2", "3")),), "rotation": {"0": tuple("123")}},
        {"uncrossed": (("0", "1"), ("0", "2"), ("0", "3")), "hull": tuple("012")},
        {"may_cross": ((("0", "2"), ("1", "3")),), "pins": {"0": (5, 5), "1": (5, 6)}},
    ],
)
@pytest.mark.parametrize("size", [(2, 2), (3, 2), (3, 3)])
def test_the_answer_is_that_of_trying_every_placement(size, conditions):
    problem = replace(problem_of(nx.complete_graph(4), 0, **conditions), grid=size)

    def placed(cells):
        x, y = (5 - value for value in cells[0])
        return replace(problem, points={str(v): (px + x, py + y) for v, (px, py) in enumerate(cells)})

    placements = permutations(product(*map(range, size)), 4)
    candidates = (cells for cells in placements if all(turn(*three) for three in permutations(cells, 3)))
    assert decided(problem).is_drawing == any(verify(placed(cells)) for cells in candidates)


@pytest.mark.parametrize(
    ("graph", "kind", "side"),
    [
        (nx.complete_bipartite_graph(3, 3), "rac", 4),
        (nx.cubical_graph(), "planar", 4),
        (nx.octahedral_graph(), "planar", 4),
        pytest.param(nx.complete_bipartite_graph(3, 4), "rac", 5, marks=pytest.mark.slow),
        pytest.param(nx.complete_graph(5), "rac", 6, marks=pytest.mark.slow),
    ],
)
def test_least_square_grids(graph, kind, side):
    assert decided(problem_of(graph, side, kind)).is_drawing
    assert not decided(problem_of(graph, side - 1, kind)).is_drawing


def test_a_refutation_holds_only_for_its_own_claim():
    refuted = decided(problem_of(nx.complete_bipartite_graph(3, 3), 3))
    (graph,) = refuted.graphs
    for other in (
        replace(refuted, grid=(4, 4)),
        replace(refuted, grid=None),
        replace(refuted, grid=(10**30, 3)),
        replace(refuted, graphs=(replace(graph, max_bends=None),)),
        replace(refuted, graphs=(replace(graph, max_bends=1),)),
        replace(refuted, graphs=(replace(graph, max_bends=10**30),)),
        replace(refuted, graphs=(replace(graph, edges=graph.edges[1:]),)),
        replace(refuted, hull=("0",)),  # its symmetries no longer hold
        replace(refuted, kind="dual"),
    ):
        assert verify(other).verdict == "rejected"
    assert not verify(refuted, problem=replace(refuted.problem(), grid=(3, 4)))


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("permutations", [[1, 0, 2]]),
        ("permutations", [[3, 1, 2, 0, 4, 5]]),
        ("groups", [[99]]),
        ("edges", [[0, 0, 0]]),
    ],
)
def test_damaged_evidence_is_rejected(key, value):
    refuted = decided(problem_of(nx.complete_bipartite_graph(3, 3), 3))
    evidence = copy.deepcopy(refuted.refutation)
    evidence[key] += value
    assert verify(replace(refuted, refutation=evidence)).verdict == "rejected"


def test_more_vertices_than_points():
    crowded = decided(problem_of(nx.path_graph(10), 3, bends=None))
    assert crowded.refutation == {"method": "crowded-grid"}
    assert not verify(replace(crowded, grid=(2, 5)))
    pair = replace(crowded, kind="matched", graphs=crowded.graphs * 2)
    assert verify(replace(pair, grid=(99, 9))) and not verify(replace(pair, grid=(1, 10)))
