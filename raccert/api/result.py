"""What `draw`, `solve` and `snap` return."""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from dataclasses import dataclass, replace

from raccert.checkers import Verdict, verify
from raccert.checkers.answering import with_limits_of
from raccert.errors import InputError, InternalError
from raccert.model import Document
from raccert.model.certificate import dumps, loads
from raccert.model.coordinates import for_users
from raccert.model.memory import collector_paused
from raccert.solvers.attempt import may_cite


@dataclass(frozen=True)
class Result:
    """An answer with its checked certificate, or "unknown" with the reason."""

    answer: str  # drawable, not_drawable or unknown
    method: str | None = None
    certificate: Document | None = None
    verdict: Verdict | None = None
    reason: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.certificate, Document):
            object.__setattr__(self, "certificate", for_users(self.certificate))

    def __bool__(self) -> bool:
        """Always true, like any object. That misleads most where there is no answer."""
        if self.answer == "unknown":
            warnings.warn(
                'this result is "unknown", yet true like every Result; compare its `answer` instead',
                stacklevel=2,
            )
        return True

    def _repr_svg_(self) -> str | None:
        return self.certificate._repr_svg_() if self.certificate else None


def certify(document: Document, problem: Document | None, method: str) -> Result:
    """Checks the text that a file would hold, not the values in memory. A rejection is raccert's own fault."""
    meta = document.meta if isinstance(document.meta, Mapping) else {}
    if problem is not None and isinstance(problem.meta, Mapping):
        meta = {**{key: value for key, value in problem.meta.items() if key != "hints"}, **meta}
    if problem is not None and document.is_drawing:
        document = with_limits_of(document, problem)
    try:
        with collector_paused():
            certificate = loads(dumps(replace(document, meta={**meta, "method": method})))
            verdict = verify(certificate, problem=problem, self_contained=not may_cite(certificate))
    except InputError as error:
        raise InternalError(f"{method} made a malformed certificate: {error}") from error
    if verdict.violations:
        fault = verdict.violations[0]
        raise InternalError(f"the checker rejected what {method} made: {fault.rule}: {fault.message}")
    if verdict.answer is None:
        return Result("unknown", method, reason=f"the check was inconclusive: {verdict.explanation}")
    return Result(verdict.answer, method, certificate, verdict)
