"""`load` and `save`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from raccert.api.inputs import document_from
from raccert.errors import InputError
from raccert.formats import Reading
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.model.coordinates import for_users
from raccert.model.files import PathLike, write_atomically
from raccert.model.validation import validate


def load(
    source: Any,
    *,
    kind: str | None = None,
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
) -> Document:
    """A problem, certificate, graph or drawing, from a file in any supported format, a dict or networkx.

    >>> load({"raccert": 1, "kind": "rac", "graphs": [{"edges": [[1, 2], [2, 3]]}]}).vertices
    ('1', '2', '3')
    """
    document = document_from(source, kind, Reading.of(split, format, view, layer, ignore_extra))
    validate(document)
    return for_users(document)


def save(document: Any, path: PathLike) -> None:
    """Writes a document, or a result's certificate, as raccert's JSON. It is not checked on the way.

    The certificates of an `Optimum` are written as JSON Lines.

    >>> import networkx as nx
    >>> save(nx.path_graph(3), "path.json")
    >>> load("path.json").graphs[0].pairs()
    [('0', '1'), ('1', '2')]
    """
    if hasattr(document, "certificates"):
        if not document.certificates:
            raise InputError("this result has no certificate")
        write_atomically(path, "".join(dumps(each, one_line=True) + "\n" for each in document.certificates))
        return
    whole = document_from(document)
    validate(whole)
    write_atomically(path, dumps(whole))
