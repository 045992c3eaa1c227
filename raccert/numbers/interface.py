"""The type in which the API hands out a rational that is no integer."""

from __future__ import annotations

from fractions import Fraction
from typing import Any

from gmpy2 import mpq


class Rational(Fraction):
    """A Fraction that also passes for the `gmpy2.mpq` that the API promises.

    A real mpq will not do: sympy reads it as a float, gmpy2 fails on the Fraction that is made from it,
    and it cannot be subclassed.
    """

    __slots__ = ()

    @classmethod
    def of(cls, value: Any) -> Rational:
        """From lowest terms, which spares Python's slow gcd."""
        number: Any = object.__new__(cls)
        number._numerator, number._denominator = int(value.numerator), int(value.denominator)
        return number

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        return mpq

    def __mpq__(self) -> Any:
        return mpq(self.numerator, self.denominator)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.__mpq__(), name)

    def _sympy_(self) -> Any:
        from sympy import Rational

        return Rational(self.numerator, self.denominator)

    def __reduce__(self) -> tuple[Any, ...]:
        return Rational.of, (self.__mpq__(),)

    def __copy__(self) -> Rational:
        return self

    def __deepcopy__(self, _: object) -> Rational:
        return self

    def __str__(self) -> str:
        return str(self.__mpq__())  # Python's own stops at 4,300 digits

    def __repr__(self) -> str:
        return f"Rational({str(self)!r})"
