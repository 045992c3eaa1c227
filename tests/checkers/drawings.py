"""Random drawings on tiny grids, where nearly everything is degenerate."""

from dataclasses import replace
from itertools import combinations

from hypothesis import strategies as st

from raccert.checkers import verify
from raccert.model import KINDS, Document, Edge, Graph


def random_drawing(rng, kind):
    side = rng.choice([2, 3, 4, 6])

    def point():
        return rng.randint(0, side), rng.randint(0, side)

    def graph(names, most_edges=5):
        pairs = list(combinations(names, 2))
        bendiness = rng.choice([[0], [0], [0, 0, 1], [0, 1, 2, 4]])
        edges = [
            Edge(*rng.sample(rng.choice(pairs), 2), tuple(point() for _ in range(rng.choice(bendiness))))
            for _ in range(rng.randint(0, most_edges) if pairs else 0)
        ]
        limit = None if kind == "matched" else rng.choice([None, None, None, 0, 1])
        return Graph(tuple(edges), tuple(names), max_bends=limit)

    names = list("abcdef"[: rng.randint(1, 6)])
    points = {name: point() for name in names}
    claims = {"grid": rng.choice([None, None, None, (4, 4)]), "fixed_edges": rng.random() < 0.2}
    if kind == "matched":
        other = {name: (point()[0], y if rng.random() < 0.9 else y + 1) for name, (_, y) in points.items()}
        return Document(kind, tuple(replace(graph(names), points=p) for p in (points, other)), **claims)
    if kind in ("simultaneous", "dual"):
        claims["right_angles"] = rng.random() < 0.5
    if kind == "dual":
        faces = list("FGH"[: rng.randint(0, 3)])
        points |= {name: point() for name in faces}
        graphs = graph(names, 9), graph(faces, 2)
        return Document(kind, graphs, points, outer_vertex=rng.random() < 0.5, **claims)
    count = rng.randint(2, 3) if kind == "simultaneous" else 1
    return Document(kind, tuple(graph(names) for _ in range(count)), points, **claims)


def grown_drawing(rng, kind, side=7, tries=40):
    """A valid drawing with many crossings in several directions, and then one more edge, valid or not."""
    cells = rng.sample([(x, y) for x in range(side) for y in range(side)], 14)
    points = {f"v{i}": cell for i, cell in enumerate(cells)}
    edges = [[] for _ in range(3 if kind == "simultaneous" else 1)]

    def document():
        return Document(kind, tuple(Graph(tuple(e), tuple(points)) for e in edges), points)

    def add_edge():
        bends = tuple((rng.randrange(side), rng.randrange(side)) for _ in range(rng.choice([0, 0, 0, 1, 3])))
        chosen = rng.choice(edges)
        chosen.append(Edge(*rng.sample(list(points), 2), bends))
        return chosen

    crossings = 0
    for attempt in range(tries):
        chosen = add_edge()
        verdict = verify(document())
        # Keeping few edges that cross nothing leaves room for those that do.
        if verdict and (verdict.crossings > crossings or attempt % 3 == 0):
            crossings = verdict.crossings
        else:
            chosen.pop()
    add_edge()
    return document()


def moved(document, move, rename=str):
    def points_of(points):
        return None if points is None else {rename(name): move(*point) for name, point in points.items()}

    graphs = tuple(
        replace(
            graph,
            edges=tuple(
                Edge(rename(u), rename(v), tuple(move(*b) for b in bends)) for u, v, bends in graph.edges
            ),
            vertices=tuple(map(rename, graph.vertices)),
            points=points_of(graph.points),
        )
        for graph in document.graphs
    )
    faces = document.faces and tuple(tuple(map(rename, face)) for face in document.faces)
    return replace(document, graphs=graphs, points=points_of(document.points), faces=faces)


drawings = st.builds(random_drawing, st.randoms(use_true_random=False), st.sampled_from(KINDS))
