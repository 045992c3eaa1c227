"""The printed algorithms against the checker.

`python -m tests.constructions.dual.test_departures` rewrites the file in corpora/rejected.
"""

from dataclasses import replace
from itertools import combinations

import pytest
from gmpy2 import mpq

from raccert.checkers import verify
from raccert.checkers.reference import dot, minus
from raccert.constructions.dual.primal import certificate, plane_of
from raccert.constructions.registry import construct
from raccert.graphs.plane import Plane, darts
from raccert.model import Document, Graph
from raccert.model.certificate import dumps
from raccert.numbers import parse_number
from tests.constructions.dual import graphs, printed
from tests.constructions.dual.graphs import checked, problem, with_each_outer_face
from tests.paths import ROOT

STORED = ROOT / "corpora" / "rejected" / "argyriou-theorem-9-radii.json"


def assert_grid_is_as_printed(asked):
    plane = plane_of(asked)
    _, quads, steps = printed.quadrangulation_steps(plane)
    drawing = construct(asked, name="dual-grid")[1]
    names = [*drawing.graphs[0].vertices, *(f"f{f}" for f in range(len(plane.faces)))]
    assert [drawing.points[v] for v in names] == printed.shift_method(quads, steps)
    x, y = drawing.points[asked.faces[0][0]]
    assert [bend for edge in drawing.graphs[1].edges for bend in edge.bends] == [(x - 1, y + 2)]
    assert max(checked(drawing, asked).grid) <= 2 * len(names) - 2


@pytest.mark.parametrize("n", [4, 5, 6, *(pytest.param(n, marks=pytest.mark.slow) for n in (7, 8))])
def test_erten_and_kobourov_pass_as_printed(n):
    for edges in graphs.polyhedra(n):
        for asked in with_each_outer_face(problem(edges, 1, right_angles=False, outer_vertex=True)):
            assert_grid_is_as_printed(asked)


@pytest.mark.parametrize(
    "family", [graphs.random_triangulation, graphs.random_cubic, graphs.random_polyhedron]
)
def test_erten_and_kobourov_on_larger_graphs(family):
    asked = problem(family(60), 1, right_angles=False, outer_vertex=True)
    assert_grid_is_as_printed(replace(asked, faces=graphs.faces_of(asked)))


def polygon(n, chords):
    """Vertex i is named i + 1."""
    pairs = [(a + 1, b + 1) for a, b in (*darts(range(n)), *chords)]
    return Document("dual", (Graph.of(pairs, max_bends=0),))


def dissections(n):
    """The polygon 0 … n − 1 with every non-empty set of chords that do not cross."""
    chords = [(a, b) for a, b in combinations(range(n), 2) if 1 < b - a < n - 1]
    chosen = [[]]
    for c, d in chords:
        chosen += [[*some, (c, d)] for some in chosen if not any(a < c < b < d for a, b in some)]
    for some in chosen[1:]:
        faces = [list(range(n))]
        for a, b in some:
            face = next(face for face in faces if a in face and b in face)
            faces.remove(face)
            faces += [[v for v in face if a <= v <= b], [v for v in face if not a < v < b]]
        yield polygon(n, some), Plane(n, [list(range(n))[::-1], *faces])


def strips(asked, plane, outer_share):
    return verify(certificate(asked, plane, *printed.nested_strips(plane, outer_share), right_angles=True))


@pytest.mark.slow
@pytest.mark.parametrize(("n", "count"), [(4, 2), (5, 10), (6, 44), (7, 196), (8, 902)])
def test_strips_pass_if_the_tangents_meet_beyond_the_outer_circle(n, count):
    assert [strips(*case, outer_share=0.5).verdict for case in dissections(n)] == ["verified"] * count


def quadrilateral_between_triangles(half_chord):
    """Theorem 9 from an equilateral triangle. The strip is |y| < 20, and the circles are centred at (15, 0).

    The inner circle has radius 7, and the outer one cuts a chord of twice `half_chord` from its tangents.
    """
    x, y = mpq(4, 5) * (24 + half_chord), 20 - mpq(3, 5) * (24 + half_chord)
    points = [(parse_number("-20*sqrt(3)"), 0), (0, -20), (x, -y), (x, y), (30, 15), (0, 20)]
    centres = {1: (parse_number("-20*sqrt(3)/3"), 0), 2: (15, 0), 3: (mpq(111, 5), mpq(48, 5))}
    offset = minus(points[3], centres[2])
    assert 7**2 < dot(offset, offset) == 7**2 + half_chord**2 < 15**2  # both circles are inside the strip
    asked = polygon(6, [(1, 5), (3, 5)])
    plane = Plane(6, [[5, 4, 3, 2, 1, 0], [0, 1, 5], [1, 2, 3, 5], [3, 4, 5]])
    return certificate(asked, plane, points, centres, right_angles=True)


def rejected_file():
    meta = {
        "source": "Argyriou et al., Theorem 9",
        "breaks": "crossing-within-graph",
        "input": "hexagon 1-2-3-4-5-6 with the chords 26, 46; radii 7 and sqrt(170) in a strip of width 40",
        "repair": "keep the outer circle so small that the two tangents meet outside it",
    }
    return dumps(replace(quadrilateral_between_triangles(11), meta=meta))


def test_the_tangents_cross_inside_an_outer_circle_that_the_text_allows():
    assert STORED.read_text(encoding="utf-8") == rejected_file()
    drawing = quadrilateral_between_triangles(11)
    (violation,) = verify(drawing).violations
    assert (violation.rule, violation.point) == ("crossing-within-graph", (mpq(80, 3), 0))
    assert verify(quadrilateral_between_triangles(6))
    checked(construct(drawing.problem(), name="dual-outerplanar")[1], drawing.problem())


if __name__ == "__main__":
    STORED.write_text(rejected_file(), encoding="utf-8")
