"""What every search is given, and what it returns."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import TypeAlias

from raccert.backends.budget import Budget
from raccert.model import Document


@dataclass(frozen=True)
class Finding:
    """A drawing or a refutation that is still to be checked; without a certificate, a solver's bare word."""

    method: str
    certificate: Document | None
    note: str = ""


# A search returns None when it does not apply to the problem, gives up, or runs out of time.
Search: TypeAlias = Callable[[Document, Budget], Finding | None]


def citing_nothing(problem: Document) -> Document:
    """The problem, asking for a refutation that cites no theorem. Like hints, that wish travels in `meta`."""
    meta = problem.meta if isinstance(problem.meta, Mapping) else {}
    return replace(problem, meta={**meta, "self_contained": True})


def may_cite(problem: Document) -> bool:
    return not (isinstance(problem.meta, Mapping) and problem.meta.get("self_contained") is True)
