"""One small drawing in every format, and helpers to read text as a file."""

from gmpy2 import mpq

from benchmarks.formats import DRAWING_WRITERS, TEXT_WRITERS, Sample
from raccert.formats import read, read_records

# No float holds these digits, and the bends are not symmetric.
SAMPLE = Sample(
    [("0.1", "0"), ("40.00000000000000000001", "0"), ("20", "-30.5"), ("20", "30")],
    [(0, 1, []), (2, 3, []), (1, 3, [("50", "10"), ("45.25", "40")])],
)
POINTS = {"0": (mpq(1, 10), 0), "1": (40 + mpq(1, 10**20), 0), "2": (20, mpq(-61, 2)), "3": (20, 30)}
EDGES = (("0", "1", ()), ("2", "3", ()), ("1", "3", ((50, 10), (mpq(181, 4), 40))))
DRAWINGS = {name: write(SAMPLE) for name, write in DRAWING_WRITERS.items()}
TEXTS = {name: write(SAMPLE) for name, write in TEXT_WRITERS.items()} | {"graph6": ">>graph6<<Dhc\n"}


def saved(tmp_path, content, name="input"):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def record_of(tmp_path, content, **options):
    return read(saved(tmp_path, content), **options)


def records_of(tmp_path, content, **options):
    return list(read_records(saved(tmp_path, content), **options))


def pairs(record, index=0):
    return sorted(record.document.graphs[index].pairs())


def assumed(record, words):
    return any(words in assumption for assumption in record.assumptions)
