"""What a still picture adds to a scene: sizes, labels, right-angle marks, levels, legend and caption.

Points of the page are complex numbers here.
"""

from __future__ import annotations

import textwrap
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import islice, pairwise
from math import sqrt
from typing import Any, NamedTuple

from raccert.render.labels import label_centres
from raccert.render.right_angles import right_crossings
from raccert.render.scene import HEADINGS, Dot, Key, Scene, corners, rounded
from raccert.render.styles import (
    LABEL_SIZE,
    LANE,
    LETTER_WIDTH,
    ROLES,
    VERTEX_RADIUS,
    Style,
    graph_style,
    text_width,
)
from raccert.render.text import printable, shortened

MOST_MARKS = 3000  # beyond this, right-angle marks would only blacken the picture
MOST_LABELS = 150
_MARGIN = 4


class Text(NamedTuple):
    at: complex  # halfway up the letters
    text: str
    size: float
    align: str  # which part of the text is at `at`: left, center or right
    role: str = "ink"


@dataclass
class Overlay:
    """`styles` has a style for each role, and for each graph under the names in `graphs`."""

    styles: dict[str, Style]
    graphs: list[str]
    radius: float
    below: dict[str, list[list[complex]]] = field(default_factory=dict)  # polylines under the edges, by role
    above: dict[str, list[list[complex]]] = field(default_factory=lambda: defaultdict(list))
    twin_dots: list[Dot] = field(default_factory=list)
    rings: list[complex] = field(default_factory=list)
    labels: list[Text] = field(default_factory=list)
    samples: list[tuple[str, list[complex]]] = field(default_factory=list)  # the legend's lines
    notes: list[Text] = field(default_factory=list)
    low: complex = 0j
    high: complex = 0j

    @property
    def ring_radius(self) -> float:
        return self.radius + 3


def overlay_of(scene: Scene, labels: bool | None, spell: Callable[[str], str] = printable) -> Overlay:
    """`spell` gives the characters that the picture will show for a name."""
    dots, segments = _ink(scene)
    low, high = _bounds(dots + [end for _, end in segments])
    spacing = _spacing(dots, high - low)
    overlay = _sized(scene, spacing, sum(abs(q - p) for p, q in segments), high - low)
    if scene.has_levels:
        heights = sorted({dot.imag for dot in dots})
        overlay.below["level"] = [[complex(low.real - 8, y), complex(high.real + 8, y)] for y in heights]
    _add_marks(overlay, scene)
    has_names = labels or (labels is None and len(dots) <= MOST_LABELS and (spacing >= 9 or len(dots) <= 30))
    size = max(1.0, min(LABEL_SIZE, spacing / 2)) if len(dots) > 30 else LABEL_SIZE
    is_crowded = _add_panel(overlay, scene, segments, spell if has_names else None, size)
    if scene.twin is not None:
        is_crowded |= _add_twin(overlay, scene.twin, spell if has_names else None, size, low.real)
    reach = max(overlay.ring_radius * bool(overlay.rings), overlay.radius) * (1 + 1j)
    lines = [
        *overlay.below.get("level", [])[:1],
        *(line for lines in overlay.above.values() for line in lines),
    ]
    extremes = [low - reach, high + reach, *(z for line in lines for z in line)]
    extremes += [rounded(dot.page) + side * reach for dot in overlay.twin_dots for side in (1, -1)]
    extremes += [z for label in overlay.labels + overlay.notes for z in _box(label)]
    keys = [Key(role, spell(shortened(name, 30))) for role, name in zip(overlay.graphs, scene.names)]
    caption = scene.caption + " Right angles are too many to mark." * is_crowded
    _add_notes(overlay, keys * (len(keys) > 1) + scene.keys, spell(caption.strip()), *_bounds(extremes))
    low, high = _bounds(extremes + [z for note in overlay.notes for z in _box(note)])
    overlay.low, overlay.high = low - _MARGIN * (1 + 1j), high + _MARGIN * (1 + 1j)
    return overlay


def _ink(scene: Scene) -> tuple[list[complex], list[tuple[complex, complex]]]:
    segments = [segment for route in scene.routes for segment in pairwise(map(rounded, route.page))]
    return [rounded(dot.page) for dot in scene.dots], segments


def _add_marks(overlay: Overlay, scene: Scene) -> None:
    lines: dict[str, Any] = {
        **scene.bands,
        "highlight": [line for flag in scene.flags for line in flag.lines],
        "faded": [route.page for route in scene.routes if route.is_faded],
    }
    overlay.below |= {role: [list(map(rounded, line)) for line in own] for role, own in lines.items()}
    overlay.rings = list(dict.fromkeys(rounded(ring) for flag in scene.flags for ring in flag.rings))
    _add_lanes(overlay, scene)
    for at, shape in scene.signs:
        overlay.above["condition"] += [[rounded(at) + overlay.radius * z for z in line] for line in shape]


def _add_lanes(overlay: Overlay, scene: Scene) -> None:
    for index, lane in scene.lanes.items():
        route = scene.routes[index]
        role = f"{overlay.graphs[route.graph]}lane"
        if len(line := corners(list(map(rounded, route.page)))) > 1:
            overlay.above[role].append(_beside(line, lane * overlay.styles[role].width))


def _beside(line: list[complex], distance: float) -> list[complex]:
    """The parallel polyline to the left. A sharp corner is cut short."""
    normals = [1j * (q - p) / abs(q - p) for p, q in pairwise(line)]
    sums = [before + after for before, after in zip(normals[:1] + normals, normals + normals[-1:])]
    return [z + 2 * distance * both / max(abs(both) ** 2, 0.25) for z, both in zip(line, sums)]


def _add_panel(
    overlay: Overlay,
    scene: Scene,
    segments: list[tuple[complex, complex]],
    spell: Callable[[str], str] | None,
    size: float,
) -> bool:
    """The right angles, the violations' notes and, given `spell`, the names. Whether the angles are too many."""
    pairs = list(islice(right_crossings(scene.segments, scene.classes), MOST_MARKS + 1))
    is_crowded = len(pairs) > MOST_MARKS or scene.is_too_irrational
    overlay.below.setdefault("angle", []).extend([] if is_crowded else _angle_marks(pairs, segments))
    notes = {rounded(flag.rings[0]): flag.note for flag in reversed(scene.flags) if flag.note and flag.rings}
    anchors = [(at, overlay.ring_radius, note) for at, note in notes.items()]
    if spell is not None:
        radii = dict.fromkeys(overlay.rings, overlay.ring_radius)
        for at, shape in scene.signs:
            reach = overlay.radius * max(abs(z) for line in shape for z in line)
            radii[rounded(at)] = max(radii.get(rounded(at), 0), 0.9 * reach)
        names = ((rounded(dot.page), spell(shortened(dot.name, 24))) for dot in scene.dots)
        anchors += [(at, radii.get(at, overlay.radius), name) for at, name in names]
    size = LABEL_SIZE if spell is None else size
    centres = label_centres(anchors, segments, size) if anchors else []
    texts = [_label(at, centre, text, size) for (at, _, text), centre in zip(anchors, centres)]
    overlay.notes += [text._replace(role="violation") for text in texts[: len(notes)]]
    overlay.labels += texts[len(notes) :]
    return is_crowded


def _add_twin(
    overlay: Overlay, twin: Scene, spell: Callable[[str], str] | None, size: float, left: float
) -> bool:
    """All of it is decoration, so that the file still reads back as the drawing that was given."""
    for route in twin.routes:
        overlay.above[overlay.graphs[route.graph]].append(list(map(rounded, route.page)))
    overlay.above = defaultdict(
        list, sorted(overlay.above.items(), key=lambda entry: entry[0] not in overlay.graphs)
    )
    _add_lanes(overlay, twin)
    overlay.twin_dots = twin.dots
    dots, segments = _ink(twin)
    given = len(overlay.labels)
    is_crowded = _add_panel(overlay, twin, segments, spell, size)
    overlay.labels, overlay.notes = overlay.labels[:given], overlay.notes + overlay.labels[given:]
    low, high = _bounds(dots + [end for _, end in segments])
    for x, heading, role in zip((left, low.real), HEADINGS, ("violation", "ink")):
        overlay.notes.append(Text(complex(x, high.imag + 21), heading, LABEL_SIZE * 1.2, "left", role))
    return is_crowded


def _label(dot: complex, centre: complex, text: str, size: float) -> Text:
    """Held by the end that faces its vertex, so that a wider font grows away from it."""
    half, offset = text_width(text) * size / 2, (centre - dot).real
    if abs(offset) < half:
        return Text(centre, text, size, "center")
    return Text(centre - half, text, size, "left") if offset > 0 else Text(centre + half, text, size, "right")


def _bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [z.real for z in points] or [0], [z.imag for z in points] or [0]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def _box(text: Text) -> tuple[complex, complex]:
    half = complex(1.25 * text_width(text.text), 1) * text.size / 2
    centre = text.at + {"left": 1, "center": 0, "right": -1}[text.align] * half.real
    return centre - half, centre + half


def _spacing(dots: list[complex], extent: complex) -> float:
    """A typical distance from a vertex to the nearest other."""
    distinct = list(dict.fromkeys(dots))
    if len(distinct) < 2:
        return 100
    if len(distinct) > 2000:
        return max(sqrt(extent.real * extent.imag / len(distinct)), abs(extent) / len(distinct)) / 2
    sample = distinct[:: len(distinct) // 100 + 1]
    nearest = sorted(min(abs(z - other) for other in distinct if other != z) for z in sample)
    return nearest[len(nearest) // 2]


def _sized(scene: Scene, spacing: float, length: float, extent: complex) -> Overlay:
    """Lines thin out so that they cover no more than a fifth of the picture."""
    area = max(extent.real, 20) * max(extent.imag, 20)
    weight = max(0.01, min(1, area / 4 / (length or 1)))
    styles = {role: style._replace(width=style.width * weight) for role, style in ROLES.items()}
    styles |= {role: ROLES[role] for role in ("violation", "highlight")}
    styles |= {f"{key.role}key": ROLES[key.role] for key in scene.keys}
    radius = min(VERTEX_RADIUS, max(spacing / 4.5, 1.5 * weight))
    styles["needed"] = ROLES["needed"]._replace(width=max(2, ROLES["needed"].width * radius / VERTEX_RADIUS))
    graphs = (
        ["primal", "dual"] if scene.kind == "dual" else [f"graph{i + 1}" for i in range(len(scene.names))]
    )
    for index, name in enumerate(graphs):
        colour, width, dash = graph_style(index)
        # Matched graphs have a sheet each, and hairlines would make millions of invisible dashes.
        dash = () if scene.kind == "matched" or weight < 0.2 else dash
        styles[name] = Style(colour, width * weight, dash)
        styles[f"{name}key"] = Style(colour, width, dash)
        styles |= (
            {f"{name}lane": Style(colour, LANE * width * weight)} if scene.kind == "simultaneous" else {}
        )
    return Overlay(styles, graphs[: len(scene.names)], radius)


def _angle_marks(
    pairs: list[tuple[int, int]], segments: list[tuple[complex, complex]]
) -> list[list[complex]]:
    """A small square in the roomiest corner of each right-angled crossing."""
    stops: dict[int, list[float]] = defaultdict(list)
    crossings = {}
    for a, b in pairs:
        (p, q), (r, s) = segments[a], segments[b]
        if p != q and r != s:
            along = ((r - p) / (q - p)).real
            centre = p + along * (q - p)
            crossings[centre] = [(a, abs(centre - p)), (b, abs(centre - r))]
            for index, distance in crossings[centre]:
                stops[index].append(distance)
    for index, distances in stops.items():
        distances += [0, abs(segments[index][1] - segments[index][0])]
        distances.sort()
    marks = []
    for centre, places in crossings.items():
        first, second = (_arm(segments[index], stops[index], distance) for index, distance in places)
        side = min(3.6, 0.42 * abs(first), 0.42 * abs(second))
        if side > 0.01:
            first, second = side * first / abs(first), side * second / abs(second)
            marks.append([centre + first, centre + first + second, centre + second])
    return marks


def _arm(segment: tuple[complex, complex], stops: list[float], distance: float) -> complex:
    """From a crossing along the segment to the next crossing or end: up or right if there is room."""
    unit = (segment[1] - segment[0]) / abs(segment[1] - segment[0])
    ahead = stops[min(bisect_right(stops, distance), len(stops) - 1)] - distance
    behind = stops[max(bisect_left(stops, distance) - 1, 0)] - distance
    return max(unit * ahead, unit * behind, key=lambda arm: (round(min(abs(arm), 9), 2), arm.real + arm.imag))


def _add_notes(overlay: Overlay, keys: list[Key], caption: str, low: complex, high: complex) -> None:
    """The legend and the caption, below the drawing."""
    width = max((high - low).real, 170 if len(caption) < 200 else 240)
    letter = LETTER_WIDTH * LABEL_SIZE
    x, y = 0.0, low.imag - 9
    for role, text, shape in keys:
        length = 32 + text_width(text) * LABEL_SIZE
        if x and x + length > width + 10:
            x, y = 0, y - 12
        start = complex(low.real + x, y)
        lines = [[start + 12 + 1.3 * z for z in line] for line in shape] or [[start, start + 18]]
        overlay.samples += [(f"{role}key", line) for line in lines]
        overlay.notes.append(Text(start + 22, text, LABEL_SIZE, "left"))
        x += length
    y -= 13 * bool(keys)
    for row, line in enumerate(textwrap.wrap(caption, int(width / letter), break_on_hyphens=False)):
        overlay.notes.append(Text(complex(low.real, y - 10 * row), line, LABEL_SIZE, "left"))
