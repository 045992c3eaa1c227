"""Seeded random drawings go through real writers and come back the same, and no stroke goes unnoticed."""

import io
import re
import subprocess
from itertools import combinations, pairwise
from random import Random

import networkx as nx
import pytest

import raccert
from benchmarks.formats import Sample, ipe, svg
from raccert.cli import main
from raccert.errors import InputError
from raccert.formats import read
from raccert.formats.outline import distance_to_segment
from tests.formats.samples import record_of, saved


def random_drawing(seed):
    """A graph on points of a coarse grid, so that vertices often lie on edges."""
    random = Random(seed)
    n = random.randint(3, 9)
    graph = nx.gnm_random_graph(n, random.randint(2, 2 * n), seed)
    spots = random.sample([(x, y) for x in range(0, 240, 40) for y in range(0, 240, 40)], n)
    return graph, dict(enumerate(spots))


def is_plain(graph, points, clearance):
    """Whether every edge keeps clear of the other vertices. If not, the picture alone shows another graph."""
    at = {v: complex(*point) for v, point in points.items()}
    return all(
        distance_to_segment(at[w], at[u], at[v]) > clearance
        for u, v in graph.edges
        for w in graph
        if w not in (u, v)
    )


def plain_drawing(seed):
    return next(d for d in map(random_drawing, range(1000 * seed, 1000 * seed + 999)) if is_plain(*d, 14))


def assert_same(document, graph, points):
    """The same edges between the same points, up to the scale of each axis."""

    def ranks(spots):
        axes = [sorted({round(float(spot[axis]), 1) for spot in spots.values()}) for axis in (0, 1)]
        return {v: tuple(axes[i].index(round(float(p[i]), 1)) for i in (0, 1)) for v, p in spots.items()}

    sign = -1 if document.meta else 1
    ours, theirs = ranks({v: (x, sign * y) for v, (x, y) in document.points.items()}), ranks(points)
    assert sorted(ours.values()) == sorted(theirs.values())
    found = sorted(sorted((ours[u], ours[v])) for u, v, _ in document.graphs[0].edges)
    assert found == sorted(sorted((theirs[u], theirs[v])) for u, v in graph.edges)


def by_matplotlib(graph, points, seed, suffix="svg"):
    from matplotlib.figure import Figure

    random, figure, output = Random(seed), Figure(), io.BytesIO()
    nx.draw_networkx(
        nx.DiGraph(list(graph.edges)) if seed % 3 == 0 and not nx.number_of_isolates(graph) else graph,
        points,
        ax=figure.add_subplot(),
        with_labels=random.random() < 0.5,
        node_shape=random.choice("oosd^"),
        node_size=random.choice([40, 300]),
        node_color=random.choice(["red", "white"]),
        edgecolors="black",
        style=random.choice(["solid", "dashed"]),
    )
    figure.savefig(output, format=suffix)
    return output.getvalue()


def by_show(tmp_path, graph, points, suffix):
    nx.set_node_attributes(graph, points, "pos")
    raccert.show(graph, tmp_path / f"shown.{suffix}")
    return (tmp_path / f"shown.{suffix}").read_text()


def as_sample(graph, points):
    return Sample([(str(x), str(y)) for x, y in points.values()], [(u, v, []) for u, v in graph.edges])


@pytest.mark.parametrize("seed", range(18))
def test_matplotlib(tmp_path, seed):
    graph, points = random_drawing(seed)
    document = record_of(tmp_path, by_matplotlib(graph, points, seed)).document
    assert_same(document, graph, points)
    assert not any(edge.bends for edge in document.graphs[0].edges)


@pytest.mark.parametrize("suffix", ["svg", "ipe"])
@pytest.mark.parametrize("seed", range(20))
def test_our_own_pictures_keep_names_and_verdicts(tmp_path, seed, suffix):
    graph, points = random_drawing(seed)
    document = record_of(tmp_path, by_show(tmp_path, graph, points, suffix)).document
    assert_same(document, graph, points)
    assert {frozenset(map(int, pair)) for pair in document.graphs[0].pairs()} == set(
        map(frozenset, graph.edges)
    )
    before, after = (raccert.check(source, all=True) for source in (graph, document))
    assert sorted(v.rule for v in before.violations) == sorted(v.rule for v in after.violations)


@pytest.mark.parametrize("kind", ["simultaneous", "matched", "dual"])
def test_our_own_svg_of_several_graphs(tmp_path, kind):
    graphs = [nx.wheel_graph(5)] if kind == "dual" else [nx.path_graph(6), nx.Graph([(0, 3), (1, 4), (2, 5)])]
    drawing = raccert.draw(*graphs, kind=kind).certificate
    raccert.show(drawing, tmp_path / "shown.svg")
    document = raccert.load(tmp_path / "shown.svg", kind=kind)
    assert [sorted(g.pairs()) for g in document.graphs] == [sorted(g.pairs()) for g in drawing.graphs]


STROKES = {
    "ipe": (
        r"(?s)<path [^>]*stroke=\"(?:black|graph\d*)\"[^>]*>.*?</path>",
        '<path stroke="black">{} {} m {} {} l</path></page>',
        "</page>",
    ),
    "svg": (
        r'<path d="M[^"zC]*"[^>]*(?<!square")/>',
        '<path d="M{} {} L{} {}" stroke="black"/></svg>',
        "</svg>",
    ),
}


def reading(tmp_path, text):
    try:
        return record_of(tmp_path, text).document
    except InputError:
        return None


@pytest.mark.parametrize("writer", ["ipe", "svg", "matplotlib"])
@pytest.mark.parametrize("seed", range(8))
def test_a_stroke_more_or_less_never_goes_unnoticed(tmp_path, seed, writer):
    random, (graph, points) = Random(seed), plain_drawing(seed)
    if writer == "matplotlib":
        text = by_matplotlib(graph, points, 3 * seed + 1).decode()
    else:
        text = {"ipe": ipe, "svg": svg}[writer](as_sample(graph, points))
    pattern, stroke, closing = STROKES["ipe" if writer == "ipe" else "svg"]
    original = record_of(tmp_path, text).document
    found = list(re.finditer(pattern, text))
    assert len(found) == len(graph.edges)
    for gone in random.sample(found, 2):
        assert reading(tmp_path, text[: gone.start()] + text[gone.end() :]) != original
    at = {v: complex(*map(float, point)) for v, point in original.points.items()}
    edges = original.graphs[0].pairs()
    middles = [(2 * at[u] + at[v]) / 3 for u, v in edges]

    def anywhere():
        return random.choice(middles) + random.choice([1, -1]) * complex(
            random.uniform(19, 30), random.uniform(19, 30)
        )

    free, through = anywhere(), random.choice(middles)
    new = [(at[u], at[v]) for u, v in combinations(at, 2) if (u, v) not in edges and (v, u) not in edges][:2]
    for a, b in [
        *new,
        (random.choice([*at.values()]), anywhere()),
        (through, anywhere()),
        (free, 2 * through - free),
    ]:
        more = text.replace(closing, stroke.format(a.real, a.imag, b.real, b.imag))
        assert reading(tmp_path, more) != original


def run(*command, text=None):
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


LAYOUTS = [
    "dot -Gsplines=ortho",
    "dot -Gsplines=ortho -Nshape=box -Edir=both",
    "dot -Gsplines=line -Edir=forward",
    "dot -Gsplines=polyline -Nshape=doublecircle",
    "neato -Elen=2 -Nshape=diamond -Etailport=n -Gsplines=line",
    "circo -Nshape=point",
]


@pytest.mark.real
@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("seed", range(8))
def test_graphviz(tmp_path, seed, layout):
    graph, _ = random_drawing(seed)
    source = "graph {" + " ".join([*map(str, graph), *(f"{u} -- {v}" for u, v in graph.edges)]) + "}"
    texts = {name: run(*layout.split(), f"-T{name}", text=source.encode()) for name in ("dot", "svg")}
    angles = []
    for name, text in texts.items():
        document = record_of(tmp_path, text).document
        assert {frozenset(map(int, pair)) for pair in document.graphs[0].pairs()} == set(
            map(frozenset, graph.edges)
        )
        angles.append(raccert.check(document, all=True).min_angle or 90)
        if name == "dot":
            assert_ink_stays(document, text.decode().replace("\\\n", ""))
    # An edge that turns back through its shape from a shared port may cross the way in of another.
    assert "port" in layout or angles[0] == pytest.approx(angles[1], abs=0.1)
    assert "ortho" not in layout or angles == [90, 90]


def assert_ink_stays(document, text):
    drawn = {
        frozenset(ends): pos
        for *ends, pos in re.findall(r'(\d+)(?::\w+)? -- (\d+)\s*\[[^]]*?pos="([^"]*)"', text)
    }
    for u, v, bends in document.graphs[0].edges:
        route = [complex(*map(float, point)) for point in (document.points[u], *bends, document.points[v])]
        for x, y in re.findall(r"([-\d.]+),([-\d.]+)", drawn[frozenset((u, v))]):
            assert min(distance_to_segment(complex(float(x), float(y)), *s) for s in pairwise(route)) < 0.05


@pytest.mark.real
@pytest.mark.parametrize("seed", range(12))
def test_through_a_pdf_and_through_ipe(tmp_path, seed):
    graph, points = plain_drawing(seed)
    run(
        "pdftocairo", "-svg", saved(tmp_path, by_matplotlib(graph, points, seed, "pdf")), tmp_path / "pdf.svg"
    )
    mark = '<ipestyle><symbol name="mark/disk(sx)"><path fill="black">3 0 0 3 0 0 e</path></symbol></ipestyle><page>'
    source = saved(tmp_path, ipe(as_sample(graph, points)).replace("<page>", mark), "figure.ipe")
    run("iperender", "-svg", source, tmp_path / "ipe.svg")
    for name in "pdf.svg", "ipe.svg":
        assert_same(read(tmp_path / name).document, graph, points)


@pytest.mark.real
@pytest.mark.parametrize("name", ["dot", "svg"])
def test_a_layout_goes_through_check_snap_and_show(tmp_path, name):
    source = str(saved(tmp_path, run("dot", f"-T{name}", text=b"graph { {a b} -- {c d} }")))
    snapped = str(tmp_path / "snapped.json")
    assert main(["check", source]) == 1
    assert main(["snap", source, "-o", snapped]) == 0
    assert main(["check", snapped]) == 0
    assert main(["show", snapped, "-o", str(tmp_path / "shown.svg")]) == 0
