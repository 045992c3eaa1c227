"""What `check` prints about one document. With --all it prints while it checks, and keeps few violations."""

from __future__ import annotations

import sys
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from heapq import heappush, heappushpop

from raccert.checkers import Verdict, Violation
from raccert.checkers.wording import describe_claim
from raccert.cli.verdicts import detail_lines, verdict_to_json, violation_line, violation_to_json
from raccert.model import Document
from raccert.model.jsontext import to_json_text

LISTED = 20  # violations of each rule
WORST = 5


class TextReport:
    def __init__(self, label: str) -> None:
        self.label, self.has_begun = label, False
        self._counts: Counter[str] = Counter()
        self._worst: dict[str, list[tuple[float, int, Violation]]] = defaultdict(list)  # heaps

    def add(self, document: Document, violation: Violation) -> None:
        if not self.has_begun:
            self.has_begun = True
            print(f"{self.label}: rejected: {describe_claim(document)}")
        self._counts[violation.rule] += 1
        count = self._counts[violation.rule]
        if count <= LISTED:
            print(violation_line(violation, len(document.graphs)), flush=True)
        if amount := violation.details.get("degrees_off") or violation.details.get("bends"):
            worst = self._worst[violation.rule]
            (heappush if len(worst) < WORST else heappushpop)(worst, (amount, -count, violation))

    def cut_short(self) -> None:
        """The lines so far are whole."""

    def finish(self, document: Document, verdict: Verdict, assumptions: Sequence[str]) -> None:
        if not self.has_begun:
            for violation in verdict.violations:
                self.add(document, violation)
        lines = [] if self.has_begun else [f"{self.label}: {verdict.verdict}: {verdict.claim}"]
        if any(count > LISTED for count in self._counts.values()):
            counts = ", ".join(f"{rule} {count:,}" for rule, count in self._counts.most_common())
            lines.append(
                f"  violations by rule: {counts}. The first {LISTED} of each are above; --json has all"
            )
            for rule, worst in self._worst.items():
                ranked = sorted(worst, reverse=True) if self._counts[rule] > LISTED else []
                lines += [
                    f"  worst: {violation_line(v, len(document.graphs)).lstrip()}" for _, _, v in ranked
                ]
        for line in (*lines, *detail_lines(verdict), *(f"  assumed: {text}" for text in assumptions)):
            print(line)


class JsonReport:
    """One line. Once there is a violation the verdict is known, so the line can begin."""

    def __init__(self, place: Mapping[str, object], every: bool) -> None:
        self.place, self.every, self.has_begun = place, every, False

    def add(self, document: Document, violation: Violation) -> None:
        text = to_json_text(violation_to_json(violation))
        if self.has_begun:
            sys.stdout.write(f", {text}")
            return
        self.has_begun = True
        opening = to_json_text({**self.place, "verdict": "rejected", "claim": describe_claim(document)})
        print(f'{opening[:-1]}, "violations": [{text}', end="", flush=True)

    def cut_short(self) -> None:
        if self.has_begun:
            print('], "explanation": "interrupted, so there may be more violations"}')

    def finish(self, _: Document, verdict: Verdict, assumptions: Sequence[str]) -> None:
        fields = verdict_to_json(verdict, self.every) | ({"assumptions": assumptions} if assumptions else {})
        if not self.has_begun:
            print(to_json_text({**self.place, **fields}))
            return
        rest = {key: value for key, value in fields.items() if key not in ("verdict", "claim", "violations")}
        print(f"], {to_json_text(rest)[1:]}")
