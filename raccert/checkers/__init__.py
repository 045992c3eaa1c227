"""The trusted part: only this package says "verified", and no float decides anything in it."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice

from raccert.checkers.answering import mismatches, with_limits_of
from raccert.checkers.drawings import ENGINES, check_drawing, using_engine
from raccert.checkers.verdict import Tell, Verdict, Violation
from raccert.checkers.wording import describe_claim
from raccert.errors import InputError, TooHardError
from raccert.model import Document
from raccert.model.conditions import conditions_of, stated
from raccert.model.memory import collector_paused
from raccert.model.validation import validate

__all__ = ["Verdict", "Violation", "verify"]


def verify(
    document: Document,
    *,
    problem: Document | None = None,
    engine: str = "sweep",
    every: bool = False,
    self_contained: bool = False,
    tell: Tell | None = None,
) -> Verdict:
    """Whether the evidence proves the document's claim, and answers `problem` if one is given.

    With `self_contained`, a refutation that cites a theorem is rejected.
    With `every` and no `problem`, `tell` hears each violation of a drawing as it is found. The verdict then
    need not list them all, so that memory stays bounded.
    """
    if engine not in ENGINES:
        raise InputError(f"unknown engine {engine!r}; the engines are {' and '.join(ENGINES)}")
    with collector_paused(), using_engine(engine):
        validate(document)
        if not document.is_drawing and document.refutation is None:
            lacking = "the dual" if document.has_fixed_primal else "points"
            raise InputError(
                f"no evidence to check: neither {lacking} nor a refutation; try `draw` or `solve`"
            )
        try:
            if tell is not None and every and problem is None and document.is_drawing:
                return check_drawing(document, engine, every, tell)
            verdict = _verify(document, problem, engine, every)
        except TooHardError as error:
            return Verdict("inconclusive", describe_claim(document), explanation=str(error))
    if self_contained and verdict.trusts:
        fault = Violation(
            "self-contained", "the refutation cites a theorem; `solve --self-contained` cites none"
        )
        return Verdict("rejected", verdict.claim, violations=(fault,), trusts=verdict.trusts)
    return verdict


def _verify(document: Document, problem: Document | None, engine: str, every: bool) -> Verdict:
    if problem is not None:
        validate(problem)
        if problem.is_drawing:
            problem = problem.problem()
        if reasons := list(islice(mismatches(document, problem), None if every else 1)):
            violations = tuple(Violation("problem", reason) for reason in reasons)
            if every and document.is_drawing:
                alone = check_drawing(document, engine, every)
                violations += alone.violations
                return replace(alone, verdict="rejected", answer=None, violations=violations)
            return Verdict("rejected", describe_claim(document), violations=violations)
        if document.is_drawing:
            return _check_answer(document, problem, engine, every)
    return check_drawing(document, engine, every) if document.is_drawing else _check_refutation(document)


def _check_answer(drawing: Document, problem: Document, engine: str, every: bool) -> Verdict:
    """The drawing must meet the problem's conditions, and still its own."""
    limited = with_limits_of(drawing, problem)
    verdict = check_drawing(limited, engine, every)
    if not stated(drawing) or conditions_of(limited) == conditions_of(drawing) or not (verdict or every):
        return verdict
    own = check_drawing(replace(limited, **conditions_of(drawing)), engine, every)
    reported = {violation.message for violation in verdict.violations}
    further = tuple(violation for violation in own.violations if violation.message not in reported)
    return replace(own, violations=verdict.violations + further) if further else verdict


def _check_refutation(document: Document) -> Verdict:
    from raccert.checkers.refutations import ProofError, examine_refutation

    claim = describe_claim(document)
    try:
        refuted = examine_refutation(document)
    except ProofError as error:
        return Verdict("rejected", claim, violations=(Violation("refutation", str(error)),))
    return Verdict(
        "verified", claim, answer="not_drawable", explanation=refuted.reason, trusts=refuted.trusts
    )
