"""`raccert tidy`."""

from __future__ import annotations

import argparse

from raccert.api.tidying import DEFAULT_TIMEOUT, TidyResult, tidy
from raccert.cli.answers import INTERRUPTED, deliver
from raccert.cli.exits import REJECTED
from raccert.cli.redrawing import add_redrawing_arguments, redraw


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_redrawing_arguments(parser, DEFAULT_TIMEOUT)


def run(args: argparse.Namespace) -> int:
    result = redraw(args, lambda drawing: tidy(drawing, timeout=args.timeout))
    if result is None:
        return deliver(args, INTERRUPTED)
    fields = {
        "clearance_before": result.clearance_before,
        "clearance": result.clearance,
        "notes": result.notes,
    }
    code = deliver(args, result, [f"  {line}" for line in (*_clearance(result), *result.notes)], fields)
    return REJECTED if result.violations else code


def _clearance(result: TidyResult) -> list[str]:
    if result.clearance is None or result.clearance_before is None:
        return []
    now, before = (
        f"{v:.2g}" if v > 1e-14 else "below 1e-14" for v in (result.clearance, result.clearance_before)
    )
    return [f"clearance {now}; it was {before}"]
