import pytest
from gmpy2 import mpq

from raccert.errors import InputError
from tests.formats.samples import assumed, pairs, record_of, records_of

MARKS = "".join(f'<use name="mark/disk(sx)" pos="{pos}"/>' for pos in ("0 0", "100 0", "100 100", "200 0"))


def ipe(*paths, marks=MARKS):
    style = '<ipestyle><symbol name="s"><path>0 0 m 100 0 l</path></symbol></ipestyle>'
    drawn = "".join(path if path[0] == "<" else f'<path stroke="black">{path}</path>' for path in paths)
    return f"<ipe>{style}<page>{marks}\n{drawn}</page></ipe>"


@pytest.mark.parametrize(
    ("paths", "edges", "assumption"),
    [
        (["0 0 m 100 0 l 100 100 l h"], "01 12 20", None),
        (["0 0 m 100 0 l 100 100 m 200 0 l"], "01 23", None),
        (["200 0 m 0 0 l"], "31 10", "passes through a mark"),
        (["0.01 0 m 100 99.995 l"], "02", "by at most 0.01 (2 times, first at line 2)"),
        (["0 0 m 25 25 50 50 100 100 c"], "02", None),
        (["0 0 m 100 0 l", "0 50 m 9 9 30 90 50 60 c"], "01", "meets no vertex and no edge"),
        (["0 0 m 100 0 l", '<path fill="gray">0 0 m 100 0 l 100 100 l h</path>'], "01", "filled area"),
        (["0 0 m 100 0 l", "5 0 0 5 0 0 e"], "01", "shapes within one another"),
    ],
)
def test_paths_become_edges(tmp_path, paths, edges, assumption):
    record = record_of(tmp_path, ipe(*paths))
    assert record.document.graphs[0].edges == tuple((u, v, ()) for u, v in edges.split())
    assert assumed(record, assumption) if assumption else record.assumptions == ()


def test_paths_that_meet_are_joined(tmp_path):
    record = record_of(tmp_path, ipe("0 60 m 20 90 l", "0 0 m 0 60 l", "100 100 m 20 90 l"))
    assert record.document.graphs[0].edges == (("0", "2", ((0, 60), (20, 90))),)


def test_a_bend_close_to_a_mark_stays_a_bend(tmp_path):
    record = record_of(tmp_path, ipe("0 0 m 100 0.5 l 200 0 l"))
    assert record.document.graphs[0].edges == (("0", "3", ((100, mpq(1, 2)),)),)


def test_matrices_of_nested_groups_apply_from_the_inside_out(tmp_path):
    mark = '<use matrix="1 0 0 1 0.1 0" name="mark/box(sx)" pos="1 2"/>'
    marks = f'<group matrix="0 1 -1 0 0 0"><group matrix="2 0 0 2 10 0">{mark}</group></group>'
    assert record_of(tmp_path, ipe(marks=marks)).document.points == {"0": (-4, mpq(61, 5))}


def test_circles_stand_in_for_marks(tmp_path):
    record = record_of(tmp_path, ipe("4 0 0 4 0 0 e", "4 0 0 4 90 0 e", "0 0 m 90 0 l", marks=""))
    assert pairs(record) == [("0", "1")]


def test_a_doubled_mark_is_one_vertex(tmp_path):
    assert len(record_of(tmp_path, ipe(marks=MARKS * 2)).document.vertices) == 4


@pytest.mark.parametrize("path", ["0 0 m 0 50 50 100 100 100 c", "0 0 m 50 0 0 50 50 0 100 0 a"])
def test_curves(tmp_path, path):
    with pytest.raises(InputError, match=r"line 2: the edge .* is a curve \(.* from \(0, 0\)"):
        record_of(tmp_path, ipe(path))
    assert len(pairs(record_of(tmp_path, ipe(path), geometry=False))) == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (ipe("0 0 m 95 95 l"), r"ends at \(95, 95\), where there is no vertex"),
        (ipe("0 0 m 50 70 l", "50 70 m 100 0 l", "50 70 m 100 100 l"), "branches"),
        (ipe("0 0 m 9 30 l 30 20 l h"), "loop"),
        (ipe("0 0 m 100 l"), "takes 2 numbers"),
        (ipe("0 0 m 100 0 l", marks=""), "no marks"),
    ],
    ids=range(5),
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        record_of(tmp_path, text)


def test_each_page_is_a_drawing(tmp_path):
    records = records_of(
        tmp_path, ipe("0 0 m 100 0 l").replace("</page>", f"</page><page>{MARKS}</page>"), doubts=True
    )
    assert [(record.line, len(pairs(record))) for record in records] == [(1, 1), (2, 0)]
