"""Verified drawings with bends on tiny grids, with conditions that they meet, and what is true of them."""

import math
from dataclasses import replace
from itertools import combinations, pairwise, product

from raccert.checkers import verify
from raccert.model import Document, Edge, Graph
from tests.checkers.refutations.drawn import crosses, turn


def bent_drawing(chance, size, count, most_bends):
    kind = chance.choice(["rac", "rac", "simultaneous", "simultaneous", "planar"])
    cells = list(product(range(size[0]), range(size[1])))
    points = dict(zip("abcdefghi", chance.sample(cells, count)))
    limits = [chance.randint(0, most_bends) for _ in range(2 if kind == "simultaneous" else 1)]
    drawing = Document(kind, tuple(Graph((), tuple(points), max_bends=limit) for limit in limits), points)
    if kind == "simultaneous":
        drawing = replace(drawing, right_angles=chance.random() < 0.4, fixed_edges=chance.random() < 0.5)
    for _ in range(8 * count):
        place, (u, v) = chance.randrange(len(limits)), sorted(chance.sample(sorted(points), 2))
        graph = drawing.graphs[place]
        if (u, v) not in graph.pairs():
            edge = Edge(u, v, tuple(chance.sample(cells, chance.randint(0, limits[place]))))
            grown = [*drawing.graphs]
            grown[place] = replace(graph, edges=(*graph.edges, edge))
            path = path_of(drawing, edge)
            if all(map(turn, path, path[1:], path[2:])) and verify(
                larger := replace(drawing, graphs=tuple(grown))
            ):
                drawing = larger
    return drawing


def path_of(drawing, edge):
    return [drawing.points[edge.u], *edge.bends, drawing.points[edge.v]]


def route_path(drawing, route):
    edge = next(edge for edge in drawing.graphs[min(route.graphs)].edges if edge[:2] == route.edge)
    return path_of(drawing, edge)


def crossings_of(one, other):
    return sum(crosses(*first, *second) for first in pairwise(one) for second in pairwise(other))


def with_conditions(chance, drawing):
    """The drawing with some tight conditions. The checker says which of those tried it meets."""
    edges = [edge for graph in drawing.graphs for edge in graph.edges]
    names, pairs = list(drawing.points), sorted({edge[:2] for edge in edges})
    crossing = sorted(
        {
            (e[:2], f[:2])
            for e, f in combinations(edges, 2)
            if crossings_of(path_of(drawing, e), path_of(drawing, f))
        }
    )

    def some(things, least=1):
        return tuple(chance.sample(things, chance.randint(min(least, len(things)), len(things))))

    def around(centre):
        def angle(edge):
            (x, y), (next_x, next_y) = path_of(drawing, edge)[:: 1 if edge.u == centre else -1][:2]
            return math.atan2(next_y - y, next_x - x)

        order = [
            e.v if e.u == centre else e.u for e in sorted((e for e in edges if centre in e[:2]), key=angle)
        ]
        start, listed = chance.randint(0, len(order)), some(order, 3)
        return tuple(dict.fromkeys(name for name in order[start:] + order[:start] if name in listed))

    tight = tuple(
        replace(g, max_bent_edges=sum(bool(edge.bends) for edge in g.edges)) for g in drawing.graphs
    )
    tried = [
        {"pins": {name: drawing.points[name] for name in some(names, 2)}},
        {"rotation": {centre: around(centre) for centre in some(names)}},
        {"hull": some([name for name in names if verify(replace(drawing, hull=(name,)))])},
        {"graphs": tight},
    ]
    if drawing.kind != "planar" and pairs:
        tried += [
            {"max_crossings": verify(drawing).crossings},
            {"uncrossed": some([edge for edge in pairs if not any(edge in two for two in crossing)])},
            {"must_cross": some(crossing)},
            {"may_cross": tuple(crossing)},
        ]
    for condition in some(tried, 0):
        if verify(conditioned := replace(drawing, **condition)):
            drawing = conditioned
    return drawing


def counted(counter, atom, is_true):
    _, _, i, j = atom
    return sum(is_true(statement) for statement, _ in counter.statements[: i + 1]) > j
