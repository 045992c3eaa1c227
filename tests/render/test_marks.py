"""Shared edges, conditions, the amounts of violations, snapped twins, and the parts of refutations."""

import math
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import raccert
from raccert.formats import read
from raccert.render import svg
from raccert.render.sketch import sketched
from raccert.render.styles import graph_style
from tests.cli.running import run
from tests.paths import CORPORA
from tests.render.documents import CONDITIONED, MATCHED, SHARED, cross, document
from tests.render.test_pictures import centres, corners, group
from tests.solvers.snapping.support import PATIENCE


@pytest.fixture
def shown(tmp_path):
    def show(source, **options):
        raccert.show(source, tmp_path / "a.svg", **options)
        return (tmp_path / "a.svg").read_text(encoding="utf-8")

    return show


@pytest.fixture(autouse=True)
def _no_hurry(monkeypatch):
    monkeypatch.setattr("raccert.api.showing._SECONDS_TO_SNAP", PATIENCE)


def words(text):
    return " ".join(element.text for element in group(text, "labels"))


def places(text):
    return {e[0].text.split()[0]: complex(*centres([e])[0]) for e in group(text, "vertices")}


def middle(polyline):
    points = corners(polyline)
    return complex(*((max(axis) + min(axis)) / 2 for axis in zip(*((z.real, z.imag) for z in points))))


def test_a_shared_edge_is_two_stripes_that_do_not_overlap():
    text = svg(SHARED)
    stripes = [g for g in ElementTree.fromstring(text) if g.get("class", "").endswith("lane")]
    assert [g.get("stroke") for g in stripes] == [graph_style(0).colour, graph_style(1).colour]
    one, other = (sorted(corners(g[0]), key=lambda z: z.real) for g in stripes)
    assert abs(one[0] - other[0]) == pytest.approx(float(stripes[0].get("stroke-width")), abs=1e-3)
    assert (one[0] + other[0]) / 2 == pytest.approx(places(text)["a"], abs=1e-3)


def test_an_edge_that_is_drawn_in_two_ways_has_no_stripes():
    apart = document("simultaneous", [["a", "b", [1, 1]]], ["ab"], points={"a": [0, 0], "b": [2, 0]})
    assert "lane" not in svg(apart)


# Machado, Oliveira and Fernandes (IEEE TVCG 2009): no red, no green, and no blue cones.
@pytest.mark.parametrize(
    "eye",
    [
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ],
)
def test_the_colours_stay_apart_for_colour_blind_readers(eye):
    light = [(np.array(list(bytes.fromhex(graph_style(k).colour[1:]))) / 255) ** 2.2 for k in range(4)]
    seen = [np.clip(eye @ colour, 0, 1) ** (1 / 2.2) for colour in light]
    assert min(math.dist(*pair) for pair in combinations(seen, 2)) > 0.25


def test_conditions_are_marked_where_they_apply(shown):
    text = shown(CONDITIONED)
    at, marks = places(text), [middle(line) for line in group(text, "decoration condition")]
    crossing = complex(at["c"].real, at["a"].imag)
    for place, reach in (at["e"], 0.1), (crossing, 0.1), (at["b"], 1), (at["c"], 10):
        assert min(abs(mark - place) for mark in marks) < reach
    assert min(abs(mark - at["f"]) for mark in marks) > 15
    assert corners(group(text, "decoration uncrossed")[0]) == pytest.approx([at["d"], at["e"]], abs=1e-3)
    assert corners(group(text, "decoration link")[0])[0] == pytest.approx((at["a"] + at["d"]) / 2, abs=1e-3)
    for meaning in "pinned", "corner of the hull", "Order at b: e, a, c.", "must cross", "a-d with b-f":
        assert meaning in words(text)


def test_the_arrow_of_a_rotation_is_mirrored_with_the_picture():
    def turn(meta):
        drawing = replace(cross(), rotation={"a": ("b",)}, meta=meta)
        first, second, third = corners(group(svg(drawing), "decoration condition")[0])[:3]
        return ((third - second) / (second - first)).imag

    assert turn(None) < 0 < turn({"y_axis": "down"})  # y runs down in SVG


def test_a_sketch_keeps_pins_in_proportion():
    pins = {"a": (0, 0), "b": (10**50, 0), "c": (0, 2 * 10**50)}
    at = places(svg(replace(CONDITIONED.problem(), pins=pins)))
    assert (at["c"] - at["a"]) / (at["b"] - at["a"]) == pytest.approx(-2j, abs=1e-3)


@pytest.mark.parametrize(
    "graph",
    [
        nx.wheel_graph(7),
        nx.complete_graph(6),
        nx.star_graph(100),
        nx.path_graph(900),
        nx.grid_2d_graph(8, 8),
        nx.grid_2d_graph(30, 30),
        nx.empty_graph(70),
        nx.empty_graph(1),
    ],
    ids=str,
)
def test_a_sketch_keeps_vertices_apart_and_is_no_sliver(graph):
    points = np.array(list(sketched(raccert.load(graph)).points.values()), dtype=float)
    assert len(np.unique(points.round(-2), axis=0)) == len(graph)
    assert np.ptp(points, axis=0).min() >= np.ptp(points, axis=0).max() / 2


@pytest.mark.parametrize(
    ("drawing", "amount"),
    [
        (cross(tilt=1), "12.5° off"),
        (replace(cross(), pins={"a": (3, 4)}), "5 from its pin"),
        (replace(cross(), pins={"a": (0, 10**400)}), "e+400 from its pin"),
        (replace(cross(), max_crossings=0), "The drawing has 1 crossing, and may have 0."),
        (replace(SHARED, graphs=tuple(replace(g, max_bends=0) for g in SHARED.graphs)), "bends: 1, limit 0"),
        (
            document("rac", ["ab", "ac"], points={"a": [0, 0], "b": [4, 0], "c": ["sqrt(2)", 0]}),
            "overlap, 1.41 long",
        ),
        (
            replace(
                MATCHED,
                graphs=(
                    MATCHED.graphs[0],
                    replace(MATCHED.graphs[1], points={"a": (5, 0), "b": (7, 2), "c": (6, 3)}),
                ),
            ),
            "levels 1 apart",
        ),
    ],
)
def test_a_violation_says_by_how_much(shown, drawing, amount):
    assert amount in words(shown(drawing))


def test_a_skew_drawing_stands_beside_its_snapped_twin(shown):
    text = shown(cross(tilt=0.1))
    given, twin = (centres(group(text, name)) for name in ("vertices", "decoration twin"))
    assert max(given)[0] < min(twin)[0]
    a, b, c, d = (complex(*centre) for centre in twin)
    assert ((b - a) / (d - c)).real == pytest.approx(0, abs=1e-4)
    assert len(group(text, "angle")) == 1 and "snapped: verified" in words(text)


def test_there_is_no_twin_if_it_is_far_or_unwanted(shown, tmp_path):
    assert "snapped" not in shown(cross(tilt=3))
    raccert.save(cross(tilt=0.1), tmp_path / "in.json")
    assert "snapped" not in run("show", tmp_path / "in.json", "-o", "-", "--no-twin").out


@pytest.mark.parametrize("suffix", ["svg", "ipe"])
@pytest.mark.parametrize("drawing", [SHARED, CONDITIONED, cross(tilt=0.1)], ids=range(3))
def test_marks_and_twins_do_not_read_back_as_edges(tmp_path, drawing, suffix):
    verdict = raccert.show(drawing, path := tmp_path / f"a.{suffix}")
    copy = read(path, kind=drawing.kind).document
    assert [g.pairs() for g in copy.graphs] == [g.pairs() for g in drawing.graphs]
    assert raccert.check(path, kind=drawing.kind).verdict == verdict.verdict


def test_a_refutation_highlights_the_part_that_it_needs(shown):
    certificate = raccert.load(CORPORA / "refutations" / "k6-in-larger-graph.json")
    text = shown(certificate)
    assert (len(group(text, "edges graph1")), len(group(text, "decoration faded"))) == (15, 3)
    banded = {z for line in group(text, "decoration needed") for z in corners(line)}
    assert {v for v, at in places(text).items() if min(abs(at - z) for z in banded) < 0.01} == set("abcdef")
    assert "uses every vertex and edge" in words(shown(CORPORA / "refutations" / "k6.json"))
