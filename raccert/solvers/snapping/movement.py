"""How far snapping moved the points."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Context, Decimal

import numpy as np
from gmpy2 import mpfr

from raccert.solvers.search.geometry import Frame
from raccert.solvers.search.skeleton import Skeleton
from raccert.solvers.snapping.naming import point_name

_DIGITS = Context(prec=4, Emax=10**9, Emin=-(10**9))


@dataclass(frozen=True)
class Movement:
    """Distances are in the drawing's own units, to four digits. They are decimals so that any scale fits."""

    largest: Decimal = Decimal(0)
    mean: Decimal = Decimal(0)  # over all vertices and bends
    share: float = 0.0  # the largest, as a fraction of the diagonal of the drawing's bounding box
    farthest: str | None = None  # the point that moved most, in words

    def __str__(self) -> str:
        if self.farthest is None:
            return "no point moved"
        return (
            f"points moved by {_short(self.mean)} on average and at most {_short(self.largest)} "
            f"({self.farthest}), which is {percent(self.share)} of the drawing's diagonal"
        )


def movement_between(skeleton: Skeleton, frame: Frame, before: np.ndarray, after: np.ndarray) -> Movement:
    distances = np.linalg.norm(after - before, axis=1)
    unit = Decimal(str(mpfr(frame.extent)))
    largest, mean = (_DIGITS.multiply(Decimal(value), unit) for value in (distances.max(), distances.mean()))
    share = float(distances.max() / np.linalg.norm(np.ptp(before, axis=0)))
    return Movement(largest, mean, share, point_name(skeleton, int(distances.argmax())))


def percent(share: float) -> str:
    return f"{100 * share:.3g}%"


def _short(distance: Decimal) -> str:
    return f"{distance.normalize(_DIGITS):{'f' if -5 < distance.adjusted() < 9 else 'e'}}"
