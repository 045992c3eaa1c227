"""A certificate as a folder in which `make` proves `Main.result` with Coq. docs/reference/coq.md describes it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from raccert.checkers.refutations import subproblem
from raccert.errors import NotApplicable
from raccert.export.coq import drawings, straight
from raccert.export.coq.folder import completed, write_folder
from raccert.export.coq.part import Part
from raccert.model import Document

__all__ = ["coq_files", "write_folder"]

# Each gives Main.v and the files of data that it needs.
_METHODS: dict[str, Callable[[Part, Mapping[str, Any]], dict[str, str]]] = {
    "order-types": straight.files,
    "directions": straight.files,
}


def coq_files(certificate: Document) -> dict[str, str]:
    """The text of each file, by its name. Raises NotApplicable, naming what the library does not cover.

    The evidence is copied, not checked: if it is wrong, Coq says so.

    >>> from raccert.model import Graph
    >>> edge = Document("planar", (Graph.of(["ab"]),), {"a": (0, 0), "b": (1, 0)})
    >>> "planar_drawing vertices edges (placed points)" in coq_files(edge)["Main.v"]
    True
    """
    if certificate.kind == "dual":
        raise NotApplicable("kind dual is not covered")
    refutation = certificate.refutation
    if refutation is None:
        return completed({"Main.v": drawings.main(certificate)})
    problem = certificate.problem()
    part = Part(problem, problem, {name: name for name in problem.vertices})
    if refutation["method"] == "subproblem":
        narrowed, refutation, names = subproblem.narrow(problem, refutation)
        part = Part(problem, narrowed, names)
    if refutation["method"] not in _METHODS:
        raise NotApplicable(f"a refutation by the method {refutation['method']} is not covered")
    return completed(_METHODS[refutation["method"]](part, refutation))
