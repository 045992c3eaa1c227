"""A linear program in floats, which picks a contradiction among angle constraints with few premises."""

from __future__ import annotations

from functools import cache
from itertools import permutations
from typing import NamedTuple

import numpy

from raccert.backends.linear import minimise
from raccert.checkers.refutations.clauses import Instance, Literal
from raccert.checkers.refutations.farkas import Constraint
from raccert.checkers.refutations.straight.directions import CONSTRAINTS
from raccert.solvers.straight.tables import Tables

_PRICES = {"left": 1.0, "cross": 0.5, "between": 1.0}  # of a premise
_PRICE_OF_A_ROW = 0.05
_NEGLIGIBLE = 1e-9


class Row(NamedTuple):
    instance: Instance
    premises: list[Literal]
    constraint: Constraint


class AngleProgram:
    """The dual system of `find_multipliers`, with a column for every constraint on that many vertices."""

    def __init__(self, count: int) -> None:
        from scipy.sparse import coo_array  # most refutations do without it

        self.rows = _rows(count)
        variables: dict[object, int] = {}
        literals: dict[Literal, int] = {}
        entries, needs = [], []
        for column, (_, premises, constraint) in enumerate(self.rows):
            gain = (constraint.relation == "<") - constraint.bound
            entries += [(constraint.bound, 0, column), (gain, 1, column)]
            for variable, coefficient in constraint.coefficients.items():
                entries.append((coefficient, variables.setdefault(variable, len(variables) + 2), column))
            needs += [(1, column, literals.setdefault(premise, len(literals))) for premise in premises]
        self.literals = list(literals)
        self.matrix, self.needs = (
            coo_array((values, (lines, columns)), dtype=float).tocsc()
            for values, lines, columns in (zip(*entries), zip(*needs))
        )
        self.needs.resize(len(self.rows), len(literals))
        self.equal = numpy.array([row.constraint.relation == "=" for row in self.rows])

    def contradiction(self, tables: Tables) -> list[Row]:
        """Constraints that hold in the model and seem to contradict each other; none if they all can hold."""
        false = numpy.array([tables[atom[0]][atom[1:]] != holds for atom, holds in self.literals], float)
        active = self.needs @ false == 0
        forward, backward = active.nonzero()[0], (active & self.equal).nonzero()[0]
        columns = numpy.concatenate([forward, backward])
        matrix = (self.matrix[:, columns] * numpy.repeat([1, -1], [len(forward), len(backward)])).tocsr()
        prices = self.needs @ numpy.array([_PRICES[atom[0]] for atom, _ in self.literals])
        target = numpy.zeros(matrix.shape[0] - 1)
        target[0] = 1
        costs = prices[columns] + _PRICE_OF_A_ROW
        weights = minimise(costs, (matrix[[0]], [0]), (matrix[1:], target), presolve=False)
        return [] if weights is None else [self.rows[column] for column in columns[weights > _NEGLIGIBLE]]


@cache
def angle_program(count: int) -> AngleProgram:
    return AngleProgram(count)


def _rows(count: int) -> list[Row]:
    rows: dict[object, Row] = {}
    for name, (arity, family) in CONSTRAINTS.items():
        for vertices in permutations(range(count), arity):
            premises, constraint = family(*vertices)
            key = frozenset(premises), frozenset(constraint.coefficients.items()), constraint.relation
            rows.setdefault(key, Row((name, *vertices), premises, constraint))
    return list(rows.values())
