"""What a checked proof about straight lines says, in words."""

from __future__ import annotations

from raccert.checkers.refutations.claims import StraightEdges, by_length, listed, listed_edges
from raccert.checkers.refutations.clauses import ClausalProof
from raccert.checkers.refutations.straight.conditions import KEY_OF

_MOST_EDGES = 30
_FAULTS = {
    "plane": "two edges of one graph cross",
    "fan": "an edge crosses two edges with a common end, which cannot both be perpendicular to it",
    "parallel": "two edges cross a third but are not parallel",
    "one-falls": "an odd number of edges cross in a ring, each perpendicular to the next, which cannot be",
    "clear": "an edge passes through a vertex",
    "lemma": "the angles cannot add up if every crossing is a right angle",
    "pins": "a pinned vertex is not on its pin",
    "rotation": "the edges leave a vertex in another order than its rotation",
    "hull": "a vertex of the hull is not a corner",
    "max_crossings": "there are more crossings than max_crossings",
    "uncrossed": "an edge that is to be uncrossed is crossed",
    "must_cross": "two edges that must cross do not",
    "may_cross": "two edges cross that may_cross does not list",
}


def explain(claim: StraightEdges, proof: ClausalProof) -> str:
    used = {KEY_OF.get(name) or name.removeprefix("mirrored-") for name, *_ in proof.instances}
    faults = [fault for family, fault in _FAULTS.items() if family in used]
    names = sorted(claim.names, key=by_length)
    pairs = sorted(sorted(by_length(claim.names[end]) for end in edge) for edge in claim.edges())
    edges = [(u, v) for (_, u), (_, v) in pairs]
    symmetric = ", up to symmetry," if "leader" in used else ""
    return (
        f"However the {len(names)} vertices {listed(names)} are placed, with straight edges "
        f"{listed_edges(edges, _MOST_EDGES)}: {'; or '.join(faults)}. The proof covers{symmetric} every way in "
        f"which their triples can turn, with {len(proof.axioms)} axioms and {len(proof.steps)} steps."
    )
