"""Graphs for the tests, and the check that every drawing goes through."""

import random
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
from hypothesis import strategies as st

from raccert.checkers import verify
from raccert.constructions.base import Options
from raccert.constructions.registry import construct
from raccert.model import Document, Graph


@cache
def all_connected(degree):
    """From `nauty-geng -c -D3 n` for n up to 10, and `nauty-geng -c -D4 n` for n up to 8."""
    return nx.read_graph6(Path(__file__).parent / "data" / f"degree{degree}.g6")


def problem_of(graph, kind="rac"):
    return Document(kind, (Graph.of(graph.edges(), graph.nodes),))


def drawn(graph, name, *, kind="rac", timeout=60, **hints):
    """The named construction's drawing, which the checker has accepted with its claims of bends and grid."""
    problem = problem_of(graph, kind)
    _, drawing = construct(problem, Options(hints, timeout), name)
    verdict = verify(drawing, problem=problem)
    assert verdict.verified, (list(graph.edges), verdict.violations)
    assert drawing.grid is not None and drawing.graphs[0].max_bends is not None
    return drawing


def bent_edges(drawing):
    return sum(bool(edge.bends) for edge in drawing.graphs[0].edges)


def adjacency(graph):
    index = {v: i for i, v in enumerate(graph)}
    return [[index[w] for w in graph[v]] for v in graph]


def shuffled(graph, seed):
    rng = random.Random(seed)
    result = nx.Graph()
    edges = [tuple(rng.sample(edge, 2)) for edge in graph.edges]
    result.add_nodes_from(rng.sample(list(graph), len(graph)))
    result.add_edges_from(rng.sample(edges, len(edges)))
    return result


def flower_snark(k):
    """Cubic on 4k vertices, with oddness 2 for odd k."""
    graph = nx.Graph((4 * i, 4 * i + j) for i in range(k) for j in (1, 2, 3))
    nx.add_cycle(graph, range(1, 4 * k, 4))
    nx.add_cycle(graph, [*range(2, 4 * k, 4), *range(3, 4 * k, 4)])
    return graph


def petersen_ring(k):
    """k Petersen graphs, each with an edge cut open, in a ring. Bridgeless, cubic and not colourable."""
    graph = nx.disjoint_union_all([nx.petersen_graph()] * k)
    for i in range(k):
        graph.remove_edge(10 * i, 10 * i + 1)
        graph.add_edge(10 * i + 1, 10 * ((i + 1) % k))
    return graph


def with_leaf_blocks(graph):
    """Fills each degree up to 3 with bridges to subdivided copies of K3,3. Each needs an odd cycle."""
    graph = nx.convert_node_labels_to_integers(graph)
    for v in list(graph):
        while graph.degree(v) < 3:
            n = len(graph)
            graph.add_edges_from((n + a, n + b) for a in range(3) for b in range(3, 6) if (a, b) != (0, 3))
            graph.add_edges_from([(n, n + 6), (n + 3, n + 6), (n + 6, v)])
    return graph


def oddness(graph):
    """By brute force: the fewest odd cycles left by a matching that covers degree 3; None if none does."""
    best = None
    stack = [([], set())]
    while stack:
        matching, done = stack.pop()
        u = next((v for v in graph if v not in done), None)
        if u is not None:
            if len(graph[u]) < 3:
                stack.append((matching, done | {u}))
            stack += [([*matching, (u, v)], done | {u, v}) for v in graph[u] if v not in done]
            continue
        rest = nx.Graph(graph.edges)
        rest.remove_edges_from(matching)
        pieces = nx.connected_components(rest)
        odd = sum(len(piece) % 2 and all(len(rest[v]) == 2 for v in piece) for piece in pieces)
        if odd == 0:
            return 0
        best = odd if best is None else min(best, odd)
    return best


@st.composite
def bounded_degree(draw, degree, most_vertices=30):
    """Graphs from edgeless to nearly regular, often disconnected."""
    n = draw(st.integers(1, most_vertices))
    rng = random.Random(draw(st.integers(0, 2**32)))
    pairs = list(combinations(range(n), 2))
    rng.shuffle(pairs)
    graph = nx.empty_graph(n)
    for u, v in pairs[: len(pairs) // draw(st.sampled_from([1, 1, 2, 5, 12]))]:
        if max(graph.degree(u), graph.degree(v)) < degree:
            graph.add_edge(u, v)
    return graph
