"""A clausal proof as files of data. Coq's memory grows with each file, so none is long."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from raccert.errors import NotApplicable
from raccert.export.coq.syntax import MOST_NATURAL, applied, definition, listed, wrapped

_PER_DEFINITION = 4_000  # characters
_DEFINITIONS_PER_FILE = 50


def evidence_files(
    module: str, definitions: Iterable[str], atoms: Iterable[str], axioms: Iterable[str], steps: Iterable[Any]
) -> dict[str, str]:
    """Evidence.v has the `definitions`, which may use `clausal_proof`. `module` has its atoms and axioms."""
    step_terms = (f"({listed(literals)}%Z, {listed(hints)}%positive)" for literals, hints in steps)
    pieces: list[str] = []
    lists = []
    for type_, terms in ("atom", atoms), ("axiom", axioms), ("step", step_terms):
        names: list[str] = []
        for batch in _batches(terms):
            names.append(f"{type_}s_{len(names) + 1}")
            pieces.append(definition(names[-1], f"list {type_}", wrapped(batch)))
        lists.append(f"(concat {wrapped(names, 10)})")
    scope = "Local Open Scope nat_scope.\n\n"
    files = {
        f"Evidence{number}.v": f"Require Import {module}.\n{scope}"
        + "".join(pieces[start : start + _DEFINITIONS_PER_FILE])
        for number, start in enumerate(range(0, len(pieces), _DEFINITIONS_PER_FILE), 1)
    }
    imports = " ".join([module, *(name.removesuffix(".v") for name in files)])
    proof = definition("clausal_proof", "proof atom axiom", "\n  ".join(["Proof_", *lists]))
    head = (
        f"(* The certificate's refutation. Nothing in it is trusted. *)\nRequire Import {imports}.\n{scope}"
    )
    return files | {"Evidence.v": "".join([head, proof, *definitions])}


def _batches(terms: Iterable[str]) -> Iterator[list[str]]:
    batch: list[str] = []
    size = 0
    for term in terms:
        batch.append(term)
        if (size := size + len(term)) > _PER_DEFINITION:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def camel(name: str) -> str:
    return name.title().replace("-", "")


def atom(given: Sequence[Any], arities: Mapping[str, int]) -> str:
    """A proof may list atoms that no axiom uses, and those can be anything."""
    name, *numbers = given
    if name == "counted" and len(numbers) == 3 and numbers[0] == 0:
        numbers = [numbers[1] + 1, numbers[2]]  # Coq counts among the first m statements
    elif arities.get(name) != len(numbers):
        return "Unused"
    return applied(camel(name), numbers) if all(0 <= n <= MOST_NATURAL for n in numbers) else "Unused"


def counting(arguments: Sequence[int], most: int) -> str:
    """An axiom of the family `count`."""
    step = (
        applied("Grow" if arguments[2] else "Carry", arguments[:2]) if arguments else applied("Limit", [most])
    )
    return f"Count ({step})"


def unknown_family(name: str) -> NotApplicable:
    return NotApplicable(f"the family of clauses {name} is not covered")
