"""The habits of GEG, the contest, yEd, yFiles, OGDF and Graphviz."""

import json
import re

import networkx as nx
import pytest
from gmpy2 import mpq

from raccert import check
from raccert.errors import InputError
from tests.formats.samples import DRAWINGS, assumed, pairs, record_of, records_of, saved


def geg(path, target="b"):
    nodes = [{"id": "a", "position": [0, 0]}, {"id": "b", "position": [90, 0]}]
    return json.dumps({"nodes": nodes, "edges": [{"source": "a", "target": target, "path": path}]})


def yed(edge, target="b"):
    node = '<node id="{}"><data key="g"><y:Geometry x="{}" y="-5" width="{}" height="10"/></data></node>'
    edge = f'<edge source="a" target="{target}"><data key="e">{edge}</data></edge>'
    return f"<graphml><graph>{edge}{node.format('a', -5, 10)}{node.format('b', 74.5, 31)}</graph></graphml>"


def gml(graphics, target="b"):
    nodes = 'node [ id "a" graphics [ x 0 y 0 w 9 ] ] node [ id "b" graphics [ x 9.0E1 y 0 ] ]'
    return f'graph [ edge [ source "a" target "{target}" graphics [ {graphics} ] ] {nodes} ]'


def dot(spline, target="b"):
    return f'digraph {{ a -> {target} [pos="{spline}"]; a [pos="0,0!"]; b [pos="9\\\n0,0"] }}'


def line(*points):
    return "Line [ " + " ".join(f"point [ x {x} y {y} ]" for x, y in points) + " ]"


TWO = ((10, 20), (70, 20))
PATH = '<y:Path sx="0" sy="0" tx="0" ty="0"><y:Point x="10" y="20"/><y:Point x="70" y="20"/></y:Path>'


@pytest.mark.parametrize(
    ("text", "bends", "assumption"),
    [
        (geg("M0,0 L10,20 L10,20 L70,20 L90,0"), TWO, None),
        (geg("M90 0 70 20 10 20 0 0"), TWO, None),
        (geg("m0,0 10,20 h60 l20-20"), TWO, None),
        (geg("M0,0 C30,0 60,0 90,0"), (), None),
        (geg("M0,0 C30,.01 60,0 90,0"), (), "taken as straight, by at most 0.01"),
        (geg("M0.003,0.004 L90,0"), (), "moved onto its vertex, by at most 0.005 (at edges[0])"),
        (geg("M3,4 L90,0"), ((3, 4),), "from its port, with a bend"),
        (yed(f"<y:PolyLineEdge>{PATH}</y:PolyLineEdge>"), TWO, None),
        (yed(PATH + '<y:BendStyle smoothed="true"/>'), TWO, "rounded bends"),
        (yed('<y:Path sx="5" sy="4" tx="0" ty="0"/>'), ((5, 4),), "from its port, with a bend"),
        (yed("<y:QuadCurveEdge><y:Path/></y:QuadCurveEdge>"), (), None),
        (yed('<x:List><y:Bend Location="10,20"/><y:Bend Location="70,20"/></x:List>'), TWO, None),
        (gml(line(*TWO)), TWO, None),
        (gml(line((0, 0), *TWO, (90, 0))), TWO, None),
        (gml(line((0.001, 0), *TWO)), TWO, "moved onto its vertex"),
        (dot("e,80,0 9,0 30,1 50,0 70,0"), (), "taken as straight, by at most 1"),
        (dot("5,10 5,10 10,20 10,20 10,20 70,20 70,20 70,20 80,10 80,10"), TWO, "extended to its centre"),
        (dot("0,0 45,1 45,1 45,1 90,0 90,0 90,0"), ((45, 1),), None),
        (dot("9,8 30,8 50,8 70,8"), ((9, 8), (70, 8)), "from its port, with a bend"),
    ],
    ids=range(19),
)
def test_routes(tmp_path, text, bends, assumption):
    record = record_of(tmp_path, text)
    assert record.document.points == {"a": (0, 0), "b": (90, 0)}
    assert record.document.graphs[0].edges == (("a", "b", bends),)
    assert assumed(record, assumption) if assumption else record.assumptions == ()


@pytest.mark.parametrize(
    "text",
    [
        geg("M0,0 C30,5 60,5 90,0"),
        geg("M0,0 Q45,5 90,0"),
        geg("M0,0 C200,0 200,0 90,0"),
        geg("M0,0 Q5,5 10,10 T90,0"),
        geg("M0,0 A45,45 0 0 1 90,0"),
        *(yed(f"<y:{name}Edge>{PATH}</y:{name}Edge>") for name in ("QuadCurve", "Spline", "Bezier")),
        yed('<y:ArcEdge><y:Path/><y:Arc height="20"/></y:ArcEdge>'),
        yed('<yjs:ArcEdgeStyle height="20"/>'),
        gml('type "arc"'),
        gml('type "bezier" ' + line(*TWO)),
        dot("9,3 30,12 50,12 80,3"),
    ],
    ids=range(13),
)
def test_a_curve_is_refused_by_name_but_its_graph_can_be_read(tmp_path, text):
    with pytest.raises(InputError, match="the edge from 'a' to 'b' is a curve"):
        record_of(tmp_path, text)
    assert pairs(record_of(tmp_path, text, geometry=False)) == [("a", "b")]


@pytest.mark.parametrize("write", [geg, yed, gml, dot])
@pytest.mark.parametrize("geometry", [True, False])
def test_a_loop_is_refused_by_name(tmp_path, write, geometry):
    with pytest.raises(InputError, match="vertex 'a' has a loop"):
        record_of(tmp_path, write("", target="a"), geometry=geometry)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((write("", target="c"), "ends at 'c', which is not among") for write in (geg, yed, gml)),
        (dot("", target="c"), "line 1: vertex 'c' has no position"),
        (dot("0,0 90,0"), "4, 7, 10"),
        (geg("M0,0 L10,0 M20,0 L90,0"), "has a gap"),
        (geg("M0,0 L10,0"), "ends far from its vertex 'b'"),
        (geg("M0,0 L90"), "takes 2 numbers"),
        (geg("").replace('"id": "b"', '"id": "a"'), "nodes[1]: the id 'a' is already used at nodes[0]"),
        ("graph [\nnode [ id 0\nnode [ id 1 ] ] ]", "line 3: this node is not directly in a graph"),
        ("graph [ node [ id 0 ] ]\nedge [ source 0 target 1 ]", "line 2: this edge is not directly"),
        ("graph [ node [ id 0 x 1 ] ]", "a coordinate is missing"),
        ("graph {\n a -- \n}", "line 3: expected a vertex, found '}'"),
        ('graph {\n a -- "b }', "line 2: a string that is never closed"),
        ("<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: a hyperedge"),
        ("3\n0 0\n1 1\n", "announces 3 vertices"),
        ("2\n0 0\n1 1\n0 2\n", "line 4: an edge ends at '2'"),
    ],
    ids=range(17),
)
def test_damage_is_named(tmp_path, text, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        record_of(tmp_path, text)


def test_contest_limits_are_part_of_the_claim(tmp_path):
    nodes = [{"id": 0, "x": 0, "y": 0}, {"id": 1, "x": 4, "y": 0}]
    edges = [{"source": 0, "target": 1, "bends": [{"x": 2, "y": 2}]}]

    def rules(**limits):
        verdict = check(saved(tmp_path, json.dumps({"nodes": nodes, "edges": edges, **limits})))
        return [violation.rule for violation in verdict.violations]

    assert rules(width=4, height=2, bends=1) == []
    assert rules(xdimension=3, ydimension=2) == ["grid"]
    assert rules(bends=0) == ["bends"]


def test_contest_text(tmp_path):
    record = record_of(tmp_path, "# two\n2\n0.0 0 # first\n5 5\n0 1\n1 0\nG 9 8\n")
    assert (record.document.grid, record.document.graphs[0].edges) == ((10, 9), (("0", "1", ()),))
    assert assumed(record, "a repeated edge is read once (at line 6)")


def test_parallel_edges_with_different_routes_both_stay(tmp_path):
    assert len(record_of(tmp_path, "2\n0 0\n5 5\n0 1\n0 1 [5 0]\n").document.graphs[0].edges) == 2


def test_a_right_angle_is_measured_between_centres_not_corners(tmp_path):
    boxes = {"a": (-1, 9, 2), "b": (14, 4, 12), "c": (8, -2, 4), "d": (9.5, 19.5, 1)}
    nodes = "".join(
        f'<node id="{v}"><data key="g"><y:RectD X="{x}" Y="{y}" Width="{w}" Height="{w}"/></data></node>'
        for v, (x, y, w) in boxes.items()
    )
    edges = '<edge source="a" target="b"/><edge source="c" target="d"/>'
    verdict = check(saved(tmp_path, f"<graphml><graph>{nodes}{edges}</graph></graphml>"))
    assert (verdict.verdict, verdict.crossings) == ("verified", 1)


def test_yfiles_shared_styles_and_ports(tmp_path):
    shared = '<data key="s"><y:SharedData><yjs:BezierEdgeStyle x:Key="4"/></y:SharedData></data><graph>'
    text = yed('<y:Bend Location="9,9"/><y:GraphMLReference ResourceKey="4"/>').replace("<graph>", shared)
    with pytest.raises(InputError, match="BezierEdgeStyle"):
        record_of(tmp_path, text)
    for ratio in "0.5,0.5", "1,1":
        port = f'<port name="p"><y:FreeNodePortLocationModelParameter Ratio="{ratio}"/></port></node>'
        record = record_of(
            tmp_path, yed("").replace("</node>", port).replace("<edge ", '<edge sourceport="p" ')
        )
        assert assumed(record, "from its port") == (ratio == "1,1")


def test_plain_graphml_with_defaults_and_groups(tmp_path):
    text = """<graphml><key id="d0" for="node" attr.name="x"><default>7</default></key><key id="y"/><graph>
    <node id="group"><graph><node id="a"><data key="y"> 1e-2 </data></node></graph></node>
    <node id="b"><data key="d0">1</data><data key="y">2</data></node><edge source="a" target="b"/>
    </graph></graphml>"""
    record = record_of(tmp_path, text)
    assert record.document.points == {"a": (7, mpq(1, 100)), "b": (1, 2)}
    assert assumed(record, "a group with no edge")


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml, nx.write_edgelist])
def test_what_networkx_writes(tmp_path, write):
    write(nx.Graph([("é", 'a"b'), ("é", "<b>")]), tmp_path / "graph")
    assert pairs(record_of(tmp_path, (tmp_path / "graph").read_bytes())) == [("<b>", "é"), ('a"b', "é")]


@pytest.mark.parametrize(
    ("labels", "names"), [("pq", ("p", "q")), ("pp", ("0", "1")), (["p", ""], ("0", "1"))]
)
def test_labels_name_the_vertices_only_if_they_tell_them_apart(tmp_path, labels, names):
    nodes = " ".join(f'node [ id {i} label "{label}" ]' for i, label in enumerate(labels))
    assert pairs(record_of(tmp_path, f"graph [ {nodes} edge [ source 0 target 1 ] ]")) == [names]


def test_dot_syntax(tmp_path):
    text = """/* c */ strict Graph "a name" { // comment
      rankdir=LR; node [shape=box] a:p:n -- "b" + "c" -- {d; subgraph s {e}} [label=<<b>]</b>>, w=-1.5][k=v]
      "x\\"y" -- -2; a -- e [style=invis]; alone }"""
    record = record_of(tmp_path, text)
    assert pairs(record) == [("-2", 'x"y'), ("a", "bc"), ("bc", "d"), ("bc", "e")]
    assert "alone" in record.document.vertices


def test_several_graphs_in_one_file(tmp_path):
    assert [record.line for record in records_of(tmp_path, DRAWINGS["DOT"] * 2)] == [1, 2]


@pytest.mark.parametrize("entity", ['"text"', 'SYSTEM "secret.txt"'])
def test_xml_entities_are_never_expanded(tmp_path, entity):
    with pytest.raises(InputError, match="entity"):
        record_of(tmp_path, f"<!DOCTYPE graphml [<!ENTITY e {entity}>]><graphml><data>&e;</data></graphml>")


def test_an_outside_dtd_is_not_read(tmp_path):
    dtd = saved(tmp_path, '<!ENTITY e "text">', "outside.dtd")
    with pytest.raises(InputError, match="'e' is not expanded"):
        record_of(tmp_path, f'<!DOCTYPE graphml SYSTEM "{dtd}"><graphml><data>&e;</data></graphml>')


def test_xml_in_its_declared_code_page(tmp_path):
    text = '<?xml version="1.0" encoding="windows-1251"?><graphml><graph><node id="Жук"/></graph></graphml>'
    assert record_of(tmp_path, text.encode("cp1251")).document.vertices == ("Жук",)
