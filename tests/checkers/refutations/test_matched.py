import copy
import random
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest
from gmpy2 import mpq
from hypothesis import given
from hypothesis import strategies as st

from benchmarks import matched as families
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations import ProofError, check_refutation
from raccert.checkers.refutations.matched.levels import LevelAxioms
from raccert.checkers.refutations.matched.nests import PatternAxioms
from raccert.checkers.refutations.matched.separation import Separations, neighbours
from raccert.constructions.matched.sheets import matched_drawing
from raccert.model import Document, Graph
from raccert.model.certificate import dumps, loads
from raccert.reproduce.matched import (
    RESULTS,
    T_STAR_HEIGHT_ORDER,
    interlaced_pair,
    nested_triangles,
    small_tree_and_triangulation,
    tree_and_triangulation,
)
from raccert.solvers.matched import find_drawing, refute, refute_by_levels, refute_by_nests
from raccert.solvers.matched.levels import edge_instances, instances, order_instances, triangles
from raccert.solvers.matched.nests import T_STAR, TIERS
from raccert.solvers.proofs import Formula, prove
from tests.constructions.matched.support import draw, has_odd_cycle_of_sides, pair, renamed, swapped


def refuted(problem, search=refute):
    certificate = loads(dumps(search(problem, Budget.of(120)).certificate))
    assert verify(certificate, problem=problem).answer == "not_drawable"
    return certificate


@cache
def by_levels():
    return refuted(interlaced_pair())


@cache
def by_nests():
    return refuted(small_tree_and_triangulation())


def without(problem, graph, *unwanted):
    gone = {frozenset(edge) for edge in unwanted}
    kept = [
        [e for e in g.pairs() if i != graph or frozenset(e) not in gone] for i, g in enumerate(problem.graphs)
    ]
    return pair(*kept, problem.vertices)


def rejected(certificate, reason, **changes):
    with pytest.raises(ProofError, match=reason):
        check_refutation(replace(certificate, refutation={**certificate.refutation, **changes}))


# What is refuted


@pytest.mark.parametrize("seed", range(3))
def test_the_12_vertex_pair_under_any_renaming(seed):
    assert refuted(renamed(interlaced_pair(), random.Random(seed))).refutation["method"] == "levels"


def test_nested_prisms_which_are_not_triangulated():
    def prisms(order):
        rings = [(f"{t}{i}", f"{t}{(i + 1) % 3}") for t in order for i in range(3)]
        return rings + [(f"{s}{i}", f"{t}{i}") for s, t in pairwise(order) for i in range(3)]

    refuted(pair(prisms("abcd"), prisms("cdab")))


def test_a_graph_that_is_not_planar_is_refuted_by_its_edges():
    certificate = refuted(pair(nx.complete_bipartite_graph(3, 3).edges, []))
    assert "from the left of another to its right" in check_refutation(certificate)


@pytest.mark.slow
def test_the_12_vertex_pair_by_edges_alone():
    problem = interlaced_pair()
    axioms = LevelAxioms.among(problem, problem.vertices)
    formula = Formula(axioms.rebuild)
    formula.extend([*order_instances(axioms), *edge_instances(axioms)])
    proof = prove(formula, Budget.of(200)).proof
    assert verify(
        replace(problem, refutation={"method": "levels", "vertices": problem.vertices, "proof": proof})
    )


@pytest.mark.slow
def test_the_620_vertex_pair_renamed_and_swapped():
    problem = swapped(renamed(tree_and_triangulation(), random.Random(0)))
    triangulation, tree = (nx.Graph(graph.pairs()) for graph in problem.graphs)
    assert (len(tree), triangulation.size()) == (620, 3 * 620 - 6)
    assert nx.is_tree(tree) and nx.is_planar(triangulation)
    assert refuted(problem).refutation["method"] == "nested-triangles"


def test_a_tree_and_a_triangulation_on_50_vertices():
    tree, triangulation = (nx.Graph(graph.pairs()) for graph in by_nests().graphs)
    assert nx.is_tree(tree) and nx.is_planar(triangulation)
    assert (len(tree), triangulation.size()) == (50, 3 * 50 - 6)


def test_nests_with_other_edges_between_their_triangles_and_further_vertices():
    layers = by_nests().refutation["layers"]
    edges = nested_triangles(layers[:2]) + nested_triangles(layers[-2:])
    for (a, b, c), (u, v, w) in pairwise(layers[1:-1]):
        edges += [(u, v), (v, w), (w, u), (a, u), (a, v), (a, w), (b, v), (c, w)]
        edges += [(f"in {a}", corner) for corner in (a, u, v)]
    assert nx.is_planar(nx.Graph(edges))
    refuted(renamed(pair(by_nests().graphs[0].pairs(), edges), random.Random(0)), refute_by_nests)


def test_t_star_is_not_level_planar_in_any_order_that_keeps_its_tiers():
    orders = [sum(choice, ()) for choice in product(*map(permutations, TIERS))]
    assert T_STAR_HEIGHT_ORDER in orders
    assert all(
        has_odd_cycle_of_sides(nx.Graph(T_STAR), {v: order.index(v) for v in order}) for order in orders
    )


def test_the_examples_of_the_report():
    for result in RESULTS:
        if isinstance(result.method, str):
            draw(result.method, result.problem())


# What is not


def test_searches_find_nothing_in_drawable_problems_or_other_kinds():
    for problem in (
        families.random_pair(families.triangulation, families.triangulation, 8),
        drawable_nests(),
    ):
        assert refute_by_nests(problem, Budget.of(60)) is None
    assert refute(pair(nx.complete_graph(4).edges, [(0, 1)]), Budget.of(60)) is None
    assert refute(replace(interlaced_pair(), kind="simultaneous"), Budget.of(60)) is None


def test_searches_give_up_without_time_or_on_too_large_a_problem():
    assert refute(interlaced_pair(), Budget.of(0)) is None
    assert refute(small_tree_and_triangulation(), Budget.of(0)) is None
    assert refute_by_levels(tree_and_triangulation(), Budget.of(60)) is None


def drawable_nests():
    """Only one half of the tree is left, and its nest can be turned inside out."""
    tree, triangulation = (graph.pairs() for graph in small_tree_and_triangulation().graphs)
    return pair([edge for edge in tree if edge[1] < "b"], triangulation)


@pytest.mark.parametrize("certificate", [by_levels, by_nests])
def test_a_proof_does_not_move_to_another_kind_or_a_drawable_problem(certificate):
    good = certificate()
    first, second = (graph.pairs() for graph in good.graphs)
    for kind in ("simultaneous", "rac", "planar", "dual"):
        rejected(replace(good, kind=kind), "only for the two graphs of kind matched")
    for graphs in ([first, first], [second, second], [first, []], [[], second]):
        rejected(replace(pair(*graphs, good.vertices), refutation=good.refutation), None)
    rejected(replace(drawable_nests(), refutation=good.refutation), None)


def clausal_proofs(refutation):
    return [case["proof"] for case in refutation.get("cases", [refutation])]


def drop_a_step(proof):
    del proof["steps"][0]


def drop_the_last_step(proof):
    del proof["steps"][-1]


def flip_a_literal(proof):
    proof["steps"][0][0][0] *= -1


def drop_an_axiom(proof):
    del proof["axioms"][0]


def invent_an_axiom(proof):
    proof["axioms"].append(["below", 0, 1])


def empty(proof):
    proof["steps"].clear()


@pytest.mark.parametrize("certificate", [by_levels, by_nests])
@pytest.mark.parametrize(
    "damage", [drop_a_step, drop_the_last_step, flip_a_literal, drop_an_axiom, invent_an_axiom, empty]
)
def test_damaged_proofs_are_rejected(certificate, damage):
    for place in range(len(clausal_proofs(certificate().refutation))):
        refutation = copy.deepcopy(certificate().refutation)
        damage(clausal_proofs(refutation)[place])
        assert verify(replace(certificate(), refutation=refutation)).verdict == "rejected"


def test_the_list_of_vertices_is_checked():
    names = by_levels().refutation["vertices"]
    rejected(by_levels(), "twice", vertices=[names[1], *names[1:]])
    rejected(by_levels(), "not a vertex", vertices=["nowhere", *names[1:]])
    rejected(by_levels(), "different vertices", vertices=names[:5])


def test_every_edge_of_the_tree_that_the_nests_rely_on_is_checked():
    good = by_nests()
    for edge in set(good.graphs[0].pairs()) - {("a", "b")}:
        rejected(replace(without(good, 0, edge), refutation=good.refutation), "not adjacent to a whole layer")


def test_each_triangle_must_separate():
    good = by_nests()
    unattached = [(u, v) for u, v in good.graphs[1].pairs() if "a3.0" in (u, v) and "a4" in u + v]
    bypass = pair(good.graphs[0].pairs(), [*good.graphs[1].pairs(), ("a2.0", "a4.0")])
    for problem in (without(good, 1, ("a3.0", "a3.1")), without(good, 1, *unattached), bypass):
        rejected(replace(problem, refutation=good.refutation), "no triangle that separates")


def test_the_layers_and_cases_are_checked():
    good = by_nests()
    layers, split, cases = (good.refutation[key] for key in ("layers", "split", "cases"))
    rejected(good, "no triangle that separates", layers=[layers[0], layers[2], layers[1], *layers[3:]])
    rejected(good, "twice", layers=[*layers[:2], *layers[1:]])
    rejected(good, "layers must be", layers=layers[1:])
    rejected(good, "no triangle", graph=0)
    for graph in (-1, 2, True):
        rejected(good, "graph must be", graph=graph)
    for bad in (0, -1, len(layers) - 1):
        rejected(good, "split must be", split=bad)
    for moved in (split - 1, split + 2):
        rejected(good, "ranks of its own", split=moved)
    rejected(good, "cases must be", cases=cases[:1])


def test_the_pattern_is_checked():
    good = by_nests()
    case, other = good.refutation["cases"]
    ranks, parents = case["ranks"], case["parents"]
    for reason, changes in [
        ("ranks of its own", {"ranks": [[], *ranks[1:]]}),
        ("ranks of its own", {"ranks": [ranks[1], *ranks[1:]]}),
        ("ranks of its own", {"ranks": [[-99], *ranks[1:]]}),
        ("ranks of its own", {"ranks": [], "parents": []}),
        ("not adjacent", {"ranks": [*ranks[:-1], ranks[-1][1:]]}),
        ("not all below", {"ranks": [[-rank for rank in each] for each in ranks]}),
        ("parent of a node", {"parents": [1, *parents[1:]]}),
        ("parent of a node", {"parents": [-1, *parents[1:]]}),
        ("parents must be", {"parents": parents[1:]}),
    ]:
        rejected(good, reason, cases=[{**case, **changes}, other])


def test_overlapping_ranks_give_no_order():
    axioms = PatternAxioms([[1, 3], [2], [4]], [(0, 1), (0, 2)])
    for a, b in product(range(-1, 4), repeat=2):
        if (a, b) in ((0, 2), (1, 2)):
            assert axioms.rebuild(("ranked", a, b)) == [(("below", a, b), True)]
        else:
            with pytest.raises(ProofError):
                axioms.rebuild(("ranked", a, b))


# Every drawing satisfies every axiom that the checker can be made to accept


def meaning(drawing, names):
    """The truth of an atom, from the coordinates."""
    sheets = [[graph.points[name] for name in names] for graph in drawing.graphs]
    y = [point[1] for point in sheets[0]]

    def x_at(graph, a, b, height):
        (xa, ya), (xb, yb) = sheets[graph][a], sheets[graph][b]
        return xa + (xb - xa) * mpq(height - ya) / (yb - ya)

    def turn(graph, *corners):
        (ax, ay), (bx, by), (cx, cy) = (sheets[graph][v] for v in corners)
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    def holds(atom):
        match atom:
            case ("below", a, b):
                return y[a] < y[b]
            case ("between", v, a, b):
                return (y[a] - y[v]) * (y[b] - y[v]) < 0
            case ("beside", graph, v, a, b):
                return holds(("between", v, a, b)) and sheets[graph][v][0] < x_at(graph, a, b, y[v])
            case ("left", graph, a, b, c, d):
                low, high = max(min(y[a], y[b]), min(y[c], y[d])), min(max(y[a], y[b]), max(y[c], y[d]))
                middle = mpq(low + high, 2)
                return low < high and x_at(graph, a, b, middle) < x_at(graph, c, d, middle)
            case ("inside", graph, v, a, b, c):
                turns = [turn(graph, p, q, v) for p, q in ((a, b), (b, c), (c, a))]
                return min(turns) > 0 or max(turns) < 0
        raise AssertionError(atom)

    return cache(holds)


def crowded_drawing(n, rng):
    """Points in three columns, so that many are collinear, and edges added while the checker accepts them."""
    y = {str(v): row for v, row in enumerate(rng.sample(range(n), n))}
    sheets = [{v: rng.randrange(rng.choice([3, 9])) for v in y} for _ in range(2)]
    edges = [[], []]
    for graph, edge in rng.sample(list(product((0, 1), combinations(y, 2))), n * (n - 1)):
        edges[graph].append(edge)
        if not verify(matched_drawing(pair(*edges, y), sheets, y)):
            edges[graph].pop()
    return matched_drawing(pair(*edges, y), sheets, y)


def check_axioms(drawing, candidates):
    """The families of the candidates that the checker accepts, all of which must hold in the drawing."""
    assert verify(drawing)
    axioms, holds = LevelAxioms.among(drawing, drawing.vertices), meaning(drawing, drawing.vertices)
    accepted = set()
    for instance in candidates(axioms):
        try:
            clause = axioms.rebuild(instance)
        except ProofError:
            continue
        assert any(holds(atom) == sign for atom, sign in clause), instance
        accepted.add(instance[0])
    return accepted


@given(st.integers(3, 8), st.randoms(use_true_random=True))
def test_accepted_drawings_satisfy_the_encoding(n, rng):
    assert "order" in check_axioms(crowded_drawing(n, rng), instances)


def test_a_drawing_satisfies_whatever_else_can_be_written_as_an_axiom():
    def anything(axioms):
        vertex, rng = range(-1, axioms.size + 1), random.Random(0)
        for valid in instances(axioms):
            for place in range(1, len(valid)):
                yield from ((*valid[:place], value, *valid[place + 1 :]) for value in vertex)
            yield (rng.choice(["order", "between", "side", "separates", "enclosed"]), *valid[1:])
            yield valid[:-1]

    problem = families.random_pair(families.triangulation, families.triangulation, 7, seed=1)
    families_seen = check_axioms(find_drawing(problem, Budget.of(60)).certificate, anything)
    assert families_seen == {"order", "between", "side", "separates", "enclosed"}


def test_separated_vertices_lie_on_different_sides_in_accepted_drawings():
    rng, seen = random.Random(0), 0
    for _ in range(25):
        drawing = crowded_drawing(8, rng)
        holds = meaning(drawing, drawing.vertices)
        for graph, near in enumerate(LevelAxioms.among(drawing, drawing.vertices).graphs):
            for triangle, (u, w) in product(triangles(near), permutations(near, 2)):
                if Separations(near).separates(triangle, u, w):
                    assert holds(("inside", graph, u, *triangle)) != holds(("inside", graph, w, *triangle))
                    seen += 1
    assert seen > 100


def test_parts_that_touch_only_two_corners_are_not_separated():
    full = [*combinations("abc", 2), *product("uw", "abc")]
    assert Separations(neighbours("abcuw", full)).separates("abc", "u", "w")
    for missing in full:
        assert not Separations(neighbours("abcuw", set(full) - {missing})).separates("abc", "u", "w")
    assert not Separations(neighbours("abcuw", [*full, ("u", "w")])).separates("abc", "u", "w")
    assert not Separations(neighbours("abcuw", full)).separates("abc", "u", "a")


def test_the_ranks_of_a_nest_rise_in_accepted_drawings():
    layers = [["p"], *([f"{k}.{i}" for i in range(3)] for k in range(3)), ["q"]]
    edges = nested_triangles(layers)
    names = Graph.of(edges).vertices
    for seed in range(8):
        other = renamed(Document("matched", (Graph.of(edges),) * 2), random.Random(seed)).graphs[0].pairs()
        problem = pair(edges, [(names[int(u)], names[int(v)]) for u, v in other])
        drawing = find_drawing(problem, Budget.of(60, seed)).certificate
        assert verify(drawing)
        heights = [[drawing.graphs[0].points[v][1] for v in layer] for layer in layers]
        for split in (1, 2, 3):
            nests = heights[: split + 1], heights[split:][::-1]
            ranked = [[*map(min, nest[:0:-1]), *map(max, nest)] for nest in nests]
            assert any(each == sorted(each) for each in ranked)
