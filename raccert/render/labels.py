"""Where each vertex's name goes: on the side that hides least."""

from __future__ import annotations

import cmath
from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import ceil

from raccert.render.styles import text_width

_SIDES = [cmath.rect(1, cmath.tau * k / 16) for k in (2, 6, 14, 10, 4, 0, 8, 12, 1, 3, 5, 7, 9, 11, 13, 15)]
_MOST_SAMPLES = 300_000


def label_centres(
    anchors: Sequence[tuple[complex, float, str]],
    segments: Sequence[tuple[complex, complex]],
    size: float,
) -> list[complex]:
    """An anchor is a point of the page, the radius of what is drawn there, and the text.

    Ink is counted on a raster, and each label adds its own.
    """
    cell = size / 4
    ink: dict[tuple[int, int], float] = defaultdict(float)
    if sum(abs(q - p) for p, q in segments) < _MOST_SAMPLES * cell:
        for p, q in segments:
            steps = ceil(1.5 * abs(q - p) / cell) or 1
            for z in (p + (q - p) * (k / steps) for k in range(steps + 1)):
                ink[round(z.real / cell), round(z.imag / cell)] = 1
    for anchor, radius, _ in anchors:
        for key in _cells(anchor, complex(radius, radius), cell):
            ink[key] += 4
    centres = []
    for anchor, radius, text in anchors:
        half = complex(text_width(text), 0.8) * size / 2
        options = [anchor + side * (radius + size / 5) + _to_outline(side, half) for side in _SIDES]
        own = set(_cells(anchor, complex(radius, radius), cell))
        centre = min(
            options, key=lambda z: sum(ink.get(key, 0) for key in _cells(z, half, cell) if key not in own)
        )
        for key in _cells(centre, half, cell):
            ink[key] += 4
        centres.append(centre)
    return centres


def _to_outline(side: complex, half: complex) -> complex:
    """From the point of a box that faces its vertex to the centre of the box."""
    side /= max(abs(side.real), abs(side.imag))
    return complex(side.real * half.real, side.imag * half.imag)


def _cells(centre: complex, half: complex, cell: float) -> Iterator[tuple[int, int]]:
    low, high = (centre - half) / cell, (centre + half) / cell
    for x in range(round(low.real), round(high.real) + 1):
        for y in range(round(low.imag), round(high.imag) + 1):
            yield x, y
