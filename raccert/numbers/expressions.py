"""The exact value of a parsed expression."""

from __future__ import annotations

from functools import partial, reduce

from flint import fmpq_poly

from raccert.errors import InputError
from raccert.numbers.elements import OPERATIONS, Element, X
from raccert.numbers.field import Field
from raccert.numbers.limits import Limits
from raccert.numbers.rational import MAX_BITS, Allowance, parse_rational
from raccert.numbers.roots import identify, irreducible_factors
from raccert.numbers.syntax import Tree

_ZERO, _ONE = Element.of(0), Element.of(1)


def _is_polynomial(value: Element) -> bool:
    """Inside the first argument of `root`, x stands for itself."""
    return value.generator is None and value.polynomial.degree() > 0


class Evaluation:
    def __init__(self, allowance: Allowance) -> None:
        self.allowance, self.limits = allowance, Limits(allowance)
        self.field = allowance.field = allowance.field or Field()

    def value(self, tree: Tree) -> Element:
        if type(tree) is str:
            return Element(X) if tree == "x" else Element.of(parse_rational(tree, self.allowance))
        operator, operands = tree[0], map(self.value, tree[1:])
        if operator in "+*":
            return reduce(partial(self.apply, operator), operands)
        if operator in "-/":
            return self.apply(operator, _ZERO if operator == "-" else _ONE, *operands)
        if known := self.allowance.parts.get(tree):
            return known
        function = self.power if operator == "^" else self.sqrt if operator == "sqrt" else self.root
        return self.allowance.parts.setdefault(tree, function(*operands))

    def apply(self, operator: str, a: Element, b: Element) -> Element:
        if operator == "/" and not _constant(b).polynomial:
            raise InputError("division by zero")
        if not (a.generator or b.generator) or _is_polynomial(a) or _is_polynomial(b):
            return self.limits.admit(Element(OPERATIONS[operator](_rational(a), _rational(b))))
        return self.limits.admit(self.field.apply(operator, a, b, self.limits.charge_resultant))

    def power(self, base: Element, exponent: Element) -> Element:
        if exponent.polynomial.degree() > 0 or type(times := exponent.rational) is not int:
            raise InputError("an exponent is not an integer")
        if abs(times) > MAX_BITS:
            raise InputError(f"an exponent is above {MAX_BITS:,}")
        base, result = self.apply("/", _ONE, base) if times < 0 else base, _ONE
        for bit in bin(abs(times))[2:]:  # every step is held to the limits, so a huge power stops early
            result = self.apply("*", result, result)
            if bit == "1":
                result = self.apply("*", result, base)
        return result

    def sqrt(self, radicand: Element) -> Element:
        if self.field.compare(_constant(radicand), _ZERO) < 0:
            raise InputError("the square root of a negative number")
        square = radicand.canonical()
        self.limits.charge(2 * square.degree)
        factors = irreducible_factors([entry for c in square.coefficients for entry in (c, 0)])
        return self.limits.admit(Element.of(identify(factors, lambda: radicand.ball().sqrt())))

    def root(self, polynomial: Element, low: Element, high: Element) -> Element:
        self.limits.charge(_rational(polynomial).degree())
        return self.field.root(polynomial.polynomial.numer().coeffs(), low, high)


def _constant(value: Element) -> Element:
    if _is_polynomial(value):
        raise InputError("x may only be added, multiplied and raised to a natural power")
    return value


def _rational(value: Element) -> fmpq_poly:
    if value.generator:
        raise InputError("the polynomial of root needs rational coefficients")
    return value.polynomial
