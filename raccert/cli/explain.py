"""`raccert explain`."""

from __future__ import annotations

import argparse

from raccert.api.explaining import Explanation, explain_document
from raccert.api.inputs import require_kind
from raccert.cli.common import (
    add_file_arguments,
    add_json_argument,
    add_output_argument,
    complain,
    reading_of,
)
from raccert.cli.exits import DONE, NO_ANSWER, REJECTED
from raccert.cli.output import check_output
from raccert.formats import read_records
from raccert.model.files import write_result
from raccert.model.jsontext import to_json_text

_CODES = {"verified": DONE, "rejected": REJECTED, "inconclusive": NO_ANSWER}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a refutation, or JSON Lines with some among them; - is standard input"
    )
    add_output_argument(parser, "the text (default: standard output)", required=False)
    add_file_arguments(parser)
    add_json_argument(parser)


def run(args: argparse.Namespace) -> int:
    check_output(args)
    documents = [require_kind(record, None) for record in read_records(args.file, reading_of(args))]
    refutations = [document for document in documents if document.refutation is not None]
    explanations = list(map(explain_document, refutations or documents[:1]))
    if len(refutations) < len(documents):
        complain(f"left out {len(documents) - len(refutations)} of {len(documents)} documents: no refutation")
    text = "\n\n\n".join(each.text for each in explanations) + "\n"
    if args.output is not None:
        write_result(args.output, text)
    if args.json:
        print("\n".join(map(_to_json, explanations)))
    elif args.output is None:
        print(text, end="")
    return max(_CODES[each.verdict.verdict] for each in explanations)


def _to_json(explanation: Explanation) -> str:
    verdict = explanation.verdict
    if not verdict.verified:
        return to_json_text({"verdict": verdict.verdict, "claim": verdict.claim, "error": explanation.text})
    return to_json_text(
        {
            "verdict": verdict.verdict,
            "claim": verdict.claim,
            "vertices": explanation.vertices,
            "edges": explanation.edges,
            "argument": explanation.argument,
            "trusts": explanation.trusts,
        }
    )
