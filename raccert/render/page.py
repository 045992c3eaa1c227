"""One HTML page that needs nothing else. It redraws from long integers, so zoom keeps its digits."""

from __future__ import annotations

import json
import re
from importlib.resources import files
from typing import Any

from raccert.model import Point
from raccert.numbers import format_number
from raccert.render.frames import MOST_BITS, finest_bits
from raccert.render.scene import Scene
from raccert.render.styles import ROLES, graph_style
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


def _data(scene: Scene, labels: bool | None) -> dict[str, Any]:
    """Points are listed once, vertices first, and everything else refers to them by their index."""
    pages = [dot.page for dot in scene.dots]
    points = [dot.point for dot in scene.dots]

    def add(page: Point) -> int:
        pages.append(page)
        return len(pages) - 1

    edges = []
    for route in scene.routes:
        edges.append([route.graph, route.ends[0], *map(add, route.page[1:-1]), route.ends[1]])
        points += route.points[1:-1]
    flags = [
        {"rings": list(map(add, flag.rings)), "lines": [list(map(add, line)) for line in flag.lines]}
        for flag in scene.flags
    ]
    finest = max((finest_bits(axis) for axis in zip(*pages)), default=0)
    bits = min(finest, MOST_BITS) + _SPARE_BITS
    directions = [-1] * len(scene.segments)
    for number, sides in enumerate(scene.classes.values()):
        for side, members in enumerate(sides):
            for index in members:
                directions[index] = 2 * number + side
    return {
        "bits": bits,
        "page": [f"{value * 2**bits // 1:x}" for point in pages for value in point],
        "exact": None if scene.is_sketch else [format_number(value) for point in points for value in point],
        "names": [printable(dot.name) for dot in scene.dots],
        "firstDual": next((i for i, dot in enumerate(scene.dots) if dot.is_dual), len(scene.dots)),
        "graphs": [
            {"name": printable(name), "colour": graph_style(i).colour, "dash": _dash(scene, i)}
            for i, name in enumerate(scene.names)
        ],
        "colours": {role: style.colour for role, style in ROLES.items()},
        "edges": edges,
        "directions": directions,  # for each segment; 2k and 2k + 1 are exactly perpendicular
        "violations": flags,
        "levels": scene.has_levels,
        "labels": labels,
    }
