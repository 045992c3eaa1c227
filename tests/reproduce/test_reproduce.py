import re
from dataclasses import replace

import pytest

from raccert.cli import reproduce
from raccert.constructions import registry
from raccert.constructions.registry import constructions
from raccert.reproduce.run import RESULTS, rebuild
from tests.cli.running import run


def test_every_construction_has_a_row_of_its_own():
    assert {result.method for result in RESULTS} >= {construction.name for construction in constructions()}
    assert len({result.slug for result in RESULTS}) == len(RESULTS)


def test_the_report_links_a_verified_certificate_for_every_row(tmp_path, monkeypatch):
    monkeypatch.setattr("raccert.reproduce.run._SECONDS_TO_TIDY", 0.05)
    result = run("reproduce", "-o", tmp_path)
    assert result.code == 0, result.out
    links = set(re.findall(r'(?:href|src)="([^"]+)"', (tmp_path / "index.html").read_text(encoding="utf-8")))
    assert all((tmp_path / link).is_file() for link in links)
    certificates = [tmp_path / link for link in links if re.fullmatch(r"certificates/.*\.json", link)]
    assert len(certificates) == len(RESULTS)
    assert run("check", *certificates).code == 0


def test_a_row_without_an_answer_fails_the_run(tmp_path, monkeypatch):
    monkeypatch.setattr(reproduce, "RESULTS", [RESULTS[0], replace(RESULTS[0], method=lambda *_: None)])
    assert run("reproduce", "-o", tmp_path).code == 3
    assert "1 of 2 results verified" in (tmp_path / "index.html").read_text(encoding="utf-8")


def row_of(slug):
    return next(result for result in RESULTS if result.slug == slug)


def test_every_construction_is_held_to_bounds_and_own_methods_say_so():
    assert all(result.bounds for result in RESULTS if isinstance(result.method, str))
    assert row_of("wheel-matching").bounds == ((2, 0), (17, 14), None, True)
    assert row_of("degree-four").stated.startswith("1 bend, on at most 7m/8 = 28 edges; 2n x 2n = 32 x 32")
    assert row_of("degree-four").own_method and row_of("dual-outerplanar").own_method


def stretched(drawing):
    return replace(drawing, points={v: (3 * x, 3 * y) for v, (x, y) in drawing.points.items()}, grid=None)


@pytest.mark.parametrize(
    ("spoil", "complaint"),
    [
        (stretched, "32 x 32"),
        (lambda drawing: replace(drawing, grid=(99, 99)), "claimed grid 99 x 99"),
        (
            lambda drawing: replace(drawing, graphs=(replace(drawing.graphs[0], max_bends=1),)),
            "claimed 1 bends",
        ),
    ],
)
def test_a_construction_beyond_the_papers_bound_fails_the_run(tmp_path, monkeypatch, spoil, complaint):
    honest = registry._run
    monkeypatch.setattr(registry, "_run", lambda *arguments: spoil(honest(*arguments)))
    monkeypatch.setattr(reproduce, "RESULTS", [row_of("cubic-colourable")])
    result = run("reproduce", "-o", tmp_path)
    assert result.code == 4
    assert result.out.startswith("rejected") and complaint in result.out


def test_theorem_9_is_held_to_its_count_of_bent_edges():
    paper = row_of("cubic-oddness")
    row = rebuild(paper, 60)
    assert row.verified and 0 < row.result.certificate.graphs[0].max_bent_edges <= 4
    stricter = rebuild(replace(paper, promise=paper.promise._replace(bent_edges="1")), 60)
    assert not stricter.verified and "at most 1 may" in stricter.excess[0]


def test_no_departures_is_a_failure(tmp_path, monkeypatch):
    monkeypatch.setattr(reproduce, "RESULTS", RESULTS[:1])
    monkeypatch.setattr(reproduce, "departures", list)
    assert run("reproduce", "-o", tmp_path).code == 4
