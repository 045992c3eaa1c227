"""Coq proves what the checker verifies, and fails on evidence that is wrong. Most of these need Coq."""

import copy
import re
import subprocess
from dataclasses import replace
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import raccert
from raccert import Document, Edge, Graph
from raccert.backends.budget import Budget
from raccert.checkers.refutations.straight import order_types
from raccert.checkers.refutations.straight.directions import CONSTRAINTS
from raccert.export.coq import coq_files, write_folder
from raccert.export.coq.folder import library_text
from raccert.export.coq.straight import ORDER_TYPES
from raccert.solvers.lifting import lift
from raccert.solvers.straight.placements import refute_placements
from tests.checkers.refutations.stored import stored
from tests.cli.running import run
from tests.paths import ROOT

coq = pytest.mark.coq
OF_THE_REALS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
}
K4 = list(combinations("abcd", 2))
SQUARE = {"a": (0, 0), "b": (2, 0), "c": (2, 2), "d": (0, 2)}


def drawing(name):
    return raccert.load(ROOT / f"corpora/drawings/{name}.json")


def straight(pairs, kind="rac", **fields):
    return Document(kind, (Graph.of(pairs, max_bends=0),), **fields)


def refuted(problem):
    finding = refute_placements(problem, problem.vertices, Budget.of(600))
    assert raccert.check(finding.certificate).answer == "not_drawable"
    return finding.certificate


@pytest.fixture(scope="session")
def proves(tmp_path_factory):
    """Whether `make` succeeds. The evidence is exported unchecked, and the compiled library is kept."""
    folder = tmp_path_factory.mktemp("coq")

    def make(certificate):
        write_folder(folder, coq_files(certificate), "-")
        done = subprocess.run(["make", "-C", folder], capture_output=True, text=True, timeout=1200)
        if done.returncode:
            assert re.search(r'File "./(Main|Evidence\d*)\.v"', done.stderr), done.stderr
            return False
        assert set(re.findall(r"(?m)^[\w.]+\.\w+", done.stdout.partition("Axioms:")[2])) <= OF_THE_REALS
        return True

    return make


@coq
@pytest.mark.parametrize("name", ["k5", "k6-subdivided", "wheel-matching", "degree-seven", "matched-trees"])
def test_stored_drawings(proves, name):
    assert proves(drawing(name))


@coq
def test_conditions_and_odd_names(proves):
    names = {"a": 'say "x" (*', "b": "*) Admitted.", "c": "é\n\\", "d": ""}
    points = {names[v]: at for v, at in SQUARE.items()}
    a, b, c, d = names.values()
    conditions = {
        "pins": {a: (0, 0)},
        "rotation": {a: (b, c, d)},
        "hull": (a,),
        "max_crossings": 1,
        "uncrossed": ((a, b),),
        "must_cross": (((a, c), (b, d)),),
        "may_cross": (),
        "grid": (3, 3),
    }
    assert proves(straight(combinations(points, 2), points=points, **conditions))


WRONG_DRAWINGS = {
    "angle": straight(K4, points=SQUARE | {"c": (3, 2)}),
    "crossing-within-graph": straight(K4, "planar", points=SQUARE),
    "vertex-on-edge": straight(["ac", "bd"], points=SQUARE | {"d": (1, 1)}),
    "coincident-vertices": straight(["ab", "cd"], points=SQUARE | {"c": (0, 0)}),
    "touch": Document("rac", (Graph((Edge("a", "c"), Edge("b", "d", ((1, 1), (0, 1))))),), SQUARE),
    "bends": Document(
        "rac", (Graph((Edge("a", "c", ((5, 0), (5, 1))), Edge("b", "d")), max_bends=1),), SQUARE
    ),
    "grid": straight(K4, points=SQUARE, grid=(2, 3)),
    "rotation": straight(K4, points=SQUARE, rotation={"a": ("d", "c", "b")}),
    "max-crossings": straight(K4, points=SQUARE, max_crossings=0),
}


@coq
@pytest.mark.parametrize("rule", WRONG_DRAWINGS)
def test_a_wrong_drawing_fails(proves, rule):
    wrong = WRONG_DRAWINGS[rule]
    assert rule in {violation.rule for violation in raccert.check(wrong, all=True).violations}
    assert not proves(wrong)


@coq
@pytest.mark.parametrize("name", ["wheel-matching-7", "wheel-matching-8", "k6-directions", "k3-5"])
def test_stored_refutations(proves, name):
    assert proves(stored(name))


@coq
def test_every_family_has_its_name_in_coq(proves):
    """Coq reads unused lemmas too, and a name that its own library has would be misread."""
    certificate = stored("wheel-matching-7")
    unused = [[1, [name, *range(arity)]] for name, (arity, _) in CONSTRAINTS.items()]
    assert proves(replace(certificate, refutation={**certificate.refutation, "lemmas": [unused]}))
    assert set(ORDER_TYPES) == set(order_types.FAMILIES)


@coq
def test_a_refuted_part(proves):
    whole = straight(combinations("uvwxyzt", 2))
    part = stored("k6-directions")
    assert proves(lift(part, whole, dict(zip(part.vertices, "zyxwvu"))))


@coq
def test_the_first_axioms_of_a_large_problem(proves):
    certificate = refuted(straight(nx.complete_multipartite_graph(2, 2, 2, 3).edges))
    assert {"parallel", "lemma"} <= {axiom[0] for axiom in certificate.refutation["proof"]["axioms"]}
    assert proves(certificate)


CONDITIONED = {
    "max_crossings": straight(nx.complete_bipartite_graph(3, 4).edges, max_crossings=1),
    "hull": straight(K4, "planar", hull=tuple("abcd")),
    "pins": straight(K4, "planar", pins=SQUARE),
    "uncrossed": straight(combinations("abcde", 2), uncrossed=tuple(K4)),
    "must_cross": straight(
        ["ab", "cd", "ce"], must_cross=((tuple("ab"), tuple("cd")), (tuple("ab"), tuple("ce")))
    ),
    "rotation": straight(K4, "planar", rotation={v: tuple("abcd".replace(v, "")) for v in "abcd"}),
}


@coq
@pytest.mark.parametrize("key", CONDITIONED)
def test_a_refutation_needs_its_condition(proves, key):
    certificate = refuted(CONDITIONED[key])
    assert proves(certificate)
    assert not proves(replace(certificate, **{key: None if key != "max_crossings" else 2}))


def less_an_edge(certificate, _):
    first, *others = certificate.graphs
    return replace(certificate, graphs=(Graph(first.edges[1:], first.vertices, max_bends=0), *others))


def any_angles(certificate, _):
    return replace(certificate, right_angles=False)


def less_a_hint(_, refutation):
    refutation["proof"]["steps"][-1][1].pop()


def no_empty_clause(_, refutation):
    refutation["proof"]["steps"].pop()


def another_axiom(_, refutation):
    axiom = next(axiom for axiom in refutation["proof"]["axioms"] if axiom[0] == "fan")
    axiom[1], axiom[3] = axiom[3], axiom[1]


def no_symmetry(_, refutation):
    Random(0).shuffle(refutation["symmetry"]["permutations"][0])


def another_multiplier(_, refutation):
    refutation["lemmas"][0][0][0] += 1


@coq
@pytest.mark.parametrize(
    ("name", "tamper"),
    [
        *(("wheel-matching-7", how) for how in (less_an_edge, any_angles, no_symmetry)),
        *(("wheel-matching-7", how) for how in (less_a_hint, no_empty_clause, another_axiom)),
        *(("k6-directions", how) for how in (less_an_edge, another_multiplier)),
    ],
)
def test_a_tampered_refutation_fails(proves, name, tamper):
    certificate = replace(stored(name), refutation=copy.deepcopy(stored(name).refutation))
    certificate = tamper(certificate, certificate.refutation) or certificate
    assert raccert.check(certificate).verdict == "rejected"
    assert not proves(certificate)


def test_the_definitions_are_short_and_nothing_is_assumed():
    assert len(library_text("Drawing.v").splitlines()) <= 120
    for path in (ROOT / "raccert/export/coq/library").glob("*.v"):
        assert not re.search(r"\b(Admitted|admit|Axiom|Parameter|Conjecture|Unset)\b", path.read_text())


def test_the_statement_stands_at_the_top(tmp_path):
    assert (
        run("export", ROOT / "corpora/refutations/k3-5.json", "--to", "coq", "-o", tmp_path / "out").code == 0
    )
    main = (tmp_path / "out/Main.v").read_text()
    assert "~ exists p : placement, rac_drawing vertices edges p." in main
    assert len(re.findall(r'\("\w+", "\w+"\)', main)) == 15 and len(main.splitlines()) < 25


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("refutations/k6", "solve --self-contained"),
        ("refutations/matched-8-vertices", "levels"),
        ("refutations/six-matchings", "hanani-tutte"),
        ("refutations/k3-3-on-3x3", "grid"),
        ("drawings/dual-dodecahedron", "kind dual"),
    ],
)
def test_what_is_not_covered_is_refused_by_name(tmp_path, name, cause):
    result = run("export", ROOT / f"corpora/{name}.json", "--to", "coq", "-o", tmp_path / "out")
    assert result.code == 3 and cause in result.err and not (tmp_path / "out").exists()


def test_nothing_is_exported_or_replaced_wrongly(tmp_path):
    raccert.save(WRONG_DRAWINGS["angle"], tmp_path / "wrong.json")
    assert run("export", tmp_path / "wrong.json", "--to", "coq", "-o", tmp_path / "out").code == 1
    (tmp_path / "Main.v").write_text("mine")
    result = run("export", ROOT / "corpora/drawings/k5.json", "--to", "coq", "-o", tmp_path)
    assert result.code == 2 and (tmp_path / "Main.v").read_text() == "mine"
