"""What every construction is given, and what it promises."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from raccert.errors import InputError
from raccert.model import Document


@dataclass(frozen=True)
class Options:
    hints: Mapping[str, Any] = field(default_factory=dict)  # decompositions that the user already has
    timeout: float = 60.0  # seconds for a step that needs a SAT solver
    # Takes a drawing and its problem, and gives one that meets the problem's conditions or raises NotApplicable.
    fit: Callable[[Document, Document], Document] | None = None


def hints_for(problem: Document, given: Any = None) -> Mapping[str, Any]:
    """The given hints, or else those in the problem's `meta`."""
    if given is None:
        given = problem.meta.get("hints", {}) if isinstance(problem.meta, Mapping) else {}
    if not isinstance(given, Mapping):
        raise InputError("hints: expected an object")
    return given


@dataclass(frozen=True)
class Construction:
    """One algorithm of the registry.

    `build` takes a problem and returns a drawing of the same kind, with the graphs in the same order, that
    claims the theorem's bends, grid and fixed edges. It raises NotApplicable outside its class.
    """

    name: str
    kinds: tuple[str, ...]
    takes: str  # the input class, in words
    bends: tuple[int, ...]  # most bends per edge, for each graph in the order of `takes`
    grid: str
    source: str
    build: Callable[[Document, Options], Document]
    right_angles: bool = True  # false if its crossings may have any angle
