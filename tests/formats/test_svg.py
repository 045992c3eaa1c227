"""An SVG figure is what a browser shows."""

import pytest

from raccert import check
from raccert.errors import InputError
from tests.formats.figures import doubt, outcome, routes, smallest_angle
from tests.formats.samples import pairs, record_of, saved

CORNERS = (0, 0), (80, 0), (80, 80), (0, 80)
DOTS = "".join(f'<circle cx="{x}" cy="{y}" r="4"/>' for x, y in CORNERS)
RISING, FALLING = '<path d="M0 0L80 80" stroke="#000"/>', '<line x1="80" y2="80" stroke="black"/>'
CYCLE = '<rect width="80" height="80" fill="none" stroke="black"/>'
K4 = CYCLE + RISING + FALLING + DOTS
ARROW = '<marker id="m" orient="auto" refY="3" markerWidth="9" markerHeight="6"><path d="M0 0L9 3L0 6z"/></marker>'


def svg(*elements, root='viewBox="-100 -100 400 400"'):
    names = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return "\n".join([f"<svg {names} {root}>", *elements, "</svg>"])


@pytest.mark.parametrize(
    "edge",
    [
        '<polyline points="0,0 80,80" stroke="red"/>',
        '<path d="m80,80-80-80" style="stroke:rgb(0%,0%,0%)"/>',
        '<path d="M0 0C20 20 60 60 80 80" stroke="currentColor"/>',
        '<g stroke="red" transform="translate(80) scale(-2,4)"><path d="M0 20L40 0"/></g>',
        '<path d="M0 80L80 0" stroke="red" transform="rotate(90 40 40)"/>',
        '<path d="M0 80L80 0" stroke="red" transform="rotate(90)" transform-origin="40px 40px"/>',
        '<path d="M0 0H80" stroke="red" transform="skewY(45)"/>',
        '<path d="M0 0L40 40" stroke="red" style="transform: matrix(2,0,0,2,0,0)"/>',
        '<line x2="20%" y2="60pt" stroke="red"/>',
        '<defs><path id="e" d="M-5 0L75 80"/></defs><use xlink:href="#e" x="5" stroke="red"/>',
        '<symbol id="s" viewBox="0 0 1 2" preserveAspectRatio="none"><path d="M0 0L1 2" stroke="red" '
        'stroke-width=".01"/></symbol><use href="#s" width="80" height="80"/>',
        '<svg width="80" height="80"><path d="M-50 -50L150 150" stroke="red"/></svg>',
        '<clipPath id="c"><rect width="80" height="80"/></clipPath>'
        '<path d="M0 0L150 150" stroke="red" clip-path="url(#c)"/>',
        '<style>path{stroke:none} g > .e, #x{stroke:blue}</style><g><path class="a e" d="M0 0L80 80"/></g>',
        '<g visibility="hidden"><path d="M0 0L80 80" stroke="red" visibility="visible"/></g>',
        ARROW + '<path d="M0 0L71 71" stroke="red" marker-end="url(#m)"/>',
        '<path d="M0 0L70 70" stroke="red"/><polygon points="77,77 68,72 72,68" fill="red"/>',
        '<rect x="-100" y="-100" width="400" height="400" fill="navy"/><path d="M0 0L80 80" stroke="#fff"/>',
    ],
    ids=range(18),
)
def test_ways_to_draw_one_edge(tmp_path, edge):
    assert routes(tmp_path, svg(edge, DOTS)) == [((0, 0), (80, 80))]


@pytest.mark.parametrize(
    "vertex",
    [
        '<ellipse rx="9" ry="5" fill="white" stroke="black"/>',
        '<rect x="-6" y="-4" width="12" height="8" rx="2"/>',
        '<polygon points="0,-6 6,0 0,6 -6,0"/>',
        '<polygon points="0,-6 6,5 -6,5" fill="red"/>',
        '<path d="M5 0a5 5 0 11-10 0a5 5 0 1110 0z"/>',
        '<path d="M5 0C5 2.8 2.8 5 0 5S-5 2.8-5 0-2.8-5 0-5 5-2.8 5 0"/>',
        '<path d="M0 0h0" stroke="black" stroke-width="8" stroke-linecap="round"/>',
        '<g><circle r="9" fill="#fff" stroke="#000"/><text>a</text><use href="#glyph0-1"/></g>',
    ],
    ids=range(8),
)
def test_vertices_of_any_shape(tmp_path, vertex):
    uses = (f'<use href="#v" x="{x}" y="{y}"/>' for x, y in CORNERS)
    glyph = '<path id="glyph0-1" d="M0 0h30v2h-30z"/>'
    text = svg(f'<defs><g id="v">{vertex}</g>{glyph}</defs>', CYCLE, RISING, FALLING, *uses)
    assert outcome(tmp_path, text) == ("verified", 4, 6)
    assert all(len(route) == 2 for route in routes(tmp_path, text))


def test_markers_may_be_the_vertices(tmp_path):
    dot = '<marker id="d" refX="2" refY="2" markerWidth="4" markerHeight="4"><circle cx="2" cy="2" r="2"/></marker>'
    text = svg(dot, '<polyline points="0,0 80,0 80,80" stroke="red" style="marker:url(#d)"/>')
    assert routes(tmp_path, text) == [((0, 0), (80, 0)), ((80, 0), (80, 80))]


@pytest.mark.parametrize(
    "hide",
    [
        '<g display="none">{}</g>',
        '<g style="opacity:0">{}</g>',
        '<g visibility="hidden">{}</g>',
        '<g stroke-opacity="0">{}</g>',
        '<g stroke-width="0">{}</g>',
        "<defs>{}</defs>",
        '<symbol id="unused">{}</symbol>',
        '<style>.old * {{ stroke: transparent !important }}</style><g class="old">{}</g>',
        "<switch><g/>{}</switch>",
        '<clipPath id="c"><circle cx="200" r="9"/></clipPath><g clip-path="url(#c)">{}</g>',
    ],
    ids=range(10),
)
def test_hidden_elements(tmp_path, hide):
    assert outcome(tmp_path, svg(CYCLE, RISING, hide.format(FALLING), DOTS)) == ("verified", 4, 5)


def test_the_viewport_may_stretch_and_cut(tmp_path):
    wide = 'viewBox="-10 -10 100 100" width="200" height="100"'
    assert outcome(tmp_path, svg(K4, root=wide)) == ("verified", 4, 6)
    assert smallest_angle(tmp_path, svg(K4, root=wide + ' preserveAspectRatio="none"')) == 53.1
    assert "line 2" in doubt(tmp_path, svg(K4, root='viewBox="-10 -10 100 50"'))


def test_a_rotation_keeps_right_angles_exact(tmp_path):
    assert outcome(tmp_path, svg(f'<g transform="rotate(17.3)">{K4}</g>')) == ("verified", 4, 6)


def test_inkscape_layers(tmp_path):
    layer = '<g inkscape:groupmode="layer" inkscape:label="{}" style="display:{}">{}</g>'
    text = svg(
        '<sodipodi:namedview><inkscape:grid/></sodipodi:namedview><g id="text1" aria-label="x">',
        '<path d="M30 30h20v20z"/></g>',
        layer.format("graph", "inline", CYCLE + DOTS),
        layer.format("old", "none", RISING + FALLING),
    )
    assert outcome(tmp_path, text) == ("verified", 4, 4)
    assert outcome(tmp_path, text, layer=["graph", "old"]) == ("verified", 4, 6)
    with pytest.raises(InputError, match="the layers are 'graph', 'old'"):
        outcome(tmp_path, text, layer="new")


def test_a_line_through_a_vertex_is_one_edge(tmp_path):
    verdict = check(
        saved(tmp_path, svg(K4, '<line y1="0" x2="160" y2="0" stroke="red"/><circle cx="160" r="4"/>'))
    )
    assert verdict.verdict == "rejected"


def test_as_ogdf_writes_it(tmp_path):
    """Each segment is a subpath, and an arrowhead stops at the box around its node."""
    text = svg(
        '<g><g><polygon points="75,75,68,72,72,68," stroke="#000000"/>',
        '<path fill="none" d=" M0,0 L75,75" stroke="#000000"/></g>',
        '<g><path fill="none" d=" M80,0 L70,20 M70,20 L20,70 M20,70 L0,80" stroke="#000000"/></g></g>',
        *(
            f'<g><ellipse cx="{x}" cy="{y}" rx="5" ry="5" fill="#FFFFFF" stroke="#000000"/></g>'
            for x, y in CORNERS
        ),
        root='xmlns:ev="http://www.w3.org/2001/xml-events" baseProfile="full" viewBox="-6 -6 92 92"',
    )
    assert routes(tmp_path, text) == [((0, 0), (80, 80)), ((0, 80), (20, 70), (70, 20), (80, 0))]


def test_as_graphviz_writes_it(tmp_path):
    text = svg(
        '<g class="graph" transform="translate(4 9)"><polygon fill="white" points="-50,-50 200,-50 200,200 -50,200"/>',
        '<g class="cluster"><polygon fill="none" stroke="black" points="-30,-30 40,-30 40,30 -30,30"/></g>',
        '<g class="node"><title>a--b</title><ellipse fill="none" stroke="black" rx="27" ry="18"/></g>',
        '<g class="node"><title>c</title><text x="120" y="4" text-anchor="middle" font-size="14">c</text></g>',
        '<g class="edge"><title>a--b:e&#45;&gt;c</title><path fill="none" stroke="black" d="M27,0C40,0 60,0 85,0"/>',
        '<ellipse stroke="black" cx="89" rx="4" ry="4"/></g></g>',
    )
    assert pairs(record_of(tmp_path, text)) == [("a--b", "c")]


def test_a_mask_leaves_the_ink_in_doubt(tmp_path):
    assert "line 2: a mask" in doubt(tmp_path, svg(f'<g mask="url(#m)">{K4}</g>'))


DOUBLING = "".join(f'<g id="g{i}"><use href="#g{i + 1}"/><use href="#g{i + 1}"/></g>' for i in range(60))


@pytest.mark.parametrize(
    ("element", "cause"),
    [
        ('<g id="a"><use href="#a"/></g>', "refers to itself"),
        (DOUBLING, "repeats or piles up"),
        ('<use href="other.svg#a"/>', "no other file is opened"),
        ("<g><animateTransform/></g>", "save a still one"),
        ("<style>@media print { path { display: none } }</style>", "@media"),
        ('<g style="rotate: 9deg"/>', "`rotate` is not read"),
        ('<g transform="spin(9)"/>', "expected a transform"),
        ('<path d="M0 0L9"/>', "takes 2 numbers"),
        ('<path d="M0 0L9 9" stroke="var(--ink)"/>', "give a plain colour"),
        ('<circle r="3furlongs"/>', "expected a length"),
        ('<polyline points="0 0 9"/>', "odd count"),
        ("<g>" * 300, "nested more than 200"),
    ],
    ids=range(12),
)
def test_refusals(tmp_path, element, cause):
    with pytest.raises(InputError, match=f"line 2: .*{cause}"):
        record_of(tmp_path, svg(element, K4))
