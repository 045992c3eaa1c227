import json
from dataclasses import replace
from html.parser import HTMLParser
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from raccert.checkers import verify
from raccert.formats import read
from raccert.model import Document, Edge, Graph
from raccert.render import render, svg
from raccert.render.right_angles import perpendicular_classes, right_crossings
from raccert.render.styles import graph_style
from raccert.render.text import tex
from tests.formats.samples import saved
from tests.render.documents import (
    ALGEBRAIC,
    DUAL,
    MATCHED,
    NAMED,
    NAMES,
    NEEDLE,
    PROBLEM,
    cross,
    document,
    lattice,
)

SUFFIXES = ["svg", "html", "tex", "ipe"]
SPOTS = st.tuples(st.integers(0, 4), st.integers(0, 4))


def group(text, name):
    return [e for g in ElementTree.fromstring(text) if g.get("class") == name for e in g]


def centres(elements):
    return [(float(e.get("cx")), float(e.get("cy"))) for e in elements]


def corners(polyline):
    return [complex(*map(float, pair.split(","))) for pair in polyline.get("points").split()]


@pytest.mark.parametrize(
    "change",
    [
        {"scale": "10^500"},
        {"scale": "10^(-500)"},
        {"shift": "10^500"},
        {"scale": "sqrt(2)", "shift": "10^80"},
        {"shift": "sqrt(3)*10^80"},
    ],
)
def test_the_shape_does_not_depend_on_magnitude(change):
    plain, changed = (svg(cross(**options)) for options in ({}, change))
    shapes = []
    for text in plain, changed:
        a, b, c, d = (complex(*centre) for centre in centres(group(text, "vertices")))
        shapes.append([(c - a) / (b - a), (d - a) / (b - a)])
        assert 150 < (b - a).real <= 160
        assert len(group(text, "angle")) == 1
    assert shapes[1] == pytest.approx(shapes[0], abs=1e-5)


def test_the_mark_is_a_square_in_a_corner_of_the_crossing():
    text = svg(cross())
    a, b, _, _ = (complex(*centre) for centre in centres(group(text, "vertices")))
    first, corner, last = corners(group(text, "angle")[0])
    assert first + last - corner == pytest.approx((a + b) / 2, abs=1e-3)
    assert ((first - corner) / (last - corner)).real == pytest.approx(0, abs=1e-3)


def test_only_exact_right_angles_are_marked():
    nearly = replace(cross(), points={**cross(scale=10**30).points, "d": (3 * 10**30 + 1, 4 * 10**30)})
    assert group(svg(nearly), "angle") == []
    assert len(group(svg(ALGEBRAIC), "angle")) == 1
    assert len(group(svg(lattice(7)), "angle")) == 49


@given(st.lists(st.tuples(SPOTS, SPOTS), max_size=25))
def test_the_sweep_finds_the_right_crossings_of_all_pairs(segments):
    def crosses(p, q, r, s):
        def side(a, b, c):
            return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

        is_right = (q[0] - p[0]) * (s[0] - r[0]) + (q[1] - p[1]) * (s[1] - r[1]) == 0
        return is_right and side(p, q, r) * side(p, q, s) < 0 and side(r, s, p) * side(r, s, q) < 0

    found = sorted(tuple(sorted(pair)) for pair in right_crossings(segments, perpendicular_classes(segments)))
    assert found == [
        (i, j) for i, j in combinations(range(len(segments)), 2) if crosses(*segments[i], *segments[j])
    ]


def test_a_million_crossings_are_not_marked_one_by_one():
    text = svg(lattice(1000))
    assert len(text) < 1_000_000
    assert "too many to mark" in text


def test_a_violation_is_ringed_where_it_is():
    drawing = document("rac", ["ab", "cd"], points={"a": [0, 0], "b": [4, 0], "c": [1, 0], "d": [1, 3]})
    text = svg(drawing, verify(drawing).violations)
    assert centres(group(text, "violations")) == centres(group(text, "vertices"))[2:3]
    assert len(group(text, "highlight")) == 1


def test_matched_graphs_stand_side_by_side_on_common_levels():
    text = svg(MATCHED)
    spots = centres(group(text, "vertices"))
    assert max(x for x, _ in spots[:3]) < min(x for x, _ in spots[3:])
    levels = {corners(line)[0].imag for line in group(text, "level")}
    assert {y for _, y in spots[:3]} == {y for _, y in spots[3:]} == levels


def test_a_wrong_level_is_ringed_on_both_sheets():
    second = replace(MATCHED.graphs[1], points={**MATCHED.graphs[1].points, "b": (7, 2)})
    wrong = replace(MATCHED, graphs=(MATCHED.graphs[0], second))
    assert len(group(svg(wrong, verify(wrong).violations), "violations")) == 2


def test_dual_vertices_are_squares():
    assert [e.tag.rpartition("}")[2] for e in group(svg(DUAL), "vertices")] == ["circle"] * 4 + ["rect"] * 2


def test_graphs_stay_apart_in_grey():
    def grey(colour):
        return sum(channel * weight for channel, weight in zip(bytes.fromhex(colour[1:]), (0.3, 0.59, 0.11)))

    styles = [graph_style(index) for index in range(24)]
    assert grey(styles[1].colour) - grey(styles[0].colour) > 80
    assert len({style.dash for style in styles[:8]}) == 8
    assert len({style.colour for style in styles}) == 24


def test_y_runs_up_unless_the_source_was_a_screen():
    up, down = (centres(group(svg(replace(cross(), meta=m)), "vertices")) for m in (None, {"y_axis": "down"}))
    assert up[0][1] > up[1][1]
    assert down[0][1] < down[1][1]


def test_names_stay_text_in_svg():
    assert set(NAMES) <= {element.text for element in group(svg(NAMED), "labels")}


def test_names_stay_text_in_the_page():
    class Parser(HTMLParser):
        def handle_starttag(self, tag, attributes):
            tags.append(tag)

        def handle_data(self, data):
            if data.startswith('{"bits"'):
                names.extend(json.loads(data)["names"])

    tags, names = [], []
    Parser().feed(render(NAMED, "html", title="<b>", caption="<b>", summary="<b>"))
    assert sorted(names) == sorted(NAMES)
    assert (tags.count("script"), tags.count("b")) == (2, 0)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("a_b", r"a\_{}b"),
        ("50%", r"50\%"),
        ("<b>", "$<$b$>$"),
        ("\\end", r"$\backslash$end"),
        ("Erdős", r"Erd\H{o}s"),
        ("λΩ", r"$\lambda$$\Omega$"),
        ("中\n", "{[}U+4E2D{]}U+000A"),
    ],
)
def test_names_stay_text_in_tex(name, expected):
    assert tex(name) == expected


@pytest.mark.parametrize("suffix", ["svg", "ipe"])
def test_characters_that_xml_forbids(suffix):
    drawing = Document("rac", (Graph.of([("\0", "\ud800")]),), {"\0": (0, 0), "\ud800": (1, 1)})
    assert "U+D800" in "".join(ElementTree.fromstring(render(drawing, suffix).encode()).itertext())


@pytest.mark.parametrize("drawing", [NAMED, DUAL, MATCHED, NEEDLE, cross("1/7"), cross(tilt=1)], ids=range(6))
def test_ipe_reads_back_with_the_same_names_edges_and_verdict(tmp_path, drawing):
    before = verify(drawing, every=True)
    copy = read(saved(tmp_path, render(drawing, "ipe", before.violations)), kind=drawing.kind).document
    after = verify(copy, every=True)
    assert set(copy.vertices) == set(drawing.vertices)
    assert [g.pairs() for g in copy.graphs] == [g.pairs() for g in drawing.graphs]
    assert [v.rule for v in after.violations] == [v.rule for v in before.violations]
    assert (after.crossings, after.bends) == (before.crossings, before.bends)


@given(st.lists(SPOTS, min_size=4, max_size=4), st.lists(st.lists(SPOTS, max_size=2), min_size=3, max_size=3))
def test_degenerate_drawings_have_pictures_that_keep_their_faults(tmp_path_factory, spots, bends):
    edges = tuple(Edge(u, v, tuple(own)) for (u, v), own in zip(["ab", "cd", "ac"], bends))
    drawing = Document("rac", (Graph(edges),), dict(zip("abcd", spots)))
    before = verify(drawing, every=True)
    texts = {suffix: render(drawing, suffix, before.violations) for suffix in SUFFIXES}
    assert len(group(texts["svg"], "vertices")) == 4
    after = verify(read(saved(tmp_path_factory.mktemp("ipe"), texts["ipe"])).document, every=True)
    assert sorted(v.rule for v in after.violations) == sorted(v.rule for v in before.violations)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    "problem", [PROBLEM, MATCHED.problem(), DUAL.problem(), document("rac", [])], ids=range(4)
)
def test_a_problem_says_that_it_is_not_a_drawing(problem, suffix):
    assert "not a drawing" in render(problem, suffix).replace("\\ ", " ")


def test_documents_show_themselves_in_jupyter():
    assert NAMED._repr_svg_() == svg(NAMED)
    large = Document("rac", (Graph.of((i, i + 1) for i in range(20_000)),))
    assert "20,001 vertices" in large._repr_svg_()
