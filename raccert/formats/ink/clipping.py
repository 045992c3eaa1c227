"""What a clipping path leaves of a stroke."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

from raccert.formats.ink.paths import Path
from raccert.formats.outline import bounds, crossings, distance_to_segment, point_along, winding

Region = tuple[
    Sequence[Sequence[complex]], bool
]  # closed polylines, and whether the even-odd rule fills them


class Clip:
    """A union of regions. Ink on its border counts as inside, since half of it shows."""

    def __init__(self, regions: Sequence[Region]) -> None:
        self._regions = regions
        self.rings = [ring for rings, _ in regions for ring in rings]
        self.size = sum(map(len, self.rings))
        self.low, self.high = bounds([z for ring in self.rings for z in ring] or [0j])
        self.slack = abs(self.high - self.low) * 1e-6
        ring = self.rings[0] if len(self.rings) == 1 else ()
        self._is_box = len(set(ring)) == 4 and all(
            p.real == q.real or p.imag == q.imag for p, q in pairwise(ring)
        )

    def surely_holds(self, z: complex, radius: float) -> bool:
        low, high, radius = z - self.low, self.high - z, radius - self.slack
        return self._is_box and min(low.real, low.imag, high.real, high.imag) >= radius

    def holds(self, z: complex) -> bool:
        for rings, is_even_odd in self._regions:
            turns = sum(winding(ring, z) for ring in rings)
            if turns % 2 if is_even_odd else turns:
                return True
        return any(
            distance_to_segment(z, *side) <= self.slack for ring in self.rings for side in pairwise(ring)
        )


def visible_parts(path: Path, clip: Clip, spend: Callable[[int, str], None]) -> list[Path]:
    """The path itself, if all of it shows."""
    parts: list[Path] = []
    is_drawing, is_whole = False, True
    for step, (a, b) in enumerate(pairwise(path.trace)):
        p, q = path.points[step], path.points[step + 1]
        cuts = sorted({t for ring in clip.rings for t in crossings(ring, a, b) if 1e-6 < t < 1 - 1e-6})
        spend(len(cuts) * clip.size // 8, path.place)
        points = [p, *(p and q and point_along(p, q, t, abs(b - a) * 1e-6) for t in cuts), q]
        shares = [0, *cuts, 1]
        for i, (start, end) in enumerate(pairwise(shares)):
            if not clip.holds(a + (start + end) / 2 * (b - a)):
                is_drawing = is_whole = False
                continue
            if not is_drawing:
                parts.append(Path(path.place, [points[i]], [a + start * (b - a)], [], path.squared_stray))
            parts[-1].points.append(points[i + 1])
            parts[-1].trace.append(a + end * (b - a))
            parts[-1].curves.append(path.curves[step])
            is_drawing = True
    return [path] if is_whole else parts
