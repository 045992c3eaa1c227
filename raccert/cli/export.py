"""`raccert export`: a certificate's evidence, for other people's proof checkers."""

from __future__ import annotations

import argparse
import os
import shlex

from raccert.api.inputs import document_from
from raccert.checkers import verify
from raccert.checkers.refutations import ProofError, examine_refutation
from raccert.cli.common import add_file_arguments, complain, reading_of
from raccert.cli.exits import DONE, NO_ANSWER, REJECTED
from raccert.errors import InputError, NotApplicable, TooHardError
from raccert.export import dimacs
from raccert.export.coq import coq_files, write_folder
from raccert.model.files import check_writable, write_atomically
from raccert.model.validation import validate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a certificate; - is standard input")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="write OUT.cnf and OUT.drat or OUT.lrat (for several proofs, OUT-1.cnf and so on), or the folder OUT",
    )
    parser.add_argument(
        "--to",
        choices=(*dimacs.STEPS, "coq"),
        default="drat",
        help="drat (default) and lrat: a refutation's clauses; coq: a folder whose `make` proves the whole claim",
    )
    add_file_arguments(parser)


def run(args: argparse.Namespace) -> int:
    return _to_coq(args) if args.to == "coq" else _to_dimacs(args)


def _to_coq(args: argparse.Namespace) -> int:
    if args.output in ("-", ""):
        raise InputError("--to coq writes a folder, so -o needs a name for it")
    document = document_from(args.file, reading=reading_of(args))
    verdict = verify(document)
    if not verdict:
        cause = verdict.violations[0].message if verdict.violations else verdict.explanation
        complain(f"{args.file}: {verdict.verdict}, so nothing is exported: {cause}")
        return REJECTED if verdict.verdict == "rejected" else NO_ANSWER
    if verdict.trusts:
        complain(
            f"{args.file}: the refutation cites a theorem that the Coq library does not have ({verdict.trusts[0]}); "
            "`raccert solve --self-contained` searches for one that cites none"
        )
        return NO_ANSWER
    try:
        texts = coq_files(document)
    except NotApplicable as error:
        complain(f"{args.file}: the certificate is valid, but {error} by the Coq library")
        return NO_ANSWER
    write_folder(args.output, texts, args.file)
    main = os.path.join(args.output, "Main.v")
    print(f"{main}: {verdict.claim}\nTo prove it with Coq: make -C {shlex.quote(args.output)}")
    return DONE


def _to_dimacs(args: argparse.Namespace) -> int:
    if args.output == "-":
        raise InputError("export writes two files, so -o needs a name for them, not -")
    stem = args.output.removesuffix(".cnf").removesuffix(f".{args.to}")
    if os.path.basename(stem) in ("", os.curdir, os.pardir):
        raise InputError(f"-o needs a name for the two files, as in -o {os.path.join(stem, 'proof')}")
    check_writable(f"{stem}.cnf", [args.file])
    document = document_from(args.file, reading=reading_of(args))
    validate(document)
    if document.refutation is None:
        raise InputError(f"{args.file}: there is no refutation to export; `raccert solve` searches for one")
    try:
        proofs = examine_refutation(document).proofs
    except ProofError as error:
        complain(f"{args.file}: rejected, so nothing is exported: {error}")
        return REJECTED
    except TooHardError as error:
        complain(f"{args.file}: inconclusive, so nothing is exported: {error}")
        return NO_ANSWER
    if not proofs:
        complain(f"{args.file}: the refutation is valid, but its method has no clauses to export")
        return NO_ANSWER
    names = [stem] if len(proofs) == 1 else [f"{stem}-{number + 1}" for number in range(len(proofs))]
    for name in names:  # all or none, lest new clauses lie beside old steps
        check_writable(f"{name}.cnf", [args.file])
        check_writable(f"{name}.{args.to}", [args.file])
    for name, proof in zip(names, proofs):
        write_atomically(f"{name}.cnf", dimacs.cnf(proof))
        write_atomically(f"{name}.{args.to}", dimacs.STEPS[args.to](proof))
        print(f"{name}.cnf: {len(proof.axioms)} clauses\n{name}.{args.to}: {len(proof.steps)} steps")
    return DONE
