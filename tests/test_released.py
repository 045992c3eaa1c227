"""A program written against release 0.1.0 keeps working. The record beside this file is never rewritten."""

import json
from importlib import import_module

import pytest

import raccert
from raccert.cli import exits
from raccert.constructions.registry import named
from tests.paths import ROOT
from tests.surface import surface

RELEASED, NOW = json.loads((ROOT / "tests/released-0.1.0.json").read_text()), surface()
CONSTRUCTIONS = """
    any-graph caterpillar-cycle cubic-colourable cubic-oddness cubic-oddness-two cycle-matching
    degree-four degree-seven dual-grid dual-outerplanar dual-right-angled four-matchings
    matched-carousel matched-trees matched-ulp outerpath-matching path-matching planar tree-matching
    two-cycles two-outerplanar two-paths two-planar two-subhamiltonian wheel-matching
"""


def breaks(old, new):
    """What keeps a call that suited the old parameters from meaning the same with the new."""
    places = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in places:
            yield f"{name} has gone"
        elif kind != "KEYWORD_ONLY" and places[name][:2] != (place, kind):
            yield f"{name} has moved"
        elif default is not None and places[name][2] != default:
            yield f"{name} has another default"
    for name, kind, default in new:
        if default is None and not kind.startswith("VAR") and name not in [each[0] for each in old]:
            yield f"{name} is now needed"


def test_each_sort_of_break_is_seen():
    a, b = ["a", "POSITIONAL_OR_KEYWORD", None], ["b", "POSITIONAL_OR_KEYWORD", "1"]
    assert not list(breaks([a], [a, b]))
    for new in [a], [b, a], [a, [*b[:2], "2"]], [a, b, ["c", "KEYWORD_ONLY", None]]:
        assert list(breaks([a, b], new))


@pytest.mark.parametrize("name", RELEASED["functions"])
def test_functions(name):
    assert list(breaks(RELEASED["functions"][name], NOW["functions"][name])) == []


@pytest.mark.parametrize("name", RELEASED["classes"])
def test_classes(name):
    old, new = RELEASED["classes"][name], NOW["classes"][name]
    for key in old.keys() & {"bases", "attributes"}:
        assert set(old[key]) <= set(new[key])
    for method, parameters in old.get("calls", {}).items():
        assert list(breaks(parameters, new["calls"][method])) == [], method


@pytest.mark.parametrize(("name", "module"), RELEASED["homes"].items())
def test_pickles_still_find_their_classes(name, module):
    assert getattr(import_module(module), name) is getattr(raccert, name)


@pytest.mark.parametrize("command", RELEASED["commands"])
def test_commands(command):
    old, new = RELEASED["commands"][command], NOW["commands"][command]
    for option, (nargs, choices, default, required) in old.items():
        new_nargs, new_choices, new_default, _ = new[option]
        assert new_nargs == nargs or (nargs, new_nargs) in [(None, "+"), ("+", "*")], option
        assert new_choices is None or set(choices) <= set(new_choices), option
        assert required or new_default == default, option
    assert {option for option in new if new[option][3]} <= {option for option in old if old[option][3]}


def test_constructions_and_exit_codes_keep_their_names():
    assert all(named(name) for name in CONSTRUCTIONS.split())
    assert (exits.DONE, exits.REJECTED, exits.BAD_INPUT, exits.NO_ANSWER, exits.FAULT) == (0, 1, 2, 3, 4)


def test_the_result_of_snap_keeps_its_fields():
    result = raccert.snap(ROOT / "corpora/drawings/k5.json")
    assert (result.obstacles, result.notes, result.movement.share) == ((), (), 0)
    assert {"largest", "mean", "farthest"} <= set(dir(result.movement))
