"""What a long proof is made of."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Any

from raccert.checkers.refutations.clauses import Refuted
from raccert.explanations.layout import Paragraph
from raccert.explanations.vocabulary import meaning_of


def tally(refuted: Refuted, refutation: Mapping[str, Any]) -> list[Paragraph]:
    """The counts of each kind of step, or nothing for a method that has none."""
    method = refutation["method"]
    families = Counter(instance[0] for proof in refuted.proofs for instance in proof.instances)
    rows = [(count, f"{family}: {meaning_of(method, family)}") for family, count in families.most_common()]
    if lemmas := refutation.get("lemmas"):
        rows.append((len(lemmas), "absurd sums of constraints on angles, which prove the lemmas"))
    if steps := sum(len(proof.steps) for proof in refuted.proofs):
        rows.append((steps, "steps of propositional logic, which lead from these to a contradiction"))
    if method == "dual-embeddings" and refutation["cases"]:
        rows.append(
            (len(refutation["cases"]), "embeddings, each with a sum of angle constraints that is absurd")
        )
    if method == "dual-fixed-primal":
        splits = sum("split" in step for step in refutation["steps"])
        rows += [(splits, "splits into cases")] * bool(splits)
        rows.append((len(refutation["steps"]) - splits, "sums of linear constraints that are absurd"))
    width = max((len(f"{count:,}") for count, _ in rows), default=0)
    return [Paragraph(1, f"{count:\N{NO-BREAK SPACE}>{width},} {what}") for count, what in rows]
