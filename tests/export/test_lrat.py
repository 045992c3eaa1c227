"""The exported proofs pass a strict reading of LRAT that shares nothing with the checker."""

import pytest

import raccert
from raccert import Document, Graph
from raccert.solvers.lifting import lift
from tests.checkers.refutations.stored import FOLDER, stored
from tests.cli.running import run


def is_refuted(cnf, lrat):
    lines = (line for line in cnf.splitlines() if line[0] not in "cp")
    clauses = {number: list(map(int, line.split()[:-1])) for number, line in enumerate(lines, 1)}
    for line in lrat.splitlines():
        number, *rest = map(int, line.split())
        clause, hints = rest[: rest.index(0)], rest[rest.index(0) + 1 : -1]
        true = {-literal for literal in clause}
        for hint in hints:
            left = [literal for literal in clauses[hint] if -literal not in true]
            if len(left) != (hint != hints[-1]) or true.intersection(left):
                return False
            true.update(left)
        clauses[number] = clause
    return [] in clauses.values()


def exported(tmp_path, source):
    assert run("export", source, "--to", "lrat", "-o", tmp_path / "out").code == 0
    return [(cnf.read_text(), cnf.with_suffix(".lrat").read_text()) for cnf in tmp_path.glob("out*.cnf")]


@pytest.mark.parametrize(
    "name",
    [
        "wheel-matching-7",
        "k6-directions",
        "k3-3-on-3x3",
        "six-matchings",
        "matched-8-vertices",
        "matched-50-vertices",
    ],
)
def test_each_method_with_clauses(tmp_path, name):
    proofs = exported(tmp_path, FOLDER / f"{name}.json")
    assert proofs and all(is_refuted(*proof) for proof in proofs)
    cnf, lrat = proofs[0]
    assert not is_refuted(cnf, lrat[: lrat.rstrip().rfind("\n") + 1])


def test_inside_a_subproblem(tmp_path):
    part = stored("k6-directions")
    whole = Document("rac", (Graph.of([*part.graphs[0].pairs(), ("x", "y")], max_bends=0),))
    raccert.save(lift(part, whole, {name: name for name in part.vertices}), tmp_path / "whole.json")
    (proof,) = exported(tmp_path, tmp_path / "whole.json")
    assert is_refuted(*proof)
