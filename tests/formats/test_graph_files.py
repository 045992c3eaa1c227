"""One graph, in each way that people save it."""

import json
import re
import shlex

import networkx as nx
import pytest

from raccert.errors import InputError
from raccert.formats import Reading, read
from tests.formats.samples import record_of, records_of, saved

# A house with one diagonal: no symmetry maps a misreading onto it.
EDGES = [(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (2, 4), (3, 4), (4, 5)]
HOUSE = nx.Graph(EDGES)
LETTERS = "abcdef"
TOWNS = ["New York", "Le Havre", "Bonn", "San Luis Potosí", "Aix-en-Provence", "St. John's"]
PEOPLE = ["Alice", "Bob", "Carol", "Dave", "Erin", "Frank"]
TUPLES = [divmod(v, 3) for v in range(6)]
FROM_1 = range(1, 7)
ROWS = [[int(HOUSE.has_edge(u, v)) for v in range(6)] for u in range(6)]


def each(template, names=range(6), between="\n"):
    """The template for each edge, with its ends u and v, its number i and a weight w."""
    fields = ({"u": names[u], "v": names[v], "i": i, "w": i % 3 + 0.5} for i, (u, v) in enumerate(EDGES))
    return between.join(template.format(**each) for each in fields)


def around(template, names=range(6), between=" ", lines="\n", is_upper=False):
    """The template for each vertex u, with its neighbours vs."""
    lists = [[str(names[v]) for v in sorted(HOUSE[u]) if v > u or not is_upper] for u in range(6)]
    return lines.join(template.format(u=names[u], vs=between.join(lists[u])) for u in range(6))


def matrix(template="{row}", between=" ", lines="\n", entry="{}"):
    rows = (between.join(map(entry.format, row)) for row in ROWS)
    return lines.join(template.format(row=row, u=u, name=LETTERS[u]) for u, row in enumerate(rows))


def nodes(template, between=", "):
    return between.join(template.format(v=v, one=v + 1, name=LETTERS[v]) for v in range(6))


def links(names=range(6)):
    return [{"source": names[u], "target": names[v]} for u, v in EDGES]


READ = {
    "list of pairs": [
        each("({u}, {v})"),
        each("({u},{v})", between=", "),
        each("[{u}, {v}],"),
        each("    {{{u}, {v}}},  // an edge"),
        each("({u}, {v}, None)"),
        each("({u}, {v}, {w})"),
        each("({w}, {u!r}, {v!r})", LETTERS),
        each("({u!r}, {v!r}, {{'weight': {w}}})", TOWNS),
        each("(np.int64({u}), np.int64({v}))"),
        each("({u}, {v})", TUPLES),
        each("{u} -- {v};", LETTERS),
        each("{u}->{v}", LETTERS),
        each('"{u}" -- "{v}" [color=red, label="x y"];', TOWNS),
        "node [shape=point];\nf;\n" + each("{u} -- {v};", LETTERS, " "),
        "a -- b -- c -- a -- d -- c -- e -- f; d -- e",
        "a -> {b c d}; b -> c; c -> {d e}; d -> e -> f",
        each("{u}-{v}", between=", "),
        each("{u}-{v}", LETTERS, " "),
        each("{u}-{v}"),
        each("{u}–{v}", PEOPLE),
        each("{u} {v}", between="; "),
        each("{u} {v};"),
        str(EDGES),
        str(set(EDGES)),
        str(tuple(EDGES)),
        json.dumps(EDGES, indent=2),
        str([frozenset(edge) for edge in EDGES]),
        str(dict.fromkeys(EDGES, 7)),
        f"EdgeView({EDGES})",
        f"[{each('({u}, {v})', TUPLES, ', ')}]",
        f"# the house\nedges = {EDGES}\n",
        f"n = 6\nm = 8\nE = {EDGES};",
        f"V = {set(range(6))}\nE = {set(EDGES)}",
        f"G = Graph({EDGES})",
        f"Graph([{list(range(6))}, {EDGES}])",
        f"import networkx as nx\nG = nx.Graph()\nG.add_nodes_from([0, 1])\nG.add_edges_from({EDGES})",
        each("G.add_edge({u}, {v}, weight={w})"),
        each("g.addEdge({u}, {v});"),
        "int edges[][2] = {" + each("{{{u}, {v}}}", between=", ") + "};",
        "std::vector<std::pair<int, int>> edges = {" + each("{{{u}, {v}}}", between=",\n") + "};",
        "let edges = vec![" + each("({u}, {v})", between=", ") + "];",
        "int[][] edges = new int[][]{" + each("{{{u}, {v}}}", between=", ") + "};",
        "E = [" + each("{u} {v}", FROM_1, "; ") + "];",
        "[" + each("[{u} {v}]", between="\n ") + "]",
        "{" + each("{u} <-> {v}", between=",\n ") + "}",
        "{" + each("{u} -> {v}", between=", ") + "}",
        "{" + each("{u} \\[UndirectedEdge] {v}", between=", ") + "}",
        "{" + each("UndirectedEdge[{u}, {v}]", between=", ") + "}",
        "{" + each("{{{u[0]}, {u[1]}}} <-> {{{v[0]}, {v[1]}}}", TUPLES, ", ") + "}",
        "(* a house *) Graph[{" + each("{u} <-> {v}", between=", ") + '}, VertexLabels -> "Name"]',
        "Graph[{0, 1, 2, 3, 4, 5}, {" + each("{u} <-> {v}", between=", ") + "}]",
    ],
    "edge list": [
        each("{u} {v} {{}}", TUPLES),
        each("{u},{v},{{'weight': {w}, 'b': 2}}", TUPLES),
        each("{u}\t{v}", TOWNS),
        each("{u} -- {v}", TOWNS),
        each("{u} -> {v} {w}", PEOPLE),
        each("'{u}' '{v}'", [town.replace("'", "") for town in TOWNS]),
        each("{u} {v}", [f"{a}-{b}" for a, b in TUPLES]),
        each("{u:.18e} {v:.18e}"),
        each("{u} {v} 1"),
        each("{u} {v} {w} 1700000000"),
        each("{u} {v} knows", PEOPLE),
        each("{u},knows,{v}", PEOPLE),
        each("{w},{u},{v}"),
        each("{w} {u} {v}", PEOPLE),
        each("{i},{u},{v}", LETTERS),
        each("{i} {u} {v}"),
        each("e{i};{u};{v}"),
        each("e{i}: {u} {v}", LETTERS),
        each(",{u},{v}"),
        "Id,Source,Target\n" + each("e{i},{u},{v}", LETTERS),
        "source,interaction,target\n" + each("{u},joins,{v}", LETTERS),
        "weight,Target,Type,Source\n" + each("{i},{v},Undirected,{u}"),
        ",source,target\n" + each("{i},{u},{v}"),
        "\tsource\ttarget\n" + each("{i}\t{u}\t{v}"),
        "   source  target\n" + each("{i}  {u}  {v}"),
        ",0,1\n" + each("{i},{u},{v}"),
        "0,1\n" + each("{u},{v}", PEOPLE),
        '"","V1","V2"\n' + each('"{i}",{u},{v}'),
        "Unnamed: 0,left,right\n" + each("{i},{u},{v}"),
        "id,left,right\n" + each("{i},{u},{v}"),
        "weight,town,other town\n" + each("{i},{u},{v}", TOWNS),
        "source_id,target_id,start,end\n" + each("{u},{v},{i},9"),
        "person1,person2\n" + each("{u},{v}", PEOPLE),
        "Node A;Node B\n" + each("{u};{v}", PEOPLE),
        "Von,Nach,km\n" + each("{u},{v},{w}", TOWNS),
        "# FromNodeId\tToNodeId\n" + each("{u}\t{v}"),
        "| from | to |\n|---|---|\n" + each("| {u} | {v} |", LETTERS),
        "from,to\n" + each("{u},{v}").replace("\n2,3", "\nfrom,to\n2,3"),
    ],
    "counted edge list": [
        "6 8\n" + each("{u} {v}"),
        "6 8\n" + each("{u} {v}", FROM_1),
        "6 8\n" + each("{u} {v} {w}"),
        "6 8\n" + each("{u} {v}", LETTERS),
        "6\n8\n" + each("{u} {v}"),
        "6 6 8\n" + each("{u} {v}", FROM_1),
        "8\n" + each("{u} {v}"),
        "6\n" + each("{u} {v}", PEOPLE),
        "\nGraph 1, order 6.\n6 8\n" + each("{u} {v}", between="  "),
    ],
    "adjacency list": [
        around("{u}: {vs}", FROM_1),
        around("{u}:{vs}", between=","),
        around("{u}: {vs}", is_upper=True),
        around("{u}: [{vs}]", between=", "),
        around("{u} -> {vs}", LETTERS, ", "),
        around("{u}: {vs}", TOWNS, ", "),
        around("{u}: {vs}", PEOPLE),
        around("{u}: {vs}", TUPLES),
        each("{u}: {v}"),
        "6\n" + around("{u}: {vs}"),
        "N=6\n" + around("{u}: {vs} 0", FROM_1),
        "\nGraph 1, order 6.\n" + around("  {u} : {vs};"),
        around("{u} {vs}"),
        around("{u} {vs}", PEOPLE, is_upper=True),
        around("{u} {vs}", TUPLES, is_upper=True),
        around("{u} {vs}", is_upper=True).removesuffix("5 "),
        around("{u},{vs}", LETTERS, ","),
        around("{u}\t{vs}", between=","),
        around("{u} {vs}", between=","),
        around("{u} [{vs}]", between=", "),
        "node,neighbours\n" + around('{u},"{vs}"', LETTERS, ","),
        str(nx.to_dict_of_lists(HOUSE)),
        str(nx.to_dict_of_dicts(HOUSE)),
        str({v: set(HOUSE[v]) for v in HOUSE}),
        str({v: [(u, 2.5) for u in HOUSE[v]] for v in HOUSE}),
        str(nx.to_dict_of_lists(nx.relabel_nodes(HOUSE, dict(enumerate(TUPLES))))),
        json.dumps(nx.to_dict_of_lists(HOUSE), indent=1),
        json.dumps(nx.to_dict_of_dicts(nx.relabel_nodes(HOUSE, dict(enumerate(TOWNS))))),
        "{\n" + around('"{u}": ({vs},),', between=", ") + "\n}",
        f"g = Graph({nx.to_dict_of_lists(HOUSE)})",
    ],
    "multiline adjacency list": ["\n".join(nx.generate_multiline_adjlist(HOUSE))],
    "neighbour lists": [
        around("{vs}"),
        "% METIS\n6 8\n" + around("{vs}", FROM_1),
        "[" + around("[{vs}]", between=", ", lines=", ") + "]",
    ],
    "adjacency matrix": [
        matrix(),
        matrix(between=","),
        matrix(between=""),
        matrix(entry="{:.18e}"),
        matrix(between=";", entry="{},0"),
        matrix().replace("1", "2.5"),
        matrix(between="\t").replace("0", "FALSE").replace("1", "TRUE"),
        "6\n" + matrix(),
        "a,b,c,d,e,f\n" + matrix(between=","),
        ",a,b,c,d,e,f\n" + matrix("{name},{row}", ","),
        ",a,b,c,d,e,f\n" + matrix("{name},{row}", ",").replace("0", ""),
        "   0 1 2 3 4 5\n" + matrix("{u}  {row}"),
        "0,1,2,3,4,5\n" + matrix(between=","),
        matrix("{name} {row}"),
        matrix("[{row}]"),
        "[" + matrix("[{row}]", lines="\n ", entry="{}.") + "]",
        "array([" + matrix("[{row}]", ", ", ",\n") + "], dtype=int8)",
        "{" + matrix("{{{row}}}", ", ", ", ") + "}",
        "A = [" + matrix(lines="; ") + "];",
        json.dumps([[entry * (u < v) for v, entry in enumerate(row)] for u, row in enumerate(ROWS)]),
    ],
    "Matrix Market": [
        "%%MatrixMarket matrix coordinate pattern symmetric\n% a house\n6 6 8\n" + each("{v} {u}", FROM_1),
        "%%MatrixMarket matrix coordinate real general\n6 6 17\n1 6 0\n" + each("{u} {v} 2\n{v} {u} 2", FROM_1),
        "%%MatrixMarket matrix array integer general\n6 6\n" + matrix(between="\n"),
    ],
    "DIMACS": [
        "c a house\np edge 6 8\n" + each("e {u} {v}", FROM_1),
        "p col 6 8\nn 1 5\nc both ways\n" + each("e {u} {v}\ne {v} {u}", FROM_1),
        "p sp 6 8\n" + each("a {u} {v} {i}", FROM_1),
    ],
    "PACE": ["c a house\np tw 6 8\n" + each("{u} {v}", FROM_1), "p ocr 2 4 8\n" + each("{u} {v}", FROM_1)],
    "Pajek": [
        "*Vertices 6\n*Edges\n" + each("{u} {v}", FROM_1),
        "% a house\n*Network x\n*vertices 6\n" + nodes('{one} "{name} x"', "\n") + "\n*Arcs\n*Edges\n"
        + each("{u} {v} 1 c Blue", FROM_1) + "\n*Partition p\n*Vertices 6\n" + "1\n" * 6,
        "*Vertices 6\n*Edgeslist\n" + around("{u} {vs}", FROM_1, is_upper=True),
        "*Vertices 6\n*Matrix\n" + matrix(),
    ],
    "TGF": [
        nodes("{one} {name}", "\n") + "\n#\n" + each("{u} {v}", FROM_1),
        nodes("{one} {v}", "\n") + "\n#\n" + each("{u} {v}", FROM_1),
        nodes("{one}", "\n") + "\n#\n" + each("{u} {v}", FROM_1),
        nodes("{name} Node no. {v}", "\n") + "\n#\n" + each("{u} {v} edge no. {i}", LETTERS),
    ],
    "SIF": [
        each("{u} pp {v}"),
        each("{u}\tinteracts with\t{v}", TOWNS),
        around("{u} pd {vs}", LETTERS, is_upper=True).removesuffix(" pd "),
        around("{u} binds {vs}", PEOPLE),
    ],
    "GEXF": [
        '<gexf><graph><edges>' + each('<edge source="{u}" target="{v}"/>') + "</edges><nodes>"
        + nodes('<node id="{v}" label="{name}"/>', "\n") + "</nodes></graph></gexf>"
    ],
    "node-link JSON": [
        json.dumps({"nodes": [{"name": name} for name in LETTERS], "links": links()}),
        json.dumps({"nodes": [{"name": name} for name in LETTERS], "links": links(LETTERS)}),
        json.dumps({"nodes": [{"id": name} for name in LETTERS], "links": links()}),
        json.dumps({"nodes": [{"group": 1}] * 6, "links": links()}),
        json.dumps({"nodes": [{"id": v} for v in TUPLES], "links": links(TUPLES)}),
        json.dumps({"nodes": [{"id": v} for v in LETTERS], "links": links([{"id": v} for v in LETTERS])}),
        json.dumps({"nodes": [{"id": v} for v in HOUSE], "edges": [{"from": u, "to": v} for u, v in EDGES]}),
        json.dumps({"graph": {"nodes": {name: {} for name in LETTERS}, "edges": links(LETTERS)}}),
        json.dumps({"vertices": list(HOUSE), "edges": EDGES}),
        json.dumps({"n": 6, "edges": EDGES}),
        json.dumps(links()),
        json.dumps(dict(zip(("source", "target"), zip(*EDGES)))),
        "\n".join(map(json.dumps, links())),
        json.dumps(nx.adjacency_data(HOUSE)),
        str(nx.node_link_data(HOUSE, edges="links")),
    ],
    "Cytoscape JSON": [
        json.dumps(nx.cytoscape_data(HOUSE)),
        json.dumps([*({"data": {"id": v}} for v in LETTERS), *({"data": link} for link in links(LETTERS))]),
    ],
    "graph6": ["E|cG house", "house,E|cG", "# a house\nE|cG\t1"],
}  # fmt: skip
READ["graph6"] = [
    text.replace("E|cG", nx.to_graph6_bytes(HOUSE, header=False).decode().strip()) for text in READ["graph6"]
]
CASES = {f"{format} {i}": (format, text) for format, texts in READ.items() for i, text in enumerate(texts)}


def graph_of(record):
    (graph,) = record.document.graphs
    result = nx.Graph(graph.pairs())
    result.add_nodes_from(graph.vertices)
    return result


@pytest.mark.parametrize("case", CASES)
def test_the_house_is_read(tmp_path, case):
    format, text = CASES[case]
    for saving in text, "\ufeff\r\n" + text.replace("\n", "\r\n") + "\r\n\r\n":
        record = record_of(tmp_path, saving)
        assert nx.is_isomorphic(graph_of(record), HOUSE)
        assert record.format == format


@pytest.mark.parametrize("format", READ)
def test_the_name_of_a_format_asks_for_it(tmp_path, format):
    record = read(saved(tmp_path, READ[format][0]), Reading(format=format))
    assert nx.is_isomorphic(graph_of(record), HOUSE)


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("6\n" + each("{u} {v}"), {"contest-text": (6, 2), "counted-edge-list": (6, 8)}),
        ("4 3\n0 1\n1 2\n2 3", {"edge-list": (5, 4), "counted-edge-list": (4, 3)}),
        ("0 1 2\n1 3 4\n2 5 6", {"edge-list:1,2": (5, 3), "adjacency-list": (7, 6)}),
        ("(0, 1) (1, 2)", {"edge-list": (2, 1), "pairs": (3, 2)}),
        ("1,10,20\n2,30,20\n3,30,40\n4,10,40", {"edge-list:1,2": (6, 4), "edge-list:2,3": (4, 4)}),
        ("7 0 1\n9 0 2\n5 1 2", {"edge-list:1,2": (5, 3), "edge-list:2,3": (3, 3)}),
        ("v1 v2\nv3 v4", {"edge-list:v1,v2": (2, 1), "edge-list:1,2": (4, 2)}),
        ("Who,Knows whom\nAnn,Bob\nBob,Eve", {"edge-list:Who,Knows whom": (3, 2), "edge-list:1,2": (5, 3)}),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", {"pairs": (4, 2), "neighbour-lists": (4, 4)}),
        (
            json.dumps({"nodes": [{"name": v} for v in (2, 0, 1)], "links": [{"source": 0, "target": 1}]}),
            {"node-link": (3, 1), "d3": (3, 1)},
        ),
    ],
)
def test_an_ambiguity_names_the_formats_that_settle_it(tmp_path, text, readings):
    with pytest.raises(InputError, match="ambiguous") as refusal:
        record_of(tmp_path, text)
    for option, size in readings.items():
        assert f"--format {shlex.quote(option)} " in str(refusal.value)
        graph = graph_of(read(saved(tmp_path, text), Reading(format=option)))
        assert (len(graph), graph.number_of_edges()) == size


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\\draw (0,0)--(2,1);\n\\draw (2,0)--(0,1);", "TikZ.*pdftocairo"),
        ("% a figure\n\\begin{tikzpicture}\n\\end{tikzpicture}", "TikZ"),
        ("\\documentclass{standalone}\n\\begin{document}\n\\node (a) at (0,0) {};", "TikZ"),
        ('<mxfile host="app"><diagram/></mxfile>', "draw.io.*SVG"),
        ("<mxGraphModel><root/></mxGraphModel>", "draw.io"),
        ("<!DOCTYPE html><html></html>", "web page"),
        (b"%PDF-1.4\n", "PDF.*pdftocairo"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n0 0 moveto", "PostScript"),
        (b"GIF89a\1\0", "GIF image"),
        (b"\x93NUMPY\1\0", "numpy.savetxt"),
        ("LEDA.GRAPH\nvoid\nvoid\n", "LEDA"),
        ("graph TD\n A --> B\n", "Mermaid"),
        ("p cnf 2 1\n1 -2 0", "CNF"),
        ('{"type": "excalidraw", "elements": []}', "Excalidraw"),
        ("id,x,y\n1,10,20\n2,30,20\n3,30,40", "table of points, with no edges"),
        ("x y\n1 2\n3 4", "table of points, with no edges"),
        ("x1,y1,x2,y2\n0,1,2,3", "table of points"),
        ("Id,Label\n1,Alice\n2,Bob", "no edges"),
        ("name,age\nAlice,31\nBob,45", "no edges"),
        ("0.5 1.25\n2.5 3.75", "table of points"),
        ("a 0.5 1.25\nb 2.5 3.75", "table of points"),
        ("[(0.5, 1.25), (2.5, 3.75)]", "table of points"),
        ("{'a': (0, 1), 'b': (2, 3)}", "may be a coordinate"),
        ('{"a": {"x": 0, "y": 1}}', "attributes|no graph"),
        ('{"name": "package", "version": "new"}', "no graph"),
        ('{"nodes": [{"id": 1}]}', "only nodes"),
        ("Dear reader, this is no graph at all.", "sentence"),
        ("alice\nrobert\ncarol", "no edges"),
        ("Dear reader this is no graph.\nYours truly", "format is not known"),
        ("[[0, 1, 2], [0, 2, 3], [0, 3, 1], [1, 3, 2]]", "triangles"),
        ("[[0, 0, 1], [1, 2, 2]]", "transpose"),
        ("[[0, 0, 1, 2], [1, 2, 2, 3]]", "expected an edge"),
        ("[[0 1 ... 0]\n [1 0 ... 1]]", "expected an edge|shortened"),
        ("[(0, 1), (1, 2), ...]", "expected an edge"),
        ("[(0, 1), (1, 2)", "never closed"),
        ("(0, 1)\n(1, 2)\n(2, 3)\nand so on", "expected an edge"),
        ("a -- b;\nb -- c [style=invis];", "between `graph {`"),
        ("1-2 5\n2-3 7", "looks like an edge"),
        ("0 1, 1 2\n2 3, 3 0", "several vertex names"),
        ("1: 10 20\n2: 30 20\n3: 30 30", "coordinate|does not look like"),
        ("Bw K3\nDhc C5", "may be a graph in graph6"),
        ("Boston: New York\nChicago: Boston", "may be one name"),
        ("New York Los Angeles\nLos Angeles San Jose", "quote names that hold a space"),
        ("0 1\n1 2\n2 0\nTotal 3", "title or a total"),
        ("6 9\n" + each("{u} {v}"), "announces 6 vertices and 9 edges, but 8 follow"),
        ("1 0 1\n1 1 0\n0 1 1\n0 0 0", "square"),
        ("1 1 0\n1 0 1\n0 1 0", "loop"),
        ("2 -1 -1\n-1 2 -1\n-1 -1 2", "Laplacian"),
        ("p edge 3 3\ne 1 2\ne 2 3", "announces 3 edges"),
        ("p edge 3 1\ne 0 1", "no vertex 0"),
        ("p edge 3 1\ne 1 2\nx 2 3", "line 3: expected an edge"),
        ("p edge 99999999999 0", "past the limit"),
        ("*Vertices 99999999999\n*Edges", "past the limit"),
        ("*Vertices 3\n*Edges\n1 2 3 1", "Edgeslist"),
        ("*Vertices 3\n*Triangles\n1 2 3", "not read"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n1 2", "square"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2", "announces 2 entries"),
        ("1 a\n2 b\n#\n1 2\n2 3", "'3', which is not among the vertices"),
        ('<gexf><graph><nodes><node id="a"/></nodes><edges><arc/></edges></graph></gexf>', "no <arc>"),
        (json.dumps({"nodes": list(HOUSE), "links": links(), "edges": links()}), "further nodes or edges"),
        (json.dumps({"nodes": [{"id": 0, "neighbors": [1]}, {"id": 1}], "links": []}), "neighbors"),
        ("{0: " + "[" * 100_000, "nested deeper"),
    ],
    ids=lambda value: re.sub(r"\W+", " ", str(value))[:30],
)
def test_a_refusal_names_its_cause(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        record_of(tmp_path, text)


@pytest.mark.parametrize(
    "text",
    [
        "1: 2 3\n2: 1\n3: 1\n\n1: 2 3\n2: 1 3\n3: 1 2",
        "0 1 1\n1 0 0\n1 0 0\n\n0 1 1\n1 0 1\n1 1 0",
        "3 2\n0 1\n0 2\n3 3\n0 1\n1 2\n0 2",
        "Graph 1, order 3.\n011\n100\n100\n\nGraph 2, order 3.\n011\n101\n110",
        "[(0, 1), (0, 2)]\n[(0, 1), (1, 2), (0, 2)]",
        "p edge 3 2\ne 1 2\ne 1 3\np edge 3 3\ne 1 2\ne 1 3\ne 2 3",
        "*Vertices 3\n*Edgeslist\n1 2 3\n*Vertices 3\n*Edgeslist\n1 2 3\n2 3",
        "Bo path\nBw triangle\nB? none",
    ],
)
def test_several_graphs_in_a_file_stay_apart(tmp_path, text):
    assert [len(record.document.graphs[0].edges) for record in records_of(tmp_path, text)][:2] == [2, 3]


@pytest.mark.parametrize(
    "text",
    [
        "4 2\n2\n1 3\n2\n\n",
        "4\n2\n0 1\n0 2",
        "n = 4\nedges = [(0, 1), (1, 2)]",
        "{0: [1], 1: [2], 3: []}",
        "a pp b\nb pp c\nd",
        "a -- b -- c; d;",
        "0: 1\n1: 2\n3:",
        "p edge 4 2\ne 1 2\ne 2 3",
    ],
)
def test_a_vertex_with_no_edge_is_kept(tmp_path, text):
    assert sorted(degree for _, degree in graph_of(record_of(tmp_path, text)).degree) == [0, 1, 1, 2]
