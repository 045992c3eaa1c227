"""Theorems 3 and 10 of Angelini et al. as printed, with every choice that the text leaves open.

The text at hand was machine-extracted and has no figures. Its rule for a later cycle of H_y is garbled, and is
restored here from the proof of Lemma 6: start at the cycle's first vertex in x, and close with M2.
"""

from itertools import pairwise, permutations, product

import networkx as nx

from raccert.model import Document, Edge, Graph
from raccert.numbers import exact

X, Y = 0, 1
HALF = exact("1/2")


class Coloured:
    """A connected graph of degree 2 or 3 at every vertex, given as three matchings."""

    def __init__(self, m1, m2, m3):
        self.matchings = (m1, m2, m3)
        self.m1, self.m2, self.m3 = ({u: v for e in m for u, v in (e, e[::-1])} for m in self.matchings)
        self.aligned = {X: self.m3, Y: self.m1}
        self.vertices = sorted({*self.m1, *self.m2, *self.m3})
        self.component = {}  # of H_x and H_y, by axis and vertex
        for axis, matching in ((X, m3), (Y, m1)):
            for piece in nx.connected_components(nx.Graph([*matching, *m2])):
                self.component.update({(axis, v): (axis, tuple(sorted(piece))) for v in piece})

    def ends(self, component):
        axis, piece = component
        return [v for v in piece if v not in self.m2 or v not in self.aligned[axis]]

    def walk(self, axis, start):
        """Along the component, by the edge of M1 or M3 first if there is one."""
        walk = [start]
        while onward := [
            m[walk[-1]] for m in (self.aligned[axis], self.m2) if m.get(walk[-1], start) not in walk
        ]:
            walk.append(onward[0])
        return walk

    def origins(self):
        """An end of its component of H_y, or any vertex if that is a cycle."""
        return [v for v in self.vertices if v in (self.ends(self.component[Y, v]) or [v])]

    def traversals(self, visited, done=0):
        """Every breadth-first order of the components that starts with `visited`."""
        if done == len(visited):
            yield visited
            return
        axis, piece = visited[done]
        new = sorted({self.component[1 - axis, v] for v in piece} - set(visited))
        for children in permutations(new):
            yield from self.traversals([*visited, *children], done + 1)

    def placements(self, origin):
        """The coordinates before e* is added, for every traversal and every direction of the paths."""
        for components in self.traversals([self.component[Y, origin], self.component[X, origin]]):
            for starts in product([origin], *(self.ends(c) or [None] for c in components[1:])):
                orders = {X: [], Y: []}
                for (axis, piece), start in zip(components, starts):
                    if start is not None:
                        orders[axis] += self.walk(axis, start)
                    else:
                        walk = self.walk(axis, next(v for v in orders[1 - axis] if v in piece))
                        orders[axis] += walk[::-1] if axis == X else walk
                xs, ys = (self.coordinates(axis, orders[axis]) for axis in (X, Y))
                yield {v: (xs[v], ys[v]) for v in self.vertices}

    def coordinates(self, axis, order):
        value = {order[0]: 1}
        for u, v in pairwise(order):
            value[v] = value[u] + (self.aligned[axis].get(u) != v)
        return value

    def with_special_edge(self, points, origin):
        """The origin u goes down by n, and its neighbour v in M2 left by n."""
        if origin not in self.m2:
            return points
        n, v = len(points), self.m2[origin]
        (xu, yu), (xv, yv) = points[origin], points[v]
        return {**points, origin: (xu, yu - n), v: (xv - n, yv)}


def theorem_3(coloured, origin):
    """Pairs of drawings, one for each reading of e*: it is the origin's edge of M2 in any case, or only
    where that edge closes two cycles."""
    graph = Graph.of([edge for matching in coloured.matchings for edge in matching], max_bends=0)
    closes_two = not any(coloured.ends(coloured.component[axis, origin]) for axis in (X, Y))
    for points in coloured.placements(origin):
        moved = coloured.with_special_edge(points, origin)
        yield tuple(
            Document("rac", (graph,), {str(v): point for v, point in reading.items()})
            for reading in (moved, moved if closes_two else points)
        )


def theorem_10(f1, f2, origin, mirrored=True):
    """Drawings of a 4-regular graph, given as two lists of directed cycles, from an origin such as (0, "s").

    Each comes with the axis on which a vertex's split edge closes a cycle, for the vertices where it does. The
    two edges out of the origin are left out, since the text gives no formula for their bends.

    For a closing edge, the text treats H_x alone: the vertical edge bends at u_t itself. If `mirrored`, the
    horizontal edge does so in H_y; otherwise the rule is taken over word for word.
    """
    arcs = [[arc for cycle in factor for arc in pairwise([*cycle, cycle[0]])] for factor in (f1, f2)]
    vertices = sorted(u for u, _ in arcs[0])
    others = [u for u in vertices if u != origin[0]]
    m1, m3 = ([((u, "t"), (v, "s")) for u, v in factor] for factor in arcs)
    split = Coloured(m1, [((u, "s"), (u, "t")) for u in vertices], m3)
    for placed in split.placements(origin):
        at = split.with_special_edge(placed, origin)
        closes = {u: axis for u in others for axis in (X, Y) if abs(at[u, "s"][axis] - at[u, "t"][axis]) > 1}
        edges = []
        for u in others:
            for along, matching in ((X, split.m1), (Y, split.m3)):
                head = matching[u, "t"]
                bend = list(at[u, "t"])
                if u not in closes or along != (1 - closes[u] if mirrored else Y):
                    bend[along] += HALF if at[head][along] > bend[along] else -HALF
                edges.append(Edge(str(u), str(head[0]), (tuple(bend),)))
        points = {str(u): at[u, "s"] for u in vertices}
        yield Document("rac", (Graph(tuple(edges), max_bends=1),), points), closes
