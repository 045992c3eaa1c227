"""A model of the order-type axioms as arrays, and the places where a lemma's premises hold in it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy

from raccert.checkers.refutations.clauses import Atom, Instance, Literal

Tables: TypeAlias = dict[str, Any]  # for each kind of atom, its truth for every order of the vertices


def truth_tables(model: Iterable[Atom], count: int) -> Tables:
    tables = {
        name: numpy.zeros((count,) * arity, bool)
        for name, arity in (("left", 3), ("between", 3), ("cross", 4))
    }
    for atom in model:
        if atom[0] in tables:
            tables[atom[0]][atom[1:]] = True
    left, between, cross = tables["left"], tables["between"], tables["cross"]
    a, b, c = numpy.ogrid[:count, :count, :count]
    left |= (~left & (a < b) & (b < c)).transpose(1, 0, 2)
    left |= left.transpose(1, 2, 0) | left.transpose(2, 0, 1)
    between |= between.transpose(2, 1, 0)
    for axes in ((1, 0, 2, 3), (0, 1, 3, 2), (2, 3, 0, 1)):
        cross |= cross.transpose(axes)
    return tables


def restricted(tables: Tables, vertices: Sequence[int]) -> Tables:
    """The same statements about some of the vertices, numbered by their place in the list."""
    return {name: table[numpy.ix_(*[vertices] * table.ndim)] for name, table in tables.items()}


def matches(premises: Iterable[Literal], size: int, tables: Tables) -> Any:
    """The maps of the vertices 0 to size - 1 under which all premises hold, one in each row."""
    count = len(tables["left"])
    due: list[list[Literal]] = [[] for _ in range(size)]  # by their last vertex
    for premise in premises:
        due[max(premise[0][1:])].append(premise)
    maps = numpy.zeros((1, 0), numpy.intp)
    if size >= 4 and (("cross", 0, 1, 2, 3), True) in due[3]:  # the rarest premise is the best start
        maps = numpy.argwhere(tables["cross"])
        for (name, *vertices), holds in due[2] + due[3]:
            maps = maps[tables[name][tuple(maps.T[vertices])] == holds]
    for now in due[maps.shape[1] :]:
        fits = numpy.ones((len(maps), count), bool)
        fits[numpy.arange(len(maps))[:, None], maps] = False
        images = [*maps.T[:, :, None], numpy.arange(count)]
        for (name, *vertices), holds in now:
            fits &= tables[name][tuple(images[vertex] for vertex in vertices)] == holds
        rows, added = fits.nonzero()
        maps = numpy.column_stack([maps[rows], added])
        if not len(maps):
            break
    return maps


def broken_transitivity(tables: Tables) -> list[Instance]:
    left = tables["left"]
    cyclic = left[:, :, :, None] & left[:, None, :, :] & left.transpose(0, 2, 1)[:, :, None, :]
    t, p, q, r = cyclic.nonzero()
    t, p, q, r = (column[(p < q) & (p < r)] for column in (t, p, q, r))
    row, s = (left[t, :, p] & left[t, :, q] & left[t, :, r]).nonzero()
    return [
        ("transitive", *five) for five in numpy.column_stack([t[row], s, p[row], q[row], r[row]]).tolist()
    ]
