"""`raccert export`: the propositional part of a refutation, for other people's proof checkers."""

from __future__ import annotations

import argparse
import os
from collections.abc import Iterable

from raccert.api.inputs import document_from
from raccert.checkers.refutations import ProofError, examine_refutation
from raccert.checkers.refutations.clauses import ClausalProof
from raccert.cli.common import add_file_arguments, complain, reading_of
from raccert.cli.exits import DONE, NO_ANSWER, REJECTED
from raccert.errors import InputError, TooHardError
from raccert.model.files import check_writable, write_atomically
from raccert.model.validation import validate


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a certificate with a refutation; - is standard input")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="STEM",
        help="write STEM.cnf and STEM.drat; for several proofs, STEM-1.cnf and so on",
    )
    add_file_arguments(parser)


def run(args: argparse.Namespace) -> int:
    if args.output == "-":
        raise InputError("export writes two files, so -o needs a name for them, not -")
    stem = args.output.removesuffix(".cnf").removesuffix(".drat")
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
        check_writable(f"{name}.drat", [args.file])
    for name, proof in zip(names, proofs):
        write_atomically(f"{name}.cnf", _dimacs(proof))
        write_atomically(f"{name}.drat", "".join(map(_line, proof.steps)))
        print(f"{name}.cnf: {len(proof.axioms)} clauses\n{name}.drat: {len(proof.steps)} steps")
    return DONE


def _dimacs(proof: ClausalProof) -> str:
    """Atoms that no axiom uses are not named: the checker has not vetted them."""
    used = sorted({abs(literal) for clause in proof.axioms for literal in clause})
    lines = [f"c variable {number}: {_spaced(proof.atoms[number - 1])}\n" for number in used]
    lines += [f"c clause {number}: {_spaced(named)}\n" for number, named in enumerate(proof.instances, 1)]
    lines.append(f"p cnf {len(proof.atoms)} {len(proof.axioms)}\n")
    return "".join([*lines, *map(_line, proof.axioms)])


def _spaced(parts: Iterable[object]) -> str:
    return " ".join(map(str, parts))


def _line(clause: frozenset[int]) -> str:
    return " ".join([*map(str, sorted(sorted(clause), key=abs)), "0\n"])
