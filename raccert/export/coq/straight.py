"""Refutations by order types and by directions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any

from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.evidence import multiplier
from raccert.export.coq.clausal import atom, camel, counting, evidence_files, unknown_family
from raccert.export.coq.part import Fact, Part, closure
from raccert.export.coq.statement import COMPUTE, Statement, denial
from raccert.export.coq.syntax import applied, definition, listed, natural, number, tupled, wrapped

ATOMS = {"left": 3, "cross": 4, "between": 3, "falling": 2, "tied": 2}
ORDER_TYPES = (
    *("interior", "transitive", "crossing", "sides", "convex", "plane"),
    *("fan", "parallel", "one-falls", "one-rises", "clear", "off-line"),
)
SYMMETRY = ("leader", "tie-false", "tie-true")
CONSTRAINTS = (
    *("triangle", "unsigned", "apart", "flat", "detour", "circuit"),
    *("split", "around", "diagonal", "right", "proper"),
)
_RENAMED = {"transitive": "Transitivity", "proper": "Properly"}  # Coq has a Transitive and a Proper
# Each family's constructor, the fact that it needs, and for each such fact the places of its vertices.
_ALL = [(0, 1, 2, 3)]
CONDITIONS: dict[str, tuple[str, str, Sequence[Sequence[int]]]] = {
    "pinned": ("Pinned", "PinnedAt", [[0], [1], [2]]),
    "pinned-between": ("PinnedBetween", "PinnedAt", [[0], [1], [2]]),
    "foot": ("Foot", "PinnedAt", [[0], [1], [2]]),
    "aimed": ("Aimed", "PinnedAt", [[0], [1], [2], [4]]),
    "unparallel": ("Unparallel", "PinnedAt", [[0], [1], [2], [3]]),
    "rotation": ("Rotated", "InOrder", _ALL),
    "corner": ("Corner", "OnHull", [[0]]),
    "sharp": ("Sharp", "OnHull", [[0]]),
    "uncrossed": ("Forbidden", "NeverCross", _ALL),
    "unlisted": ("Forbidden", "NeverCross", _ALL),
    "required": ("Required", "AlwaysCross", _ALL),
}


def files(part: Part, refutation: Mapping[str, Any]) -> dict[str, str]:
    statement = Statement(part.whole, not part.whole.is_straight)
    claim = StraightEdges.of(part.problem, refutation["vertices"])
    proof, symmetry, most = refutation["proof"], refutation["symmetry"], part.problem.max_crossings or 0
    axioms = [_axiom(name, numbers, most) for name, *numbers in proof["axioms"]]
    facts = closure(_facts(proof["axioms"], most), symmetry["permutations"])
    edges = claim.edges()
    graphs = range(len(part.problem.graphs)) if claim.plane_graphs else ()
    planes = filter(None, ([e for e in edges if graph in claim.graphs[e]] for graph in graphs))
    counts = any(axiom[0] == "count" for axiom in proof["axioms"])
    pairs = combinations(edges if counts else (), 2)
    fields = (
        wrapped(listed(map(natural, images)) for images in symmetry["permutations"]),
        wrapped(tupled(map(natural, ends)) for ends in symmetry["ranking"]),
        wrapped(tupled(e + f) for e, f in pairs if len({*e, *f}) == 4 and claim.may_cross(e, f)),
        wrapped(wrapped((_term(*term) for term in lemma), 3) for lemma in refutation.get("lemmas", ())),
    )
    definitions = (
        part.definition(claim.names, edges, planes, facts),
        definition(
            "refutation", "Straight.refutation", "\n  ".join(["Refutation", *fields, "clausal_proof"])
        ),
    )
    atoms = (atom(given, ATOMS) for given in proof["atoms"])
    denied, opening = denial(statement)
    main = statement.main(
        f"There is no {statement.in_words()}",
        statement.graph_definitions(statement.edge_lists()),
        denied,
        "Evidence",
        [*opening, "apply (Refutations.no_drawing Evidence.part Evidence.refutation S).", COMPUTE],
    )
    return {"Main.v": main} | evidence_files("Refutations", definitions, atoms, axioms, proof["steps"])


def _axiom(name: str, numbers: Sequence[int], most: int) -> str:
    if name in ORDER_TYPES:
        return f"OrderType ({applied(_RENAMED.get(name) or camel(name), numbers)})"
    if name in SYMMETRY:
        return f"Symmetry ({applied(camel(name), numbers)})"
    if name in CONDITIONS:
        return f"Condition ({applied(CONDITIONS[name][0], numbers)})"
    if name in ("lemma", "mirrored-lemma"):
        return f"By{camel(name)} {natural(numbers[0])} {listed(map(natural, numbers[1:]))}"
    if name == "count":
        return counting(numbers, most)
    if name == "mirror":
        return "Mirror"
    raise unknown_family(name)


def _facts(axioms: Sequence[Sequence[Any]], most: int) -> Iterator[Fact]:
    for name, *numbers in axioms:
        if name in CONDITIONS:
            _, fact, subjects = CONDITIONS[name]
            yield from ((fact, tuple(numbers[place] for place in places)) for places in subjects)
        elif name == "count" and not numbers:
            yield "FewCrossings", (most,)


def _term(weight: object, constraint: Sequence[Any]) -> str:
    name, *vertices = constraint
    if name not in CONSTRAINTS:
        raise unknown_family(name)
    return tupled([f"({number(multiplier(weight))})%Z", applied(_RENAMED.get(name) or camel(name), vertices)])
