import re
from dataclasses import replace

from raccert.cli import reproduce
from raccert.constructions.registry import constructions
from raccert.reproduce.run import RESULTS
from tests.cli.running import run


def test_every_construction_has_a_row_of_its_own():
    assert {result.method for result in RESULTS} >= {construction.name for construction in constructions()}
    assert len({result.slug for result in RESULTS}) == len(RESULTS)


def test_the_report_links_a_verified_certificate_for_every_row(tmp_path):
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
