"""One result of a paper, as something that can be rebuilt."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from raccert.model import Document
from raccert.solvers.attempt import Search


@dataclass(frozen=True)
class PaperResult:
    slug: str  # names the certificate's file
    source: str  # such as "Bekos et al., Theorem 6"
    statement: str
    problem: Callable[[], Document]
    method: str | Search  # the name of a construction, or for a negative result the search that refutes it
    stated: str = ""  # the stated bounds, as formulas and as values for this instance
