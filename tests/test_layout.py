"""The package has no import circle, and the docs list all the code that a verdict rests on."""

import re

import networkx as nx
import pytest

from tests.imports import FILES, PACKAGE, import_graph
from tests.paths import ROOT


def test_there_is_no_import_circle():
    assert [circle for circle in nx.strongly_connected_components(import_graph()) if len(circle) > 1] == []


def trusted_rows():
    page = (ROOT / "docs/proofs/checker.md").read_text(encoding="utf-8")
    for patterns, lines in re.findall(r"(?m)^\| [^|]+ \| (`[^|]+`) \| ([\d,]+) \|", page):
        files = [file for pattern in patterns.split() for file in PACKAGE.glob(pattern.strip("`") + ".py")]
        yield files, int(lines.replace(",", ""))


def test_the_table_of_trusted_code_is_what_the_checker_imports():
    roots = {"raccert.checkers", "raccert.model.certificate"}
    imported = roots.union(*(nx.descendants(import_graph(), root) for root in roots))
    listed = {file for files, _ in trusted_rows() for file in files if file.read_text().count("\n") > 1}
    assert listed == {FILES[module] for module in imported}


def test_its_numbers_of_lines_are_about_right():
    for files, stated in trusted_rows():
        assert stated == pytest.approx(sum(file.read_text().count("\n") for file in files), rel=0.1), files
