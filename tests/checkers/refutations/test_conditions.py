"""Refutations that use conditions: true of every drawing that meets them, and refused without them."""

import random
from collections import Counter
from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import pytest

from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.checkers.refutations import ProofError, check_refutation
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.straight import Theory, conditions
from raccert.checkers.refutations.straight.symmetry import Symmetry
from raccert.model import Graph
from raccert.model.conditions import CONDITIONS, conditions_of, inheriting, stated, without_conditions
from raccert.solvers import driver, straight
from raccert.solvers.deleting import edges_of, without
from raccert.solvers.lifting import lift
from raccert.solvers.straight.conditions import condition_axioms
from raccert.solvers.straight.encoding import disjoint_pairs
from raccert.solvers.straight.symmetries import symmetry_axioms
from tests.checkers.refutations.bent import bent_drawing, counted, with_conditions
from tests.checkers.refutations.drawn import nudge, saturated_drawing, true_atoms
from tests.checkers.refutations.stored import stored
from tests.solvers.support import PATIENCE, problem

K4, K5, PATH = nx.complete_graph(4), nx.complete_graph(5), nx.path_graph(4)
CLAIMS = [("rac", 1, True), ("simultaneous", 2, True), ("simultaneous", 2, False), ("planar", 1, True)]
SQUARE = {"0": (0, 0), "1": (1, 0), "2": (1, 1), "3": (0, 1)}
OBLONG = {"0": (0, 0), "1": (2, 0), "2": (2, 1), "3": (0, 1)}
TWISTED = {"0": ("1", "2", "3"), "1": ("0", "2", "3")}
ENDS = (("0", "1"), ("2", "3"))


def clauses_of(theory, chance):
    """Every instance of the small families that the checker accepts, a sample of the others, and the solver's."""
    vertices = range(len(theory.claim.names))
    instances = [
        (name, *chosen)
        for name, (arity, _) in conditions.FAMILIES.items()
        for chosen in permutations(vertices, arity)
    ]
    pins = list(theory.claim.assumed.pins)
    for v in chance.choices(vertices, k=300 * bool(pins)):
        triples = [(*chance.sample(pins, 2), chance.choice([v, *pins])) for _ in range(chance.randint(2, 3))]
        instances.append(("nowhere", v, *(end for triple in triples for end in triple)))
    for instance in (*instances, *condition_axioms(theory)):
        try:
            yield instance, theory.rebuild(instance)
        except ProofError:
            continue


def holds(clause, true, theory):
    def is_true(atom):
        return counted(theory.counter, atom, true.__contains__) if atom[0] == "counted" else atom in true

    return any(is_true(atom) == wanted for atom, wanted in clause)


def test_a_drawing_satisfies_every_clause_on_conditions_that_it_meets():
    chance, seen = random.Random(0), Counter()
    for run in range(60):
        plain = (
            saturated_drawing(chance, 6, *CLAIMS[run % 4]) if run % 3 else bent_drawing(chance, (4, 4), 6, 1)
        )
        drawing = with_conditions(chance, plain)
        if all(drawing.bend_limit(place) for place in range(len(drawing.graphs))):
            continue
        names = chance.sample(drawing.vertices, chance.choice([5, 6, 6]))
        claim = StraightEdges.of(drawing.problem(), names, CONDITIONS)
        points = [drawing.points[name] for name in names]
        true, theory = true_atoms(points, nudge(points, chance), claim), Theory(claim, Symmetry([]), [])
        for instance, clause in clauses_of(theory, chance):
            assert holds(clause, true, theory), (instance, drawing)
            seen[instance[0]] += 1
    assert all(seen[family] > 10 for family in conditions.KEY_OF), seen


def test_a_symmetry_that_the_checker_accepts_keeps_the_conditions():
    """The drawing's images still verify, so one of them has the greatest word."""
    chance, seen = random.Random(1), Counter()
    for _ in range(150):
        drawing = with_conditions(chance, saturated_drawing(chance, chance.choice([4, 5])))
        key = chance.choice([key for key in stated(drawing) if key in CONDITIONS] or ["hull"])
        drawing = replace(without_conditions(drawing), **{key: getattr(drawing, key)})
        names = drawing.vertices
        claim = StraightEdges.of(drawing.problem(), names, [key])
        if key == "pins" and not claim.assumed.pins:
            continue
        ranking = [[*one, *other] for one, other in disjoint_pairs(claim)]
        for images in permutations(range(len(names))):
            try:
                symmetry = Symmetry.checked({"permutations": [images], "ranking": ranking}, claim)
            except ProofError as error:
                seen[key] += "conditions" in str(error)
                continue
            for side in (1, -1) if ("mirror",) in symmetry_axioms(symmetry) else (1,):
                places = (drawing.points[names[image]] for image in images)
                assert verify(replace(drawing, points={v: (side * x, y) for v, (x, y) in zip(names, places)}))
    assert all(seen[key] for key in CONDITIONS if key != "max_crossings"), seen


def test_a_part_of_a_drawing_meets_the_conditions_that_it_inherits():
    chance = random.Random(2)
    for _ in range(60):
        drawing = with_conditions(chance, bent_drawing(chance, (4, 4), 6, 2))
        part = without(drawing, chance.sample([*drawing.vertices, *edges_of(drawing)], 3))
        assert verify(replace(part, points={name: drawing.points[name] for name in part.vertices}))


REFUTABLE = {
    "order-types, pins": problem("rac", K5, bends=0, pins=SQUARE),
    "order-types, rotation": problem(
        "rac", K4, bends=0, rotation={**TWISTED, "2": ("0", "1", "3"), "3": ("0", "2", "1")}
    ),
    "order-types, hull": problem("planar", K4, bends=0, hull=tuple("0123")),
    "order-types, max_crossings": problem("rac", nx.complete_bipartite_graph(3, 4), bends=0, max_crossings=1),
    "order-types, uncrossed": problem("rac", K5, bends=0, uncrossed=tuple(Graph.of(K5.edges).pairs()[1:])),
    "order-types, must_cross": problem(
        "rac", nx.cycle_graph(4), bends=0, must_cross=(ENDS, (("1", "2"), ("0", "3")))
    ),
    "order-types, may_cross": problem("rac", K5, bends=0, may_cross=((("0", "1"), ("1", "2")),)),
    "pins, on one point": problem("rac", PATH, pins={"0": (1, 1), "3": (1, 1)}),
    "pins, a skew crossing": problem("rac", K4, bends=0, pins=OBLONG),
    "pins, beyond the grid": problem("planar", PATH, grid=(500, 500), pins={"0": (0, 0), "3": (500, 0)}),
    "rotation, with bends": problem("planar", K4, rotation=TWISTED),
    "hull, with bends": problem("rac", K4, hull=tuple("0123"), max_crossings=0),
    "must-cross, uncrossed": problem("rac", PATH, must_cross=(ENDS,), uncrossed=ENDS[:1]),
    "must-cross, too many": problem("rac", PATH, must_cross=(ENDS,), max_crossings=0),
    "must-cross, one graph": problem("simultaneous", PATH, nx.path_graph(1), must_cross=(ENDS,)),
    "must-cross, a common end": problem("rac", PATH, bends=0, must_cross=((("0", "1"), ("1", "2")),)),
}


def refuted(name):
    search = straight.refute if name.startswith("order-types") else driver.decide_cheaply
    return search(REFUTABLE[name], Budget.of(PATIENCE)).certificate


@pytest.mark.parametrize("name", REFUTABLE)
def test_each_condition_is_used_and_needed(name):
    asked, certificate = REFUTABLE[name], refuted(name)
    verdict = verify(certificate, problem=asked)
    assert (certificate.refutation["method"], verdict.answer) == (name.split(",")[0], "not_drawable")
    assert verdict.trusts == ()
    for key in stated(asked):
        assert not verify(replace(certificate, **{key: None}))
        assert not verify(certificate, problem=replace(asked, **{key: None}))


@pytest.mark.parametrize("name", REFUTABLE)
def test_a_subproblem_takes_its_conditions_from_the_problem(name):
    certificate, names = refuted(name), {str(v): f"v{v}" for v in range(7)}
    graphs = tuple(
        Graph.of([(names[u], names[v]) for u, v in g.pairs()] + [("v0", "leaf")], max_bends=g.max_bends)
        for g in certificate.graphs
    )
    whole = replace(without_conditions(certificate.problem()), graphs=graphs)
    conditioned = inheriting(whole, certificate, {new: old for old, new in names.items()})
    assert verify(lift(certificate, conditioned, names))
    assert not verify(lift(certificate, whole, names))


@pytest.mark.parametrize(
    ("name", "changes", "cause"),
    [
        ("pins, a skew crossing", {"pins": SQUARE}, "break no rule"),
        ("pins, a skew crossing", {"graphs": (Graph.of(K4.edges, max_bends=1),)}, "break no rule"),
        ("pins, beyond the grid", {"grid": (501, 1)}, "break no rule"),
        ("rotation, with bends", {"rotation": {**TWISTED, "1": ("0", "3", "2")}}, "of a plane drawing"),
        ("rotation, with bends", {"rotation": {**TWISTED, "1": ("0", "3")}}, "leaves the order"),
        ("rotation, with bends", {"kind": "rac"}, "may cross"),
        ("hull, with bends", {"hull": tuple("012")}, "not a path"),
        ("hull, with bends", {"max_crossings": 1}, "may cross"),
        ("must-cross, too many", {"max_crossings": 1}, "nothing keeps"),
        ("must-cross, a common end", {"graphs": (Graph.of(PATH.edges, max_bends=1),)}, "nothing keeps"),
        ("must-cross, one graph", {"graphs": (Graph.of(PATH.edges), Graph.of(ENDS[:1]))}, "nothing keeps"),
    ],
)
def test_the_nearest_drawable_problem_is_not_refuted(name, changes, cause):
    with pytest.raises(ProofError, match=cause):
        check_refutation(replace(refuted(name), **changes))


@pytest.mark.parametrize(
    ("name", "changes", "cause"),
    [
        ("pins, on one point", {"vertices": ["0", "1"]}, "all of them pinned"),
        ("rotation, with bends", {"edges": [[0, 0, 1], [0, 2, 3]]}, "not connected"),
        ("rotation, with bends", {"edges": [[0, 0, 1], [0, 1, 0]]}, "different edges"),
        ("rotation, with bends", {"edges": []}, "different edges"),
        ("hull, with bends", {"outside": "0"}, "a name that vertices lacks"),
        ("must-cross, uncrossed", {"pairs": [[["0", "1"], ["1", "2"]]]}, "not a pair of must_cross"),
        ("must-cross, too many", {"pairs": []}, "nothing keeps"),
    ],
)
def test_wrong_evidence_is_rejected(name, changes, cause):
    certificate = refuted(name)
    with pytest.raises(ProofError, match=cause):
        check_refutation(replace(certificate, refutation={**certificate.refutation, **changes}))


def test_a_required_crossing_may_be_that_of_a_bent_copy():
    asked = problem("simultaneous", nx.Graph(ENDS), nx.Graph(ENDS[:1]), bends=0, must_cross=(ENDS,))
    loose = replace(asked, graphs=(asked.graphs[0], replace(asked.graphs[1], max_bends=1)))
    proof = {"atoms": [["cross", 0, 1, 2, 3]], "axioms": [["required", 0, 1, 2, 3], ["plane", 0, 1, 2, 3]]}
    assert verify(by_order_types(asked, proof))
    assert verify(by_order_types(replace(loose, fixed_edges=True), proof))
    assert not verify(by_order_types(loose, proof))


def by_order_types(asked, proof, permutations=()):
    steps = [[[], list(range(1, len(proof["axioms"]) + 1))]]
    symmetry = {"permutations": list(permutations), "ranking": [[0, 1, 2, 3]]}
    evidence = {"vertices": list("0123"), "symmetry": symmetry, "proof": {**proof, "steps": steps}}
    return replace(asked, refutation={"method": "order-types", **evidence})


def test_the_mirror_image_does_not_refute_clockwise_pins_or_rotations():
    pinned = problem("rac", K4, bends=0, pins={"0": (0, 0), "1": (0, 1), "2": (1, 0)})
    proof = {"atoms": [["left", 0, 1, 2]], "axioms": [["mirror"], ["pinned", 0, 1, 2]]}
    with pytest.raises(ProofError, match="mirror image"):
        check_refutation(by_order_types(pinned, proof))
    proof = {"atoms": [], "axioms": [["mirror"], ["rotation", 0, 1, 2, 3]]}
    with pytest.raises(ProofError, match="mirror image"):
        check_refutation(by_order_types(problem("rac", K4, bends=0, rotation=TWISTED), proof))


def test_a_renaming_does_not_refute_a_required_crossing():
    """It would take the crossing that is required to one that may not happen."""
    asked = problem("rac", K4, bends=0, must_cross=((("0", "2"), ("1", "3")),), may_cross=())
    atoms = [["cross", 0, 2, 1, 3], ["cross", 0, 1, 2, 3]]
    axioms = [["required", 0, 2, 1, 3], ["leader", 0, 0], ["unlisted", 0, 1, 2, 3]]
    with pytest.raises(ProofError, match="does not keep the conditions"):
        check_refutation(by_order_types(asked, {"atoms": atoms, "axioms": axioms}, [[0, 2, 1, 3]]))


@pytest.mark.parametrize("name", ["k6", "k6-directions", "k3-5", "wheel-matching-7", "k6-in-larger-graph"])
def test_a_released_refutation_proves_what_it_did(name):
    """It holds under any conditions, whatever its symmetries; and no condition makes up for a bend or an edge."""
    released = stored(name)
    first, *others = released.graphs
    (u, v), *rest = first.pairs()
    around = [w for edge in first.pairs() if u in edge for w in edge if w != u]
    pins = {vertex: (i, -i * i) for i, vertex in enumerate(released.vertices[:3])}
    conditioned = replace(released, pins=pins, rotation={u: tuple(around)}, hull=(v,), uncrossed=((u, v),))
    assert verify(conditioned) and verify(released, problem=conditioned.problem())
    assert not verify(conditioned, problem=released.problem())
    bent = tuple(replace(graph, max_bends=1) for graph in released.graphs)
    assert not verify(replace(released, graphs=bent, **conditions_of(conditioned) | {"max_crossings": 0}))
    sparse = replace(first, edges=first.edges[: len(rest) // 2])
    assert not verify(replace(released, graphs=(sparse, *others), max_crossings=0, pins=pins))


def test_every_rotation_system_of_k4_is_plane_or_refuted():
    orders = [[(a, b, c), (a, c, b)] for a, b, c in reversed(list(combinations("0123", 3)))]
    answers = Counter()
    for choice in range(16):
        asked = problem("planar", K4, rotation={str(v): orders[v][choice >> v & 1] for v in range(4)})
        answers[
            verify(driver.decide_cheaply(asked, Budget.of(PATIENCE)).certificate, problem=asked).answer
        ] += 1
    assert answers == {"drawable": 2, "not_drawable": 14}
