"""The left-right planarity test (de Fraysseix and Rosenstiehl), on vertices 0..n-1, in linear time.

networkx has the same test. This one keeps its state in flat lists, because networkx's dictionaries alone
exceed the 5 KB a vertex that a whole construction may use.
"""

from __future__ import annotations

from collections.abc import Sequence

from raccert.graphs.adjacency import NONE

Pairs = Sequence[tuple[int, int]]


def is_planar(n: int, edges: Pairs) -> bool:
    """Whether a simple graph is planar."""
    return not _too_dense(n, edges) and _sides(_PalmTree(n, edges)) is not None


def rotations(n: int, edges: Pairs) -> list[list[int]] | None:
    """Each vertex's neighbours in clockwise order in a planar embedding of a simple graph, if it has one."""
    if _too_dense(n, edges):
        return None
    tree = _PalmTree(n, edges)
    side = _sides(tree)
    return None if side is None else _embed(tree, side)


def _too_dense(n: int, edges: Pairs) -> bool:
    return n >= 3 and len(edges) > 3 * n - 6


class _PalmTree:
    """A depth-first orientation, with each vertex's outgoing edges sorted from outer to inner."""

    def __init__(self, n: int, edges: Pairs) -> None:
        m = len(edges)
        incident: list[list[int]] = [[] for _ in range(n)]
        for e, (u, v) in enumerate(edges):
            incident[u].append(e)
            incident[v].append(e)
        self.roots: list[int] = []
        self.out: list[list[int]] = [[] for _ in range(n)]
        self.height = height = [NONE] * n
        self.entering = entering = [NONE] * n
        self.tail = tail = [NONE] * m
        self.head = head = [NONE] * m
        self.low = low = [0] * m
        self.nesting = nesting = [0] * m
        second_low = [0] * m
        for root in range(n):
            if height[root] != NONE:
                continue
            self.roots.append(root)
            height[root] = 0
            v = root
            while incident[v] or v != root:
                if incident[v]:
                    e = incident[v].pop()
                    if tail[e] != NONE:
                        continue
                    w = edges[e][edges[e][0] == v]
                    tail[e], head[e] = v, w
                    self.out[v].append(e)
                    low[e] = second_low[e] = height[v]
                    if height[w] == NONE:
                        entering[w], height[w] = e, height[v] + 1
                        v = w
                        continue
                    low[e] = height[w]
                else:
                    e = entering[v]
                    v = tail[e]
                nesting[e] = 2 * low[e] + (second_low[e] < height[v])
                if (above := entering[v]) == NONE:
                    continue
                if low[e] < low[above]:
                    second_low[above] = min(low[above], second_low[e])
                    low[above] = low[e]
                else:
                    candidate = low[e] if low[e] > low[above] else second_low[e]
                    second_low[above] = min(second_low[above], candidate)
        for out in self.out:
            out.sort(key=nesting.__getitem__)


class _Constraints:
    """Which back edges must lie on equal or opposite sides.

    An entry of `stack` is [lowest left, highest left, lowest right, highest right]: two runs of back edges
    that must lie on opposite sides. Edge e lies on the side of `ref[e]`, or opposite if `side[e]` is -1.
    """

    def __init__(self, tree: _PalmTree) -> None:
        m = len(tree.head)
        self.tree = tree
        self.stack: list[list[int]] = []
        self.ref = [NONE] * (m + 1)  # the spare last cell absorbs writes to ref[NONE]
        self.side = [1] * (m + 1)
        self.bottom = [0] * m
        self.lowest_return = [NONE] * m

    def merge(self, e: int, above: int) -> bool:
        """Add the return edges of e to those of its earlier siblings; false if no sides fit."""
        stack, ref, low = self.stack, self.ref, self.tree.low
        left_low = left_high = right_low = right_high = NONE
        while len(stack) > self.bottom[e]:
            a, b, c, d = stack.pop()
            if b != NONE:
                if d != NONE:
                    return False
                c, d = a, b
            if low[c] > low[above]:
                if right_high == NONE:
                    right_high = d
                else:
                    ref[right_low] = d
                right_low = c
            else:
                ref[c] = self.lowest_return[above]
        while stack:
            a, b, c, d = stack[-1]
            on_left, on_right = b != NONE and low[b] > low[e], d != NONE and low[d] > low[e]
            if on_left == on_right:
                if on_left:
                    return False
                break
            stack.pop()
            if on_right:
                a, b, c, d = c, d, a, b
            if d != NONE:
                if right_high == NONE:
                    right_high = d
                else:
                    ref[right_low] = d
                right_low = c
            if left_high == NONE:
                left_high = b
            else:
                ref[left_low] = b
            left_low = a
        if left_high != NONE or right_high != NONE:
            stack.append([left_low, left_high, right_low, right_high])
        return True

    def retreat(self, e: int) -> None:
        """Drop the back edges that end at the tail of tree edge e, and tie e to its highest return edge."""
        stack, ref, low, head = self.stack, self.ref, self.tree.low, self.tree.head
        u = self.tree.tail[e]
        height = self.tree.height[u]
        while stack:
            a, _, c, _ = stack[-1]
            if (a != NONE and low[a] < height) or (c != NONE and low[c] < height):
                break
            stack.pop()
            self.side[a] = -1
        if stack:
            pair = stack[-1]
            for lowest, highest in ((0, 1), (2, 3)):
                while pair[highest] != NONE and head[pair[highest]] == u:
                    pair[highest] = ref[pair[highest]]
                if pair[highest] == NONE and pair[lowest] != NONE:
                    ref[pair[lowest]] = pair[2 - lowest]
                    self.side[pair[lowest]] = -1
                    pair[lowest] = NONE
        if low[e] < height:
            _, b, _, d = stack[-1]
            ref[e] = b if b != NONE and (d == NONE or low[b] > low[d]) else d

    def resolved(self) -> list[int]:
        ref, side = self.ref, self.side
        for e in range(len(ref) - 1):
            chain = []
            while ref[e] != NONE:
                chain.append(e)
                e = ref[e]
            for link in reversed(chain):
                side[link] *= side[ref[link]]
                ref[link] = NONE
        return side


def _sides(tree: _PalmTree) -> list[int] | None:
    """-1 or 1 for each edge, such that back edges on one side nest; None if the graph is not planar."""
    constraints = _Constraints(tree)
    out, entering, head = tree.out, tree.entering, tree.head
    done = [0] * len(out)
    for root in tree.roots:
        v = root
        while done[v] < len(out[v]) or v != root:
            if done[v] < len(out[v]):
                e = out[v][done[v]]
                constraints.bottom[e] = len(constraints.stack)
                if entering[head[e]] == e:
                    v = head[e]
                    continue
                constraints.lowest_return[e] = e
                constraints.stack.append([NONE, NONE, e, e])
            else:
                e = entering[v]
                v = tree.tail[e]
                constraints.retreat(e)
            if tree.low[e] < tree.height[v]:
                if done[v] == 0:
                    constraints.lowest_return[entering[v]] = constraints.lowest_return[e]
                elif not constraints.merge(e, entering[v]):
                    return None
            done[v] += 1
    return constraints.resolved()


def _embed(tree: _PalmTree, side: list[int]) -> list[list[int]]:
    out, entering, head, tail, nesting = tree.out, tree.entering, tree.head, tree.tail, tree.nesting
    for edges in out:
        edges.sort(key=lambda e: -side[e] * nesting[e])  # taken from the end, so from left to right
    around = [[] if e == NONE else [tail[e]] for e in entering]
    # The back edges that return to a vertex, on either side of the tree edge now being explored.
    left: list[list[int]] = [[] for _ in out]
    right: list[list[int]] = [[] for _ in out]
    for root in tree.roots:
        v = root
        while out[v] or v != root:
            if out[v]:
                e = out[v].pop()
                if entering[head[e]] == e:
                    v = head[e]
                else:
                    around[v].append(head[e])
                    (right if side[e] == 1 else left)[head[e]].append(v)
            else:
                child, v = v, tail[entering[v]]
                around[v] += [*reversed(left[v]), child, *reversed(right[v])]
                left[v].clear()
                right[v].clear()
    return around
