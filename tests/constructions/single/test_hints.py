import networkx as nx
import pytest

from raccert.constructions.single import degree_four, degree_seven
from raccert.errors import InputError, NotApplicable
from tests.constructions.single.graphs import drawn

N = 102  # too large for the search that ignores the time limit


def ring(step, n=N):
    return [[v, (v + step) % n] for v in range(n)]


RUNGS = ring(N // 2)[: N // 2]
LADDER = nx.Graph(ring(1) + RUNGS)


@pytest.mark.parametrize("name", ["cubic-colourable", "cubic-oddness-two", "cubic-oddness", "cycle-matching"])
@pytest.mark.parametrize(
    "hints", [{"matching": RUNGS}, {"two_factors": [ring(1)]}, {"cycle": list(range(N))}]
)
def test_a_hint_needs_no_time_for_searching(name, hints):
    drawn(LADDER, name, timeout=0, **hints)


def test_the_last_colour_is_vertical():
    colouring = [RUNGS, ring(1)[::2], ring(1)[1::2]]
    points = drawn(LADDER, "cubic-colourable", timeout=0, colouring=colouring).points
    assert sum(points[str(u)][0] != points[str(v)][0] for u, v in colouring[-1]) <= 1


def test_a_hamiltonian_cycle_of_odd_length_serves_as_a_colouring():
    graph = nx.Graph([*ring(1, 7), (0, 3), (1, 4), (2, 5)])
    drawn(graph, "cubic-colourable", cycle=list(range(7)))


def test_a_hint_with_odd_cycles_is_left_to_the_next_construction():
    prism = nx.circular_ladder_graph(5)
    rungs = [(v, v + 5) for v in range(5)]
    with pytest.raises(NotApplicable, match="the hint leaves an odd cycle"):
        drawn(prism, "cubic-colourable", matching=rungs)
    drawn(prism, "cubic-oddness-two", matching=rungs)


def test_given_two_factors_are_used(monkeypatch):
    monkeypatch.delattr(degree_four, "split_off_factor")
    monkeypatch.delattr(degree_seven, "split_off_factor")
    drawn(nx.Graph(ring(1) + ring(6)), "degree-four", two_factors=[ring(6), ring(1)])
    factors = [ring(34), ring(1), ring(7)]
    drawn(nx.Graph([*RUNGS, *ring(34), *ring(1), *ring(7)]), "degree-seven", two_factors=factors)


def test_a_given_matching_or_seven_colours_are_used(monkeypatch):
    monkeypatch.delattr(degree_seven, "cover")
    colouring = [[(v, v ^ colour) for v in range(8) if v < v ^ colour] for colour in range(1, 8)]
    drawn(nx.complete_graph(8), "degree-seven", colouring=colouring)
    drawn(nx.complete_graph(8), "degree-seven", matching=colouring[0])


@pytest.mark.parametrize(
    ("hints", "message"),
    [
        ({"coloring": []}, "unknown hint 'coloring'"),
        ({"matching": 3}, "expected a list of edges, found int"),
        ({"matching": [0, 1]}, r"each edge as \[u, v\]"),
        ({"matching": [[0, 1, 2]]}, "found a list of 3"),
        ({"matching": [[0, None]]}, "a string or an integer"),
        ({"matching": [[0, True]]}, "a string or an integer"),
        ({"matching": [[0, 2]]}, "0-2 is not an edge"),
        ({"matching": [[0, 1], [1, 2]]}, "2 of its edges meet at vertex 1"),
        ({"matching": RUNGS[1:]}, "leaves out 3 of the edges at vertex 0"),
        ({"colouring": [RUNGS]}, "edge 0-1 has no colour"),
        ({"colouring": [RUNGS, RUNGS]}, r"colouring\[1\]: edge 0-51 is also in an earlier list"),
        ({"colouring": {"a": 1}}, "a list of lists of edges"),
        ({"two_factors": [ring(1) + RUNGS]}, "3 of its edges meet"),
        ({"two_factors": [ring(1)[1:]]}, "leaves out 2 of the edges"),
        ({"cycle": [0, 1]}, "three or more"),
        ({"cycle": [0, 1, 2]}, "2-0 is not an edge"),
        ({"cycle": [0, 1, 52, 51]}, "leaves out 3 of the edges"),
    ],
)
def test_a_bad_hint_is_bad_input(hints, message):
    with pytest.raises(InputError, match=message):
        drawn(LADDER, "cubic-colourable", **hints)


def test_a_hint_that_leaves_too_much_is_bad_input():
    with pytest.raises(InputError, match="leaves out 7 of the edges"):
        drawn(nx.complete_graph(8), "degree-seven", matching=[[0, 1]])
    with pytest.raises(InputError, match="leaves out 3 of the edges"):
        drawn(nx.complete_graph(5), "degree-four", two_factors=[[[0, 1]]])
