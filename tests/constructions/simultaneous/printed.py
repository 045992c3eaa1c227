"""The algorithms as printed, on the vertices 1..n. Each yields its drawing of every input that it covers.

A flag applies one repair, so that the next fault shows on its own. No grid is claimed unless it is at issue.
"""

from itertools import combinations, pairwise, permutations, product

from raccert.constructions.base import Options
from raccert.constructions.registry import construct
from raccert.constructions.simultaneous.grid_drawing import sgn
from raccert.model import Document, Edge, Graph


def drawing(points, *graphs, fixed_edges=True, grid=None):
    """Each graph is (name, most bends, {(u, v): bends})."""
    made = (
        Graph(tuple(Edge(str(u), str(v), tuple(b)) for (u, v), b in routes.items()), (), name, most)
        for name, most, routes in graphs
    )
    named = {str(v): points[v] for v in sorted(points)}
    return Document("simultaneous", tuple(made), named, grid, fixed_edges=fixed_edges)


def perfect_matchings(vertices):
    vertices = list(vertices)
    if not vertices:
        yield []
    for v in vertices[1:]:
        for rest in perfect_matchings(u for u in vertices[1:] if u != v):
            yield [(vertices[0], v), *rest]


def partners(matching):
    return dict(matching) | {v: u for u, v in matching}


def straight(edges):
    return dict.fromkeys(edges, ())


def odd(order):
    return {v: 2 * i + 1 for i, v in enumerate(order)}


def points_of(x, y):
    return {v: (x[v], y[v]) for v in x}


def argyriou_theorem_3(n, *, disjoint_after_contraction, columns_repaired):
    """The inputs with one shared edge, inside the path, whose contraction Theorem 2 draws horizontally."""
    for first in range(2, n - 1):
        path = [v for v in range(1, n + 1) if v not in (first, first + 1)]
        for matching in perfect_matchings(path):
            if any(v == u + 1 for u, v in matching):
                continue
            if ((first - 1, first + 2) in matching) == disjoint_after_contraction:
                continue
            x, y = {v: (i + 1) // 2 for i, v in enumerate(path)}, _layers(path, partners(matching))
            if y[first - 1] == y[first + 2] and x[first - 1] < x[first + 2]:
                x = {v: x[v] + 2 * (v > first) for v in x}
                for i in (1, 2):
                    x[first - 1 + i], y[first - 1 + i] = (
                        x[first - 1] + i + (not columns_repaired),
                        y[first - 1],
                    )
                edges = straight(pairwise(range(1, n + 1))), straight([*matching, (first, first + 1)])
                yield drawing(points_of(x, y), ("path", 0, edges[0]), ("matching", 0, edges[1]))


def _layers(path, partner):
    along = partners(list(zip(path[::2], path[1::2])))
    y, layer = {}, 0
    for v in path:
        came = None
        while v not in y:
            if came is None or not sgn(came - partner[came]) == sgn(v - came) == sgn(partner[v] - v):
                layer += 1
            y[v] = y[came := partner[v]] = layer
            v = along[came]
    return y


def bekos_lemma_2(n):
    x = odd(range(1, n + 1))
    for order in permutations(x):
        y = odd(order)
        first = {(u, v): [(x[v] - 2, y[v] - sgn(y[v] - y[u]))] for u, v in pairwise(x)}
        second = {(u, v): [(x[v] - sgn(x[v] - x[u]), y[v] - 2)] for u, v in pairwise(order)}
        yield drawing(points_of(x, y), ("first path", 1, first), ("second path", 1, second))


def bekos_theorem_4(n):
    x = odd(range(1, n + 1))
    for on_spine, rest in product(product([True, False], repeat=n - 2), permutations(range(2, n + 1))):
        y = odd([1, *rest])
        spine = [1, *(v for v, on in enumerate(on_spine, 2) if on)]
        edges = [(max(u for u in spine if u < v), v) for v in range(2, n + 1)]
        caterpillar = {(u, v): [(x[v], y[u] + sgn(y[v] - y[u]))] for u, v in edges}
        cycle = {(u, v): [(x[u] + sgn(x[v] - x[u]), y[u] + 2)] for u, v in pairwise(y)}
        cycle[1, rest[-1]] = [(1, 2 * n)]
        shared = {(u, v): caterpillar[u, v] for u, v in edges if (u, v) in cycle or (v, u) in cycle}
        cycle = {(u, v): bends for (u, v), bends in cycle.items() if (v, u) not in shared} | shared
        yield drawing(points_of(x, y), ("caterpillar", 1, caterpillar), ("cycle", 1, cycle))


def bekos_theorem_5(n, *, row_repaired):
    """The inputs in which each half is one cycle."""
    x = odd(range(1, n + 1))
    for rest in permutations(range(2, n + 1)) if n % 2 == 0 else ():
        y = odd([1, *rest])
        across = [((u, v), [(x[v] - 2, y[v] - sgn(y[v] - y[u]))]) for u, v in pairwise(x)]
        across.append(((1, n), [(x[n], 0)]) if n > 2 else across[0])
        up = [
            ((u, v), [(x[v] - sgn(x[v] - x[u]), (y if row_repaired else x)[v] - 2)]) for u, v in pairwise(y)
        ]
        up.append(((1, rest[-1]), [(0, y[rest[-1]])]) if n > 2 else up[0])
        matchings = across[::2], across[1::2], up[::2], up[1::2]
        graphs = ((f"matching {i}", 1, dict(edges)) for i, edges in enumerate(matchings, 1))
        yield drawing(points_of(x, y), *graphs, fixed_edges=False)


def bekos_theorem_6(n, *, bend_repaired):
    """Every tree whose root, 1, is a leaf, with every perfect matching."""
    for parents in product(*(range(2, v) for v in range(3, n + 1))):
        parent = {2: 1} | dict(enumerate(parents, 3))
        for matching in perfect_matchings(range(1, n + 1)):
            x, y = _tree_points(n, parent, partners(matching))
            if bend_repaired:
                tree = {(u, v): [(x[v], y[u] + sgn(y[v] - y[u]))] for v, u in parent.items()}
            else:
                tree = {(u, v): [(x[v], y[v] + sgn(y[u] - y[v]))] for v, u in parent.items()}
            yield drawing(points_of(x, y), ("tree", 1, tree), ("matching", 0, straight(matching)))


def _tree_points(n, parent, partner):
    def subtree(u):
        return [*(w for v in children[u] for w in subtree(v)), u]

    def occupied(u):
        return [v for v in children[u] if y.keys() & subtree(v)]

    children = {u: [v for v in parent if parent[v] == u] for u in range(1, n + 1)}
    y, free, top = {}, {True: n - 1, False: 1}, True
    while len(y) < n:
        splitters = [u for u in children if u not in y and len(occupied(u)) > 1]
        top = not (splitters and top)
        chosen = splitters[0] if splitters else min(children.keys() - y.keys())
        for v in (chosen, partner[chosen]):
            y[v] = free[top]
            while v in parent:
                if occupied(parent[v]) == [v]:
                    children[parent[v]].sort(key=v.__ne__)
                v = parent[v]
        free[top] += -2 if top else 2
    return {v: i for i, v in enumerate(subtree(1), 1)}, y


def bekos_theorem_7(n, *, shared):
    """The largest matchings that leave no case undefined, and share a "spoke", the "closing" edge or None."""
    rim = range(2, n + 1)
    for single in rim if n % 2 == 0 else ():
        for matching in perfect_matchings(v for v in rim if v != single):
            for rows in permutations(matching) if ((2, n) in matching) == (shared == "closing") else ():
                y = {v: 2 * j + 1 for j, edge in enumerate(rows) for v in edge} | {single: n - 1, 1: n + 1}
                if y[2] == 1 and n > 3 and all(y[u] != y[v] for u, v in pairwise(rim)):
                    yield _wheel(n, y, matching, [(1, single)] * (shared == "spoke"))


def _wheel(n, y, matching, at_hub):
    x = {1: 1} | {v: 2 * v - 3 for v in range(2, n + 1)}
    wheel = {(1, v): [(x[v], n)] * (v > 2) for v in range(2, n + 1)}
    for u, v in pairwise(range(2, n + 1)):
        if y[v] > y[u]:
            wheel[u, v] = [(x[v], y[u] + 1)]
        elif y[u - 1] > y[u]:
            wheel[u, v] = [(x[v], y[u] - 1)]
        else:
            wheel[u, v] = [(x[u] + 1, y[u] - 1), (x[u] + 1, y[v] + 1)]
    wheel[2, n] = [(2 * n - 2, 0)]
    routes = {edge: wheel.get(edge, ()) for edge in matching + at_hub}
    return drawing(points_of(x, y), ("wheel", 2, wheel), ("matching", 0, routes))


def bekos_theorem_8(n, *, rows_repaired=True, bend_repaired=True, shared_route=None):
    """Every maximal outerpath, numbered in the caterpillar's order, with every perfect matching.

    A shared caterpillar edge takes its route in the "matching" or in the "outerpath", or with None, both.
    """
    for sides in product([False, True], repeat=max(n - 2, 0)) if n > 3 else ():
        upper = dict(enumerate((True, False, *sides), 1))
        for matching in perfect_matchings(upper):
            yield _outerpath(upper, matching, rows_repaired, bend_repaired, shared_route)


def _outerpath(upper, matching, rows_repaired, bend_repaired, shared_route):
    n = len(upper)
    x, y = {v: 3 * v - 2 for v in upper}, {}
    within = {side: [e for e in matching if upper[e[0]] == upper[e[1]] == side] for side in (False, True)}
    for i, (u, v) in enumerate(within[False], 1):
        y[u], y[v] = 4 * i - 1, 4 * i - 3
    for i, (u, v) in enumerate(within[True], 1):
        y[u], y[v] = 2 * n + 1 - 4 * i, 2 * n + 3 - 4 * i
    bottom, top = 4 * len(within[False]) - 1, 2 * n + 1 - 4 * len(within[True])
    for k, edge in enumerate((e for e in matching if upper[e[0]] != upper[e[1]]), 1):
        low, high = sorted(edge, key=upper.get)
        y[low], y[high] = (bottom + 2 * k, top - 2 * k) if rows_repaired else (top, bottom + 3 * k)
    routes = {(u, v): [(x[u], y[v])] for u, v in matching}
    outerpath = {}
    for v in upper:
        for u in {upper[u]: u for u in range(1, v)}.values():
            step = sgn(y[v] - y[u])
            if shared_route and (u, v) in routes and (shared_route == "matching" or upper[u] == upper[v]):
                outerpath[u, v] = routes[u, v]
            elif upper[u] == upper[v]:
                outerpath[u, v] = [(x[v] - 2, y[u]), (x[v] - 2, y[v] - step)]
            else:
                outerpath[u, v] = [
                    (x[v] - 1, y[u] + (step if bend_repaired else -step)),
                    (x[v] - 1, y[v] - step),
                ]
    if shared_route == "outerpath":
        routes = {edge: outerpath.get(edge, bends) for edge, bends in routes.items()}
    graphs = ("outerpath", 2, outerpath), ("matching", 2 if shared_route == "outerpath" else 1, routes)
    return drawing(points_of(x, y), *graphs, fixed_edges=shared_route is not None)


def bekos_corollary_1(n):
    """Raccert's own drawing, with the stated grid, wherever that is positive."""
    if 11 * n > 32:
        graphs = tuple(Graph.of(combinations(range(1, n + 1), 2), name=name) for name in ("first", "second"))
        _, made = construct(Document("simultaneous", graphs), Options(), "two-subhamiltonian")
        yield Document("simultaneous", made.graphs, made.points, (11 * n - 32, 11 * n - 32))
