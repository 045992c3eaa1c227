"""The parser for numbers written with `+ - * / ^ ( )`, `sqrt` and `root`."""

from __future__ import annotations

import re
from collections.abc import Callable
from operator import add, mul, sub

from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from raccert.errors import InputError, TooHardError
from raccert.numbers import (
    MAX_BITS,
    MAX_DIGITS,
    UNSIGNED_DECIMAL,
    Allowance,
    Number,
    abridge,
    bit_size,
    divide,
    exact,
    parse_number,
)
from raccert.numbers.algebraic import Algebraic, root, sqrt
from raccert.numbers.minimal_polynomials import MAX_DEGREE, check_size

MAX_NESTING = 100
MAX_TOKENS = 10_000
MAX_DEGREE_PRODUCT = 256
MAX_ALGEBRAIC_WORK = 100_000  # the sum, over one number's operations, of the squared degree product
MAX_FACTORED_BITS = 1_000_000  # the total size of the resultants that one number needs
MAX_IRRATIONAL_BITS = 4_000_000  # the longest coefficient of each irrational part of one number, summed

_TOKEN = re.compile(rf"\s*({UNSIGNED_DECIMAL}|[A-Za-z_]+|\S)")


def parse_expression(text: str, allowance: Allowance) -> Number:
    allowance.earn(text)
    try:
        parser = _Parser(text, allowance)
        value = parser.sum()
        parser.expect("")
    except (InputError, TooHardError) as error:
        raise InputError(f"{error} in {abridge(text)!r}") from None
    return value.written_as(text) if isinstance(value, Algebraic) else value


class _Parser:
    """Recursive descent. Inside the first argument of `root`, values may also be polynomials in x."""

    def __init__(self, text: str, allowance: Allowance) -> None:
        self.tokens = []
        for match in _TOKEN.finditer(text):
            self.tokens.append(match[1])
            if len(self.tokens) > MAX_TOKENS:
                raise InputError(f"more than {MAX_TOKENS:,} symbols")
        self.tokens = ["", *reversed(self.tokens)]
        self.allowance = allowance
        self.depth = 0
        self.work = 0
        self.factored = 0
        self.irrational_bits = 0
        self.in_polynomial = False

    def accept(self, *symbols: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in symbols else None

    def expect(self, symbol: str) -> None:
        if self.accept(symbol) is None:
            raise self.unexpected(repr(symbol) if symbol else "an operator or the end")

    def unexpected(self, wanted: str) -> InputError:
        found = repr(abridge(self.tokens[-1])) if self.tokens[-1] else "the end"
        return InputError(f"expected {wanted}, found {found}")

    def sum(self) -> Number:
        value = self.product()
        while symbol := self.accept("+", "-"):
            value = self.apply(add if symbol == "+" else sub, value, self.product())
        return value

    def product(self) -> Number:
        value = self.signed()
        while symbol := self.accept("*", "/"):
            other = self.signed()
            value = self.apply(mul, value, other if symbol == "*" else _reciprocal(other))
        return value

    def signed(self) -> Number:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(f"nesting deeper than {MAX_NESTING} levels")
        if symbol := self.accept("+", "-"):
            value = self.apply(mul, self.signed(), -1 if symbol == "-" else 1)
        else:
            value = self.atom()
            if self.accept("^"):
                value = self.power(value, self.signed())
        self.depth -= 1
        return value

    def atom(self) -> Number:
        if self.accept("("):
            value = self.sum()
        elif self.accept("sqrt"):
            self.expect("(")
            value = _constant(self.sum())
            self.charge(2 * _degree(value))
            value = self.within_limits(sqrt(value))
        elif self.accept("root"):
            self.expect("(")
            value = self.root_arguments()
        elif self.in_polynomial and self.accept("x"):
            return fmpq_poly([0, 1])
        elif re.match(r"\.?[0-9]", self.tokens[-1]):
            return parse_number(self.tokens.pop(), self.allowance)
        else:
            raise self.unexpected("a number, '(', sqrt or root")
        self.expect(")")
        return value

    def root_arguments(self) -> Number:
        outside, self.in_polynomial = self.in_polynomial, True
        polynomial = _polynomial(self.sum())
        self.in_polynomial = False
        self.expect(",")
        low = self.sum()
        self.expect(",")
        high = self.sum()
        self.in_polynomial = outside
        self.charge(polynomial.degree())
        return root([int(c) for c in polynomial.numer().coeffs()], low, high)

    def power(self, base: Number, exponent: Number) -> Number:
        if type(exponent) is not int:
            raise InputError("an exponent is not an integer")
        if abs(exponent) > MAX_BITS:
            raise InputError(f"an exponent is above {MAX_BITS:,}")
        if exponent < 0:
            base = _reciprocal(base)
        result: Number = 1
        for bit in bin(abs(exponent))[2:]:  # every step is held to the limits, so a huge power stops early
            result = self.apply(mul, result, result)
            if bit == "1":
                result = self.apply(mul, result, base)
        return result

    def apply(self, operation: Callable[[Number, Number], Number], a: Number, b: Number) -> Number:
        if isinstance(a, fmpq_poly) or isinstance(b, fmpq_poly):
            polynomial = operation(_polynomial(a), _polynomial(b))
            bits = max(polynomial.numer().height_bits(), polynomial.denom().bit_length())
            check_size(max(2, polynomial.degree()), bits, MAX_DEGREE)
            self.allowance.spend(bits // 3)
            return polynomial
        if isinstance(a, Algebraic) or isinstance(b, Algebraic):
            self.charge(_degree(a) * _degree(b))
            if isinstance(a, Algebraic) and isinstance(b, Algebraic):
                self.factored += a.degree * b.degree * (a.degree * b.height_bits + b.degree * a.height_bits)
                if self.factored > MAX_FACTORED_BITS:
                    raise InputError(
                        "the coefficients are too long for arithmetic between irrational numbers"
                    )
        else:
            a = mpq(a)  # GMP multiplies long integers far faster than Python
        return self.within_limits(exact(operation(a, b)))

    def within_limits(self, value: Number) -> Number:
        if isinstance(value, Algebraic):
            bits = value.height_bits
            check_size(value.degree, bits, MAX_DEGREE)
            self.irrational_bits += bits
            if self.irrational_bits > MAX_IRRATIONAL_BITS:
                raise InputError("too many operations on irrational numbers with long coefficients")
        elif (bits := bit_size(value)) > MAX_BITS:
            raise InputError(f"a value has more than {MAX_DIGITS:,} digits")
        self.allowance.spend(bits // 3)
        return value

    def charge(self, degree: int) -> None:
        self.work += max(degree, 8) ** 2
        if degree > MAX_DEGREE_PRODUCT:
            raise InputError(f"the algebraic degrees of two operands multiply to over {MAX_DEGREE_PRODUCT}")
        if self.work > MAX_ALGEBRAIC_WORK:
            raise InputError("too many operations of high algebraic degree")


def _degree(value: Number) -> int:
    return value.degree if isinstance(value, Algebraic) else 1


def _constant(value: Number) -> Number:
    if isinstance(value, fmpq_poly):
        raise InputError("x may only be added, multiplied and raised to a natural power")
    return value


def _reciprocal(value: Number) -> Number:
    return exact(divide(1, _constant(value)))


def _polynomial(value: Number) -> fmpq_poly:
    if isinstance(value, Algebraic):
        raise InputError("the polynomial of root needs rational coefficients")
    if isinstance(value, fmpq_poly):
        return value
    return fmpq_poly([fmpq(int(value.numerator), int(value.denominator))])
