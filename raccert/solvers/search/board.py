"""A skeleton laid out on a grid, in the arrays that the compiled annealer works on."""

from __future__ import annotations

import random
from collections.abc import Mapping, Sequence
from itertools import filterfalse
from typing import NamedTuple

import numpy as np

from raccert.backends.budget import Budget
from raccert.solvers.search.demands import demands_of
from raccert.solvers.search.kernel import anneal
from raccert.solvers.search.skeleton import Skeleton

Cell = tuple[int, int]

_LANES = 8  # arrays are padded to a multiple of this, so that vector loops have no scalar tail
_WORK_PER_CALL = 5_000_000  # in pairs of segments: the deadline and Ctrl-C are noticed between calls
_TOLLS = (0.3, 1.0)  # the range of the cost of a crossing too many


class Prices(NamedTuple):
    """An allowed crossing that is not a right angle costs base + slope * cos², up to 1."""

    base: float
    slope: float


RIGHT_ANGLES = Prices(1, 0)
ANY_ANGLE = Prices(0, 0)


class Board:
    def __init__(self, skeleton: Skeleton, cells: Sequence[Cell], grid: Cell, rng: random.Random) -> None:
        self.skeleton, self.grid = skeleton, grid
        ends, count = skeleton.segments, len(skeleton.segments)
        places = np.array(cells, dtype=np.int64).reshape(-1, 2).T
        self._points = np.full((2, _padded(skeleton.size)), -1, dtype=np.float32)
        self._points[:, : skeleton.size] = places
        self._occupied = np.zeros(grid, dtype=np.bool_)
        self._occupied[places[0], places[1]] = True
        order = np.argsort(ends.ravel(), kind="stable")
        self._first = np.searchsorted(ends.ravel()[order], np.arange(skeleton.size + 1))
        self._incident = order // 2
        self._forbidden = np.zeros((count, _padded(count)), dtype=np.float32)
        self._forbidden[:, :count] = skeleton.forbidden
        self._state = np.array([rng.getrandbits(64)], dtype=np.uint64)
        self.costs = np.zeros(count, dtype=np.float32)  # of each segment, as last priced
        self._demands = demands_of(skeleton, rng)
        self._toll = np.float32(0 if skeleton.document.max_crossings is None else rng.uniform(*_TOLLS))

    @classmethod
    def scattered(
        cls, skeleton: Skeleton, grid: Cell, rng: random.Random, pinned: Mapping[int, Cell] = {}
    ) -> Board:
        """`pinned` has the cells of the skeleton's pins."""
        cells = (divmod(cell, grid[1]) for cell in rng.sample(range(grid[0] * grid[1]), skeleton.size))
        free = filterfalse(set(pinned.values()).__contains__, cells)
        return cls(skeleton, [pinned.get(p) or next(free) for p in range(skeleton.size)], grid, rng)

    @property
    def cells(self) -> list[Cell]:
        xs, ys = self._points[:, : self.skeleton.size].astype(np.int64).tolist()
        return list(zip(xs, ys))

    def meets_demands(self) -> bool:
        """As last priced."""
        return not self._demands.unmet.any()

    def stuck(self) -> list[int]:
        """The segments that, as last priced, are in a conflict or take part in a demand that is not met."""
        blamed = np.isin(self.skeleton.segments, self._demands.blamed()).all(axis=1)
        return np.flatnonzero(blamed | (self.costs > 0)).tolist()

    def cool(self, hot: float, cold: float, sweeps: int, prices: Prices, budget: Budget) -> bool:
        """Anneal from one temperature down to the other. Whether the cost reached 0."""
        step = max(1, _WORK_PER_CALL // (20 * self._forbidden.size + 1))
        for start in range(0, sweeps, step):
            progress = np.arange(start, min(sweeps, start + step)) / sweeps
            if self._run(hot * (cold / hot) ** progress, prices):
                return True
            if not budget.remaining:
                break
        return False

    def is_valid(self, prices: Prices) -> bool:
        return self._run(np.empty(0), prices)

    def _run(self, temperatures: np.ndarray, prices: Prices) -> bool:
        return anneal(
            self._points,
            self._occupied,
            self.skeleton.segments,
            self._first,
            self._incident,
            self._forbidden,
            np.float32(prices.base),
            np.float32(prices.slope),
            temperatures,
            self._state,
            self.costs,
            tuple(self._demands),
            self._toll,
        )


def _padded(count: int) -> int:
    return -(-count // _LANES) * _LANES
