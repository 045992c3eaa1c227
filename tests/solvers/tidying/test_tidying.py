import json
import math
import random
from dataclasses import replace
from itertools import combinations, pairwise
from statistics import median

import networkx as nx
import numpy as np
import pytest

import raccert
from raccert import Document, Graph
from raccert.api import tidying
from raccert.backends.budget import Budget
from raccert.model.coordinates import for_computing
from raccert.numbers import parse_number
from raccert.solvers.search.geometry import crossings
from raccert.solvers.tidying.linkage import Linkage
from raccert.solvers.tidying.outer_faces import other_layouts
from tests.cli.running import run, written
from tests.paths import CORPORA, ROOT
from tests.solvers.snapping.support import (
    PATIENCE,
    corners,
    crossing_pairs,
    figure,
    longest_number,
    mapped,
    skew_cross,
)

# The edges a-b and c-d cross at a right angle, and e is close to both.
CRAMPED = {"a": (0, 0), "b": (900, 0), "c": (10, -3), "d": (10, 40), "e": (11, 1)}
EDGES = ["ab", "cd", "ac", "ad", "bc", "de", "be"]


def sheets(drawing):
    if drawing.kind != "matched":
        return [drawing]
    return [Document("planar", (replace(graph, points=None),), graph.points) for graph in drawing.graphs]


def clearance(drawing):
    """By the definition, sharing no code with tidying."""
    values = []
    for sheet in sheets(drawing):
        points = [complex(*map(float, point)) for point in corners(sheet)]
        side = max(max(axis) - min(axis) for axis in zip(*((z.real, z.imag) for z in points)))
        paths = ([sheet.points[u], *bends, sheet.points[v]] for g in sheet.graphs for u, v, bends in g.edges)
        for p, q in (pair for path in paths for pair in pairwise(complex(*map(float, at)) for at in path)):
            nearest = ((z, min(max(((z - p) / (q - p)).real, 0), 1)) for z in points if z not in (p, q))
            values += [abs(z - p - along * (q - p)) / side for z, along in nearest]
    return min(values, default=math.inf)


def tidied(source):
    """The drawing, once it is confirmed to keep every promise."""
    drawing, result = raccert.load(source), raccert.tidy(source, timeout=PATIENCE)
    assert raccert.check(result, problem=drawing.problem(), engine="reference")
    assert replace(result.certificate.problem(), meta=None) == replace(drawing.problem(), meta=None)
    assert list(map(crossing_pairs, sheets(result.certificate))) == list(map(crossing_pairs, sheets(drawing)))
    assert clearance(result.certificate) >= clearance(drawing) * (1 - 1e-12)
    assert (result.clearance or math.inf) == pytest.approx(clearance(result.certificate))
    return result.certificate


def test_a_cramped_drawing_gets_room_and_small_integers():
    drawing = tidied(figure(CRAMPED, EDGES))
    assert clearance(drawing) > 0.15
    assert all(at == int(at) and 0 <= at < 30 for point in corners(drawing) for at in point)


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("k6-subdivided-plus-edge", 0.035),
        ("cubic-oddness-two", 0.1),
        ("wheel-matching", 0.05),
        ("matched-ulp", 0.08),
        ("dual-smallest-any-angles", 0.1),
        ("dual-dodecahedron", 0.04),
    ],
)
def test_every_kind(name, least):
    assert clearance(tidied(CORPORA / "drawings" / f"{name}.json")) > least


@pytest.mark.parametrize(
    ("conditions", "least"),
    [
        ({"pins": {"c": [10, -3]}}, 0.15),
        ({"pins": {"a": [0, 0], "b": [900, 0]}}, 0.1),
        ({"pins": {"a": [0, 0], "b": [900, 0], "d": [10, 40]}}, 0.005),
        ({"pins": {"a": [0, 0], "b": [900, 0]}, "grid": [901, 400]}, 0.05),
        ({"hull": ["a", "b", "c", "d"], "rotation": {"a": ["c", "b", "d"]}}, 0.1),
        ({"max_crossings": 1, "must_cross": [[["a", "b"], ["c", "d"]]], "uncrossed": [["d", "e"]]}, 0.15),
        ({"grid": [901, 44]}, 0.1),
    ],
)
def test_conditions_are_kept(conditions, least):
    assert clearance(tidied(figure(CRAMPED, EDGES, **conditions))) > least


def test_a_drawing_that_cannot_move_comes_back_with_a_note():
    result = raccert.tidy(figure(CRAMPED, EDGES, pins={name: list(at) for name, at in CRAMPED.items()}))
    assert result.certificate.points == CRAMPED
    assert result.notes == ("left as it is: found no better drawing",)


def test_a_shared_edge_stays_one():
    bent = ["a", "b", [50, 1]]
    points = {"a": (0, 0), "b": (100, 0), "c": (51, -1)}
    drawing = tidied(figure(points, [bent, "ac"], [bent, "bc"], kind="simultaneous", fixed_edges=True))
    assert clearance(drawing) > 0.3


@pytest.mark.parametrize("factor", ["10^400", "1/10^400", "sqrt(2)", "1/3"])
def test_any_scale_gives_short_numbers(factor):
    scale = parse_number(factor)
    drawing = mapped(raccert.load(figure(CRAMPED, EDGES)), lambda p: (p[0] * scale + 7, p[1] * scale))
    result = raccert.tidy(drawing, timeout=PATIENCE)
    assert result.clearance > 0.15 and longest_number(result.certificate) <= 2


@pytest.mark.parametrize("gap", ["1/10^6", "1/10^9"])
def test_a_hairline_gap_is_opened(gap):
    result = raccert.tidy(figure({**CRAMPED, "e": (20, gap)}, EDGES), timeout=PATIENCE)
    assert result.clearance > 0.15


@pytest.mark.parametrize("edges", [[], ["ab"]])
@pytest.mark.parametrize("names", ["ab", "abc"])
def test_drawings_with_almost_nothing_in_them(edges, names):
    points = {name: (1000 * k, k * k) for k, name in enumerate(names)}
    assert tidied(Document("planar", (Graph.of(edges, names),), points)).points.keys() == set(names)


def test_the_empty_drawing():
    assert raccert.tidy(Document("rac", (Graph.of([]),), {})).clearance is None


def grown(seed):
    """A drawing on a small grid, with every edge and condition of a random few that the checker accepts."""
    chance = random.Random(seed)
    cells = chance.sample([(x, y) for x in range(6) for y in range(6)], chance.randint(3, 8))
    points = dict(zip("abcdefgh", cells))
    kind = chance.choice(["planar", "rac", "rac", "simultaneous"])
    drawing = Document(kind, (Graph.of([], points),) * (2 if kind == "simultaneous" else 1), points)

    def attempt(**changes):
        return changed if raccert.check(changed := replace(drawing, **changes)) else drawing

    for u, v in chance.sample(list(combinations(points, 2)), len(points) * (len(points) - 1) // 2):
        graphs = list(drawing.graphs)
        index = chance.randrange(len(graphs))
        bend = chance.randrange(6), chance.randrange(6)
        bends = (bend,) * (chance.random() < 0.2 and bend not in cells)
        graphs[index] = replace(graphs[index], edges=(*graphs[index].edges, raccert.Edge(u, v, bends)))
        drawing = attempt(graphs=tuple(graphs))
    pins = {name: points[name] for name in chance.sample(sorted(points), chance.randint(1, 3))}
    for changes in [
        {"pins": pins},
        {"grid": (6, chance.choice([6, 20]))},
        {"hull": (min(points, key=points.get),)},
    ]:
        drawing = attempt(**changes) if chance.random() < 0.4 else drawing
    return drawing


@pytest.mark.parametrize(
    "seed", [*range(8), *(pytest.param(s, marks=pytest.mark.slow) for s in range(8, 300))]
)
def test_random_drawings_never_get_worse(seed):
    once = tidied(grown(seed))
    assert clearance(tidied(once)) >= clearance(once)


def test_with_no_time_the_drawing_is_still_returned():
    result = raccert.tidy(figure(CRAMPED, EDGES), timeout=1e-9)
    assert result.verdict and result.clearance >= result.clearance_before


def test_a_large_drawing_is_left_with_a_note(monkeypatch):
    monkeypatch.setattr(tidying, "MOST_POINTS", 4)
    result = raccert.tidy(figure(CRAMPED, EDGES))
    assert result.certificate.points == CRAMPED and "the limits are 4 vertices" in result.notes[0]


def test_the_command(tmp_path):
    source, output = written(tmp_path, "in.json", figure(CRAMPED, EDGES)), tmp_path / "out.json"
    done = run("tidy", source, "-o", output, "--json")
    (report,) = done.objects
    assert (done.code, report["answer"], report["method"]) == (0, "drawable", "tidy")
    assert report["clearance"] == pytest.approx(clearance(raccert.load(output)))
    assert report["clearance_before"] == pytest.approx(1 / 900)
    assert run("check", output, "--problem", source).code == 0


def test_a_rejected_drawing_is_not_tidied(tmp_path):
    done = run("tidy", written(tmp_path, "in.json", skew_cross()), "-o", tmp_path / "out.json")
    assert done.code == 1 and "raccert snap" in done.err and not (tmp_path / "out.json").exists()


def test_a_refutation_is_bad_input(tmp_path):
    done = run("tidy", CORPORA / "refutations" / "k6.json", "-o", tmp_path / "out.json")
    assert done.code == 2 and "no drawing to tidy" in done.err


def test_solve_tidies_unless_told_not_to(tmp_path):
    problem = written(tmp_path, "petersen.g6", nx.to_graph6_bytes(nx.petersen_graph(), header=False).decode())
    for name, flags in (("tidy.json", []), ("found.json", ["--no-tidy"])):
        assert run("solve", problem, "-o", tmp_path / name, "--timeout", PATIENCE, *flags).code == 0
    tidy, found = (raccert.load(tmp_path / name) for name in ("tidy.json", "found.json"))
    assert clearance(tidy) > clearance(found)
    assert (tidy.problem(), crossing_pairs(tidy)) == (found.problem(), crossing_pairs(found))


def test_a_cramped_drawing_gets_a_better_outer_face():
    wheel = nx.wheel_graph(16)
    points = {0: (0, 1000), **{k: (2 * k - 16, (k - 1) * (15 - k)) for k in range(1, 16)}}
    nx.set_node_attributes(wheel, points | {1: (-999, -99), 15: (999, -99)}, "pos")
    assert raccert.tidy(wheel, kind="planar", timeout=600).clearance > 0.15


def test_another_outer_face_keeps_the_crossings():
    linkage = Linkage.of(for_computing(raccert.load(ROOT / "corpora/drawings/k3-4.json")))
    found = [crossings(each, linkage.skeleton.segments) for each in other_layouts(linkage, Budget.of(600))]
    assert found and all(np.array_equal(each, linkage.crossings) for each in found)


@pytest.mark.slow
def test_optimise_tidies_and_keeps_its_claim():
    tidy, found = (raccert.optimise(nx.complete_graph(5), least="bends", tidy=flag) for flag in (True, False))
    assert tidy.certificates[0].graphs[0].max_bends == 0
    assert clearance(tidy.certificates[0]) > clearance(found.certificates[0])


def test_solve_leaves_a_fixed_primal_where_it_is():
    points = {"a": (0, 0), "b": (40, 0), "c": (41, 30), "d": (0, 31)}
    problem = figure(points, ["ab", "bc", "cd", "da", "ac"], kind="dual")
    tidy, found = (raccert.solve(problem, tidy=flag, timeout=PATIENCE).certificate for flag in (True, False))
    assert {name: tidy.points[name] for name in points} == points
    assert clearance(tidy) >= clearance(found)


@pytest.mark.real
def test_the_untidy_samples(samples):
    clearances = [clearance(tidied(json.loads(p.read_text()))) for p in (samples / "untidy").glob("*.json")]
    assert min(clearances) >= 0.03 and median(clearances) >= 0.08
