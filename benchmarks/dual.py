"""Time, memory and digits of the constructions and refutations of kind dual."""

from __future__ import annotations

import resource
import sys
from collections.abc import Iterator
from functools import partial

from benchmarks.measure import cpu_seconds, peak_bytes, print_table
from raccert.backends.budget import Budget
from raccert.constructions.registry import construct
from raccert.model import Document
from raccert.model.certificate import dumps
from raccert.numbers import format_number
from raccert.reproduce.dual import fixed_zigzag, wheel_with_diamonds
from raccert.solvers.dual import refute
from tests.constructions.dual import graphs
from tests.constructions.dual.graphs import checked, problem

Rows = Iterator[tuple[object, ...]]


def longest_number(drawing: Document) -> int:
    return max(len(format_number(c)) for point in (drawing.points or {}).values() for c in point)


def process_megabytes() -> int:
    """The peak so far of the whole process, which counts FLINT's and Z3's memory too."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (10**6 if sys.platform == "darwin" else 1000)


def grid_rows() -> Rows:
    for label, family in (("triangulation", graphs.random_triangulation), ("cubic", graphs.random_cubic)):
        before = None
        for n in (500, 5_000, 50_000):
            asked = problem(family(n), 1, right_angles=False, outer_vertex=True)
            work = partial(construct, asked, name="dual-grid")
            seconds = cpu_seconds(work, repeats=2 if n > 5_000 else 4)
            drawing = work()[1]
            ratio = f"{seconds / before:.1f}" if before else ""
            memory = f"{peak_bytes(work) / n / 1000:.1f}" if label == "triangulation" or n < 50_000 else ""
            if n < 50_000:
                checked(drawing, asked)
            yield label, f"{n:,}", f"{seconds:.2f}", ratio, memory, longest_number(drawing)
            before = seconds


def right_angled_rows() -> Rows:
    tube = graphs.with_each_outer_face(problem(graphs.tube(500)))
    cases = [
        ("dual-right-angled", "triangulation", problem(graphs.random_triangulation(500))),
        ("dual-right-angled", "cubic", problem(graphs.random_cubic(500))),
        ("dual-right-angled", "mixed faces", problem(graphs.random_polyhedron(500))),
        ("dual-right-angled", "nested triangles", problem(graphs.nested_triangles(500))),
        ("dual-right-angled", "tube", tube[0]),
        ("dual-right-angled", "tube, opened in the middle", next(p for p in tube if "62" in p.faces[0])),
        ("dual-outerplanar", "maximal outerplanar", problem(graphs.random_outerplanar(30))),
        ("dual-outerplanar", "maximal outerplanar", problem(graphs.random_outerplanar(500))),
        ("dual-outerplanar", "maximal outerplanar", problem(graphs.random_outerplanar(5_000))),
    ]
    construct(cases[1][2], name="dual-right-angled")  # loads the libraries
    for name, label, asked in cases:
        results: list[Document] = []
        seconds = cpu_seconds(lambda: results.append(construct(asked, name=name)[1]))  # noqa: B023
        checking = cpu_seconds(partial(checked, results[0], asked))
        size = f"{len(asked.vertices):,}"
        yield (
            name,
            label,
            size,
            f"{seconds:.2f}",
            f"{checking:.2f}",
            longest_number(results[0]),
            process_megabytes(),
        )


def refutation_rows() -> Rows:
    cases = [("fixed zigzag", fixed_zigzag())]
    cases += [(f"wheel with diamonds, {k} spokes", problem(wheel_with_diamonds(k))) for k in (3, 7, 15)]
    for label, asked in cases:
        results: list[Document] = []
        seconds = cpu_seconds(lambda: results.append(refute(asked, Budget.of(600)).certificate))  # noqa: B023
        checking = cpu_seconds(partial(checked, results[0], asked))
        size = len(dumps(results[0], one_line=True))
        yield (
            label,
            len(asked.vertices),
            f"{seconds:.2f}",
            f"{checking:.3f}",
            f"{size:,}",
            process_megabytes(),
        )


TABLES = {
    "refutations": (("problem", "vertices", "refute (s)", "check (s)", "bytes", "peak MB"), refutation_rows),
    "right-angled": (
        ("construction", "graph", "vertices", "build (s)", "check (s)", "longest number", "peak MB"),
        right_angled_rows,
    ),
    "grid": (("dual-grid", "vertices", "build (s)", "× the row above", "KB a vertex", "digits"), grid_rows),
}

if __name__ == "__main__":
    for table in sys.argv[1:] or TABLES:
        header, rows = TABLES[table]
        print_table(header, rows())
