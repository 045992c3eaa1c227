from itertools import combinations

import pytest

import raccert
from raccert.backends.budget import Budget
from raccert.solvers.straight import refute_by_subgraph
from tests.checkers.test_rules import ALL_FACES, CROSS, DIAMOND, FACES, KITE, ROOF, TWICE, drawing, edit

PRIMAL = drawing("dual", [DIAMOND["graphs"][0]])
FIXED = {**PRIMAL, "points": {name: KITE[name] for name in "abcd"}}
SKEW = drawing("simultaneous", [["ab"], ["cd"]], {**CROSS["points"], "d": [2, 2]}, right_angles=False)
APART = {**edit(TWICE, ("graphs", 1, "edges", 0, 2), [1, 1]), "fixed_edges": False}
PARALLEL = drawing("rac", [["ab", ["a", "b", [1, 1]]]], {"a": [0, 0], "b": [2, 0]})


@pytest.mark.parametrize(
    ("certificate", "problem", "rule"),
    [
        (CROSS, drawing("rac", [["dc", "ba", "ab"]], grid=[3, 3]), None),
        (CROSS, CROSS, None),
        (CROSS, drawing("rac", [["ab", "cd"]], grid=[2, 9]), "grid"),
        (CROSS, drawing("planar", [["ab", "cd"]]), "problem"),
        (CROSS, drawing("rac", [["ab", "cd", "ac"]]), "problem"),
        (CROSS, drawing("rac", [{"edges": ["ab"], "vertices": ["c", "d"]}]), "problem"),
        (CROSS, drawing("rac", [{"edges": ["ab", "cd"], "vertices": ["e"]}]), "problem"),
        (ROOF, drawing("rac", [{"edges": ["ab", "cd"], "max_bends": 1}]), None),
        (ROOF, drawing("rac", [{"edges": ["ab", "cd"], "max_bends": 0}]), "bends"),
        (PARALLEL, drawing("rac", [["ab", "ab"]]), None),
        (PARALLEL, drawing("rac", [["ab"]]), "problem"),
        (SKEW, drawing("simultaneous", [["ab"], ["cd"]], right_angles=False), None),
        (SKEW, drawing("simultaneous", [["ab"], ["cd"]]), "angle"),
        (SKEW, drawing("simultaneous", [["ab"], ["cd"], []], right_angles=False), "problem"),
        (APART, drawing("simultaneous", [["ab"], ["ab"]]), None),
        (APART, drawing("simultaneous", [["ab"], ["ab"]], fixed_edges=True), "fixed-edges"),
        (DIAMOND, {**PRIMAL, "faces": FACES}, None),
        (DIAMOND, {**PRIMAL, "faces": FACES[::-1]}, "dual-faces"),
        ({**DIAMOND, "faces": FACES}, {**PRIMAL, "faces": FACES[::-1]}, "problem"),
        (DIAMOND, {**PRIMAL, "outer_vertex": True}, "problem"),
        (DIAMOND, FIXED, None),
        (DIAMOND, edit(FIXED, ("points", "a"), [-1, 0]), "problem"),
        (DIAMOND, edit(FIXED, ("graphs", 0, "edges", 0), ["a", "b", [0, -4]]), "problem"),
        (
            ALL_FACES,
            drawing(
                "dual", [{"edges": ["ab", "bd", "da"], "max_bends": 1}], right_angles=False, outer_vertex=True
            ),
            "bends",
        ),
    ],
)
def test_a_drawing_answers_a_problem_only_within_its_limits(certificate, problem, rule):
    assert raccert.check(certificate)
    assert [v.rule for v in raccert.check(certificate, problem=problem).violations] == [rule] * bool(rule)


K5 = [list(pair) for pair in combinations("abcde", 2)]


def k5(kind, bends=None, **fields):
    graph = {"edges": K5} if bends is None else {"edges": K5, "max_bends": bends}
    return drawing(kind, [graph] * (2 if kind == "simultaneous" else 1), **fields)


@pytest.mark.parametrize(
    ("weaker", "stronger"),
    [
        (k5("planar"), k5("planar", 3)),
        (k5("planar", 1), k5("planar", 0)),
        (k5("planar"), k5("planar", grid=[9, 9])),
        (k5("planar", grid=[9, 9]), k5("planar", grid=[9, 8])),
        (k5("simultaneous", right_angles=False), k5("simultaneous")),
        (k5("simultaneous"), k5("simultaneous", fixed_edges=True)),
        (k5("dual"), k5("dual", outer_vertex=True)),
        (k5("dual"), k5("dual", faces=[list("abc")])),
        (k5("dual"), k5("dual", points={v: [i, i * i] for i, v in enumerate("abcde")})),
    ],
)
def test_a_refutation_answers_only_problems_that_ask_for_at_least_as_much(weaker, stronger):
    refutation = refute_by_subgraph(raccert.load(k5("planar")), Budget.of(60)).certificate.refutation
    assert raccert.check({**weaker, "refutation": refutation}, problem=stronger).answer == "not_drawable"
    assert raccert.check({**stronger, "refutation": refutation}).answer == "not_drawable"
    assert [
        v.rule for v in raccert.check({**stronger, "refutation": refutation}, problem=weaker).violations
    ] == ["problem"]
