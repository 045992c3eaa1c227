import json
import os
from decimal import Decimal

import pytest
from gmpy2 import mpq
from hypothesis import given

import raccert
from raccert.errors import InputError
from raccert.model.certificate import dumps, from_json, loads
from raccert.model.files import replacing, write_atomically
from tests.checkers.drawings import drawings

GOOD = (
    '{"raccert": 1, "kind": "rac", "graphs": [{"edges": [["a", 7]]}], "points": {"a": [0, 0], "7": [1, 2]}}'
)


def changed(old, new):
    assert old in GOOD
    return GOOD.replace(old, new, 1)


def with_key(text):
    return changed('"kind"', f'{text}, "kind"')


@given(drawings)
def test_documents_survive_a_round_trip(document):
    assert loads(dumps(document)) == document
    assert loads(dumps(document, one_line=True)) == document
    assert loads(dumps(document.problem())) == document.problem()


def test_a_json_number_is_the_decimal_as_written():
    document = loads(changed("[1, 2]", f"[0.1, {'9' * 100_000}]"))
    assert document.points["7"] == (mpq(1, 10), 10**100_000 - 1)
    assert loads(dumps(document)) == document


def test_meta_keeps_every_digit():
    document = loads(with_key(f'"meta": {{"x": [0.10000000000000000000001, {"1" * 5000}, null, true, "é"]}}'))
    assert document.meta["x"][0] == Decimal("0.10000000000000000000001")
    assert loads(dumps(document)).meta == document.meta


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GOOD[:-9], "line 1, column .*cut short"),
        (GOOD + "}", "not valid JSON"),
        ("[]", "expected an object"),
        (changed("[1, 2]", "[NaN, 2]"), r"points\['7'\]: expected a finite number"),
        (changed("[1, 2]", "[-Infinity, 2]"), r"points\['7'\]: expected a finite number"),
        (changed("[1, 2]", "[true, 2]"), r"points\['7'\]: expected a number, found true"),
        (changed("[1, 2]", "[1, 2, 3]"), r"points\['7'\]: expected a point"),
        (changed("[1, 2]", '["1/0", 2]'), r"points\['7'\]: division by zero"),
        (changed("[1, 2]", "[1e999999999999, 2]"), r"points\['7'\]: .*digits"),
        (changed("[1, 2]", "[1e99999999999999999999999, 2]"), "exponent"),
        (changed(', "7": [1, 2]', ""), "vertex '7' has no point"),
        (changed('"7": [1, 2]', '"7": [1, 2], "z": [3, 3]'), "'z' is not a vertex"),
        (changed('"7": [1, 2]', '"7": [1, 2], "7": [3, 3]'), "'7' is given twice"),
        (changed('["a", 7]', '["a", 7], [7, "7"]'), r"graphs\[0\].edges\[1\]: a loop"),
        (changed('["a", 7]', '["a", 7.0]'), r"edges\[0\]: expected a vertex name"),
        (changed('["a", 7]', '["a", true]'), r"edges\[0\]: expected a vertex name"),
        (changed('["a", 7]', '"a7"'), r"edges\[0\]: expected \[u, v"),
        (changed('["a", 7]', '["a", 7, ["sqrt(-1)", 0]]'), r"edges\[0\]: the square root of a negative"),
        (changed('"edges"', '"max_bend": 0, "edges"'), "unknown key 'max_bend'; did you mean 'max_bends'"),
        (changed('"edges"', '"max_bends": null, "edges"'), "max_bends: expected an integer"),
        (changed('"edges"', '"max_bends": false, "edges"'), "max_bends: expected an integer"),
        (changed('"edges"', '"max_bends": -1, "edges"'), "max_bends: expected an integer"),
        (changed('"edges"', '"points": {}, "edges"'), "only kind matched"),
        (changed('"raccert": 1', '"raccert": 2'), "version 2 is unknown"),
        (changed('"raccert": 1', '"raccert": true'), "raccert: expected an integer"),
        (changed('"raccert": 1, ', ""), "'raccert' is missing"),
        (changed('"rac",', '"RAC",'), "kind: expected one of"),
        (changed('"rac",', '"simultaneous",'), "two or more graphs"),
        (with_key('"colour": 1'), "unknown key 'colour'"),
        (with_key('"right_angles": false'), "right_angles: false is for"),
        (with_key('"fixed_edges": 1'), "expected true or false"),
        (with_key('"outer_vertex": true'), "only kind dual"),
        (with_key('"faces": [["a"]]'), "only kind dual"),
        (with_key('"grid": [3]'), "grid: expected"),
        (with_key('"grid": [3, 2.5]'), "grid: expected an integer"),
        (with_key('"refutation": {}'), "not both"),
        (with_key('"meta": NaN'), "meta: NaN"),
        pytest.param(with_key('"meta": ' + "[" * 201 + "]" * 201), "nested deeper", id="deep meta"),
        pytest.param("[" * 200_000, "nested deeper", id="open brackets"),
    ],
)
def test_bad_input_names_the_place(text, message):
    with pytest.raises(InputError, match=message):
        loads(text)


EDGE = {"edges": [["a", "b"]]}
POINTS = {"a": [0, 0], "b": [1, 1]}


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"kind": "matched", "graphs": [EDGE, {**EDGE, "max_bends": 1}]}, "always straight"),
        ({"kind": "matched", "graphs": [EDGE, {"edges": [["a", "c"]]}]}, "the same vertices"),
        ({"kind": "matched", "graphs": [EDGE, EDGE], "points": POINTS}, "points of its own"),
        ({"kind": "matched", "graphs": [{**EDGE, "points": POINTS}, EDGE]}, "'points' is missing"),
        ({"kind": "dual", "graphs": [EDGE, EDGE], "points": POINTS}, "both a primal and a dual"),
        ({"kind": "dual", "graphs": [EDGE, {"edges": []}]}, "the primal alone"),
        ({"kind": "dual", "graphs": [EDGE], "faces": [["a", "z"]]}, "not a vertex of the primal"),
        ({"kind": "dual", "graphs": [EDGE], "faces": []}, "empty"),
        ({"kind": "rac", "graphs": [{"edges": [["a", "b", [1, 1]]]}]}, "no points"),
    ],
)
def test_rules_of_each_kind(fields, message):
    with pytest.raises(InputError, match=message):
        from_json({"raccert": 1, **fields})


def test_many_short_huge_numbers_are_refused_together():
    points = {str(i): ["1e999000", 0] for i in range(1000)}
    with pytest.raises(InputError, match="expand"):
        from_json(
            {
                "raccert": 1,
                "kind": "rac",
                "graphs": [{"edges": [], "vertices": list(points)}],
                "points": points,
            }
        )


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, encoding, line_end):
    text = json.dumps(json.loads(GOOD.replace('"a"', '"é"')), indent=1, ensure_ascii=False)
    path = tmp_path / "saved.json"
    path.write_bytes(f"\n{text}\n\n".replace("\n", line_end).encode(encoding))
    assert raccert.load(path) == loads(text)


def test_a_failed_write_loses_nothing(tmp_path):
    path = tmp_path / "kept.json"
    write_atomically(path, "old")
    with pytest.raises(ZeroDivisionError), replacing(path) as file:
        file.write(b"new")
        raise ZeroDivisionError
    assert path.read_text() == "old"
    assert os.listdir(tmp_path) == ["kept.json"]
    with pytest.raises(InputError, match="cannot write"):
        write_atomically(tmp_path / "missing" / "out.json", "")


def test_a_dict_may_have_tuples_for_lists():
    graphs = ({"edges": (("a", 7, (5, 0)),)},)
    document = {"raccert": 1, "kind": "rac", "graphs": graphs, "points": {"a": (0, 0), 7: (1, 2)}}
    assert raccert.load(document) == loads(changed('["a", 7]', '["a", 7, [5, 0]]'))
