"""Files of the kinds that break other tools, and the figures of a textbook."""

import csv
import re

import networkx as nx
import pytest

from raccert.errors import InputError
from raccert.formats import read, read_records
from tests.cli.running import run
from tests.formats.test_graph_files import graph_of

pytestmark = pytest.mark.real


def rows(folder):
    found = list(csv.DictReader((folder / "expected.tsv").read_text().splitlines(), delimiter="\t"))
    assert found
    return found


def test_graph_files(samples):
    for row in rows(samples / "cases/graphs"):
        try:
            graph = graph_of(read(samples / "cases/graphs" / row["file"], geometry=False))
        except InputError:
            assert "refuse" in row["must"], row
        else:
            assert ",".join(map(str, sorted(degree for _, degree in graph.degree))) == row["degrees"], row


def test_figures(samples):
    for row in rows(samples / "cases/figures"):
        path = samples / "cases/figures" / row["file"]
        result = run("check", path, "--all", "--json")
        if result.code in (2, 3):
            assert "stop" in row["must"], row
            continue
        (found,), graph = result.objects, graph_of(read(path))
        assert [found["verdict"], len(graph), graph.size()] == [
            row["verdict"],
            int(row["vertices"]),
            int(row["edges"]),
        ]
        assert not row["min_angle"] or found["min_angle"] == pytest.approx(
            float(row["min_angle"]), abs=0.06
        ), row


def test_each_view_of_the_textbook_is_a_connected_graph_or_names_a_stroke(samples):
    counts = {"read": 0, "named": 0}
    for path in samples.glob("ipe-textbook/*.ipe"):
        try:
            records = list(read_records(path))
        except InputError as error:
            records = [str(error)]
        for record in records:
            if message := record if isinstance(record, str) else record.error:
                assert re.search(r"line \d+: .*from \([-\d.]+, [-\d.]+\) to", message), message
            else:
                assert nx.is_connected(graph_of(record)), (path.name, record.line)
            counts["named" if message else "read"] += 1
    assert counts == {"read": 18, "named": 10}
