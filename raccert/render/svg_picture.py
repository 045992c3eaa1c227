"""SVG. It uses no style sheet, so several can stand in one notebook."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from gmpy2 import mpq

from raccert.model import Number, Point
from raccert.numbers import format_number, in_full
from raccert.render.overlay import Overlay, Text, overlay_of
from raccert.render.scene import Dot, Scene
from raccert.render.styles import ROLES, Style
from raccert.render.text import short, shortened, xml

_MOST_TITLES = 5000
_MOST_PLACES = 40
_DECORATIONS = ("level", "highlight", "angle")  # the reader of SVG skips these classes, and "decoration"


def svg_picture(scene: Scene, labels: bool | None = None) -> str:
    overlay = overlay_of(scene, labels)
    left, top = short(overlay.low.real), short(-overlay.high.imag)
    width, height = short((overlay.high - overlay.low).real), short((overlay.high - overlay.low).imag)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="{left} {top} {width} {height}" fill="none" stroke-linejoin="round" '
        'font-family="Helvetica, Arial, sans-serif">',
        f'<rect x="{left}" y="{top}" width="{width}" height="{height}" fill="#fff"/>',
        *_drawing(scene, overlay),
        *_group(
            "violations",
            _stroke(overlay.styles["violation"]),
            (_circle(z, overlay.ring_radius) for z in overlay.rings),
        ),
        *_group(
            "legend",
            "",
            (_polyline(line, " " + _stroke(overlay.styles[role])) for role, line in overlay.samples),
        ),
        *_group(
            "labels", f'fill="{overlay.styles["ink"].colour}"', map(_text, overlay.labels + overlay.notes)
        ),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _drawing(scene: Scene, overlay: Overlay) -> Iterator[str]:
    for role, polylines in overlay.below.items():
        name = role if role in _DECORATIONS else f"decoration {role}"
        yield from _group(name, _stroke(overlay.styles[role]), map(_polyline, polylines))
    for index, role in enumerate(overlay.graphs):
        routes = (route.page for route in scene.routes if route.graph == index and not route.is_faded)
        yield from _group(f"edges {role}", _stroke(overlay.styles[role]), map(_edge, routes))
    for role, polylines in overlay.above.items():
        yield from _group(f"decoration {role}", _stroke(overlay.styles[role]), map(_polyline, polylines))
    has_titles = len(scene.dots) <= _MOST_TITLES
    for name, dots in ("vertices", scene.dots), ("decoration twin", overlay.twin_dots):
        vertices = (_vertex(dot, overlay, scene.is_sketch, has_titles) for dot in dots)
        yield from _group(name, f'fill="{overlay.styles["ink"].colour}"', vertices)


def _group(name: str, attributes: str, elements: Iterable[str]) -> list[str]:
    inside = list(elements)
    return [f'<g class="{name}" {attributes}'.rstrip() + ">", *inside, "</g>"] if inside else []


def _stroke(style: Style) -> str:
    dash = " ".join(short(length * style.width) for length in style.dash)
    shape = f' stroke-dasharray="{dash}"' * bool(dash) + ' stroke-linecap="round"' * style.is_band
    return f'stroke="{style.colour}" stroke-width="{short(style.width)}"{shape}'


def _polyline(points: Iterable[complex], attributes: str = "") -> str:
    pairs = " ".join([f"{short(z.real)},{short(0 - z.imag)}" for z in points])
    return f'<polyline points="{pairs}"{attributes}/>'


def _exact(value: Number) -> str:
    return in_full(value, _MOST_PLACES, 4)


def _edge(points: Iterable[Point]) -> str:
    pairs = " ".join([f"{_exact(x)},{_exact(-y)}" for x, y in points])
    return f'<polyline points="{pairs}"/>'


def _circle(z: complex, radius: float) -> str:
    return f'<circle cx="{short(z.real)}" cy="{short(0 - z.imag)}" r="{short(radius)}"/>'


def _vertex(dot: Dot, overlay: Overlay, is_sketch: bool, has_title: bool) -> str:
    title = ""
    if has_title:
        where = "" if is_sketch else f" ({', '.join(shortened(format_number(v), 200) for v in dot.point)})"
        title = f"<title>{xml(dot.name + where)}</title>"
    (x, y), half = dot.page, mpq(short(overlay.radius * 0.9))
    if not dot.is_dual:
        circle = f'<circle cx="{_exact(x)}" cy="{_exact(-y)}" r="{short(overlay.radius)}"'
        return circle + (f">{title}</circle>" if title else "/>")
    return (
        f'<rect x="{_exact(x - half)}" y="{_exact(-y - half)}" width="{_exact(2 * half)}" '
        f'height="{_exact(2 * half)}" fill="#fff" stroke="{overlay.styles["dual"].colour}" '
        f'stroke-width="{short(overlay.radius * 0.36)}">{title}</rect>'
    )


def _text(text: Text) -> str:
    anchor = {"left": "", "center": ' text-anchor="middle"', "right": ' text-anchor="end"'}[text.align]
    x, y = short(text.at.real), short(0.35 * text.size - text.at.imag)
    fill = f' fill="{ROLES[text.role].colour}"' * (text.role != "ink")
    return f'<text x="{x}" y="{y}" font-size="{short(text.size)}"{anchor}{fill}>{xml(text.text)}</text>'
