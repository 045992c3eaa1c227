"""numba's cache, and the time that compiling takes."""

import importlib.util
import sys

import numba
import pytest

from raccert.backends import budget, compiling


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Compiles or loads a small function as a new process would, and says whether the cache served."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "small.py").write_text("def double(x):\n    return 2 * x\n")
    spec = importlib.util.spec_from_file_location("small", tmp_path / "small.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    monkeypatch.setitem(sys.modules, "small", module)

    def is_from_cache():
        double = compiling.compiled(module.double)
        assert double(21) == 42
        return bool(double.stats.cache_hits)

    return is_from_cache


def flipped(data):
    middle = len(data) // 2
    return data[:middle] + bytes([data[middle] ^ 1]) + data[middle + 1 :]


@pytest.mark.parametrize(
    ("suffix", "damage"),
    [
        ("nbi", lambda data: b""),
        ("nbi", lambda data: data[:40]),
        ("nbc", lambda data: b"x"),
        ("nbc", flipped),
    ],
)
def test_a_damaged_cache_is_made_anew(fresh, tmp_path, suffix, damage):
    assert [fresh(), fresh()] == [False, True]
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(damage(file.read_bytes()))
    assert [fresh(), fresh()] == [False, True]


def test_a_cache_that_cannot_be_written_is_done_without(fresh, tmp_path):
    fresh()
    (index,) = tmp_path.rglob("*.nbi")
    index.unlink()
    index.mkdir()
    assert [fresh(), fresh()] == [False, False]


def test_compiling_stops_the_clock_and_loading_does_not(fresh, monkeypatch):
    pauses = []
    monkeypatch.setattr(budget.clock, "pause", pauses.append)
    fresh()
    assert pauses[0] and 2 * sum(pauses) == len(pauses)
    pauses.clear()
    assert fresh() and not pauses
