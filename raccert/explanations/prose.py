"""A checked tree of cases in words."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from raccert.checkers.witnesses import vertex_name
from raccert.explanations.cases import Case, Node
from raccert.explanations.crossings import Crossings, Obstacle, Renaming, bits
from raccert.explanations.layout import Paragraph, in_series
from raccert.explanations.patterns import Pattern

_FACTS = {
    "crossing-within-graph": "[plane] Two edges of one graph do not cross.",
    "uncrossed": "[uncrossed] The problem lets nothing cross the edges of its list uncrossed.",
    "may_cross": "[may-cross] The problem lets only the pairs of its lists may_cross and must_cross cross.",
    "max_crossings": "[limit] The problem allows no crossing.",
    "count": "[limit] The problem allows {most} at most.",
    "fan": "[fan] A straight edge does not cross two straight edges with a common end: only one perpendicular "
    "leads from that end to it.",
    "ring": "[parallel] Straight edges that a chain of an even number of right-angled crossings links are "
    "parallel, so they do not cross.",
    "cycles": "[cycles] Two disjoint cycles cross an even number of times.",
    "kuratowski": "[Kuratowski] A subdivision of K5 or K3,3 crosses itself an odd number of times, counting only "
    "crossings of two paths without a common end (Hanani-Tutte). It is given by its corners and its longer paths.",
}


def proof_in_words(crossings: Crossings, tree: Node) -> list[Paragraph]:
    writer = _Writer(crossings)
    writer.node(tree, "", "Suppose that there is a drawing.", (), {})
    most = crossings.counter.most if crossings.counter else 0
    required = " besides those of must_cross" * bool(crossings.drawn.rules.required)
    allowed = f"{most} crossing{'s' * (most != 1)}{required}"
    facts = [Paragraph(1, text.format(most=allowed)) for key, text in _FACTS.items() if key in writer.facts]
    key = ""
    if tree.cases:
        key = " Below, a-b x c-d says that these two edges cross"
        key += "." if all(r.max_bends == 0 for r in crossings.routes) else " an odd number of times."
    if "symmetry" in writer.facts:
        key += " A symmetry is a renaming of the vertices, in cycles, that keeps the problem and the case so far."
    return [
        Paragraph(0, "The proof uses these facts."),
        *facts,
        Paragraph(0, f"Proof.{key}"),
        *writer.paragraphs,
    ]


class _Writer:
    def __init__(self, crossings: Crossings) -> None:
        self.crossings = crossings
        self.names = list(map(vertex_name, crossings.drawn.names))
        self.paragraphs: list[Paragraph] = []
        self.facts: set[str] = set()

    def node(
        self, node: Node, label: str, opening: str, crossing: tuple[int, ...], ruled: Mapping[int, str]
    ) -> None:
        """`ruled` names, for some pairs, the earlier case that showed that they do not cross."""
        assumed = [place for place in crossing if node.sum.pairs >> place & 1]
        sentences = [opening, self._pattern(node.sum.pattern)]
        if crossing:
            counted = in_series(map(self._pair, assumed)) if assumed else "no crossing assumed"
            sentences.append(f"So far that counts {counted}.")
        open_pairs = {image for case in node.cases for image in case.images}
        others = [p for p in bits(node.sum.pairs) if p not in crossing and p not in open_pairs]
        reasons, rules = self._reasons(others, crossing, ruled)
        sentences += reasons
        left = node.sum.pairs.bit_count() - len(assumed) - len(others)
        by_rule, further = f"By {rules}, " if rules else "So ", "further " * bool(assumed)
        if not left:
            sentences.append(f"{by_rule}no {further}pair can cross. Contradiction.")
        else:
            pairs = (
                f"1 {further}pair can cross, and it"
                if left == 1
                else f"{left} {further}pairs can cross, and one"
            )
            sentences.append(f"{by_rule}{'just ' * bool(others)}{pairs} must.")
        self.paragraphs.append(Paragraph(1 + len(crossing), " ".join(sentences)))
        ruled = dict(ruled)
        for number, case in enumerate(node.cases, 1):
            own = f"{label}{number}"
            heading = f"Case {own}: {self._pair(case.pair)}{self._twins(case, node)}."
            self.node(case.proof, f"{own}.", heading, (*crossing, case.pair), ruled)
            for image, renaming in case.images.items():
                ruled[image] = f"case {own}" + (
                    "" if image == case.pair else f" under {self._cycles(renaming)}"
                )

    def _twins(self, case: Case, node: Node) -> str:
        twins = {p: g for p, g in sorted(case.images.items()) if p != case.pair and node.sum.pairs >> p & 1}
        if not twins:
            return ""
        self.facts.add("symmetry")
        if len(twins) > 3:
            return f" (the same by symmetry: {len(twins)} other pairs)"
        each = (f"{self._pair(place)} under {self._cycles(renaming)}" for place, renaming in twins.items())
        return f" (the same by symmetry: {', '.join(each)})"

    def _pattern(self, pattern: Pattern) -> str:
        if pattern.shape == "cycles":
            self.facts.add("cycles")
            return f"The cycles {in_series(map(self._path, pattern.paths))} cross evenly [cycles]."
        self.facts.add("kuratowski")
        corners = [self.names[v] for v in pattern.corners]
        sides = [corners] if pattern.shape == "K5" else [corners[:3], corners[3:]]
        longer = [self._path(path) for path in pattern.paths if len(path) > 2]
        through = f" with {in_series(longer)}" if longer else ""
        on = " and ".join("{" + ", ".join(side) + "}" for side in sides)
        return f"The {pattern.shape} on {on}{through} crosses itself oddly [Kuratowski]."

    def _reasons(
        self, places: Iterable[int], crossing: Sequence[int], ruled: Mapping[int, str]
    ) -> tuple[list[str], str]:
        """Sentences on why these pairs do not cross, and the general rules that exclude the rest of them."""
        obstacles = self.crossings.obstacles(crossing)
        grouped: dict[Obstacle | str, list[int]] = {}
        general: dict[str, None] = {}
        for place in places:
            one, other = (self.crossings.routes[e] for e in self.crossings.pairs[place])
            if rule := self.crossings.drawn.forbidding(one, other):
                general[rule] = None
            elif place not in obstacles:
                grouped.setdefault(ruled[place], []).append(place)
            elif (obstacle := obstacles[place]).family == "count":
                general["count"] = None
            else:
                shared = obstacle.arguments[:2] if obstacle.family == "fan" else obstacle.arguments
                grouped.setdefault(obstacle._replace(arguments=shared), []).append(place)
        self.facts.update(general)
        tags = dict.fromkeys(_FACTS[rule].split()[0] for rule in general)
        return [self._reason(why, each) for why, each in grouped.items()], " and ".join(tags)

    def _reason(self, why: Obstacle | str, places: Sequence[int]) -> str:
        if isinstance(why, str):
            self.facts.update(["symmetry"] * (" under " in why))
            return f"{why[0].upper()}{why[1:]} excludes {in_series(map(self._pair, places))}."
        self.facts.add(why.family)
        edges = list(map(self._edge, why.arguments))
        if why.family == "ring":
            return f"Through {in_series(edges[1:-1])}, {edges[0]} and {edges[-1]} are [parallel]."
        others = (
            self._edge(e) for place in places for e in self.crossings.pairs[place] if e != why.arguments[0]
        )
        return f"As {edges[0]} crosses {edges[1]}, it does not cross {in_series(others, 'or')} [fan]."

    def _edge(self, e: int) -> str:
        return self._path(sorted((self.crossings.routes[e].u, self.crossings.routes[e].v)))

    def _pair(self, place: int) -> str:
        return "\N{NO-BREAK SPACE}x\N{NO-BREAK SPACE}".join(map(self._edge, self.crossings.pairs[place]))

    def _path(self, path: Iterable[int]) -> str:
        return "-".join(self.names[v] for v in path)

    def _cycles(self, renaming: Renaming) -> str:
        cycles = []
        for start in range(len(renaming)):
            cycle = [start]
            while renaming[cycle[-1]] != start:
                cycle.append(renaming[cycle[-1]])
            if len(cycle) > 1 and start == min(cycle):
                cycles.append("(" + "\N{NO-BREAK SPACE}".join(self.names[v] for v in cycle) + ")")
        return "".join(cycles)
