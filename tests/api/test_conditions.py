import json
from itertools import combinations

import networkx as nx
import numpy as np
import pytest

import raccert
from raccert.api.inputs import problem_from
from raccert.cli import main
from raccert.errors import InputError


def asked(*sources, **conditions):
    return problem_from(sources, conditions=conditions)


def test_keywords_take_nodes_of_any_type_in_any_collection():
    a, b, c, d = (0, 0), (0, 1), (1, 0), (1, 1)
    keywords = {
        "pins": {a: np.array([1, 2])},
        "rotation": {a: iter([b, c])},
        "hull": {d},
        "grid": np.array([4, 5]),
    }
    problem = asked(
        nx.grid_2d_graph(2, 2), **keywords, uncrossed=[{a, b}], must_cross=[((a, c), (b, d))], may_cross=[]
    )
    assert (problem.pins, problem.rotation) == ({"(0, 0)": (1, 2)}, {"(0, 0)": ("(0, 1)", "(1, 0)")})
    assert (problem.hull, problem.grid, problem.may_cross) == (("(1, 1)",), (4, 5), ())
    assert problem.must_cross == ((("(0, 0)", "(1, 0)"), ("(0, 1)", "(1, 1)")),)


def test_keywords_only_add_to_a_problems_conditions():
    own = asked(nx.path_graph(4), max_crossings=1, grid=(3, 9), hull=[0], pins={0: (0, 0)}, may_cross=[])
    both = asked(own, max_crossings=5, grid=(4, 4), hull=[1], pins={1: (1, 0)}, may_cross=[((0, 1), (2, 3))])
    assert (both.max_crossings, both.grid, both.hull, both.may_cross) == (1, (3, 4), ("0", "1"), ())
    assert set(both.pins) == {"0", "1"}
    with pytest.raises(InputError, match="two different"):
        asked(own, pins={0: (1, 1)})
    with pytest.raises(InputError, match="several files of one graph"):
        asked(own, nx.path_graph(4))


def test_networkx_nodes_carry_pins():
    first, second = nx.path_graph(3), nx.star_graph(2)
    first.nodes[0]["pin"] = 0.5, "1/3"
    second.add_node(1, pos=(4, 4), pin=True)
    second.add_node(2, pos=(5, 5))
    assert {v: tuple(map(str, p)) for v, p in asked(first, second).pins.items()} == {
        "0": ("1/2", "1/3"),
        "1": ("4", "4"),
    }


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"hull": [9]}, "not a vertex"),
        ({"hull": "01"}, "expected a list"),
        ({"pins": {0: 3}}, "expected a point"),
        ({"pins": {0: (0, 0), "0": (0, 0)}}, "same vertex"),
        ({"grid": 5}, "columns, rows"),
        ({"max_crossings": 1.5}, "integer"),
        ({"uncrossed": (0, 1)}, "expected an edge"),
        ({"keep_points": True}, "no coordinates"),
        ({"kind": "planar", "max_crossings": 0}, "not planar"),
    ],
)
def test_bad_keywords_name_their_cause(keywords, cause):
    with pytest.raises(InputError, match=cause):
        raccert.solve(nx.path_graph(3), **keywords)


def test_a_misspelt_keyword_is_not_ignored():
    with pytest.raises(TypeError, match="max_crossing"):
        raccert.draw(nx.path_graph(3), max_crossing=0)


def test_draw_uses_a_construction_only_if_its_drawing_meets_the_conditions():
    graph = nx.complete_graph(5)
    crossings = raccert.draw(graph).verdict.crossings
    assert raccert.draw(graph, max_crossings=crossings).certificate.max_crossings == crossings
    refused = raccert.draw(graph, max_crossings=0)
    assert (refused.answer, "rule max-crossings" in refused.reason) == ("unknown", True)
    assert raccert.draw(graph, max_bent_edges=0).answer == "unknown"


def test_options_state_conditions(tmp_path, capsys):
    figure, out = tmp_path / "path.dot", tmp_path / "out.json"
    figure.write_text('graph { a [pos="0,0"]; b [pos="1,0"]; c [pos="3,2"]; a -- b -- c }')
    assert (
        main(["solve", str(figure), "-o", str(out), "--keep-points", "--grid", "4x3", "--max-crossings", "0"])
        == 0
    )
    written = json.loads(out.read_text())
    assert written["pins"] == written["points"] == {"a": [0, 0], "b": [1, 0], "c": [3, 2]}
    assert (written["grid"], written["max_crossings"]) == ([4, 3], 0)


def test_self_contained_refutes_k6_without_the_edge_bound(tmp_path, capsys):
    graph, out = tmp_path / "k6.txt", str(tmp_path / "out.json")
    graph.write_text("".join(f"{u} {v}\n" for u, v in combinations("abcdef", 2)))

    def run(*arguments):
        code = main([*arguments, "--json"])
        answer = json.loads(capsys.readouterr().out)
        return code, answer.get("method"), len(answer["trusts"])

    assert run("solve", str(graph), "-o", out) == (0, "counting", 1)
    assert run("check", out, "--self-contained") == (1, None, 1)
    assert run("solve", str(graph), "-o", out, "--self-contained") == (0, "directions", 0)
    assert run("check", out, "--self-contained") == (0, None, 0)
