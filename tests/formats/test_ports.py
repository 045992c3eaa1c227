"""Files that name their edges: the ink is where Graphviz, OGDF and yEd put it, or there is no verdict."""

import networkx as nx
import numpy as np
import pytest
from gmpy2 import mpq

from raccert.errors import InputError
from tests.formats.figures import doubt, outcome, routes, smallest_angle
from tests.formats.samples import pairs, record_of

SQUARE = 'a [pos="0,0"] b [pos="144,0"] c [pos="144,144"] d [pos="0,144"]'


def dot(body, head="graph"):
    return f"{head} {{ {SQUARE}\n{body} }}"


def spline(*corners):
    return " ".join([corner for corner in corners for _ in range(3)][1:-1])


@pytest.mark.parametrize(
    "body",
    [
        *(f"splines={how} a -- c" for how in ("curved", "ortho", "true", "polyline", "none", '""')),
        "graph [splines=spline] a -- c",
        "a:n -- c",
        "a -- c [headport=w]",
        "edge [tailport=se] a -- c",
        "a -- c; c -- a",
        "layout=circo a -- c",
        "ratio=2 a -- c",
    ],
)
def test_an_edge_that_graphviz_has_yet_to_route_gets_no_verdict(tmp_path, body):
    with pytest.raises(InputError, match=r"line 2: the file does not say where the edge .*neato -n"):
        record_of(tmp_path, dot(body))
    assert pairs(record_of(tmp_path, dot(body), geometry=False)) == [("a", "c")]


@pytest.mark.parametrize(
    "body",
    [
        "splines=line a -- c",
        "splines=false a:c -- c:_",
        "{ splines=curved } a -- c",
        "concentrate=true a -- c -- a",
    ],
)
def test_an_edge_that_graphviz_will_draw_straight(tmp_path, body):
    assert routes(tmp_path, dot(body)) == [((0, 0), (144, 144))]


def test_a_strict_graph_restates_its_edges(tmp_path):
    text = dot(
        "edge [color=red] a -- b -- c; a -- c; edge [color=green] b -- a; c -- a [color=blue]", "strict graph"
    )
    graphs = record_of(tmp_path, text, kind="simultaneous").document.graphs
    assert [(graph.name, len(graph.edges)) for graph in graphs] == [("red", 2), ("blue", 1)]
    assert outcome(tmp_path, dot("a -- b; a -- c; c -- a [style=invis]", "strict graph")) == (
        "verified",
        4,
        1,
    )
    assert outcome(tmp_path, dot("a -- b; a -- c [key=k]; a -- c [key=k, color=none]")) == ("verified", 4, 1)
    assert outcome(tmp_path, dot("a:n -- c; c -- a:c", "strict graph")) == ("verified", 4, 1)


def test_a_subgraph_that_is_named_again_is_the_same(tmp_path):
    text = "graph { subgraph s { a b } subgraph s { c } x -- subgraph s {} }"
    assert pairs(record_of(tmp_path, text)) == [("a", "x"), ("b", "x"), ("c", "x")]


def test_an_orthogonal_route_bends_on_the_outline(tmp_path):
    text = dot(
        f'splines=ortho bb="0,0,1,1" a -> c [pos="e,138,126.5 {spline("25.5,6", "138,6", "138,116.5")}"]'
    )
    half = mpq(1, 2)
    assert routes(tmp_path, text) == [((0, 0), (25 + half, 6), (138, 6), (138, 126 + half), (144, 144))]


def test_a_straight_edge_that_misses_the_centres_keeps_its_slope(tmp_path):
    """dot aims such edges one point above and below the centres."""
    edges = f'a -- c [pos="{spline("14.4,15.2", "129.6,128.8")}"] b -- d [pos="{spline("129.6,15.2", "14.4,128.8")}"]'
    assert smallest_angle(tmp_path, dot(edges)) == 89.2


BENDS = "40,60 50,70 60,80 70,90"


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (dot(f'a -- c [pos="{BENDS}", stroketype="Solid"]'), {}),
        (dot(f'a, b, c, d [width=20, height=20, shape=rect] a -- c [pos="{BENDS} "]'), {}),
        (dot(f'a -- c [pos="{BENDS}"]'), {"format": "ogdf-dot"}),
    ],
    ids=range(3),
)
def test_ogdf_lists_bends(tmp_path, text, options):
    assert routes(tmp_path, text, **options) == [((0, 0), (40, 60), (50, 70), (60, 80), (70, 90), (144, 144))]


def test_a_pos_that_may_be_either_names_both_readings(tmp_path):
    with pytest.raises(InputError, match=r"--format ogdf-dot.*--format graphviz-dot"):
        record_of(tmp_path, dot(f'a -- c [pos="{BENDS}"]'))
    with pytest.raises(InputError, match="ends far from its vertex 'a'"):
        record_of(tmp_path, dot(f'bb="0,0,1,1" a -- c [pos="{BENDS}"]'))


def test_layers_and_views_of_a_graph_file(tmp_path):
    text = dot("a -- b; a -- c [layer=x]; b -- d [layer=y]")
    assert outcome(tmp_path, text, layer="x") == ("verified", 4, 2)
    assert outcome(tmp_path, text + dot("a -- b"), view=2) == ("verified", 4, 1)
    for options, cause in ({"layer": "z"}, "no layer 'z'"), ({"view": 2}, "no view 2"):
        with pytest.raises(InputError, match=cause):
            outcome(tmp_path, text, **options)


CROSS = {"a": (0, 100), "b": (200, 100), "c": (100, 0), "d": (100, 200)}


def yed(path, more=""):
    box = '<node id="{}"><data key="g"><y:Geometry x="{}" y="{}" width="20" height="20"/></data></node>'
    nodes = "".join(box.format(v, x - 10, y - 10) for v, (x, y) in CROSS.items())
    edge = f'<edge source="a" target="b"><data key="e">{path}</data></edge><edge source="c" target="d"/>'
    return f"<graphml><graph>{nodes}{edge}{more}</graph></graphml>"


def yed_gml(more):
    nodes = " ".join(f'node [ id "{v}" graphics [ x {x} y {y} w 20 h 20 ] ]' for v, (x, y) in CROSS.items())
    return f'graph [ {nodes} edge [ source "a" target "b" {more} ] edge [ source "c" target "d" ] ]'


def both_editors(sx, sy, tx, ty):
    anchor = f"edgeAnchor [ xSource {sx / 10} ySource {sy / 10} xTarget {tx / 10} yTarget {ty / 10} ]"
    return yed(f'<y:Path sx="{sx}" sy="{sy}" tx="{tx}" ty="{ty}"/>'), yed_gml(anchor)


@pytest.mark.parametrize(
    ("ports", "bends", "verdict"),
    [
        ((10, 0, -10, 0), (), "verified"),
        ((10, 5, -10, 5), ((10, 105), (190, 105)), "verified"),
        ((-10, 5, 0, 5), ((10, 105), (190, 105)), "verified"),
        ((10, 5, -10, -5), ((10, 105), (190, 95)), "rejected"),
    ],
)
def test_ports_in_yed(tmp_path, ports, bends, verdict):
    for text in both_editors(*ports):
        assert routes(tmp_path, text)[0] == ((0, 100), *bends, (200, 100))
        assert outcome(tmp_path, text)[0] == verdict


def test_a_crossing_on_a_rounded_bend_is_in_doubt(tmp_path):
    path = '<y:Path><y:Point x="{}" y="100"/><y:Point x="170" y="60"/></y:Path><y:BendStyle smoothed="true"/>'
    assert "rounded bend" in doubt(tmp_path, yed(path.format(103)))
    assert outcome(tmp_path, yed(path.format(150)))[0] == "verified"


def test_what_yed_hides(tmp_path):
    assert outcome(tmp_path, yed('<y:LineStyle hasColor="false"/>')) == ("verified", 4, 1)
    folder = '<node id="f"><data key="g"><y:State closed="true"/></data><graph/></node>'
    with pytest.raises(InputError, match="this group is closed"):
        record_of(tmp_path, yed("", folder))


@pytest.mark.parametrize(
    ("write", "attributes"),
    [
        (nx.write_gml, lambda x, y: {"pos": [x, y]}),
        (nx.write_gml, lambda x, y: {"pos": (np.float64(x), np.float64(y))}),
        (nx.write_gml, lambda x, y: {"x": np.float64(x), "y": np.float64(y)}),
        (nx.write_gml, lambda x, y: {"pos": {"x": x, "y": y}}),
        (nx.write_gml, lambda x, y: {"pos": str(np.array([x, y]))}),
        (nx.write_graphml, lambda x, y: {"pos": f"{x},{y}"}),
        (nx.write_graphml, lambda x, y: {"pos": str((np.float64(x), np.float64(y)))}),
    ],
    ids=range(7),
)
def test_positions_as_networkx_writes_them(tmp_path, write, attributes):
    graph = nx.Graph([(0, 1)])
    nx.set_node_attributes(graph, {0: attributes(0.0, -2.0), 1: attributes(1.5, 3.0)})
    write(graph, tmp_path / "graph")
    assert routes(tmp_path, (tmp_path / "graph").read_bytes()) == [((0, -2), (mpq(3, 2), 3))]


def test_a_gml_node_with_no_edge_needs_no_id(tmp_path):
    text = yed_gml("").replace("edge [", "node [ graphics [ x 7 y 7 ] ] edge [", 1)
    assert outcome(tmp_path, text) == ("verified", 5, 2)
