"""A straight dual at any angles for a fixed primal, by sampling. Bern and Gilbert show this is NP-hard."""

from __future__ import annotations

from typing import Any

import numpy as np
from gmpy2 import mpq

from raccert.backends.budget import Budget
from raccert.checkers.refutations.dual.faces import Pair
from raccert.checkers.refutations.dual.fixed import FixedPrimal
from raccert.model import Point

BITS = 24  # samples lie on a grid of 2^BITS steps across the drawing
SAMPLES = 400
POLISHING_SWEEPS = 5


class Sampler:
    """Moves one dual vertex at a time to the sample at which the fewest of its dual edges fail."""

    def __init__(self, primal: FixedPrimal, seed: int) -> None:
        self.primal, self.random = primal, np.random.default_rng(seed % 2**64)
        xs, ys = zip(*primal.points.values())
        self.origin = min(xs), min(ys)
        self.unit = mpq(max(max(xs) - min(xs), max(ys) - min(ys)), 2**BITS)
        self.at = {
            v: complex(float((x - self.origin[0]) / self.unit), float((y - self.origin[1]) / self.unit))
            for v, (x, y) in primal.points.items()
        }
        self.sides: dict[int, list[Pair]] = {}
        for dart, f in primal.left.items():
            if f:
                self.sides.setdefault(f, []).append(dart)
        self.centres = {
            f: complex(np.mean([self.at[u] for u, _ in darts])) for f, darts in self.sides.items()
        }

    def settle(self, budget: Budget) -> dict[int, Point] | None:
        """Positions that pass in floating point, or None when the time is up."""
        while budget.remaining:
            for f in self.sides:
                if not budget.remaining:
                    return None
                samples = self._samples(f)
                self.centres[f] = complex(samples[np.argmin(self._faults(f, samples))])
            if not any(self._faults(f, np.array([centre]))[0] for f, centre in self.centres.items()):
                for f in list(self.sides) * POLISHING_SWEEPS:
                    samples = self._samples(f)
                    good = np.append(samples[self._faults(f, samples) == 0], self.centres[f])
                    self.centres[f] = complex(good[np.argmax(self._room(f, good))])
                (x, y), unit = self.origin, self.unit
                return {f: (x + int(c.real) * unit, y + int(c.imag) * unit) for f, c in self.centres.items()}
        return None

    def _samples(self, f: int) -> Any:
        """Mixtures of three corners, and points at all scales round the present position."""
        corners = self.random.choice([self.at[u] for u, _ in self.sides[f]], (SAMPLES, 3))
        mixed = (corners * self.random.dirichlet(np.ones(3), SAMPLES)).sum(axis=1)
        near = self.centres[f] + (mixed - self.centres[f]) * 2.0 ** -self.random.uniform(0, 10, SAMPLES)
        return np.round(np.concatenate((mixed, near)))

    def _room(self, f: int, samples: Any) -> Any:
        """The distance to the nearest side of the face."""
        distances = []
        for u, v in self.sides[f]:
            side = self.at[v] - self.at[u]
            along = np.clip((np.conj(side) * (samples - self.at[u])).real / (abs(side) ** 2 or 1), 0, 1)
            distances.append(abs(self.at[u] + along * side - samples))
        return np.min(distances, axis=0)

    def _faults(self, f: int, samples: Any) -> Any:
        """Being outside the face, or behind a crossed edge, outweighs any number of failing dual edges."""
        heavy, at = len(self.sides[f]) + 1, self.at
        winding = sum(np.angle((at[v] - samples) * np.conj(at[u] - samples)) for u, v in self.sides[f])
        faults = heavy * (winding < np.pi)
        for u, v in self.sides[f]:
            if self.primal.is_crossed(u, v):
                g = self.primal.left[v, u]
                fails = ~_cross(samples, self.centres[g], at[u], at[v])
                for a, b in self.sides[f] + self.sides[g]:
                    if {a, b} != {u, v}:
                        fails |= _cross(samples, self.centres[g], at[a], at[b])
                faults = faults + fails + heavy * (_turn(at[u], at[v], samples) <= 0)
        return faults


def _turn(a: Any, b: Any, c: Any) -> Any:
    return (np.conj(b - a) * (c - a)).imag


def _cross(p: Any, q: Any, a: complex, b: complex) -> Any:
    return (_turn(p, q, a) * _turn(p, q, b) < 0) & (_turn(a, b, p) * _turn(a, b, q) < 0)
