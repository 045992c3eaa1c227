"""The numbered vertices that a refutation is about, and what the problem says of them."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from raccert.errors import NotApplicable
from raccert.export.coq.syntax import applied, definition, point, string, tupled, wrapped
from raccert.model import Document
from raccert.model.conditions import pair

Fact = tuple[str, tuple[int, ...]]  # a constructor of Facts.known_fact, and its numbers


class Part(NamedTuple):
    """The statement is about `whole`. The refutation is of `problem`, whose vertices stand for `names`."""

    whole: Document
    problem: Document
    names: Mapping[str, str]

    def definition(
        self,
        vertices: Sequence[str],
        links: Iterable[Sequence[int]],
        planes: Iterable[Iterable[Sequence[int]]],
        facts: Iterable[Fact],
    ) -> str:
        """As a Naming.part."""
        fields = (
            wrapped(string(self.names[vertex]) for vertex in vertices) + "%string",
            wrapped(map(tupled, links)),
            wrapped(wrapped(map(tupled, plane), 3) for plane in planes),
            wrapped(self._fact(fact, vertices) for fact in facts),
        )
        return definition("part", "Naming.part", "\n  ".join(["Part", *fields]))

    def _fact(self, fact: Fact, vertices: Sequence[str]) -> str:
        name, numbers = fact
        if name == "PinnedAt":
            return f"{applied(*fact)} {point((self.problem.pins or {}).get(vertices[numbers[0]], (0, 0)))}%Q"
        if name == "AlwaysCross":
            a, b, c, d = (self.names[vertices[end]] for end in numbers)
            loose = (g for place, g in enumerate(self.whole.graphs) if self.whole.bend_limit(place) != 0)
            if any({pair(a, b), pair(c, d)}.intersection(graph.pairs()) for graph in loose):
                raise NotApplicable("must_cross on an edge of a graph that may bend is not covered")
        return applied(*fact)


def closure(facts: Iterable[Fact], permutations: Sequence[Sequence[int]]) -> list[Fact]:
    """The facts with all their images, since Coq checks that each symmetry maps the list into itself."""
    found = list(dict.fromkeys(facts))
    seen = set(found)
    for name, numbers in found:
        for images in permutations if name != "FewCrossings" else ():
            if (image := (name, tuple(images[v] for v in numbers))) not in seen:
                seen.add(image)
                found.append(image)
    return found
