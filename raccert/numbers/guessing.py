"""Guesses a number field that holds given numbers, and where they lie in it. Not trusted: `Field` checks."""

from __future__ import annotations

from collections.abc import Collection
from math import prod
from typing import Any

from flint import ctx, fmpq_mat, fmpq_poly, fmpz_mat, fmpz_mpoly_ctx

from raccert.numbers.elements import Element, X, combine, reduced
from raccert.numbers.roots import (
    Root,
    annihilators,
    enclose,
    identify,
    irreducible_factors,
    resultant_bits,
)

USUAL_DEGREE = 24
MAX_DEGREE = 64  # the field passes the usual degree only to spare a resultant that is as large
_MOST_RESULTANT_BITS = 1_000_000
_MOST_IMAGE_SIZE = 1_000_000  # degree squared, times bits: beyond it, a field is slower than resultants
_MOST_FAILURES = 4

Guesses = list[tuple[Root, Element]]


class _Basis:
    """Linearly independent numbers of the field."""

    def __init__(self, values: list[Element]) -> None:
        self.values = values
        self.columns: dict[int, list[Any]] = {}  # the values in fixed point, by precision

    def combination(self, root: Root, precision: int) -> fmpq_poly | None:
        """By an integer relation between the values and the root."""
        if precision not in self.columns:
            self.columns[precision] = [_fixed_point(value, precision) for value in self.values]
        column = [*self.columns[precision], _fixed_point(Element.of(root), precision)]
        size = len(self.values)
        lattice = [[0] * i + [1] + [0] * (size - i) + [entry] for i, entry in enumerate(column)]
        shortest, second = fmpz_mat(lattice).lll().tolist()[:2]
        if not shortest[size] or max(map(abs, shortest)) << 16 > max(map(abs, second)):  # an accident
            return None
        return (
            -sum((k * value.polynomial for k, value in zip(shortest, self.values)), fmpq_poly())
            / shortest[size]
        )


class Guesser:
    def __init__(self) -> None:
        self.generator: Any = None
        self.failures = 0

    def images(self, root: Root, company: Collection[Root]) -> Guesses:
        """`root` in the field. If the field grows for it, the old generator in the new field too."""
        if root == self.generator or self.failures >= _MOST_FAILURES or root.degree > MAX_DEGREE:
            return []
        if self.generator is None:
            self._start(root)
            return []
        spared_degree = prod(other.degree for other in company) if len(company) == 2 else 0
        guesses = self._inside(root, (256, 1024)) or self._adjoined(root, spared_degree)
        self.failures += not guesses and root != self.generator
        return guesses

    def _start(self, generator: Root) -> None:
        self.generator = generator
        self.powers = _Basis([reduced(X**power, generator) for power in range(generator.degree)])
        # A drawing's numbers have far shorter relations with each other than with a generator's powers.
        self.seen = _Basis(self.powers.values[:2])

    def _inside(self, root: Root, precisions: tuple[int, ...]) -> Guesses:
        degree, seen = self.generator.degree, self.seen.values
        if degree % root.degree or degree > USUAL_DEGREE:
            return []
        for precision in (120, 250, 1000):
            if precision > 16 * len(seen) and (image := self.seen.combination(root, precision)):
                return [(root, reduced(image, self.generator))]
        for precision in precisions:
            if image := self.powers.combination(root, precision):
                rows = [image, *(value.polynomial for value in seen)]
                if fmpq_mat([[row[i] for i in range(degree)] for row in rows]).rank() == len(rows):
                    self.seen = _Basis([*seen, reduced(image, self.generator)])
                return [(root, reduced(image, self.generator))]
        return []

    def _adjoined(self, root: Root, spared_degree: int) -> Guesses:
        old = self.generator
        if resultant_bits(old, root) > _MOST_RESULTANT_BITS or old.degree * root.degree > 2 * MAX_DEGREE:
            return []
        total = identify(
            annihilators("+", old, root), lambda: enclose(old, ctx.prec) + enclose(root, ctx.prec)
        )
        if total.degree <= old.degree <= USUAL_DEGREE:
            return self._inside(root, (4096, 16384))
        if total.degree > max(USUAL_DEGREE, min(spared_degree, MAX_DEGREE)):
            return []
        if total.degree <= root.degree <= USUAL_DEGREE:
            self._start(root)
            return self._inside(old, (256, 1024, 4096, 16384))
        return self._compositum(old, root)

    def _compositum(self, old: Root, root: Root) -> Guesses:
        """R(x, t) vanishes all along x = old + t root, so root = -R_t / R_x wherever R_x is not zero."""
        x, t, y = fmpz_mpoly_ctx.get(("x", "t", "y"), "lex").gens()
        first: Any = sum(c * y**i for i, c in enumerate(root.coefficients))
        resultant = first.resultant(sum(c * (x - t * y) ** i for i, c in enumerate(old.coefficients)), "y")
        for k in range(1, 6):
            whole, by_x, by_t = (_at(r, k) for r in (resultant, *map(resultant.derivative, "xt")))
            factors = irreducible_factors(whole.numer().coeffs())
            new = identify(factors, lambda k=k: enclose(old, ctx.prec) + k * enclose(root, ctx.prec))  # type: ignore[misc]
            if new.degree <= MAX_DEGREE and (slope := reduced(by_x, new)).polynomial:
                image = combine("/", reduced(-by_t, new), slope)
                if new.degree**2 * image.bits > _MOST_IMAGE_SIZE:
                    break
                self._start(new)
                return [(root, image), (old, reduced(X - k * image.polynomial, new))]
        return []


def _at(polynomial: Any, t: int) -> fmpq_poly:
    terms = polynomial.subs({"t": t}).to_dict()
    return fmpq_poly([terms.get((power, 0, 0), 0) for power in range(polynomial.degrees()[0] + 1)])


def _fixed_point(value: Element, precision: int) -> Any:
    with ctx.workprec(precision):
        return (value.ball() * 2**precision).mid().floor().unique_fmpz()
