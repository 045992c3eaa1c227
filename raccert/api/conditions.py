"""Conditions that a caller states beside the input: as keywords, as options, or on a networkx graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any, TypedDict

from raccert.checkers.answering import tighter, tighter_grid
from raccert.errors import InputError
from raccert.model import Document
from raccert.model.certificate import conditions_from_json
from raccert.model.conditions import edge_pair, edge_pairs
from raccert.numbers import Allowance, describe_value

# How deep in lists the names of vertices lie.
_DEPTHS = {"hull": 1, "uncrossed": 2, "must_cross": 3, "may_cross": 3}


class Conditions(TypedDict, total=False):
    """The keys of the format, with nodes of any type for names. None is the same as leaving one out."""

    grid: tuple[int, int] | None
    pins: Mapping[Any, Any] | None
    keep_points: bool  # pin every vertex that the input gives a position
    rotation: Mapping[Any, Iterable[Any]] | None
    hull: Iterable[Any] | None
    max_crossings: int | None
    uncrossed: Iterable[Any] | None
    must_cross: Iterable[Any] | None
    may_cross: Iterable[Any] | None
    max_bent_edges: int | None  # for each graph


def read_conditions(given: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords as values of the model, without those that say nothing."""
    for key in given:
        if key not in Conditions.__annotations__:
            raise TypeError(f"unexpected keyword argument {key!r}")
    plain = {key: value for key, value in given.items() if value is not None}
    for key in plain.keys() & _DEPTHS.keys():
        plain[key] = _named(plain[key], _DEPTHS[key])
    for key, read in ("pins", _listed), ("rotation", lambda order: _named(order, 1)):
        if isinstance(plain.get(key), Mapping):
            plain[key] = {str(node): read(value) for node, value in given[key].items()}
            if len(plain[key]) < len(given[key]):
                raise InputError(f"{key}: two keys name the same vertex")
    for key in plain.keys() & {"max_crossings", "max_bent_edges"}:
        plain[key] = _count(plain[key], key)
    if "grid" in plain:
        sides = _listed(plain["grid"])
        if not isinstance(sides, list) or len(sides) != 2:
            raise InputError(f"grid: expected (columns, rows), found {describe_value(sides)}")
        plain["grid"] = tuple(_count(side, "grid") for side in sides)
    if not plain.get("keep_points"):
        plain.pop("keep_points", None)
    return plain | conditions_from_json(plain, Allowance())


def with_conditions(problem: Document, conditions: Mapping[str, Any]) -> Document:
    """The problem with these conditions, from `read_conditions`, as well as its own. It is yet to be validated."""
    changes: dict[str, Any] = {}
    for key, value in conditions.items():
        own = getattr(problem, key, None)
        if key in ("pins", "rotation"):
            if clashes := [name for name, known in (own or {}).items() if value.get(name, known) != known]:
                raise InputError(f"{key}: vertex {describe_value(clashes[0])} is given two different ones")
            changes[key] = {**(own or {}), **value}
        elif key == "may_cross" and own is not None:
            allowed = edge_pairs(own)
            changes[key] = tuple(edges for edges in value if edge_pair(*edges) in allowed)
        elif key in _DEPTHS:
            changes[key] = tuple(dict.fromkeys((*(own or ()), *value)))
        elif key == "max_crossings":
            changes[key] = tighter(own, value)
        elif key == "grid":
            changes[key] = tighter_grid(own, value)
        elif key == "max_bent_edges":
            changes["graphs"] = tuple(
                replace(graph, max_bent_edges=tighter(graph.max_bent_edges, value))
                for graph in problem.graphs
            )
    return replace(problem, **changes) if changes else problem


def _listed(value: Any) -> Any:
    """Any collection as a list. What is none stays, for the reader to refuse."""
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str | bytes) else value


def _named(value: Any, depth: int) -> Any:
    if not depth:
        return str(value)
    items = _listed(value)
    return [_named(item, depth - 1) for item in items] if isinstance(items, list) else items


def _count(value: Any, key: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise InputError(f"{key}: expected an integer from 0 up, found {describe_value(value)}")
    return int(value)
