import pytest

from raccert.errors import InputError
from tests.formats.samples import assumed, pairs, record_of

ROWS = [("1", "2"), ("2", "3"), ("3", "10")]
PATH = [("1", "2"), ("10", "3"), ("2", "3")]


@pytest.mark.parametrize("separator", [" ", "   ", "\t", ",", ", ", ";", " ; ", "|", " -- ", " -> ", "\xa0"])
@pytest.mark.parametrize("header", [None, ("source", "target"), ("Target", "Source"), ("left", "right")])
@pytest.mark.parametrize("quote", ["", '"'])
def test_separators_headers_and_quotes(tmp_path, separator, header, quote):
    rows = [header, *ROWS] if header else ROWS
    record = record_of(tmp_path, "\n".join(separator.join(quote + n + quote for n in row) for row in rows))
    assert pairs(record) == PATH
    assert assumed(record, "line 1 is a header") == bool(header)


@pytest.mark.parametrize(
    "text",
    [
        "# a path\n1 2 # first\n% more\n2 3\n3 10",
        "1 2 0.5\n2 3 1\n3 10 2",
        "1 2 0,5\n2 3 1,0\n3 10 2,5",
        "1;2;0,5\n2;3;1\n3;10;2",
        "1 2 {}\n2 3 {'weight': 1, 'b': 2}\n3 10 {}",
        "1\t2\n2 3\n3\t10",
        "sep=;\n1;2\n2;3\n3;10",
        "1,2,\n,,\n2,3,\n3,10,",
        "My graph\n\nid,from,to,note\n7,1,2,x\n8,2,3\n9,3,10,y",
        "1.0,2\n2.0,3\n3.0,10",
        "1 2\n2 1\n2 3\n3 10",
    ],
)
def test_habits(tmp_path, text):
    assert pairs(record_of(tmp_path, text)) == PATH


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("New York,Le Havre", [("Le Havre", "New York")]),
        ("New York\tLe Havre\nA\tB", [("A", "B"), ("Le Havre", "New York")]),
        ('"a, b",c', [("a, b", "c")]),
        ('"a # b" c', [("a # b", "c")]),
        ("0,0 0,1\n0,1 1,1", [("0,0", "0,1"), ("0,1", "1,1")]),
        ("<b> 50%\n50% a_b", [("50%", "<b>"), ("50%", "a_b")]),
        ("u v\nv w", [("u", "v"), ("v", "w")]),
        ("source target\ntarget a", [("a", "target"), ("source", "target")]),
        ("graph a\na b", [("a", "b"), ("a", "graph")]),
        ("[a] b\nb c", [("[a]", "b"), ("b", "c")]),
        ("a|b\nb|c", [("a", "b"), ("b", "c")]),
        ("e\u0301 a\n\u00e9 b", [("a", "é"), ("b", "é")]),
    ],
)
def test_awkward_names(tmp_path, text, expected):
    assert pairs(record_of(tmp_path, text)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a b\nc c", "line 2: vertex 'c' has a loop"),
        ("a b\nb c\nd", "line 3: expected an edge"),
        ("a,b\n,c", "line 2: expected an edge"),
        ("0 1 2 3\n0 4 2 3", "line 1: expected an edge"),
        ("0 1\n1 2 3", "line 2: expected an edge"),
        ('a,b\nb,"c', "line 2: the quotation marks"),
        ("source,target", "no edges"),
    ],
)
def test_refusals(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        record_of(tmp_path, text)


def test_doubtful_lines_are_reported(tmp_path):
    assert assumed(record_of(tmp_path, "#N/A,2\n2,3"), "is a comment")
    assert record_of(tmp_path, "0 1\n1 2\n2 3").assumptions == ()
