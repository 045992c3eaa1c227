"""Matched drawings: time, memory and digits of the constructions, and time of the searches."""

from __future__ import annotations

import random
import resource
import time
from collections.abc import Callable, Iterator
from itertools import pairwise

from benchmarks.measure import cpu_seconds, print_table
from raccert.backends.budget import Budget
from raccert.checkers import verify
from raccert.constructions.base import Options
from raccert.constructions.matched import CONSTRUCTIONS
from raccert.model import Document, Graph
from raccert.model.certificate import dumps
from raccert.reproduce.matched import interlaced_pair, small_tree_and_triangulation, tree_and_triangulation
from raccert.solvers.matched import find_drawing, refute

Pairs = list[tuple[int, int]]
Family = Callable[[int, random.Random], Pairs]


def triangulation(n: int, rng: random.Random) -> Pairs:
    """A random stacked triangulation, then 3n tries at flipping a random edge."""
    apex = {(0, 1): 2, (1, 2): 0, (2, 0): 1, (1, 0): 2, (0, 2): 1, (2, 1): 0}

    def add_face(a: int, b: int, c: int) -> None:
        apex.update({(a, b): c, (b, c): a, (c, a): b})

    def random_edge() -> tuple[int, int]:
        return rng.choice(list(apex))

    for v in range(3, n):
        a, b = random_edge()
        for edge in pairwise((a, b, apex[a, b], a)):
            add_face(*edge, v)
    for _ in range(3 * n):
        a, b = random_edge()
        c, d = apex[a, b], apex[b, a]
        if c != d and (c, d) not in apex:
            del apex[a, b], apex[b, a]
            add_face(a, d, c)
            add_face(b, c, d)
    return [(a, b) for a, b in apex if a < b]


def tree(n: int, rng: random.Random) -> Pairs:
    return [(v, rng.randrange(v)) for v in range(1, n)]


def deep_tree(n: int, rng: random.Random) -> Pairs:
    return [(v, rng.randrange(max(0, v - 4), v)) for v in range(1, n)]


def caterpillar(n: int, rng: random.Random) -> Pairs:
    spine = max(1, n // 3)
    return [*pairwise(range(spine)), *((v, rng.randrange(spine)) for v in range(spine, n))]


def star(n: int, rng: random.Random) -> Pairs:
    return [(v, 0 if v % 2 else v - 1) for v in range(1, n)]


def spider(n: int, rng: random.Random) -> Pairs:
    return [(v, max(0, v - 3)) for v in range(1, n)]


def cycle(n: int, rng: random.Random) -> Pairs:
    return [(v, (v + 1) % n) for v in range(n)]


def carousel(n: int, rng: random.Random) -> Pairs:
    edges, used = [], 1
    while used < n:
        size = min(rng.randint(3, 12), n - used)
        seat = rng.choice([caterpillar, star, cycle] if size > 2 else [star])(size, rng)
        edges += [(0, used), *((used + u, used + v) for u, v in seat)]
        used += size
    return edges


def random_pair(first: Family, second: Family, n: int, seed: int = 0) -> Document:
    """One graph of each family, with the vertices paired at random."""
    rng = random.Random(seed)
    graphs = []
    for family in (first, second):
        name = rng.sample(range(n), n)
        graphs.append(Graph.of(((name[u], name[v]) for u, v in family(n, rng)), range(n)))
    return Document("matched", tuple(graphs))


def checked(document: Document) -> Document:
    if not verify(document):
        raise SystemExit("the checker rejected a certificate")
    return document


def construction_row(name: str, first: Family, second: Family, n: int) -> list[object]:
    build = next(each.build for each in CONSTRUCTIONS if each.name == name)
    problem = random_pair(first, second, n)
    start = time.process_time()
    drawing = build(problem, Options())
    seconds = time.process_time() - start
    points = [point for graph in drawing.graphs for point in (graph.points or {}).values()]
    digits = [len(str(max(point[axis] for point in points))) for axis in (0, 1)]
    check = cpu_seconds(lambda: checked(drawing))
    pair = f"{first.__name__} + {second.__name__}".replace("_", " ")
    return [f"`{name}`", pair, n, f"{seconds:.2f}", f"{check:.2f}", *digits]


def construction_rows() -> Iterator[list[object]]:
    cases = [
        *(("matched-ulp", triangulation, family) for family in (caterpillar, star, spider)),
        *(("matched-carousel", triangulation, family) for family in (cycle, carousel)),
        *(("matched-trees", family, family) for family in (tree, deep_tree)),
    ]
    construction_row(*cases[0], 100)  # loads the libraries
    for case in cases:
        for n in (100, 200, 1000) if case[2] is carousel else (100, 1000):
            yield construction_row(*case, n)


def refutation_row(problem: Document) -> list[object]:
    start = time.process_time()
    finding = refute(problem, Budget.of(60))
    seconds = time.process_time() - start
    if finding is None or (certificate := finding.certificate) is None:
        raise SystemExit("no refutation was found")
    check = cpu_seconds(lambda: checked(certificate))
    size = len(dumps(certificate, one_line=True)) // 1000
    return [len(problem.vertices), f"`{finding.method}`", f"{seconds:.2f}", f"{check:.3f}", size]


def search_row(n: int, count: int) -> list[object]:
    problems = [random_pair(triangulation, triangulation, n, seed) for seed in range(count)]
    start = time.process_time()
    findings = [find_drawing(problem, Budget.of(10)) for problem in problems]
    seconds = time.process_time() - start
    drawn = [checked(finding.certificate) for finding in findings if finding and finding.certificate]
    return [n, f"{len(drawn)} of {count}", f"{1000 * seconds / count:.0f}"]


def main() -> None:
    header = ["construction", "graphs", "vertices", "draw (s)", "check (s)", "digits of x", "digits of y"]
    print_table(header, construction_rows())
    problems = (interlaced_pair(), small_tree_and_triangulation(), tree_and_triangulation())
    print_table(["vertices", "method", "refute (s)", "check (s)", "file (kB)"], map(refutation_row, problems))
    print_table(
        ["vertices", "pairs of triangulations drawn", "ms a pair"],
        (search_row(n, count) for n, count in ((8, 40), (11, 20), (16, 5))),
    )
    print(f"Peak memory of the whole run: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB.")


if __name__ == "__main__":
    main()
