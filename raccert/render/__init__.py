"""Pictures of documents: SVG, TikZ, Ipe and an HTML page. Nothing here checks anything."""

from __future__ import annotations

from collections.abc import Iterable

from raccert.errors import InputError
from raccert.model import Document
from raccert.render.faults import Violation
from raccert.render.ipe_picture import ipe_picture
from raccert.render.page import page
from raccert.render.staging import Needed, scene_of
from raccert.render.svg_picture import svg_picture
from raccert.render.tikz_picture import tikz_picture

__all__ = ["Needed", "notebook_svg", "picture_format", "render", "svg"]

_FORMATS = {"svg": "svg", "html": "html", "htm": "html", "tex": "tex", "tikz": "tex", "ipe": "ipe"}
_STILL = {"svg": svg_picture, "tex": tikz_picture, "ipe": ipe_picture}
_MOST_IN_NOTEBOOK = 20_000


def picture_format(suffix: str) -> str:
    """svg, html, tex or ipe, from a suffix with or without its dot."""
    name = _FORMATS.get(suffix.lower().removeprefix("."))
    if name is None:
        raise InputError(f"no picture has the suffix {suffix!r}; expected .svg, .html, .tex or .ipe")
    return name


def render(
    document: Document,
    suffix: str,
    violations: Iterable[Violation] = (),
    *,
    labels: bool | None = None,
    caption: str = "",
    title: str = "",
    summary: str = "",
    twin: Document | None = None,
    needed: Needed | None = None,
) -> str:
    """The text of the picture's file. Only the page has room for a title and a summary.

    With `labels` None, vertices are named where the names can be read. `twin` is the drawing snapped.
    """
    name = picture_format(suffix)
    scene = scene_of(document, violations, caption, twin, needed)
    return page(scene, labels, title, summary) if name == "html" else _STILL[name](scene, labels)


def svg(document: Document, violations: Iterable[Violation] = ()) -> str:
    return render(document, "svg", violations)


def notebook_svg(document: Document) -> str:
    """The SVG, or for a document that would bloat a notebook, a line that says how to see it."""
    size = sum(len(g.vertices) + sum(1 + len(edge.bends) for edge in g.edges) for g in document.graphs)
    if size <= _MOST_IN_NOTEBOOK:
        return svg(document)
    caption = (
        f"{len(document.vertices):,} vertices are too many to show here: use raccert.show(..., 'page.html')."
    )
    return render(Document("rac", (), points={}), "svg", caption=caption)
