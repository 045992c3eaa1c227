"""Bounds on the work that one expression may cause. They can refuse a number, and never change its value."""

from __future__ import annotations

from raccert.errors import InputError
from raccert.numbers.elements import Element
from raccert.numbers.rational import FREE_DIGITS, MAX_BITS, MAX_DIGITS, Allowance
from raccert.numbers.roots import Root, resultant_bits

MAX_DEGREE = 64
MAX_SIZE = 4_000_000  # degree squared, times the bits of the longest coefficient
MAX_DEGREE_PRODUCT = 256
MAX_WORK = 100_000  # the squared degrees of the polynomials that one number has factored, summed
MAX_FACTORED_BITS = 1_000_000  # the total size of the resultants among them

_SHORT = 3 * FREE_DIGITS
_BITS_OF_A_BASIS = 10_000  # what even a short number may take in the powers of a field's generator


class Limits:
    def __init__(self, allowance: Allowance) -> None:
        self.allowance = allowance
        self.work = self.factored = 0

    def admit(self, value: Element) -> Element:
        """Accounts for a value that was just computed."""
        bits, root = value.bits, value.generator
        if root is None and bits < _SHORT and value.polynomial.degree() < 32:
            return value
        degree, spent = value.polynomial.degree(), bits
        if root:
            degree, spent = root.degree, bits - _BITS_OF_A_BASIS
            if degree > MAX_DEGREE or degree**2 * (bits + root.bits) > MAX_SIZE:
                own = value.canonical()  # it may be much shorter on its own than in a larger field
                self.charge(own.degree)
                value, degree, bits, spent = Element.of(own), own.degree, own.bits, own.bits
        if degree < 1 and bits > MAX_BITS:
            raise InputError(f"a value has more than {MAX_DIGITS:,} digits")
        if degree > MAX_DEGREE:
            raise InputError(f"the algebraic degree is above {MAX_DEGREE}")
        if degree >= 1 and max(2, degree) ** 2 * bits > MAX_SIZE:
            raise InputError(f"the coefficients are too long for algebraic degree {degree}")
        self.allowance.spend(spent // 3)
        return value

    def charge_resultant(self, a: Root, b: Root) -> None:
        self.charge(a.degree * b.degree)
        self.factored += resultant_bits(a, b)
        if self.factored > MAX_FACTORED_BITS:
            raise InputError("the coefficients are too long for arithmetic between irrational numbers")

    def charge(self, degree: int) -> None:
        """Accounts for a polynomial that is about to be factored."""
        self.work += max(degree, 8) ** 2
        if degree > MAX_DEGREE_PRODUCT:
            raise InputError(f"the algebraic degrees of two operands multiply to over {MAX_DEGREE_PRODUCT}")
        if self.work > MAX_WORK:
            raise InputError("too many operations of high algebraic degree")
