"""For each rule, a rejected drawing and an accepted twin that differs as little as possible."""

from copy import deepcopy

import pytest

import raccert
from raccert.checkers import claims, conditions, duality, reference, verify
from raccert.model import Document, Graph

ENGINES = ["sweep", "reference"]


def drawing(kind, graphs, points=None, **fields):
    """Each graph is a list of edges, or an object; an edge may be two letters."""
    graphs = [graph if isinstance(graph, dict) else {"edges": graph} for graph in graphs]
    graphs = [{**graph, "edges": [list(edge) for edge in graph["edges"]]} for graph in graphs]
    return {"raccert": 1, "kind": kind, "graphs": graphs, **({"points": points} if points else {}), **fields}


def edit(document, path, value):
    result = target = deepcopy(document)
    for key in path[:-1]:
        target = target[key]
    target[path[-1]] = value
    return result


PLUS = {"a": [0, 1], "b": [2, 1], "c": [1, 0], "d": [1, 2]}
CROSS = drawing("rac", [["ab", "cd"]], PLUS)
APART = edit(CROSS, ("points", "c"), [1, "3/2"])
LONELY = drawing("rac", [{"edges": [], "vertices": ["a", "b"]}], {"a": [0, 0], "b": [1, 0]})
IN_LINE = drawing("rac", [["ab", "cd"]], {"a": [0, 0], "b": [2, 0], "c": [3, 0], "d": [4, 0]})
ROOF = drawing("rac", [[["a", "b", [1, 1]], "cd"]], {"a": [0, 0], "b": [2, 0], "c": [0, 2], "d": [2, 2]})
HOOK = drawing("rac", [[["a", "b", [4, 0], [4, 2], [2, 2]]]], {"a": [0, 0], "b": [2, 1]})
TWO_GRAPHS = drawing("simultaneous", [["ab"], ["cd"]], PLUS)
TWICE = drawing("simultaneous", [["ab"], [["b", "a", [1, 0]]]], {"a": [0, 0], "b": [2, 0]}, fixed_edges=True)
MATCHED = drawing(
    "matched",
    [
        {"edges": ["ab"], "points": {"a": [0, 0], "b": [1, 1]}},
        {"edges": ["ab"], "points": {"a": [5, 0], "b": [0, 1]}},
    ],
)
KITE = {"a": [0, 0], "b": [4, -4], "c": [8, 0], "d": [4, 4], "F": [3, 0], "G": [5, 0]}
DIAMOND = drawing("dual", [["ab", "bc", "cd", "da", "bd"], ["FG"]], KITE)
TRIANGLE = drawing(
    "dual",
    [["ab", "bd", "da"], {"edges": [], "vertices": ["F"]}],
    {name: KITE[name] for name in "abdF"},
)
FACES = [list("dcba"), list("abda"), list("bdc")]
ALL_FACES = drawing(
    "dual",
    [["ab", "bd", "da"], ["FO", ["F", "O", [3, 6], [6, 6]], ["F", "O", [3, -6], [6, -6]]]],
    {**TRIANGLE["points"], "O": [6, 0]},
    right_angles=False,
    outer_vertex=True,
)

# The rules that the edit breaks, the accepted drawing, and the edit. An overlap always has a contact at its end.
TWINS = [
    ("coincident-vertices", LONELY, ("points", "b"), [0, "sqrt(2)^2-2"]),
    ("vertex-on-edge", CROSS, ("points", "d"), [1, 1]),
    ("overlap vertex-on-edge", IN_LINE, ("points", "c"), [1, 0]),
    ("touch", ROOF, ("graphs", 0, "edges", 0, 2), [1, 2]),
    ("touch", HOOK, ("graphs", 0, "edges", 0, 4), [3, 0]),
    ("self-crossing", HOOK, ("points", "b"), [2, -1]),
    ("crossing-within-graph", CROSS, ("kind",), "planar"),
    ("crossing-within-graph", TWO_GRAPHS, ("graphs", 0, "edges"), [["a", "b"], ["d", "c"]]),
    ("angle", CROSS, ("points", "d"), ["1+1e-100", 2]),
    ("angle", TWO_GRAPHS, ("points", "d"), [2, 2]),
    ("angle", DIAMOND, ("points", "G"), [5, 1]),
    ("bends", edit(ROOF, ("graphs", 0, "max_bends"), 1), ("graphs", 0, "max_bends"), 0),
    ("bends", MATCHED, ("graphs", 1, "edges", 0), ["a", "b", [7, 7]]),
    ("bends", edit(ALL_FACES, ("graphs", 0, "max_bends"), 2), ("graphs", 0, "max_bends"), 1),
    ("grid", {**CROSS, "grid": [3, 3]}, ("grid",), [3, 2]),
    ("grid", {**CROSS, "grid": [3, 3]}, ("points", "d"), [1, "3/2"]),
    ("grid", {**ROOF, "grid": [3, 3]}, ("graphs", 0, "edges", 0, 2), [1, -1]),
    ("grid", {**ROOF, "grid": [3, 3]}, ("graphs", 0, "edges", 0, 2), [1, "sqrt(2)"]),
    ("grid", {**MATCHED, "grid": [6, 2]}, ("grid",), [5, 2]),
    ("bent-edges", edit(ROOF, ("graphs", 0, "max_bent_edges"), 1), ("graphs", 0, "max_bent_edges"), 0),
    ("pins", {**CROSS, "pins": {"d": [1, 2]}}, ("points", "d"), [1, 3]),
    (
        "rotation",
        drawing("rac", [["ab", "ac", "ad"]], PLUS, rotation={"a": list("cbd")}),
        ("points", "b"),
        [-1, 1],
    ),
    ("hull", {**ROOF, "hull": ["a"]}, ("graphs", 0, "edges", 0, 2), [0, -1]),
    ("max-crossings", {**CROSS, "max_crossings": 1}, ("max_crossings",), 0),
    ("uncrossed", {**APART, "uncrossed": [["b", "a"]]}, ("points", "c"), [1, 0]),
    ("may-cross", {**APART, "may_cross": []}, ("points", "c"), [1, 0]),
    ("must-cross", {**CROSS, "must_cross": [[["a", "b"], ["c", "d"]]]}, ("points", "c"), [1, 3]),
    ("fixed-edges", TWICE, ("graphs", 1, "edges", 0, 2), [1, 1]),
    ("levels", MATCHED, ("graphs", 1, "points", "b"), [0, 2]),
    ("levels", edit(MATCHED, ("graphs", 0, "edges"), [["a", "b"]] * 2), ("graphs", 0, "points", "b"), [1, 0]),
    ("dual-faces", TRIANGLE, ("points", "F"), [5, 0]),
    ("dual-faces", TRIANGLE, ("outer_vertex",), True),
    ("dual-faces", ALL_FACES, ("outer_vertex",), False),
    ("dual-faces", {**DIAMOND, "faces": FACES}, ("faces",), FACES[::-1]),
    ("dual-faces", {**DIAMOND, "faces": FACES}, ("faces",), FACES[:2]),
    ("dual-faces", {**DIAMOND, "faces": FACES}, ("faces", 0), list("acbd")),
    (
        "dual-faces",
        DIAMOND,
        ("graphs", 0),
        {"edges": [["a", "b"], ["b", "d"], ["d", "a"]], "vertices": ["c"]},
    ),
    ("dual-edges", DIAMOND, ("graphs", 1), {"edges": [], "vertices": ["F", "G"]}),
    ("dual-edges", DIAMOND, ("graphs", 1, "edges"), [["F", "G"], ["F", "G", [3, 1], [5, 1]]]),
    (
        "dual-edges",
        DIAMOND,
        ("graphs", 1, "edges", 0),
        ["F", "G", [4.5, 0], [4.5, 1], [3, 1], [3, 2], [5, 2]],
    ),
    ("dual-edges", ALL_FACES, ("graphs", 1, "edges", 0), ["F", "O", [3, 6], [6, 6]]),
]


def broken_rules(document, engine):
    verdict = raccert.check(document, engine=engine, all=True)
    assert verdict.verdict == ("rejected" if verdict.violations else "verified")
    return {violation.rule for violation in verdict.violations}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("rules", "accepted", "path", "value"), TWINS)
def test_twins(rules, accepted, path, value, engine):
    assert raccert.check(accepted, engine=engine).answer == "drawable"
    rejected = edit(accepted, path, value)
    verdict = raccert.check(rejected, engine=engine)
    assert (verdict.verdict, verdict.answer, bool(verdict)) == ("rejected", None, False)
    assert [violation.rule in rules.split() for violation in verdict.violations] == [True]
    assert broken_rules(rejected, engine) == set(rules.split())


@pytest.mark.parametrize(
    ("module", "rule"),
    [(module, rule) for module in (reference, claims, conditions, duality) for rule in module.RULES],
)
def test_switching_a_rule_off_fails_a_twin(module, rule, monkeypatch):
    monkeypatch.setattr(module, "RULES", tuple(other for other in module.RULES if other is not rule))
    assert any(broken_rules(edit(*twin), "reference") != set(rules.split()) for rules, *twin in TWINS)


@pytest.mark.parametrize("engine", ENGINES)
def test_points_that_are_no_bends_do_not_count(engine):
    padded = edit(CROSS, ("graphs", 0, "edges", 0), ["a", "b", [0, 1], ["1/2", 1], [1, 1], [1, 1], [2, 1]])
    verdict = raccert.check({**edit(padded, ("graphs", 0, "max_bends"), 0), "grid": [3, 3]}, engine=engine)
    assert (verdict.verified, verdict.bends, verdict.grid, verdict.crossings) == (True, (0,), (3, 3), 1)


@pytest.mark.parametrize("engine", ENGINES)
def test_a_dual_edge_may_not_cross_a_bridge(engine):
    spiked = edit(DIAMOND, ("graphs", 0, "edges"), [*DIAMOND["graphs"][0]["edges"], ["d", "e", [3.5, 2]]])
    assert broken_rules(edit(spiked, ("points", "e"), [3.5, 1]), engine) == set()
    assert broken_rules(edit(spiked, ("points", "e"), [3.5, -1]), engine) == {"dual-edges"}


@pytest.mark.parametrize("engine", ENGINES)
def test_an_angle_is_reported_with_its_place_and_size(engine):
    (violation,) = raccert.check(edit(CROSS, ("points", "d"), [2, 2]), engine=engine).violations
    assert violation.edges == (("a", "b"), ("c", "d"))
    assert violation.point == (1.5, 1)
    assert violation.details["degrees_off"] == pytest.approx(26.565051177)


@pytest.mark.parametrize("engine", ENGINES)
def test_irrational_right_angles(engine):
    points = {"a": [-1, "-sqrt(2)-sqrt(3)"], "b": [1, "sqrt(5+2*sqrt(6))"], "c": ["-1", "sqrt(3)-sqrt(2)"]}
    exact = drawing("rac", [["ab", "cd"]], {**points, "d": [1, "sqrt(2)-sqrt(3)"]})
    assert raccert.check(exact, engine=engine).crossings == 1
    assert broken_rules(edit(exact, ("points", "d", 1), "sqrt(2)-sqrt(3)+1e-200"), engine) == {"angle"}


@pytest.mark.parametrize("engine", ENGINES)
def test_unrelated_irrationals_in_general_position_need_no_exact_arithmetic(engine):
    roots = iter(f"root(x^7-{prime},1,2)" for prime in (2, 3, 5, 7, 11, 13, 17, 19))
    points = {name: [f"{9 * value}+{next(roots)}" for value in point] for name, point in PLUS.items()}
    skew = drawing("simultaneous", [["ab", "ac"], ["cd"]], points, right_angles=False)
    assert raccert.check(skew, engine=engine).crossings == 1
    assert broken_rules({**skew, "right_angles": True}, engine) == {"angle"}


def test_a_tie_past_the_limit_on_degree_is_inconclusive():
    x, y = "root(x^37-2,1,2)", "root(x^41-3,1,2)"
    verdict = raccert.check(
        drawing("rac", [["ab", "cd"]], {"a": [0, 0], "b": [x, y], "c": [f"{x}/2", f"{y}/2"], "d": [0, 9]})
    )
    assert (verdict.verdict, verdict.answer) == ("inconclusive", None)


def test_floats_never_reach_the_checker():
    with pytest.raises(raccert.InputError, match="exact number"):
        verify(Document("rac", (Graph.of(["ab"]),), {"a": (0, 0), "b": (0.1, 1)}))


@pytest.mark.parametrize(
    "document",
    [
        drawing("rac", [["ab"]]),
        {**DIAMOND, "graphs": DIAMOND["graphs"][:1], "points": {v: KITE[v] for v in "abcd"}},
    ],
)
def test_a_problem_is_no_evidence(document):
    with pytest.raises(raccert.InputError, match="no evidence"):
        raccert.check(document)
