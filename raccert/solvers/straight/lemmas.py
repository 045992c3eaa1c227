"""Given an order type and its crossings, find lemmas on angles that rule them out."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy

from raccert.backends.budget import Budget
from raccert.backends.linear import find_multipliers
from raccert.checkers.refutations.claims import StraightEdges
from raccert.checkers.refutations.clauses import Instance, Literal
from raccert.checkers.refutations.evidence import ProofError
from raccert.checkers.refutations.straight.directions import Lemma, check_lemma
from raccert.solvers.proofs import Model
from raccert.solvers.straight.angle_program import Row, angle_program

_MOST_MATCHES = 4  # of one lemma in one model


def broken_lemmas(
    model: Model, claim: StraightEdges, lemmas: list[Lemma], written: list[list[Any]], budget: Budget
) -> list[Instance]:
    """Instances of lemmas that the model breaks: of old ones if there are any, else of a new one.

    A new lemma is added to `lemmas`, and in the form that the checker reads to `written`.
    """
    count = len(claim.names)
    tables = _truth_tables(model, count)
    mirrored = {**tables, "left": ~tables["left"]}
    broken: list[Instance] = [
        (family, number, *images)
        for number, lemma in enumerate(lemmas)
        for family, truth in (("lemma", tables), ("mirrored-lemma", mirrored))
        for images in _matches(lemma, truth, count)[:_MOST_MATCHES].tolist()
    ]
    if broken:
        return broken
    rows = angle_program(count).contradiction(model, claim)
    weights = find_multipliers([row.constraint for row in rows], budget) if rows else None
    if weights is None:
        return []
    terms, order = _general([(weight, row) for weight, row in zip(weights, rows) if weight])
    try:
        lemmas.append(check_lemma(terms))
    except ProofError:  # it has too many premises
        return []
    written.append(terms)
    return [("lemma", len(lemmas) - 1, *order)]


def _general(terms: Sequence[tuple[int, Row]]) -> tuple[list[Any], list[int]]:
    """The terms with their vertices numbered from 0, and the old numbers.

    Vertices of crossings come first, so that a search for matches meets the rarest premises early.
    """
    crossings = [atom for _, row in terms for atom, _ in row.premises if atom[0] == "cross"]
    order = list(
        dict.fromkeys(v for part in crossings + [row.instance for _, row in terms] for v in part[1:])
    )
    return [[weight, [row.instance[0], *map(order.index, row.instance[1:])]] for weight, row in terms], order


def _truth_tables(model: Model, count: int) -> dict[str, Any]:
    """For each kind of atom, its truth for every order of the vertices."""
    tables = {
        name: numpy.zeros((count,) * arity, bool)
        for name, arity in (("left", 3), ("between", 3), ("cross", 4))
    }
    for name, *vertices in model:
        if name in tables:
            tables[name][tuple(vertices)] = True
    left, between, cross = tables["left"], tables["between"], tables["cross"]
    a, b, c = numpy.ogrid[:count, :count, :count]
    left |= (~left & (a < b) & (b < c)).transpose(1, 0, 2)
    left |= left.transpose(1, 2, 0) | left.transpose(2, 0, 1)
    between |= between.transpose(2, 1, 0)
    for axes in ((1, 0, 2, 3), (0, 1, 3, 2), (2, 3, 0, 1)):
        cross |= cross.transpose(axes)
    return tables


def _matches(lemma: Lemma, tables: dict[str, Any], count: int) -> Any:
    """The maps of the lemma's vertices under which all its premises hold, one in each row."""
    due: list[list[Literal]] = [[] for _ in range(lemma.size)]  # by their last vertex
    for premise in lemma.premises:
        due[max(premise[0][1:])].append(premise)
    maps = numpy.zeros((1, 0), numpy.intp)
    for premises in due:
        fits = numpy.ones((len(maps), count), bool)
        numpy.put_along_axis(fits, maps, False, axis=1)
        images = [*maps.T[:, :, None], numpy.arange(count)]
        for (name, *vertices), holds in premises:
            fits &= tables[name][tuple(images[vertex] for vertex in vertices)] == holds
        rows, added = fits.nonzero()
        maps = numpy.column_stack([maps[rows], added])
        if not len(maps):
            break
    return maps
