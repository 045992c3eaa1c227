"""What all formats have in common: exact digits, any encoding, and clear refusals."""

import io
import json
import re
import subprocess
import sys
from itertools import islice
from random import Random

import pytest

from raccert.errors import InputError
from raccert.formats import read, read_records
from raccert.formats.source import HEAD_BYTES
from raccert.model.certificate import dumps, loads
from tests.formats.samples import DRAWINGS, EDGES, POINTS, TEXTS, assumed, pairs, record_of, records_of, saved

SAVINGS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-le"),
    "utf-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).encode(),
    "long blank start": lambda text: ("\n" * (HEAD_BYTES + 5) + text).encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}
ACCENTED = {
    "raccert": '{"raccert": 1, "kind": "rac", "graphs": [{"edges": [["Gödel", "é€"]]}]}',
    "contest JSON": '{"nodes": [{"id": "Gödel"}, {"id": "é€"}], "edges": [{"source": "Gödel", "target": "é€"}]}',
    "GraphML": '<graphml><graph><node id="Gödel"/><node id="é€"/><edge source="Gödel" target="é€"/></graph></graphml>',
    "GML": 'graph [ node [ id 0 label "Gödel" ] node [ id 1 label "é€" ] edge [ source 0 target 1 ] ]',
    "DOT": "graph { Gödel -- é€ }",
    "edge list": "Gödel é€\n",
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_every_digit_is_kept(tmp_path, name):
    record = record_of(tmp_path, DRAWINGS[name])
    assert (record.format, record.assumptions, record.line) == (name, (), None)
    assert record.document.points == POINTS
    assert record.document.graphs[0].edges == EDGES
    assert type(record.document.points["3"][0]) is int


@pytest.mark.parametrize("name", sorted(set(DRAWINGS) - {"raccert"}))
def test_without_geometry_a_drawing_is_a_problem(tmp_path, name):
    record = record_of(tmp_path, DRAWINGS[name], geometry=False, kind="planar")
    assert (record.document.kind, record.document.points) == ("planar", None)
    assert record.document.graphs[0].edges == tuple((u, v, ()) for u, v, _ in EDGES)


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", TEXTS)
def test_a_file_reads_the_same_however_it_is_saved(tmp_path, name, saving):
    clean, other = record_of(tmp_path, TEXTS[name]), record_of(tmp_path, SAVINGS[saving](TEXTS[name]))
    assert other[:3] == clean[:3]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.parametrize("name", ACCENTED)
def test_accents_in_names(tmp_path, name, encoding):
    record = record_of(tmp_path, ACCENTED[name].encode(encoding))
    assert pairs(record) == [("Gödel", "é€")]
    assert assumed(record, "Windows-1252") == (encoding == "cp1252")


@pytest.mark.parametrize("name", TEXTS)
def test_standard_input(tmp_path, monkeypatch, name):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXTS[name].encode())))
    assert read("-") == record_of(tmp_path, TEXTS[name])


@pytest.mark.parametrize("line", [b"Dhc\n", ACCENTED["raccert"].encode() + b"\n"])
def test_a_stream_is_read_only_as_far_as_needed(monkeypatch, line):
    stream = io.BytesIO(line * (20 * HEAD_BYTES // len(line)))
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
    assert [record.line for record in islice(read_records("-"), 3)] == [1, 2, 3]
    assert stream.tell() <= 2 * HEAD_BYTES


@pytest.mark.parametrize("name", sorted(set(DRAWINGS) - {"contest text"}))
def test_a_file_cut_anywhere_is_refused(tmp_path, name):
    text = DRAWINGS[name].rstrip()
    for end in range(12, len(text), 3):
        with pytest.raises(InputError, match=r"input: "):
            record_of(tmp_path, text[:end])


@pytest.mark.parametrize("name", DRAWINGS)
@pytest.mark.parametrize("damage", ["NaN", "1e999999999999", "3O", "true"])
def test_a_bad_number_is_refused(tmp_path, name, damage):
    with pytest.raises(InputError, match=r"input: (line \d|nodes\[|points\[|the exponent)"):
        record_of(tmp_path, DRAWINGS[name].replace("-30.5", damage))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"# nothing\n\n", "only comments"),
        (b"%PDF-1.4\n", "PDF"),
        (b"\x1f\x8b\x08\0\0", "gzip"),
        (bytes(range(256)), "binary data"),
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "no marks, circles or boxes"),
        (b"These words are only prose.\nNothing more.\n", "line 1: the format is not known"),
        (b"[" * 200_000, "nested deeper"),
        (b"graph [" + b"a [" * 200_000, "nested more than 200"),
        (b"graph " + b"{" * 200_000, "nested more than 200"),
        (b"<graphml>" + b"<a>" * 200_000, "nested more than 200"),
        ("Dhc\n".encode("utf-16") + b"D", "UTF-16"),
        (b'{"raccert": 1, "kind": "rac", "graphs": [', "line 1, column 42: the JSON is cut short"),
        (b'"raccert": 1,\n"kind": "rac"\n}', "not valid JSON"),
        (b'{"kind": "rac", "graphs": []}', "'raccert' is missing"),
        (b'{"raccert": 1, "nodes": [], "edges": []}', "unknown key 'nodes'"),
        (b"{'raccert': 1}", "not valid JSON"),
    ],
    ids=range(17),
)
def test_refusals_name_their_cause(tmp_path, content, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        record_of(tmp_path, content)


@pytest.mark.parametrize("start", ["", "graph ", "graph {", "graph [ a ", "a b\n#c", "<?xml?>", "{", "2\n"])
def test_long_runs_do_not_hang_a_pattern(tmp_path, start):
    for run in "#", " ", "\n", '"', "\\", "<!-- >", "/*", "1", '"a ':
        with pytest.raises(InputError):
            record_of(tmp_path, start + run * 20_000 + "\n= = = =")


def test_missing_files_and_bad_options(tmp_path):
    with pytest.raises(InputError, match="absent: cannot read"):
        read(tmp_path / "absent")
    with pytest.raises(InputError, match="cannot read"):
        read(tmp_path)
    for options in {"kind": "tree"}, {"split": "size"}, {"kind": "rac", "split": "layer"}:
        with pytest.raises(InputError, match=r"kind|split"):
            record_of(tmp_path, "a b", **options)


@pytest.mark.parametrize("bad", ['{"raccert": 1, "kind"', '{"raccert": 1,', "oops", '{"raccert": 2}'])
@pytest.mark.parametrize("position", [0, 1, 2])
def test_a_bad_json_line_spoils_no_other(tmp_path, bad, position):
    lines = [DRAWINGS["raccert"]] * 2
    lines.insert(position, bad)
    records = records_of(tmp_path, "\n".join(lines))
    assert [record.document is None for record in records] == [i == position for i in range(3)]
    assert f"input: line {position + 1}: " in records[position].error


def test_json_over_several_lines_is_one_document(tmp_path):
    text = json.dumps(json.loads(DRAWINGS["raccert"]))
    assert record_of(tmp_path, text.replace("[{", "[\n{")).document == loads(text)


def test_read_wants_exactly_one(tmp_path):
    with pytest.raises(InputError, match="several graphs"):
        record_of(tmp_path, "Dhc\nDhc\n")


def test_a_certificate_loads_no_other_reader(tmp_path):
    script = "import sys, raccert.formats as f; f.read(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script, saved(tmp_path, DRAWINGS["raccert"])])
    readers = {name.rpartition(".")[2] for name in loaded.decode().split() if "raccert.formats." in name}
    assert readers == {"detect", "json_files", "record", "source"}


def mutated(data, random):
    data = bytearray(data)
    for _ in range(random.randint(1, 3)):
        start = random.randrange(len(data) + 1)
        end = start + random.choice([0, 1, 1, 2, 8, 40])
        other = random.randrange(len(data) + 1)
        tokens = re.findall(rb"[\w.]+|\S", data) or [b""]
        words = [
            b"",
            b"0",
            b"-",
            b"1e999",
            b"\n",
            b" ",
            b'"',
            b"\\",
            b"[]",
            b"null",
            b"\xc3\xa9",
            b"9" * 5000,
        ]
        choices = [random.randbytes(1), data[other : other + 30], random.choice(tokens), random.choice(words)]
        data[start:end] = random.choice(choices)
    return bytes(data)


def fuzz(tmp_path, seeds, rounds, seed):
    """Whatever is read must be a sound document. Returns how many files were read, and how many refused."""
    random = Random(seed)
    outcomes = [0, 0]
    for _ in range(rounds):
        content = mutated(random.choice(seeds), random)
        kind = random.choice([None, None, "simultaneous", "dual", "matched"])
        try:
            records = records_of(tmp_path, content, kind=kind, geometry=random.random() < 0.8)
        except InputError:
            outcomes[1] += 1
            continue
        outcomes[0] += 1
        for document in (record.document for record in records if record.document):
            if len(document.graphs) > 1 or document.kind in ("rac", "dual"):
                loads(dumps(document))
    return outcomes


@pytest.mark.parametrize("name", [*TEXTS, "planar_code"])
def test_fuzzing_gives_documents_or_input_errors(tmp_path, name):
    planar_code = b">>planar_code<<\3\2\3\0\3\1\0\1\2\0\0\0\2\0\2\0\0\0\1\0\0"
    assert all(fuzz(tmp_path, [TEXTS[name].encode() if name in TEXTS else planar_code], 200, seed=7))
