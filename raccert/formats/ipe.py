"""Ipe files. Each view of each page is a drawing of its own."""

from __future__ import annotations

from collections.abc import Iterator

from raccert.errors import InputError
from raccert.formats.figure import Figure, unknown_layer
from raccert.formats.ink import read_canvas
from raccert.formats.ink.canvas import Allowance, Canvas
from raccert.formats.ipe_objects import Painter, Sheet, View, has_strokes, matrix_of
from raccert.formats.record import Record, Request
from raccert.formats.xml_tree import Element, parse_xml

_MOST_REPEATS = 200  # of a page's ink, over its views


def read_ipe(text: str, request: Request, assumptions: tuple[str, ...]) -> Iterator[Record]:
    root = parse_xml(text, lambda element, _: element.tag == "bitmap")
    pages = [page for page in root.children if page.tag == "page"]
    layers = {name: None for page in pages for name in _layers(page)}
    for name in request.layers:
        if name not in layers:
            raise unknown_layer(name, layers)
    views = list(enumerate(((page, view) for page in pages for view in _views(page)), 1))
    count = len(views)
    if request.layers:
        views = _with_layers(views, request)
    sheet, is_stroked = Sheet(root), has_strokes(pages)
    allowance = Allowance(len(text) * min(count, _MOST_REPEATS))
    for number, (page, view) in views:
        if request.view is not None and number != request.view:
            yield Record(None, "Ipe", line=number, error="another view is chosen")
            continue
        figure, canvas = Figure("Ipe", request.geometry, assumptions), Canvas(allowance)
        try:
            Painter(canvas, figure, sheet, view).paint_page(page, _layers(page))
            record = read_canvas(canvas, figure, request, is_stroked, page.place)
        except InputError as error:
            if len(views) == 1 or allowance.is_spent:
                raise
            record = Record(None, "Ipe", error=f"view {number}: {error}")
        yield record._replace(line=number if len(views) > 1 else None)


def _layers(page: Element) -> list[str]:
    names = [child.needed("name") for child in page.children if child.tag == "layer"]
    # Ipe writes every layer down; a script may name them only on its objects.
    return names or [
        "alpha",
        *dict.fromkeys(c.attributes["layer"] for c in page.children if "layer" in c.attributes),
    ]


def _views(page: Element) -> list[View]:
    views = []
    for view in (child for child in page.children if child.tag == "view"):
        matrices = {c.needed("layer"): matrix_of(c) for c in view.children if c.tag == "transform"}
        maps = {(c.needed("kind"), c.needed("from")): c.needed("to") for c in view.children if c.tag == "map"}
        views.append(View(frozenset(view.attributes.get("layers", "").split()), matrices, maps))
    return views or [View(frozenset(_layers(page)), {}, {})]


def _with_layers(
    views: list[tuple[int, tuple[Element, View]]], request: Request
) -> list[tuple[int, tuple[Element, View]]]:
    """Each view with the chosen layers in place of its own. Views that then show the same are one."""
    chosen, kept, seen = frozenset(request.layers), [], set()
    pages = {id(page): page for _, (page, _) in views}
    lacking = {key for key, page in pages.items() if chosen.isdisjoint(_layers(page))}
    for number, (page, view) in views:
        matrices = {name: matrix for name, matrix in view.matrices.items() if name in chosen}
        look = id(page), frozenset(matrices.items()), frozenset(view.maps.items())
        if request.view is not None or (look not in seen and id(page) not in lacking):
            kept.append((number, (page, View(chosen, matrices, view.maps))))
        seen.add(look)
    return kept
