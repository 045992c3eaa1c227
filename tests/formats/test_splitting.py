"""One file as the graphs of a simultaneous, primal-dual or matched drawing."""

import json

import pytest

from raccert.checkers import verify
from raccert.errors import InputError
from tests.formats.samples import assumed, pairs, record_of

CROSS = {"a": (0, 5), "b": (10, 5), "c": (5, 0), "d": (5, 10)}
KITE = {"a": (0, 0), "b": (0, 20), "c": (-20, 10), "d": (20, 10), "f": (-5, 10), "g": (5, 10)}
KITE_EDGES = ["ab", "ac", "bc", "ad", "bd"]


def dot(points, edges, way="color"):
    """`edges` maps each colour or layer to its pairs."""
    lines = [f'{v} [pos="{x},{y}"]' for v, (x, y) in points.items()]
    lines += [f'{u} -- {v} [{way}="{style}"]' for style, own in edges.items() for u, v in own]
    return "graph {\n" + "\n".join(lines) + "}"


TWO_COLOURS = [
    dot(CROSS, {"red": ["ab"], "blue": ["cd"]}),
    "a b red\nc d blue",
    "from,to,weight,color\na,b,1,red\nc,d,1,blue",
    json.dumps(
        {
            "nodes": [{"id": v} for v in CROSS],
            "links": [
                {"source": "a", "target": "b", "color": "red"},
                {"source": "c", "target": "d", "color": "blue"},
            ],
        }
    ),
    "graph ["
    + "".join(f'node [ id "{v}" ]' for v in CROSS)
    + 'edge [ source "a" target "b" graphics [ fill "#FF0000" ] ]'
    'edge [ source "c" target "d" graphics [ fill "#0000ff" ] ] ]',
    "<graphml><graph>"
    + "".join(f'<node id="{v}"/>' for v in CROSS)
    + '<edge source="a" target="b"><data key="e"><y:LineStyle color="#FF0000"/></data></edge>'
    '<edge source="c" target="d"><data key="e"><yjs:PolylineEdgeStyle stroke="#FF0000FF"/></data></edge>'
    "</graph></graphml>",
]


@pytest.mark.parametrize("text", TWO_COLOURS, ids=range(6))
@pytest.mark.parametrize("options", [{"kind": "simultaneous"}, {"split": "colour"}])
def test_colours(tmp_path, text, options):
    record = record_of(tmp_path, text, **options)
    assert record.document.kind == "simultaneous"
    assert [(g.name, g.pairs()) for g in record.document.graphs] == [
        ("red", [("a", "b")]),
        ("blue", [("c", "d")]),
    ]
    assert len(record_of(tmp_path, text).document.graphs) == 1


def test_an_ipe_layer_lasts_until_the_next_is_named(tmp_path):
    marks = "".join(f'<use name="mark/disk(sx)" pos="{x} {y}"/>' for x, y in CROSS.values())
    paths = '<path>0 5 m 10 5 l</path><path layer="two">5 0 m 5 10 l</path><path>5 0 m 0 5 l</path>'
    text = f'<ipe><page><layer name="one"/><layer name="two"/>{marks}{paths}</page></ipe>'
    record = record_of(tmp_path, text, kind="simultaneous")
    assert assumed(record, "by layer: one (1 edge), two (2 edges)")
    assert verify(record.document).crossings == 1
    with pytest.raises(InputError, match="1 by colour"):
        record_of(tmp_path, text, split="colour")


def test_an_edge_in_two_colours_belongs_to_both(tmp_path):
    record = record_of(
        tmp_path, dot(CROSS, {"red": ["ab"], "blue": ["cd"], "red:blue": ["ac"]}), split="colour"
    )
    assert ("a", "c") in set(pairs(record, 0)) & set(pairs(record, 1))


def test_one_colour_is_no_simultaneous_drawing(tmp_path):
    with pytest.raises(InputError, match="two or more graphs"):
        record_of(tmp_path, dot(CROSS, {"red": ["ab", "cd"]}), kind="simultaneous")


@pytest.mark.parametrize("edges", [{"red": ["fg"], "black": KITE_EDGES}, {"black": ["fg", *KITE_EDGES]}])
def test_primal_and_dual(tmp_path, edges):
    record = record_of(tmp_path, dot(KITE, edges), kind="dual")
    assert pairs(record, 1) == [("f", "g")]
    assert verify(record.document).verified


def test_a_dual_of_one_vertex(tmp_path):
    text = dot({v: KITE[v] for v in "abcf"}, {"black": KITE_EDGES[:3]})
    assert verify(record_of(tmp_path, text, kind="dual").document).verified


def test_an_outer_vertex_is_noticed(tmp_path):
    text = "5\n0 0\n12 0\n0 12\n3 3\n-3 -3\n0 1\n1 2\n2 0\n3 4 [3 -3]\n3 4 [-3 3]\n3 4 [20 20 20 -9]\n"
    document = record_of(tmp_path, text, kind="dual").document
    assert document.outer_vertex
    assert verify(document).verified


def test_a_primal_alone_is_fixed_and_without_geometry_the_dual_goes(tmp_path):
    alone = dot({v: KITE[v] for v in "abcd"}, {"black": KITE_EDGES})
    assert record_of(tmp_path, alone, kind="dual").document.has_fixed_primal
    both = record_of(tmp_path, dot(KITE, {"red": ["fg"], "black": KITE_EDGES}), kind="dual", geometry=False)
    assert [len(graph.edges) for graph in both.document.graphs] == [5]


@pytest.mark.parametrize(("height", "rules"), [(9, []), (8, ["levels"])])
def test_a_matched_pair_side_by_side(tmp_path, height, rules):
    points = {"a": (0, 0), "b": (1, 5), "c": (0, 9), "r": (20, height), "p": (20, 0), "q": (25, 5)}
    record = record_of(tmp_path, dot(points, {"black": ["ab", "bc", "pr", "rq"]}), kind="matched")
    assert pairs(record, 1) == [("a", "c"), ("b", "c")]
    assert assumed(record, "paired in the order of their heights")
    assert [violation.rule for violation in verify(record.document).violations] == rules


def test_a_bend_in_a_matched_figure_is_kept_for_the_checker(tmp_path):
    text = "4\n0 0\n0 9\n20 0\n20 9\n0 1 [5 5]\n2 3\n"
    verdict = verify(record_of(tmp_path, text, kind="matched").document)
    assert [violation.rule for violation in verdict.violations] == ["bends"]
