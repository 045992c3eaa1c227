"""Verdicts as lines of text and as JSON."""

from __future__ import annotations

from typing import Any

from raccert.checkers.claims import size_text
from raccert.checkers.verdict import Verdict, Violation
from raccert.errors import TooHardError
from raccert.model.certificate import number_to_json, point_to_json


def verdict_to_json(verdict: Verdict, every: bool = False) -> dict[str, Any]:
    fields = {
        "verdict": verdict.verdict,
        "answer": verdict.answer,
        "claim": verdict.claim,
        "violations": list(map(violation_to_json, verdict.violations)),
        "crossings": verdict.crossings,
        "bends": verdict.bends,
        "grid": verdict.grid and _detail(verdict.grid),
        "explanation": verdict.explanation,
        "trusts": list(verdict.trusts),
    }
    present = {key: value for key, value in fields.items() if value is not None}
    return {**present, "min_angle": verdict.min_angle} if every else present


def violation_to_json(violation: Violation) -> dict[str, Any]:
    fields = {
        "rule": violation.rule,
        "message": violation.message,
        "graph": violation.graph,
        "vertices": violation.vertices or None,
        "edges": violation.edges or None,
        "point": _place(violation),
        "segments": [list(map(point_to_json, segment)) for segment in violation.segments] or None,
        **{key: _detail(value) for key, value in violation.details.items()},
    }
    return {key: value for key, value in fields.items() if value is not None}


def _detail(value: Any) -> Any:
    """A long size is a string, like a long coordinate: JSON libraries round or refuse such a number."""
    return list(map(number_to_json, value)) if isinstance(value, tuple) else value


def _place(violation: Violation) -> list[int | str] | None:
    try:
        return None if violation.point is None else point_to_json(violation.point)
    except TooHardError:  # the witness's segments still give the place exactly
        return None


def verdict_lines(verdict: Verdict) -> list[str]:
    """The verdict and its claim, then a line for each detail."""
    lines = [f"{verdict.verdict}: {verdict.claim}"]
    lines += [violation_line(violation, len(verdict.bends or ())) for violation in verdict.violations]
    return lines + detail_lines(verdict)


def violation_line(violation: Violation, graphs: int) -> str:
    graph = "" if violation.graph is None or graphs < 2 else f" (graphs[{violation.graph}])"
    return f"  {violation.rule}{graph}: {violation.message}"


def detail_lines(verdict: Verdict) -> list[str]:
    lines = []
    if verdict.explanation:
        lines.append(f"  {verdict.explanation}")
    lines += [f"  trusts: {theorem}" for theorem in verdict.trusts]
    if verdict.crossings is not None:
        measured = [f"{verdict.crossings} crossing{'s' * (verdict.crossings != 1)}"]
        if verdict.min_angle is not None:
            measured.append(f"smallest angle {verdict.min_angle:.6g} degrees")
        measured.append(f"most bends on an edge {' + '.join(map(str, verdict.bends or ()))}")
        measured.append(f"grid {size_text(verdict.grid)}" if verdict.grid else "not on the integer grid")
        lines.append(f"  measured: {', '.join(measured)}")
    if any(violation.rule == "angle" for violation in verdict.violations):
        lines.append("  `raccert snap` looks for an exactly right-angled drawing close to this one")
    return lines
