"""Ipe: a colour and a layer for each graph, and coordinates in full, so that it reads back exactly."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from html import escape

from raccert.formats.ipe_objects import OWN_DECORATION, OWN_EDGE, OWN_VERTEX
from raccert.model import Point
from raccert.numbers import in_full
from raccert.render.frames import MOST_EXACT_DIGITS
from raccert.render.overlay import Overlay, Text, overlay_of
from raccert.render.scene import Dot, Scene
from raccert.render.styles import LABEL_SIZE
from raccert.render.text import short, tex, tex_spelling, xml

_SYMBOLS = """<symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path>
</symbol>
<symbol name="mark/fsquare(sfx)" transformations="translations">
<group>
<path fill="sym-stroke">-0.65 -0.65 m 0.65 -0.65 l 0.65 0.65 l -0.65 0.65 l h</path>
<path fill="sym-fill">-0.43 -0.43 m 0.43 -0.43 l 0.43 0.43 l -0.43 0.43 l h</path>
</group>
</symbol>"""


def ipe_picture(scene: Scene, labels: bool | None = None) -> str:
    overlay = overlay_of(scene, labels, tex_spelling)
    layers = " ".join(
        names := ["guides", *overlay.graphs, "marks", "vertices", "violations", "labels", "legend"]
    )
    lines = [
        '<?xml version="1.0"?>',
        '<!DOCTYPE ipe SYSTEM "ipe.dtd">',
        '<ipe version="70218" creator="raccert">',
        *_style_sheet(overlay),
        "<page>",
        *(f'<layer name="{name}"/>' for name in names),
        f'<view layers="{layers}" active="vertices"/>',
        *_decorations(
            "guides", (_line(overlay, role, z) for role, lines in overlay.below.items() for z in lines)
        ),
        *_drawing(scene, overlay),
        *_decorations("violations", (_ring(overlay, z) for z in overlay.rings)),
        *(_text(label, ' layer="labels"') for label in overlay.labels),
        *_decorations(
            "legend", [*(_line(overlay, *sample) for sample in overlay.samples), *map(_text, overlay.notes)]
        ),
        "</page>",
        "</ipe>",
    ]
    return "\n".join(lines) + "\n"


def _style_sheet(overlay: Overlay) -> Iterator[str]:
    size = _pair(overlay.high - overlay.low)
    yield '<ipestyle name="raccert">'
    yield _SYMBOLS
    yield f'<layout paper="{size}" origin="{_pair(-overlay.low)}" frame="{_pair(overlay.high)}" crop="no"/>'
    yield f'<symbolsize name="vertex" value="{short(overlay.radius / 0.6)}"/>'
    yield '<textsize name="label" value="\\scriptsize"/>'
    for role, style in overlay.styles.items():
        channels = " ".join(short(channel / 255) for channel in bytes.fromhex(style.colour[1:]))
        yield f'<color name="{role}" value="{channels}"/>'
        yield f'<pen name="{role}" value="{short(style.width)}"/>'
        if style.dash:
            pattern = " ".join(short(length * style.width) for length in style.dash)
            yield f'<dashstyle name="{role}" value="[{pattern}] 0"/>'
    yield "</ipestyle>"


def _drawing(scene: Scene, overlay: Overlay) -> Iterator[str]:
    for route in (route for route in scene.routes if not route.is_faded):
        role = overlay.graphs[route.graph]
        custom = f"{OWN_EDGE}{route.ends[0]} {route.ends[1]}"
        path = _path(map(_exact_pair, route.page))
        yield f'<path layer="{role}" custom="{custom}" {_stroke(overlay, role)}>{path}</path>'
    marks = [_line(overlay, role, line) for role, lines in overlay.above.items() for line in lines]
    marks += [f"<use {_symbol(dot, 'dual' if dot.is_dual else 'ink')}/>" for dot in overlay.twin_dots]
    yield from _decorations("marks", marks)
    for number, dot in enumerate(scene.dots):
        # Its colour tells which graph a vertex with no edge belongs to.
        colour = overlay.graphs[dot.graph] if scene.kind in ("matched", "dual") else "ink"
        layer = "vertices" if colour == "ink" else colour
        yield f'<use layer="{layer}" custom="{OWN_VERTEX}{number} {xml(dot.name)}" {_symbol(dot, colour)}/>'


def _symbol(dot: Dot, colour: str) -> str:
    shape = 'name="mark/fsquare(sfx)" fill="white"' if dot.is_dual else 'name="mark/disk(sx)"'
    return f'{shape} pos="{_exact_pair(dot.page)}" size="vertex" stroke="{colour}"'


def _decorations(layer: str, objects: Iterable[str]) -> list[str]:
    inside = list(objects)
    return [f'<group layer="{layer}" custom="{OWN_DECORATION}">', *inside, "</group>"] if inside else []


def _stroke(overlay: Overlay, role: str) -> str:
    style = overlay.styles[role]
    shape = f' dash="{role}"' * bool(style.dash) + ' cap="1"' * style.is_band
    return f'stroke="{role}" pen="{role}" join="1"{shape}'


def _path(points: Iterable[str]) -> str:
    return "\n" + "".join(f"{point} {'l' if i else 'm'}\n" for i, point in enumerate(points))


def _line(overlay: Overlay, role: str, points: list[complex]) -> str:
    return f"<path {_stroke(overlay, role)}>{_path(map(_pair, points))}</path>"


def _ring(overlay: Overlay, z: complex) -> str:
    radius = short(overlay.ring_radius)
    return f"<path {_stroke(overlay, 'violation')}>{radius} 0 0 {radius} {_pair(z)} e</path>"


def _text(text: Text, layer: str = "") -> str:
    scale = short(text.size / LABEL_SIZE)
    return (
        f'<text{layer} matrix="{scale} 0 0 {scale} {_pair(text.at)}" pos="0 0" stroke="{text.role}" '
        f'type="label" size="label" halign="{text.align}" valign="center">'
        f"{escape(tex(text.text), quote=False)}</text>"
    )


def _pair(z: complex) -> str:
    return f"{short(z.real)} {short(z.imag)}"


def _exact_pair(point: Point) -> str:
    return f"{in_full(point[0], MOST_EXACT_DIGITS, 12)} {in_full(point[1], MOST_EXACT_DIGITS, 12)}"
