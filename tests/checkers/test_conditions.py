import random
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

import raccert
from raccert.checkers import verify
from raccert.checkers.sweep import meetings
from raccert.errors import InputError
from raccert.model.certificate import dumps, from_json, loads
from raccert.model.conditions import CONDITIONS
from tests.checkers.drawings import grown_drawing, random_drawing
from tests.checkers.test_engines_agree import DIRECTIONS, assert_engines_agree, behind_crosses


def pairs(*words):
    return [[list(word[:2]), list(word[2:])] for word in words]


def document(graphs, points=None, kind="rac", **keys):
    listed = [g if isinstance(g, dict) else {"edges": [list(edge) for edge in g]} for g in graphs]
    return {"raccert": 1, "kind": kind, "graphs": listed, **({"points": points} if points else {}), **keys}


# ab crosses cd and ef; g lies on the hull between a and d, and ah bends around b.
POINTS = {"a": [0, 0], "b": [6, 0], "c": [2, -2], "d": [2, 2], "e": [4, -1], "f": [4, 1], "g": [1, 1]}
EDGES = ["ab", "cd", "ef", "ac", "ag"]
COMB = document([EDGES], POINTS)
BENT = document([{"edges": [*map(list, EDGES), ["e", "f", [7, -1], [7, 1]]]}], POINTS)


def rules(source, **options):
    found = [raccert.check(source, engine=e, all=True, **options) for e in ("sweep", "reference")]
    first = raccert.check(source, **options)
    assert bool(first) == bool(found[0])
    assert [v.message for v in found[0].violations] == [v.message for v in found[1].violations]
    return [violation.rule for violation in found[0].violations]


@pytest.mark.parametrize(
    ("key", "met", "broken"),
    [
        ("pins", {"a": ["0.0", "0/3"], "d": ["sqrt(4)", 2]}, {"a": [0, "1e-40"]}),
        ("rotation", {"a": ["b", "g", "c"]}, {"a": ["g", "b", "c"]}),
        ("rotation", {"a": ["g", "b"], "b": []}, {"a": ["c", "g", "b"]}),
        ("hull", ["a", "b", "c", "d", "a"], ["g"]),
        ("max_crossings", 2, 1),
        ("uncrossed", [["c", "a"]], [["f", "e"]]),
        ("must_cross", pairs("dcba", "abef"), pairs("cdef")),
        ("must_cross", [], pairs("acab")),
        ("may_cross", pairs("cdab", "feab", "cdef"), pairs("cdab")),
    ],
)
def test_each_condition_is_a_rule_of_a_drawing_and_of_its_problem(key, met, broken):
    rule = key.replace("_", "-")
    assert rules({**COMB, key: met}) == []
    assert rules({**COMB, key: broken}) == [rule]
    problem = document([EDGES])
    assert rules(COMB, problem={**problem, key: met}) == []
    assert rules({**COMB, key: met}, problem={**problem, key: broken}) == [rule]
    assert rules({**COMB, key: broken}, problem={**problem, key: met, "hull": ["a"]}) == [rule]
    parsed = from_json({**COMB, key: met})
    assert loads(dumps(parsed)) == parsed


def test_an_empty_may_cross_allows_only_the_drawings_own_must_cross():
    both = pairs("abcd", "abef")
    assert rules({**COMB, "may_cross": []}) == ["may-cross"] * 2
    assert rules({**COMB, "may_cross": [], "must_cross": both}) == []
    assert rules({**COMB, "must_cross": both}, problem=document([EDGES], may_cross=[])) == ["may-cross"] * 2


def test_bends_count_for_the_hull_and_the_rotation():
    assert rules({**BENT, "hull": ["b"]}) == ["hull"]
    hook = document(
        [["ab", "ac", ["a", "d", [-1, -1], [-1, 3]]]], {"a": [0, 0], "b": [2, 0], "c": [0, 1], "d": [2, 2]}
    )
    assert rules({**hook, "rotation": {"a": ["b", "c", "d"]}}) == []
    assert rules({**hook, "rotation": {"a": ["b", "d", "c"]}}) == ["rotation"]


def test_a_condition_binds_every_way_in_which_an_edge_is_drawn():
    points = {"a": [0, 0], "b": [4, 0], "c": [2, 1], "d": [-1, 0], "e": [2, 5]}
    graphs = [["ab", "ac", "ad", "ce"], [["a", "b", [0, 3], [4, 3]]]]
    twice = document(graphs, points, "simultaneous")
    assert rules({**twice, "must_cross": pairs("abce")}) == []
    assert rules({**twice, "uncrossed": [["a", "b"]]}) == ["uncrossed"]
    assert rules({**twice, "rotation": {"a": ["b", "c", "d"]}}) == ["rotation"]


@pytest.mark.parametrize(("limit", "broken"), [(1, []), (0, ["bent-edges"])])
def test_bent_edges_are_counted(limit, broken):
    graph = {**BENT["graphs"][0], "max_bent_edges": limit}
    assert rules({**BENT, "graphs": [graph]}) == broken
    assert rules(BENT, problem={**BENT, "graphs": [graph]}) == broken


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"pins": {"z": [0, 0]}}, "'z' is not a vertex"),
        ({"pins": {"a": [0]}}, "expected a point"),
        ({"hull": ["z"]}, "'z' is not a vertex"),
        ({"hull": "ab"}, "expected a list"),
        ({"rotation": {"z": []}}, "'z' is not a vertex"),
        ({"rotation": {"a": ["b", "d"]}}, "no edge 'a' - 'd'"),
        ({"rotation": {"a": ["b", "c", "b"]}}, "listed twice"),
        ({"max_crossings": -1}, "from 0 up"),
        ({"max_crossings": True}, "expected an integer"),
        ({"uncrossed": ["ab"]}, "expected an edge"),
        ({"uncrossed": [["a", "d"]]}, "no edge"),
        ({"must_cross": [["a", "b"]]}, "expected two edges"),
        ({"must_cross": pairs("abba")}, "the same edge twice"),
        ({"may_cross": pairs("abce")}, "no edge 'c' - 'e'"),
        ({"may_cross": None}, "expected a list"),
        ({"kind": "planar", "may_cross": []}, "not planar"),
        ({"kind": "dual", "hull": []}, "not dual"),
        ({"graphs": [{"edges": [], "max_bent_edges": -1}]}, "from 0 up"),
    ],
)
def test_malformed_conditions_are_bad_input(keys, cause):
    with pytest.raises(InputError, match=cause):
        from_json({**document([EDGES]), **keys})


K6 = [list(edge) for edge in combinations("abcdef", 2)]
COUNTED = {"method": "counting", "vertices": list("abcdef")}


@pytest.mark.parametrize(
    ("assumed", "asked", "answers"),
    [
        ({"pins": {"a": [0, 0]}}, {"pins": {"a": [0, 0], "b": [1, 1]}}, True),
        ({"pins": {"a": [0, 0]}}, {"pins": {"a": [0, 1]}}, False),
        ({"rotation": {"a": list("ebd")}}, {"rotation": {"a": list("bcde")}}, True),
        ({"rotation": {"a": list("edb")}}, {"rotation": {"a": list("bcde")}}, False),
        ({"rotation": {"a": list("bcde")}}, {"rotation": {"a": list("bcd")}}, False),
        ({"hull": ["a"]}, {"hull": ["b", "a"]}, True),
        ({"hull": ["a", "b"]}, {"hull": ["a"]}, False),
        ({"max_crossings": 3}, {"max_crossings": 2}, True),
        ({"max_crossings": 2}, {"max_crossings": 3}, False),
        ({"max_crossings": 0}, {"may_cross": []}, True),
        ({"max_crossings": 0}, {"may_cross": [], "must_cross": pairs("abcd")}, False),
        ({"uncrossed": [["a", "b"]]}, {"uncrossed": [["b", "a"], ["c", "d"]]}, True),
        ({"uncrossed": [["a", "b"]]}, {"may_cross": pairs("cdef")}, True),
        ({"uncrossed": [["a", "b"]]}, {"may_cross": pairs("cdab")}, False),
        ({"must_cross": pairs("abcd")}, {"must_cross": pairs("dcab", "abef")}, True),
        ({"must_cross": pairs("abcd")}, {"may_cross": pairs("abcd")}, False),
        ({"may_cross": pairs("abcd", "abef")}, {"may_cross": pairs("abcd")}, True),
        ({"may_cross": []}, {"max_crossings": 0}, True),
        ({"may_cross": []}, {"may_cross": pairs("abcd")}, False),
        ({"may_cross": []}, {"may_cross": [], "must_cross": pairs("abcd")}, False),
    ],
)
def test_a_refutation_may_assume_only_what_the_problem_implies(assumed, asked, answers):
    bare = document([{"edges": K6, "max_bends": 0}])
    refuted = {**bare, **assumed, "refutation": COUNTED}
    assert bool(raccert.check(refuted, problem={**bare, **asked})) == answers
    assert not raccert.check(refuted, problem=bare)
    assert raccert.check({**bare, "refutation": COUNTED}, problem={**bare, **asked})


def test_no_bent_edge_means_straight_lines():
    refuted = document([{"edges": K6, "max_bent_edges": 0}], refutation=COUNTED)
    assert raccert.check(refuted, problem=document([{"edges": K6, "max_bends": 0}]))
    assert not raccert.check(refuted, problem=document([{"edges": K6, "max_bent_edges": 1}]))
    assert not raccert.check(document([{"edges": K6, "max_bent_edges": 1}], refutation=COUNTED))


def test_a_cited_theorem_is_listed_and_is_not_self_contained():
    refuted = from_json(document([{"edges": K6, "max_bends": 0}], refutation=COUNTED))
    assert ["4n - 10" in theorem for theorem in verify(refuted).trusts] == [True]
    assert [v.rule for v in verify(refuted, self_contained=True).violations] == ["self-contained"]
    assert verify(from_json(COMB), self_contained=True)


def with_any_conditions(rng, drawing):
    edges = sorted({edge for graph in drawing.graphs for edge in graph.pairs()})
    union, crossings = nx.Graph(edges), list(combinations(edges, 2))

    def some(things, most):
        return tuple(rng.sample(list(things), min(len(things), rng.randint(0, most))))

    conditions = {
        "pins": {v: rng.choice([drawing.points[v], (0, 0)]) for v in some(drawing.vertices, 2)},
        "rotation": {v: some(union[v], 9) for v in union},
        "hull": some(drawing.vertices, 4),
        "max_crossings": rng.randint(0, 6),
        "uncrossed": some(edges, 2),
        "must_cross": some(crossings, 30),
        "may_cross": some(crossings, 300),
    }
    return replace(drawing, **{key: conditions[key] for key in some(CONDITIONS, 4)})


@pytest.mark.parametrize("kind", ["rac", "simultaneous"])
def test_engines_agree_on_conditions(kind):
    rng = random.Random(kind)
    drawings = [random_drawing(rng, kind) for _ in range(200)]
    drawings += [behind_crosses(drawing, rng.sample(DIRECTIONS, 2)) for drawing in drawings[:100]]
    drawings += [grown_drawing(rng, kind) for _ in range(10)] * 10
    found = {v.rule for d in drawings for v in assert_engines_agree(with_any_conditions(rng, d)).violations}
    assert found >= {key.replace("_", "-") for key in CONDITIONS}


def test_conditions_do_not_make_the_sweep_visit_every_crossing(monkeypatch):
    size, visited, real = 60, [], meetings.violations_at
    points = {"p": (-5, 0), "q": (-5, 1)}
    for i in range(1, size + 1):
        points |= {f"w{i}": (0, i), f"e{i}": (99, i), f"s{i}": (i, 0), f"n{i}": (i, 99)}
    edges = [["p", "q"], *([f"{a}{i}", f"{b}{i}"] for a, b in ("we", "sn") for i in range(1, size + 1))]
    keys = {"uncrossed": edges[:1], "must_cross": [[edges[size], edges[-1]]], "max_crossings": size**2}
    monkeypatch.setattr(meetings, "violations_at", lambda *args: visited.append(1) or real(*args))
    assert raccert.check(document([edges], points, **keys)).crossings == size**2
    assert len(visited) == 1
