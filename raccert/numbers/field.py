"""The number field of one document. It grows as numbers meet; those that it cannot hold use resultants."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any

from flint import ctx

from raccert.errors import InputError
from raccert.numbers.elements import OPERATIONS, Element, X, combine, modulus, substitute
from raccert.numbers.guessing import Guesser
from raccert.numbers.roots import Root, annihilators, identify, irreducible_factors, roots_of


class Field:
    def __init__(self) -> None:
        self.images: dict[Root, Element] = {}  # proved equal; each leads towards the field's generator
        self.guesser = Guesser()

    def holds(self, roots: Collection[Root]) -> bool:
        """Whether all lie in the field, which grows for them if it can."""
        for root in roots:
            if root not in self.images:
                for guessed, image in self.guesser.images(root, roots):
                    if self._is_image(guessed, image):
                        self.images[guessed] = image
        return len({self._lifted(Element(X, root)).generator for root in roots}) == 1

    def _common(self, a: Element, b: Element) -> tuple[Element, Element] | None:
        """The same two numbers, without two different generators."""
        if not a.generator or not b.generator or a.generator == b.generator:
            return a, b
        return (self._lifted(a), self._lifted(b)) if self.holds((a.generator, b.generator)) else None

    def _is_image(self, root: Root, image: Element) -> bool:
        """Whether a guess is right: the image is a root of the same polynomial, in the same interval."""
        is_root = not substitute(modulus(root), image).polynomial
        return is_root and self.compare(Element.of(root.low), image) < 0 < self.compare(
            Element.of(root.high), image
        )

    def _lifted(self, value: Element) -> Element:
        for _ in self.images:  # no longer, whatever was guessed
            if value.generator not in self.images:
                break
            value = substitute(value.polynomial, self.images[value.generator])
        return value

    def apply(
        self, operator: str, a: Element, b: Element, charge: Callable[..., Any] | None = None
    ) -> Element:
        """One of + - * /. `charge` sees the operands of a resultant first, and may refuse them."""
        if common := self._common(a, b):
            return combine(operator, *common)
        roots = a.canonical(), b.canonical()
        if charge:
            charge(*roots)
        factors = annihilators(operator, *roots)
        return Element.of(identify(factors, lambda: OPERATIONS[operator](a.ball(), b.ball())))

    def equal(self, a: Element, b: Element) -> bool:
        if common := self._common(a, b):
            return common[0] == common[1]
        first, second = a.canonical(), b.canonical()
        return first.coefficients == second.coefficients and first.lies_in(second.low, second.high)

    def compare(self, a: Element, b: Element) -> int:
        precision = 32
        while a != b:
            with ctx.workprec(precision):
                left, right = a.ball(), b.ball()
            if left < right or left > right:
                return -1 if left < right else 1
            if precision == 32 and self.equal(a, b):
                break
            precision *= 2
        return 0

    def root(self, coefficients: Sequence[Any], low: Element, high: Element) -> Element:
        """The one real root in [low, high] of the integer polynomial, whose constant term comes first."""
        if not any(coefficients):
            raise InputError("the polynomial of root is zero")
        is_plain = not (low.generator or high.generator) and low.bits + high.bits < 1000
        around = (low.rational, high.rational) if is_plain and low.rational < high.rational else None
        roots = [Element.of(r) for f in irreducible_factors(coefficients) for r in roots_of(f, around)]
        inside = [r for r in roots if self.compare(low, r) <= 0 <= self.compare(high, r)]
        if len(inside) != 1:
            raise InputError(f"the interval of root must hold exactly one root, but holds {len(inside)}")
        return inside[0]
