"""`check`."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from raccert.api.inputs import document_from, problem_from
from raccert.checkers import Verdict, verify
from raccert.formats import Reading


def check(
    source: Any,
    *,
    kind: str | None = None,
    problem: Any = None,
    all: bool = False,
    engine: str = "sweep",
    split: str | None = None,
    format: str | None = None,
    view: int | None = None,
    layer: str | Iterable[str] | None = None,
    ignore_extra: bool = False,
    self_contained: bool = False,
) -> Verdict:
    """Verifies a certificate or a drawing: a path, a Document, a Result, a dict or a networkx graph.

    With `problem`, also that it answers that problem. With `all`, lists every violation.
    With `self_contained`, a refutation that cites a theorem is rejected.
    Raises InputError if the source is malformed or holds no evidence.
    """
    document = document_from(source, kind, Reading.of(split, format, view, layer, ignore_extra))
    asked = None if problem is None else problem_from([problem], default_kind=kind)
    return verify(document, problem=asked, engine=engine, every=all, self_contained=self_contained)
