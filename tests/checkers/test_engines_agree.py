import random
from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import pytest
from gmpy2 import mpq
from hypothesis import given, settings

import raccert
from raccert.checkers import verify
from raccert.checkers.sweep import line
from raccert.model import KINDS, Document, Edge, Graph
from raccert.numbers import parse_number
from tests.checkers.drawings import drawings, grown_drawing, moved, random_drawing


def assert_engines_agree(document):
    slow, fast = (verify(document, engine=engine, every=True) for engine in ("reference", "sweep"))
    messages = sorted(v.message for v in slow.violations)
    assert sorted(v.message for v in fast.violations) == messages, document
    assert replace(fast, violations=()) == replace(slow, violations=()), document
    for engine in ("reference", "sweep"):
        first = verify(document, engine=engine)
        assert first.verdict == slow.verdict, document
        assert [v.message in messages for v in first.violations] == [True] * (not slow.verified), document
        assert first.crossings == (slow.crossings if slow.verified else None)
    return slow


def outcome(document, engine="sweep"):
    verdict = verify(document, engine=engine, every=True)
    return verdict.verdict, verdict.crossings, verdict.bends, {v.rule for v in verdict.violations}


@settings(max_examples=300)
@given(drawings)
def test_engines_agree(document):
    assert_engines_agree(document)


@pytest.mark.parametrize("kind", KINDS)
def test_engines_agree_when_the_sweep_line_is_split_into_tiny_blocks(kind, monkeypatch):
    monkeypatch.setattr(line, "BLOCK", 1)
    rng = random.Random(kind)
    verdicts = {assert_engines_agree(random_drawing(rng, kind)).verdict for _ in range(400)}
    assert verdicts == {"verified", "rejected"}


@pytest.mark.parametrize("kind", ["rac", "simultaneous"])
def test_engines_agree_on_drawings_with_lawful_crossings(kind):
    rng = random.Random(kind)
    verdicts = [assert_engines_agree(grown_drawing(rng, kind, tries=120)) for _ in range(40)]
    assert any(verdict.verified and verdict.crossings for verdict in verdicts)


def test_engines_agree_on_every_pair_of_segments_of_a_small_grid():
    graph = Graph.of(["ab", "cd"])
    cells = list(product(range(3), repeat=2))
    for a, b, c, d in product(cells, repeat=4):
        if a <= b and c <= d and a <= c:
            assert_engines_agree(Document("rac", (graph,), dict(zip("abcd", (a, b, c, d)))))


@settings(max_examples=100)
@given(drawings)
def test_verdicts_survive_relabelling_and_translation(document):
    def rename(name):
        return str(1000 - ord(name))

    assert outcome(moved(document, lambda x, y: (x + 10**30, y - 10**30), rename)) == outcome(document)


@settings(max_examples=100)
@given(drawings)
def test_verdicts_survive_rational_rotation(document):
    document = replace(document, grid=None)
    turned = outcome(moved(document, lambda x, y: (mpq(3 * x - 4 * y, 5), mpq(4 * x + 3 * y, 5))))
    plain = outcome(document)
    assert turned[1:3] == plain[1:3]
    assert turned[3] - {"levels"} == plain[3] - {"levels"}


@pytest.mark.parametrize("engine", ["sweep", "reference"])
@pytest.mark.parametrize("kind", ["rac", "simultaneous", "dual"])
def test_verdicts_survive_an_irrational_rotation(kind, engine):
    rng = random.Random(kind)
    cosine, sine = parse_number("sqrt(3)/2"), mpq(1, 2)
    for _ in range(12):
        document = replace(random_drawing(rng, kind), grid=None)
        turned = moved(document, lambda x, y: (cosine * x - sine * y, sine * x + cosine * y))
        assert outcome(turned, engine) == outcome(document)


def behind_crosses(document, directions):
    """Adds a lawful cross for each direction, far to the left, so that the sweep takes its shortcut."""
    points, first, last = dict(document.points), [], []
    for index, (dx, dy) in enumerate(directions):
        for edges, side, (x, y) in ((first, "A", (dx, dy)), (last, "B", (-dy, dx))):
            edges.append(Edge(f"{side}{index}+", f"{side}{index}-"))
            points[edges[-1].u] = -100 - 30 * index + x, y
            points[edges[-1].v] = -100 - 30 * index - x, -y
    graphs = list(document.graphs)
    graphs[0] = replace(graphs[0], edges=(*graphs[0].edges, *first))
    graphs[-1] = replace(graphs[-1], edges=(*graphs[-1].edges, *last))
    return replace(document, graphs=tuple(graphs), points=points, grid=None)


DIRECTIONS = [(1, 0), (1, 1), (2, 1), (1, 2), (3, 1), (1, 3), (3, 2)]


@pytest.mark.parametrize("kind", ["rac", "simultaneous"])
def test_the_shortcut_misses_no_fault(kind):
    rng = random.Random(kind)
    for _ in range(300):
        directions = rng.sample(DIRECTIONS, rng.randint(1, 4))
        assert_engines_agree(behind_crosses(random_drawing(rng, kind), directions))


def test_the_shortcut_tells_every_two_directions_apart():
    rays = [*DIRECTIONS, *((-y, x) for x, y in DIRECTIONS), (5, 1), (-1, 4)]
    for (a, b), (c, d) in combinations(rays, 2):
        points = {"a": (a, b), "b": (-a, -b), "c": (c, d), "d": (-c, -d)}
        perpendicular = a * c + b * d == 0
        one_graph = Document("rac", (Graph.of(["ab", "cd"]),), points)
        assert verify(behind_crosses(one_graph, DIRECTIONS)).verified == perpendicular
        planar_graphs = Document("simultaneous", (Graph(()), *one_graph.graphs, Graph(())), points)
        assert not verify(behind_crosses(planar_graphs, DIRECTIONS))


@pytest.mark.parametrize("padding", [0, 10])
def test_the_shortcut_finds_a_right_angled_self_crossing(padding):
    bends = (*((x, -5 - x % 2) for x in range(-padding, 0)), (0, 0), (4, 0), (4, 2), (2, 2))
    hook = Document("rac", (Graph((Edge("a", "b", bends),)),), {"a": (-20, 9), "b": (2, -1)})
    assert [v.rule for v in verify(behind_crosses(hook, DIRECTIONS)).violations] == ["self-crossing"]


@pytest.mark.parametrize("outer_vertex", [False, True])
def test_engines_agree_on_damaged_duals(outer_vertex):
    rng = random.Random(0)
    rules = set()
    for graph in (nx.wheel_graph(6), nx.cubical_graph(), nx.octahedral_graph()):
        valid = raccert.draw(graph, construction="dual-grid", outer_vertex=outer_vertex).certificate
        for _ in range(25):
            name = rng.choice(list(valid.points))
            x, y = valid.points[name]
            point = x + mpq(rng.randint(-9, 9), 3), y + mpq(rng.randint(-9, 9), 3)
            damaged = replace(valid, points={**valid.points, name: point}, grid=None)
            rules |= {v.rule for v in assert_engines_agree(damaged).violations} or {"none"}
    assert rules >= {"none", "dual-faces", "dual-edges"}
