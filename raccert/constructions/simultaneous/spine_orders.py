"""Book embeddings on two pages: the pages for a given vertex order, and the search for an order."""

from __future__ import annotations

from raccert.backends.budget import Budget, OutOfTime
from raccert.constructions.sat_questions import hamiltonian_cycle, two_page_order
from raccert.constructions.simultaneous.books import Arc, Book
from raccert.constructions.simultaneous.grid_drawing import rotated
from raccert.constructions.simultaneous.two_planar import spine_of
from raccert.errors import NotApplicable
from raccert.graphs.adjacency import Neighbours, blocks, components, edges_of, induced
from raccert.graphs.left_right import rotations
from raccert.graphs.planarity import circular_order
from raccert.graphs.triangulation import triangulate

# The largest blocks, in vertices, that are handed to the SAT solver.
CYCLE_LIMIT = 200
ORDER_LIMIT = 50


def two_page_book(around: Neighbours, spine: list[int]) -> Book | None:
    """The pages are the two sides of the cycle along the spine, if the graph is planar with that cycle."""
    n, edges = len(around), edges_of(around)
    if n < 4:
        return Book(spine, [(u, v, 1) for u, v in edges])
    cycle = [(min(pair), max(pair)) for pair in zip(spine, spine[1:] + spine[:1])]
    rotation = rotations(n, list(dict.fromkeys(edges + cycle)))
    if rotation is None:
        return None
    arcs: list[Arc] = []
    for i, u in enumerate(spine):
        page, near = 1, set(around[u])
        for v in rotated(rotation[u], spine[(i + 1) % n]):
            if u < v and v in near:
                arcs.append((u, v, page))
            if v == spine[i - 1]:
                page = -1
    return Book(spine, arcs)


def find_order(around: Neighbours, budget: Budget) -> list[int]:
    """An order of a planar graph for two pages, block by block. A refusal reads on from the graph's name."""
    after: list[list[int]] = [
        [] for _ in around
    ]  # the other vertices of the blocks that hang from each vertex
    stack = [component[0] for component in components(around)]
    for root in stack:
        for block in blocks(around, root):
            order = rotated(_block_order(induced(around, block), budget), 0)
            after[block[0]] += [block[i] for i in order[1:]]
    spine = []
    while stack:
        spine.append(v := stack.pop())
        stack += after[v]
    return spine


def _block_order(block: Neighbours, budget: Budget) -> list[int]:
    n, edges = len(block), edges_of(block)
    if n < 5:
        return list(range(n))
    if order := circular_order(n, edges):
        return order
    triangulation = triangulate(block) or []
    order = [p for p in spine_of(triangulation) if isinstance(p, int)]
    if two_page_book(block, order):
        return order
    if n <= CYCLE_LIMIT:
        # A triangulation has no room for new edges; a sparser graph may have a better triangulation.
        settled = len(edges) == 3 * n - 6
        try:
            found = hamiltonian_cycle([list(near) for near in triangulation], budget)
            if found is None and not settled and n <= ORDER_LIMIT:
                found, settled = two_page_order(n, edges, budget), True
        except OutOfTime:
            raise NotApplicable(
                "has no order that was found in time; give more time, or the hint `orders`"
            ) from None
        if found is not None:
            return found
        if settled:
            raise NotApplicable("is not subhamiltonian, by the SAT solver's word")
    raise NotApplicable(
        f"has a block of {n} vertices, too large to search for an order; give the hint `orders`"
    )
