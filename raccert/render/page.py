"""One HTML page that needs nothing else. It redraws from long integers, so zoom keeps its digits."""

from __future__ import annotations

import json
import re
from collections.abc import Sequence
from importlib.resources import files
from itertools import count
from typing import Any

from raccert.model import Point
from raccert.numbers import format_number
from raccert.render.frames import MOST_BITS, finest_bits
from raccert.render.scene import HEADINGS, Key, Scene
from raccert.render.styles import LANE, ROLES, graph_style
from raccert.render.svg_picture import svg_picture
from raccert.render.text import printable, xml

_MOST_STILL_SEGMENTS = 2000  # in the picture for browsers that run no script
_SPARE_BITS = 24


def page(scene: Scene, labels: bool | None = None, title: str = "", summary: str = "") -> str:
    is_small = len(scene.segments) + len(scene.dots) <= _MOST_STILL_SEGMENTS
    data = json.dumps(_data(scene, labels), separators=(",", ":"))
    parts = {
        "title": xml(title or f"A {scene.kind} {'problem' if scene.is_sketch else 'drawing'}"),
        "summary": "".join(f"<p>{xml(text)}</p>" for text in (scene.caption, summary) if text),
        "legend": "\n".join(_legend_entry(scene, index) for index in range(len(scene.names))),
        "keys": "\n".join(map(_key, scene.keys)),
        "violations": _violations(scene),
        "still": svg_picture(scene, labels) if is_small else "<p>This drawing needs JavaScript.</p>",
        "data": data.replace("<", "\\u003c"),
        "style": _resource("page.css"),
        "script": _resource("page.js"),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda slot: parts[slot[1]], _resource("page.html"))


def _resource(name: str) -> str:
    return files("raccert.render").joinpath(name).read_text(encoding="utf-8")


def _dash(scene: Scene, index: int) -> str:
    return "" if scene.kind == "matched" else " ".join(f"{1.6 * d:g}" for d in graph_style(index).dash)


def _legend_entry(scene: Scene, index: int) -> str:
    return (
        f'<label><input type="checkbox" checked data-graph="{index}">'
        '<svg width="30" height="8" aria-hidden="true">'
        f'<path d="M0 4H30" stroke="{graph_style(index).colour}" stroke-width="2" '
        f'stroke-dasharray="{_dash(scene, index)}"/></svg> {xml(scene.names[index])}</label>'
    )


def _violations(scene: Scene) -> str:
    items = (
        f'<li><button type="button" data-violation="{index}" title="{xml(flag.message)}">'
        f"<b>{xml(flag.rule)}</b> {xml(_readable(flag.message))}</button></li>"
        for index, flag in enumerate(scene.flags)
    )
    return '<h2>Violations</h2>\n<ol id="violations">\n' + "\n".join(items) + "\n</ol>" if scene.flags else ""


def _readable(message: str) -> str:
    """Long fractions as decimals; the exact message stays in the entry's tooltip."""
    long_fraction = r"(?<![\w.])(-?[0-9]{1,300})/([1-9][0-9]{6,300})(?![\w.])"
    return re.sub(long_fraction, lambda found: f"≈{int(found[1]) / int(found[2]):.7g}", message)


def _key(key: Key) -> str:
    style = ROLES[key.role]
    lines = [[15 + 2.2 * z.conjugate() for z in line] for line in key.shape] or [[0j, 30 + 0j]]
    path = "".join("M" + "L".join(f"{z.real:.1f} {z.imag:.1f}" for z in line) for line in lines)
    return (
        '<p class="key"><svg width="30" height="20" viewBox="0 -10 30 20" aria-hidden="true">'
        f'<path d="{path}" fill="none" stroke="{style.colour}" stroke-width="{2 * style.width:g}"/>'
        f"</svg> {xml(key.meaning)}</p>"
    )


def _data(scene: Scene, labels: bool | None) -> dict[str, Any]:
    """Points are listed once, vertices first, and everything else refers to them by their index."""
    panels = [scene] if scene.twin is None else [scene, scene.twin]
    dots = [dot for panel in panels for dot in panel.dots]
    pages, points = [dot.page for dot in dots], [dot.point for dot in dots]

    numbers = {page: index for index, page in enumerate(pages)} if scene.signs else {}

    def add(page: Point) -> int:
        pages.append(page)
        return len(pages) - 1

    edges: list[list[int]] = []
    lanes: dict[Any, Any] = {}
    corners = []
    for panel, first in zip(panels, (0, len(scene.dots))):
        lanes |= {len(edges) + index: lane for index, lane in panel.lanes.items()}
        for route in panel.routes:
            edges.append(
                [route.graph, first + route.ends[0], *map(add, route.page[1:-1]), first + route.ends[1]]
            )
            points += route.points[1:-1]
        corners.append([page for route in panel.routes for page in route.page] if scene.twin else [])
    marks = {
        "violations": [
            {
                "rings": list(map(add, f.rings)),
                "lines": [list(map(add, line)) for line in f.lines],
                "note": f.note,
            }
            for f in scene.flags
        ],
        "bands": {role: [list(map(add, line)) for line in lines] for role, lines in scene.bands.items()},
        "signs": [
            [numbers[at] if at in numbers else add(at), [[_xy(z) for z in line] for line in shape]]
            for at, shape in scene.signs
        ],
        "headings": [
            [add((min(x for x, _ in own), max(y for _, y in own))), text]
            for own, text in zip(corners, HEADINGS)
            if own
        ],
    }
    finest = max((finest_bits(axis) for axis in zip(*pages)), default=0)
    bits = min(finest, MOST_BITS) + _SPARE_BITS
    return {
        "bits": bits,
        "page": [f"{value * 2**bits // 1:x}" for point in pages for value in point],
        "exact": None if scene.is_sketch else [format_number(value) for point in points for value in point],
        "names": [printable(dot.name) for dot in dots],
        "duals": [index for index, dot in enumerate(dots) if dot.is_dual],
        "graphs": [
            {"name": printable(name), "colour": graph_style(i).colour, "dash": _dash(scene, i)}
            for i, name in enumerate(scene.names)
        ],
        "styles": {role: style._asdict() for role, style in ROLES.items()},
        "edges": edges,
        "lanes": lanes,
        "lane": LANE,
        "faded": [index for index, route in enumerate(scene.routes) if route.is_faded],
        "directions": _directions(panels),
        **marks,
        "levels": scene.has_levels,
        "labels": labels,
    }


def _xy(z: complex) -> tuple[float, float]:
    return round(z.real, 2), round(z.imag, 2)


def _directions(panels: Sequence[Scene]) -> list[int]:
    """For each segment; 2k and 2k + 1 are exactly perpendicular."""
    directions: list[int] = []
    numbers = count(step=2)
    for panel in panels:
        first = len(directions)
        directions += [-1] * len(panel.segments)
        for sides, number in zip(panel.classes.values(), numbers):
            for side, members in enumerate(sides):
                for index in members:
                    directions[first + index] = number + side
    return directions
