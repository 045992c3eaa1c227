import random

import pytest

import raccert
from raccert.model import Document, Graph


def drawn(n, matchings):
    problem = Document(
        "simultaneous", tuple(Graph.of(edges, range(n)) for edges in matchings), fixed_edges=True
    )
    result = raccert.draw(problem, bends=0)
    assert result.method == "three-matchings" and result.certificate.grid == (6 * n, 6 * n)


def random_triple(chance, n):
    """Later matchings take some edges of earlier ones, and may miss vertices."""
    matchings, sharing, missing = [], chance.choice([0, 0.2, 0.5]), chance.choice([0, 0, 0.15])
    for _ in range(3):
        edges, free = [], set(range(n))
        for edge in (edge for matching in matchings for edge in matching):
            if free.issuperset(edge) and chance.random() < sharing:
                edges.append(edge)
                free -= set(edge)
        rest = chance.sample(sorted(free), len(free))
        matchings.append(edges + [edge for edge in zip(rest[::2], rest[1::2]) if chance.random() >= missing])
    return chance.sample(matchings, 3)


@pytest.mark.parametrize("count", [300, pytest.param(20_000, marks=pytest.mark.slow)])
def test_random_triples_with_shared_edges(count):
    for seed in range(count):
        chance = random.Random(seed)
        n = chance.choice([6, 8, 10, 12, 15, 30])
        drawn(n, random_triple(chance, n))
