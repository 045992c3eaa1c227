"""An Ipe figure is what Ipe shows: views, transforms, symbols, clipping, and shapes of all sorts."""

import json

import pytest
from gmpy2 import mpq

import raccert
from raccert.cli import main
from raccert.errors import InputError
from raccert.formats import Reading
from tests.formats.figures import doubt, outcome, routes, smallest_angle
from tests.formats.samples import assumed, record_of, records_of, saved

STYLE = """<ipestyle><color name="paper" value="1 1 1"/><symbolsize name="large" value="5"/>
<opacity name="clear" value="0"/>
<symbol name="mark/disk(sx)" transformations="translations"><path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path></symbol>
<symbol name="node(s)"><path stroke="sym-stroke" fill="white">6 0 0 6 0 0 e</path></symbol>
<symbol name="bar"><path stroke="black">0 0 m 80 80 l</path></symbol>
<symbol name="again"><use name="again"/></symbol>{}</ipestyle>"""
CORNERS = (0, 0), (80, 0), (80, 80), (0, 80)


def mark(x, y, more=""):
    return f'<use name="mark/disk(sx)" pos="{x} {y}" size="large" {more}/>'


def path(data, more='stroke="black"'):
    return f"<path {more}>{data}</path>"


def circle(x, y, radius=5, more='stroke="black" fill="white"'):
    return path(f"{radius} 0 0 {radius} {x} {y} e", more)


def square(x, y, r=5, more='stroke="black"'):
    return path(f"{x - r} {y - r} m {x + r} {y - r} l {x + r} {y + r} l {x - r} {y + r} l h", more)


def symbol(x, y):
    return f'<use name="node(s)" pos="{x} {y}"/>'


def page(*objects, head="", style=""):
    return "\n".join(
        [f"<ipe>{STYLE.format(style)}".replace("\n", ""), f"<page>{head}", *objects, "</page></ipe>"]
    )


MARKS = "".join(mark(*corner) for corner in CORNERS)
CYCLE, RISING, FALLING = path("0 0 m 80 0 l 80 80 l 0 80 l h"), path("0 0 m 80 80 l"), path("80 0 m 0 80 l")
K4 = MARKS + CYCLE + RISING + FALLING
LAYERS = '<layer name="a"/><layer name="b"/>'
TWO_VIEWS = page(
    MARKS + CYCLE + RISING,
    FALLING.replace("<path", '<path layer="b"'),
    head=LAYERS + '<view layers="a"/><view layers="a b"><transform layer="a" matrix="2 0 0 1 0 0"/>'
    '<transform layer="b" matrix="2 0 0 1 0 0"/></view>',
)


def test_each_view_is_a_drawing(tmp_path):
    assert [(r.line, len(r.document.graphs[0].edges)) for r in records_of(tmp_path, TWO_VIEWS)] == [
        (1, 5),
        (2, 6),
    ]
    assert outcome(tmp_path, TWO_VIEWS, view=1) == ("verified", 4, 5)
    assert outcome(tmp_path, TWO_VIEWS, view=2) == ("rejected", 4, 6)
    assert smallest_angle(tmp_path, TWO_VIEWS, view=2) == 53.1
    with pytest.raises(InputError, match="several views; choose one with --view"):
        outcome(tmp_path, TWO_VIEWS)
    with pytest.raises(InputError, match="no view 3; the file has 2"):
        outcome(tmp_path, TWO_VIEWS, view=3)


def test_views_are_counted_through_the_pages_and_a_bad_one_spoils_no_other(tmp_path):
    text = TWO_VIEWS.replace("</page>", f"</page><page><text>Thanks</text></page><page>{K4}</page>")
    assert [record.error is None for record in records_of(tmp_path, text)] == [True, True, False, True]
    assert outcome(tmp_path, text, view=4) == ("verified", 4, 6)


def test_layers_stand_in_for_those_of_the_view(tmp_path):
    text = page(
        MARKS + CYCLE,
        RISING.replace("<path", '<path layer="b"'),
        FALLING,
        head=LAYERS + '<view layers="a"/>' * 2,
    )
    assert outcome(tmp_path, text, layer="a") == ("verified", 4, 4)
    assert outcome(tmp_path, text, layer=["a", "b"]) == ("verified", 4, 6)
    assert outcome(tmp_path, TWO_VIEWS, layer=["a", "b"], view=1) == ("verified", 4, 6)
    with pytest.raises(InputError, match="no layer 'c'; the layers are 'a', 'b'"):
        outcome(tmp_path, text, layer="c")


def test_a_view_may_map_a_colour_to_white(tmp_path):
    head = '<view layers="alpha"><map kind="color" from="red" to="paper"/></view>'
    assert outcome(tmp_path, page(MARKS, RISING, FALLING.replace("black", "red"), head=head)) == (
        "verified",
        4,
        1,
    )


@pytest.mark.parametrize(
    "edge",
    [
        path("0 0 m 80 80 l", 'matrix="3 0 0 1 0 0" transformations="translations"'),
        path("0 0 m 80 -80 l", 'matrix="0 3 -1 0 0 0" transformations="rigid"'),
        f'<group matrix="1 0 0 5 0 0"><group transformations="translations">{RISING}</group></group>',
        f'<group matrix="2 0 0 2 0 0">{path("0 0 m 40 40 l")}</group>',
        '<use name="bar"/>',
        '<use name="bar" matrix="1 0 0 7 0 0" transformations="translations"/>',
        f'<group clip="-9 -9 m 80 -9 l 80 80 l -9 80 l h">{path("0 0 m 160 160 l")}</group>',
        path("0 0 m 80 80 l", 'stroke="black" arrow="normal/normal" rarrow="normal/large"'),
        path("0 0 m 70 70 l") + path("78 78 m 68 72 l 72 68 l h", 'fill="black"'),
        path("0 0 m 78 78 l") + path("70 74 m 78 78 l 74 70 l"),
        path("3 3 m 76 76 l"),
        path("-1 -1 m 81 81 l"),
    ],
    ids=range(12),
)
def test_ways_to_draw_one_edge(tmp_path, edge):
    assert routes(tmp_path, page(MARKS, edge)) == [((0, 0), (80, 80))]


def test_the_background_symbol_is_on_every_page(tmp_path):
    style = f'<symbol name="Background">{FALLING}</symbol>'
    assert outcome(tmp_path, page(MARKS, RISING, style=style)) == ("verified", 4, 2)


@pytest.mark.parametrize(
    "shapes",
    [
        [circle] * 4,
        [square] * 4,
        [symbol] * 4,
        [mark, circle, square, symbol],
        [lambda x, y: circle(x, y, 3) + circle(x, y, 5, 'stroke="black"')] * 4,
        [lambda x, y: mark(x, y) + circle(x, y, 7, 'stroke="red"'), mark, mark, mark],
        [lambda x, y: circle(x, y, 5, 'fill="white"')] * 4,
    ],
    ids=range(7),
)
def test_vertices_of_any_shape(tmp_path, shapes):
    vertices = [shape(*corner) for shape, corner in zip(shapes, CORNERS)]
    assert outcome(tmp_path, page(CYCLE, RISING, FALLING, *vertices)) == ("verified", 4, 6)


def test_edges_from_outline_to_outline(tmp_path):
    circles = [circle(x, y) for x in (0, 160) for y in (0, 120)]
    text = page(*circles, path("4 3 m 156 117 l"), path("4 117 m 156 3 l"), path("5 0 m 155 0 l"))
    assert routes(tmp_path, text) == [((0, 0), (160, 0)), ((0, 0), (160, 120)), ((0, 120), (160, 0))]


def test_ink_outside_the_shapes_stays_where_it_is(tmp_path):
    circles = [circle(*corner) for corner in CORNERS]
    slanted = page(*circles, FALLING, path("5 0 m 75 80 l"))
    assert routes(tmp_path, slanted)[0] == ((0, 0), (5, 0), (75, 80), (80, 80))
    assert outcome(tmp_path, slanted) == ("rejected", 4, 2)
    assert outcome(tmp_path, page(*circles, FALLING, path("5 0 m 80 75 l"))) == ("verified", 4, 2)
    # An end that is a hair off its mark does not move either.
    assert outcome(tmp_path, page(MARKS, FALLING, path("0.5 0 m 80 80 l"))) == ("rejected", 4, 2)


def test_edges_may_share_a_port(tmp_path):
    children = [circle(x, 0) + path(f"40 75 m {x} 5 l") for x in (-200, -20, 0, 40, 80)]
    text = page(circle(40, 80), *children)
    assert outcome(tmp_path, text) == ("verified", 6, 5)
    ports = [bend for route in routes(tmp_path, text) for bend in route[1:-1] if bend[1] > 70]
    assert len(ports) == 4
    assert all(abs(x - 40) + abs(y - 75) < mpq(1, 100) for x, y in ports)


@pytest.mark.parametrize(
    "harmless",
    [
        "<text>a label</text>",
        path("10 30 m 70 35 l", 'stroke="paper"'),
        path("10 30 m 70 35 l", 'stroke="black" opacity="clear"'),
        mark(40, 0, 'stroke="white"'),
        f'<group clip="200 0 m 300 0 l 300 90 l h">{path("10 30 m 70 35 l")}</group>',
        square(40, 40, 70),
        square(200, 0) + square(210, 0) + square(220, 0),
        path("30 10 m 50 10 l"),
        path("0 0 m 80 0 l 80 80 l h", 'fill="red" opacity="0.2"'),
        '<image rect="200 0 300 50" bitmap="1"/>',
    ],
    ids=range(10),
)
def test_decoration_that_is_not_in_the_way(tmp_path, harmless):
    assert outcome(tmp_path, page(K4, harmless)) == ("verified", 4, 6)


@pytest.mark.parametrize(
    ("extra", "words"),
    [
        (path("10 30 m 70 35 l"), "a stroke runs from (10, 30) to (70, 35)"),
        (path("0 0 m -30 -50 l"), "it ends at (-30, -50), where there is no vertex"),
        (path("-30 0 m -12 0 l"), "stops short of the vertex at (0, 0)"),
        (path("-40 80 m 120 80 l", 'stroke="gray"'), "from (-40, 80) to (120, 80)"),
        (path("30 -9 m 20 20 60 20 50 -9 c"), "meets the segment from (0, 0) to (80, 0)"),
        (path("30 -9 m 20 20 40 30 60 20 50 -9 c"), "meets the segment"),
        (path("30 -9 m 10 0 0 -10 40 -9 50 -9 a"), "meets the segment"),
        (path("30 -9 40 20 50 -9 u"), "a closed shape"),
        (circle(40, 40, 56.57, 'stroke="black"'), "a closed shape lies around (40, 40)"),
        (circle(40, 40, 4, 'stroke="red"'), "a closed shape lies around (40, 40)"),
        ('<use name="mark/cross(sx)" pos="40 40" stroke="red"/>', "around (40, 40)"),
        (path("40 40 m 43 43 l 40 46 l 37 43 l h"), "a closed shape"),
        (path("10 30 m 70 35 l 70 35.4 l 10 30.4 l h", 'fill="black"'), "a closed shape"),
        (square(80, 80, 20, 'fill="white"'), "hides the vertex at (80, 80)"),
        ('<image rect="-50 -50 300 150" bitmap="1"/>', "an image"),
        (
            f'<group clip="-9 -9 m 30 -9 l 30 90 l -9 90 l h">{path("0 0 m 60 20 l 80 80 l")}</group>',
            "(30, 10)",
        ),
    ],
    ids=range(16),
)
def test_a_stroke_in_the_way_is_pointed_at(tmp_path, extra, words):
    text = page(K4, extra)
    explanation = doubt(tmp_path, text)
    assert explanation.startswith("line 4: ")
    assert words in explanation
    assert outcome(tmp_path, text, ignore_extra=True) == ("verified", 4, 6)
    assert assumed(record_of(tmp_path, text, reading=Reading(ignore_extra=True)), "as asked")


def test_a_line_that_misses_the_centre_of_a_vertex_is_unclear(tmp_path):
    text = page(path("0 0 m 160 0 l"), circle(0, 0), circle(80, 1), circle(160, 0))
    assert "may be one edge or two" in doubt(tmp_path, text)


def test_a_curved_edge_is_refused_unless_it_is_to_be_left_out(tmp_path):
    text = page(K4, path("0 0 m 40 -40 80 0 c"))
    with pytest.raises(InputError, match=r"line 4: .* is a curve .*--ignore-extra"):
        outcome(tmp_path, text)
    assert outcome(tmp_path, text, ignore_extra=True) == ("verified", 4, 6)


def test_a_stroke_in_the_way_does_not_save_a_rejected_drawing(tmp_path):
    text = page(f'<group matrix="2 0 0 1 0 0">{K4}</group>', path("10 30 m 70 35 l"))
    verdict = raccert.check(saved(tmp_path, text))
    assert verdict.verdict == "rejected"
    assert "line 4" in verdict.explanation


@pytest.mark.parametrize("ignore_extra", [False, True])
@pytest.mark.parametrize(
    "text",
    [
        page(MARKS, path("200 0 m 300 0 l")),
        page(square(0, 0), square(20, 0)),
        page(MARKS, RISING.replace("<path", '<path layer="b"'), head=LAYERS + '<view layers="a"/>'),
    ],
    ids=range(3),
)
def test_strokes_but_no_edge_are_never_verified(tmp_path, text, ignore_extra):
    assert outcome(tmp_path, text, ignore_extra=ignore_extra)[::2] == ("inconclusive", 0)


def test_marks_alone_are_a_drawing(tmp_path):
    assert outcome(tmp_path, page(MARKS)) == ("verified", 4, 0)


def test_no_command_takes_a_part_of_a_figure_for_the_whole(tmp_path, capsys):
    source, out = str(saved(tmp_path, page(K4, path("10 30 m 70 35 l")))), str(tmp_path / "out.json")
    assert main(["check", source, "--json"]) == 3
    assert "line 4" in json.loads(capsys.readouterr().out)["explanation"]
    assert main(["check", source, "--ignore-extra"]) == 0
    capsys.readouterr()
    assert main(["show", source, "-o", str(tmp_path / "out.svg"), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["verdict"] == "inconclusive"
    for command in "snap", "solve", "draw":
        assert main([command, source, "-o", out]) == 2
        assert "--ignore-extra" in capsys.readouterr().err
    with pytest.raises(InputError, match="line 4"):
        raccert.load(source)


def test_the_command_line_chooses_views_and_layers(tmp_path):
    source = str(saved(tmp_path, TWO_VIEWS))
    options = [], ["--view", "1"], ["--view", "2"], ["--view", "2", "--layer", "a"], ["--layer", "c"]
    assert [main(["check", source, *more]) for more in options] == [1, 0, 1, 0, 2]


def doubling(depth):
    text = '<symbol name="s{0}"><group><use name="s{1}"/><use name="s{1}"/></group></symbol>'
    return "".join(text.format(i, i + 1) for i in range(depth))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (page('<use name="again"/>'), "uses itself"),
        (page('<use name="s0"/>', style=doubling(60)), "repeats or piles up"),
        (page(MARKS, "<mark/>"), "no object of Ipe 7"),
        (page(mark("1e13", 0)), r"limit of 10\^12"),
        (page(RISING, "<text>a</text>"), r"line 3: .* from \(0, 0\) to \(80, 80\)"),
    ],
    ids=range(5),
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        record_of(tmp_path, text)
