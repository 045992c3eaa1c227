"""The marks for a document's conditions."""

from __future__ import annotations

import cmath
from collections.abc import Iterable, Sequence
from itertools import pairwise, product

from gmpy2 import mpq

from raccert.model import Document, Point
from raccert.model.conditions import CrossingRules
from raccert.model.document import EdgePair
from raccert.render.scene import Key, Scene, Shape, Sign, rounded

_MOST_LINKS = 12  # between edges that do not cross in the picture
_MOST_IN_WORDS = 6


def _arc(radius: float, start: float, end: float, steps: int) -> list[complex]:
    return [cmath.rect(radius, start + (end - start) * k / steps) for k in range(steps + 1)]


_SQUARE: Shape = [[1.8 * 1j**k * (1 + 1j) for k in range(6)]]
_CORNER: Shape = [[2.4 + 2.6j, 5 + 0j, 2.4 - 2.6j]]
_TIP = cmath.rect(3.3, 5.4)
_ARROW: Shape = [_arc(3.3, 0, 5.4, 18), [_TIP * (1.22 - 0.4j), _TIP, _TIP * (0.68 - 0.3j)]]
_CIRCLE: Shape = [_arc(3.2, 0, cmath.tau, 20)]
_BROKEN_CIRCLE: Shape = [_arc(3.2, cmath.tau * k / 6, cmath.tau * (k + 0.55) / 6, 2) for k in range(6)]


def mark_conditions(scene: Scene, document: Document, is_mirrored: bool) -> None:
    """`is_mirrored` says that y runs down on the page, so that counter-clockwise looks clockwise."""
    rules = CrossingRules(document)
    pages = {dot.name: dot.page for dot in scene.dots}
    _add_signs(scene, "pinned", _SQUARE, ((pages[name], _SQUARE) for name in document.pins or ()))
    corners = [pages[name] for name in dict.fromkeys(document.hull or ())]
    middle = sum(map(rounded, pages.values())) / len(pages) if corners else 0
    outwards = ((at, _turned(_CORNER, rounded(at) - middle)) for at in corners)
    _add_signs(scene, "corner of the hull", [[1j * z - 3.5j for z in _CORNER[0]]], outwards)
    orders = {name: order for name, order in (document.rotation or {}).items() if order}
    arrow = [[z.conjugate() for z in line] for line in _ARROW] if is_mirrored else _ARROW
    starts = ((pages[v], _turned(arrow, _leaving(scene, v, order[0]))) for v, order in orders.items())
    _add_signs(scene, "given order of edges", arrow, starts)
    _say(scene, "Order", [f"at {name}: {', '.join(order)}" for name, order in orders.items()], "; ")
    if rules.uncrossed:
        scene.bands["uncrossed"] = [r.page for edge in sorted(rules.uncrossed) for r in scene.routes_of(edge)]
        scene.keys.append(Key("uncrossed", "uncrossed"))
    _mark_pairs(scene, "must cross", _CIRCLE, sorted(rules.required))
    if rules.allowed is not None:
        _mark_pairs(scene, "may cross", _BROKEN_CIRCLE, sorted(rules.allowed - rules.required))
        scene.remarks.append("No other edges may cross." if rules.allowed else "No edges may cross.")


def _add_signs(scene: Scene, meaning: str, sample: Shape, signs: Iterable[tuple[Point, Shape]]) -> None:
    if added := [Sign(*sign) for sign in signs]:
        scene.signs += added
        scene.keys.append(Key("condition", meaning, sample))


def _turned(shape: Shape, towards: complex) -> Shape:
    turn = cmath.rect(1, cmath.phase(towards))
    return [[z * turn for z in line] for line in shape]


def _leaving(scene: Scene, name: str, neighbour: str) -> complex:
    route = scene.routes_of((name, neighbour))[0]
    page = route.page if scene.dots[route.ends[0]].name == name else route.page[::-1]
    return rounded(page[1]) - rounded(page[0])


def _say(scene: Scene, subject: str, items: Sequence[str], separator: str) -> None:
    if items:
        more = [f"and {len(items) - _MOST_IN_WORDS:,} more"] * (len(items) > _MOST_IN_WORDS)
        scene.remarks.append(f"{subject} {separator.join([*items[:_MOST_IN_WORDS], *more])}.")


def _mark_pairs(scene: Scene, meaning: str, shape: Shape, pairs: Sequence[EdgePair]) -> None:
    """A circle where the two edges cross. If they do not, a small one on each, and a line between those."""
    signs, apart = [], []
    for one, other in pairs:
        lines = [
            [s for route in scene.routes_of(edge) for s in pairwise(route.page)] for edge in (one, other)
        ]
        points = dict.fromkeys(filter(None, (_crossing(*s, *t) for s, t in product(*lines))))
        signs += [(point, shape) for point in points]
        apart += [] if points else [(one, other, [_middle(*line[len(line) // 2]) for line in lines])]
    small = [[z / 2 for z in line] for line in shape]
    for _, _, link in apart if len(apart) <= _MOST_LINKS else ():
        scene.bands.setdefault("link", []).append(link)
        signs += [(point, small) for point in link]
    _add_signs(scene, meaning, shape, signs)
    _say(scene, f"{meaning.capitalize()}:", ["{}-{} with {}-{}".format(*a, *b) for a, b, _ in apart], ", ")


def _middle(p: Point, q: Point) -> Point:
    return mpq(p[0] + q[0]) / 2, mpq(p[1] + q[1]) / 2


def _crossing(p: Point, q: Point, r: Point, s: Point) -> Point | None:
    (a, b), (c, d), (e, f) = (
        (end[0] - start[0], end[1] - start[1]) for start, end in ((p, q), (r, s), (p, r))
    )
    if (area := mpq(a * d - b * c)) == 0:
        return None
    along, across = (e * d - f * c) / area, (e * b - f * a) / area
    return (p[0] + along * a, p[1] + along * b) if 0 < along < 1 and 0 < across < 1 else None
