"""Every drawing that the checker accepts satisfies every axiom that a refutation could name."""

import random
from collections import Counter
from itertools import combinations, permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from raccert.backends.budget import Budget
from raccert.checkers.refutations import ProofError
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.straight import Theory, order_types
from raccert.checkers.refutations.straight.directions import CONSTRAINTS, check_lemma
from raccert.checkers.refutations.straight.symmetry import Symmetry
from raccert.model import Document, Graph
from raccert.solvers.straight import refute
from raccert.solvers.straight.acute import ACUTE, acute_images
from raccert.solvers.straight.encoding import disjoint_pairs, parallel_axioms
from raccert.solvers.straight.symmetries import symmetry_axioms
from tests.checkers.refutations.drawn import degrees, nudge, saturated_drawing, true_atoms
from tests.checkers.refutations.stored import stored

CLAIMS = [("rac", 1, True), ("simultaneous", 2, True), ("simultaneous", 3, False), ("planar", 1, True)]


def facts(drawing, chance):
    names = sorted(drawing.vertices)
    claim = StraightEdges.of(drawing.problem(), names)
    points = [drawing.points[name] for name in names]
    return claim, points, true_atoms(points, nudge(points, chance), claim)


def is_refutation(finding):
    """A model that is left over may be turned into a drawing."""
    return finding is not None and not (finding.certificate and finding.certificate.is_drawing)


def satisfied(clause, true):
    return any((atom in true) == holds for atom, holds in clause)


@settings(max_examples=30)
@given(st.randoms(use_true_random=True), st.sampled_from(CLAIMS))
def test_order_type_families(chance, kind):
    claim, points, true = facts(saturated_drawing(chance, 6, *kind), chance)
    theory, accepted = Theory(claim, Symmetry([]), []), 0
    for name, (arity, _) in order_types.FAMILIES.items():
        for vertices in permutations(range(len(points)), arity):
            try:
                clause = theory.rebuild((name, *vertices))
            except ProofError:
                continue
            accepted += 1
            assert satisfied(clause, true), (name, vertices, points)
    assert accepted > 1000


def test_the_first_axioms_of_a_large_problem():
    chance, parallels = random.Random(4), 0
    for _ in range(12):
        claim, points, true = facts(saturated_drawing(chance, 9), chance)
        theory = Theory(claim, Symmetry([]), [check_lemma(ACUTE)])
        for instance in (*parallel_axioms(claim), *(("lemma", 0, *images) for images in acute_images(claim))):
            clause = theory.rebuild(instance)
            assert satisfied(clause, true), (instance, points)
            parallels += instance[0] == "parallel" and not satisfied(clause[:2], true)
    assert parallels


def test_angle_constraints():
    """Angles on these small grids are either equal or far apart, so floats with a margin decide."""
    chance, applied = random.Random(1), Counter()
    for _ in range(30):
        _, points, true = facts(saturated_drawing(chance, 7), chance)
        for name, (arity, family) in CONSTRAINTS.items():
            for vertices in permutations(range(7), arity):
                premises, constraint = family(*vertices)
                if all((atom in true) == holds for atom, holds in premises):
                    terms = constraint.coefficients.items()
                    total = sum(weight * degrees(*(points[v] for v in angle)) for angle, weight in terms)
                    slack = 90 * constraint.bound - total
                    holds = {"=": abs(slack) < 1e-9, "<=": slack > -1e-9, "<": slack > 1e-3}
                    assert holds[constraint.relation], (name, vertices, points)
                    applied[name] += 1
    assert min(applied[name] for name in CONSTRAINTS) > 50


def test_stored_lemmas_and_their_mirror_images():
    chance = random.Random(2)
    lemmas = [
        check_lemma(lemma)
        for name in ("k6-directions", "k4-4")
        for lemma in stored(name).refutation["lemmas"]
    ]
    for _ in range(3):
        claim, _, true = facts(saturated_drawing(chance, 7), chance)
        theory = Theory(claim, Symmetry([]), lemmas)
        for number, lemma in enumerate(lemmas):
            for images in permutations(range(7), lemma.size):
                assert satisfied(
                    theory.rebuild((chance.choice(["lemma", "mirrored-lemma"]), number, *images)), true
                )


def test_a_mirrored_lemma_turns_only_the_orientations():
    terms = [[1, ["flat", 0, 1, 2]], [-1, ["right", 0, 1, 2, 3]], [1, ["unsigned", 2, 0, 3]]]
    lemma = check_lemma([[-1, terms[0][1]], [1, terms[1][1]], terms[2], [0, ["split", 0, 1, 2, 3]]])
    theory = Theory(StraightEdges(tuple("abcd"), {}, True, False), Symmetry([]), [lemma])
    plain, mirrored = (dict(theory.rebuild((name, 0, 0, 1, 2, 3))) for name in ("lemma", "mirrored-lemma"))
    assert {atom[0] for atom in plain} == {"left", "cross", "between"}
    assert all((plain[atom] != mirrored[atom]) == (atom[0] == "left") for atom in plain)


def test_some_image_of_every_drawing_breaks_the_symmetries():
    chance, constrained = random.Random(3), 0
    for _ in range(60):
        claim, points, _ = facts(saturated_drawing(chance, chance.choice([5, 6])), chance)
        group = [
            list(images)
            for images in permutations(range(len(points)))
            if all((images[a], images[b]) in claim.graphs for a, b in claim.graphs)
        ]
        ranking = [[*one, *other] for one, other in disjoint_pairs(claim)]
        chance.shuffle(ranking)
        symmetry = Symmetry.checked({"permutations": group, "ranking": ranking}, claim)
        clauses = [symmetry.clause(instance, len(points)) for instance in symmetry_axioms(symmetry)]
        passes = []
        for images, side in ((images, side) for images in group for side in (1, -1)):
            copy = [(side * points[image][0], points[image][1]) for image in images]
            nudged = [(side * x, y) for x, y in nudge([points[image] for image in images], random.Random(0))]
            true = true_atoms(copy, nudged, claim)
            for k, comparisons in enumerate(symmetry.comparisons):
                for i, (own, image) in enumerate(comparisons):
                    if (own[0] in true) != (image[0] in true):
                        break
                    true.add(("tied", k, i))
            passes.append(all(satisfied(clause, true) for clause in clauses))
        assert any(passes)
        constrained += 2 * sum(passes) < len(passes)
    assert constrained > 5


@settings(max_examples=12)
@given(st.randoms(use_true_random=True), st.sampled_from(CLAIMS[:3]))
def test_what_is_drawn_is_not_refuted(chance, kind):
    assert not is_refutation(refute(saturated_drawing(chance, 7, *kind).problem(), Budget.of(60)))


TIGHT = {
    "K5": list(combinations(range(5), 2)),
    "K6 less an edge": list(combinations(range(6), 2))[1:],
    "K3,4": [(u, v) for u in range(3) for v in range(3, 7)],
    "K6 with an edge subdivided": [*list(combinations(range(6), 2))[1:], (0, 6), (1, 6)],
}


@pytest.mark.parametrize("name", TIGHT)
def test_graphs_at_the_limit_are_not_refuted(name):
    budget = Budget.of(600)
    assert not is_refutation(refute(Document("rac", (Graph.of(TIGHT[name], max_bends=0),)), budget))
    assert budget.remaining
