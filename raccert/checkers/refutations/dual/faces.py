"""Every embedding of a graph, and the faces that straight dual edges rule out at once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import TypeAlias

from raccert.checkers.embedding import Walk
from raccert.checkers.refutations.claims import listed
from raccert.checkers.refutations.evidence import ProofError
from raccert.checkers.witnesses import vertex_name
from raccert.errors import TooHardError
from raccert.model import Document, Graph

Faces: TypeAlias = tuple[Walk, ...]
Pair: TypeAlias = tuple[str, str]

MOST_WORK = 5_000_000  # edges, summed over all partial embeddings


def require_straight_dual(problem: Document) -> None:
    if problem.kind != "dual":
        raise ProofError(f"this method does not hold for kind {problem.kind}")
    if not problem.is_straight:
        raise ProofError("this method holds for straight lines only, and the problem allows bends")


def steps(walk: Walk) -> list[Pair]:
    return list(zip(walk, walk[1:] + walk[:1]))


def core(graph: Graph) -> dict[str, list[str]]:
    """The neighbours in what is left when leaves are removed again and again. A tree leaves nothing."""
    neighbours: dict[str, dict[str, None]] = {v: {} for v in graph.vertices}
    for u, v in graph.pairs():
        neighbours[u][v] = neighbours[v][u] = None
    leaves = [v for v, near in neighbours.items() if len(near) < 2]
    for leaf in leaves:
        for v in neighbours.pop(leaf):
            del neighbours[v][leaf]
            if len(neighbours[v]) == 1:
                leaves.append(v)
    return {v: list(near) for v, near in neighbours.items()}


def restricted(faces: Iterable[Walk], kept: Collection[str]) -> Faces:
    """The faces of the core: each walk without its detours round pendant trees."""
    walks = (tuple(v for v in walk if v in kept) for walk in faces)
    return tuple(tuple(u for u, v in steps(walk) if u != v) for walk in walks)


def insertion_order(neighbours: dict[str, list[str]], order: Sequence[str]) -> list[Pair]:
    """Each edge as (earlier end, later end), such that the edges so far are always connected."""
    if sorted(order) != sorted(neighbours):
        raise ProofError("`order` must list the vertices that remain when all pendant trees are removed")
    place = {v: i for i, v in enumerate(order)}
    edges = []
    for v in order[1:]:
        earlier = sorted((u for u in neighbours[v] if place[u] < place[v]), key=lambda u: -place[u])
        if not earlier:
            raise ProofError(f"in `order`, no neighbour of {vertex_name(v)} comes before it")
        edges += [(u, v) for u in earlier]
    return edges


def insertions(edges: Sequence[Pair]) -> Iterator[Faces | None]:
    """Every embedding on the sphere, with a None for each partial one, so that a caller can give up.

    Deleting the last edge of an embedding leaves an embedding of the rest, with that edge in one face.
    So trying every place for each edge in turn misses none.
    """
    first_edge: dict[str, int] = {}
    for i, edge in enumerate(edges):
        first_edge.setdefault(edge[1], i)
    stack: list[Iterator[Faces]] = [iter([(edges[0],)])]
    work = 0
    while stack:
        faces, count = next(stack[-1], None), len(stack)
        work += count
        if work > MOST_WORK:
            raise TooHardError("the graph has too many embeddings to go through")
        if faces is None:
            stack.pop()
        elif count == len(edges):
            yield faces
        else:
            u, v = edges[count]
            stack.append((_with_leaf if first_edge[v] == count else _with_chord)(faces, u, v))
            yield None


def _from_corners(faces: Faces, u: str, also: str) -> Iterator[tuple[Walk, Faces]]:
    """For each corner at u in a face that has `also`, that face read from there, and the other faces."""
    for f, walk in enumerate(faces):
        if also in walk:
            for i, v in enumerate(walk):
                if v == u:
                    yield walk[i:] + walk[:i], faces[:f] + faces[f + 1 :]


def _with_leaf(faces: Faces, u: str, v: str) -> Iterator[Faces]:
    for walk, others in _from_corners(faces, u, u):
        yield (*others, (u, v, *walk))


def _with_chord(faces: Faces, u: str, v: str) -> Iterator[Faces]:
    for walk, others in _from_corners(faces, u, v):
        for j, w in enumerate(walk):
            if w == v:
                yield (*others, walk[: j + 1], (*walk[j:], u))


def obstacles(faces: Faces) -> Iterator[tuple[int, ...]]:
    """Sets of faces of a core that cannot all be bounded.

    A face that is no simple cycle would surround a cycle, which its dual vertex cannot see all round.
    Two faces with two common edges would need two different straight edges between the same points.
    """
    sides: dict[frozenset[str], list[int]] = {}
    for f, walk in enumerate(faces):
        if len(set(walk)) < len(walk):
            yield (f,)
        for step in steps(walk):
            sides.setdefault(frozenset(step), []).append(f)
    for pair, count in Counter(map(tuple, sides.values())).items():
        if count > 1 and len(set(pair)) == 2:
            yield pair


def possible_outer_faces(faces: Faces) -> list[int]:
    return sorted(set(range(len(faces))).intersection(*obstacles(faces)))


def obstacle_in_words(faces: Faces) -> str | None:
    """An obstacle among the bounded faces. The outer one comes first."""
    for found in obstacles(faces):
        if 0 not in found:
            names = " and ".join(f"({listed(faces[f])})" for f in found)
            if len(found) == 1:
                return (
                    f"The face {names} surrounds a cycle, and no point has straight edges to all its sides."
                )
            return f"The faces {names} share two edges, and their two straight dual edges would coincide."
    return None
