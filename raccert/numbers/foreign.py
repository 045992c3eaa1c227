"""Numbers of sympy, numpy and other libraries, as text in raccert's grammar. No certificate needs this."""

from __future__ import annotations

import sys
from decimal import Decimal
from functools import lru_cache
from math import isfinite
from numbers import Rational
from typing import Any

from raccert.errors import InputError
from raccert.numbers.rational import abridge, divide, format_number

_MOST_DIGITS = 10_000  # to which a sympy number is evaluated, to tell it from its conjugates


def text_of(value: Any) -> str | None:
    """None if the value is no number."""
    # A library is loaded already if one of its numbers is at hand.
    numpy, sympy = sys.modules.get("numpy"), sys.modules.get("sympy")
    if sympy and isinstance(value, sympy.Expr):
        return _sympy_text(value)
    if numpy and isinstance(value, numpy.ndarray | numpy.generic):
        if value.shape or value.dtype.kind not in "iufc" or numpy.ma.is_masked(value):
            return None
        if value.imag:
            raise InputError(f"expected a real number, found {value}")
        real = value.real[()]
        return _finite(numpy.format_float_scientific(real)) if value.dtype.kind in "fc" else str(int(real))
    if isinstance(value, float | Decimal):
        return _finite(str(value))
    if isinstance(value, bool):
        return None
    if hasattr(value, "__index__"):
        return format_number(value.__index__())
    if isinstance(value, Rational):
        return format_number(divide(int(value.numerator), int(value.denominator)))
    return None


def _finite(text: str) -> str:
    if not Decimal(text).is_finite():
        raise InputError(f"expected a finite number, found {text}")
    return text


class _NotRealError(InputError):
    pass


@lru_cache(maxsize=1024, typed=True)
def _sympy_text(value: Any) -> str:
    """Sums, products and powers keep their form, so that coordinates share their few roots."""
    if value.is_Rational:
        return format_number(divide(value.p, value.q))
    if value.is_Float:
        is_double = value._prec == 53 and isfinite(value) and abs(float(value)) >= sys.float_info.min
        return repr(float(value)) if is_double else str(value)
    if not value.is_number:
        raise _not_algebraic(value)
    try:
        return _composed_text(value) or _root_text(value)
    except _NotRealError:  # a real number can have parts that are not, as in Cardano's formula
        return _root_text(value)


def _composed_text(value: Any) -> str | None:
    import sympy

    if value.is_Add:
        return "+".join(map(_sympy_text, value.args)).replace("+-", "-")
    if value.is_Mul:
        return "*".join(map(_factor_text, value.args))
    if value.is_Pow and value.exp.is_Integer:
        return f"({_sympy_text(value.base)})^{value.exp}"
    if value.is_Pow and value.exp.is_Rational and value.exp.q == 2 and value.base.is_positive:
        return f"sqrt({_sympy_text(value.base)})" + (f"^{value.exp.p}" if value.exp.p != 1 else "")
    if isinstance(value, sympy.Abs):
        return f"sqrt(({_sympy_text(value.args[0])})^2)"
    if isinstance(value, sympy.AlgebraicNumber):
        return _sympy_text(value.as_expr())
    if isinstance(value, sympy.tan | sympy.cot | sympy.sec | sympy.csc) and _is_turn(value.args[0]):
        sine, cosine = (_sympy_text(function(value.args[0])) for function in (sympy.sin, sympy.cos))
        quotients = {"tan": (sine, cosine), "cot": (cosine, sine), "sec": (1, cosine), "csc": (1, sine)}
        return "({})/({})".format(*quotients[type(value).__name__])
    return None


def _factor_text(factor: Any) -> str:
    text = _sympy_text(factor)
    return text if factor.is_Number or not {"+", "-"} & set(text) else f"({text})"


def _is_turn(angle: Any) -> bool:
    return bool((angle / sys.modules["sympy"].pi).is_Rational)


def _not_algebraic(value: Any, why: str = "") -> InputError:
    return InputError(f"expected a real algebraic number, found {abridge(str(value))}{why}")


def _minimal_polynomial(value: Any) -> Any:
    import sympy
    from flint import fmpz_poly

    from raccert.numbers.limits import MAX_DEGREE

    if value.is_finite is False or value.is_algebraic is False or value.has(sympy.Float, sympy.nan):
        raise _not_algebraic(value)
    # sympy would take very long over these, and their degree is too high in any case.
    turns = [part.args[0] / sympy.pi for part in value.atoms(sympy.sin, sympy.cos) if _is_turn(part.args[0])]
    exponents = [power.exp for power in value.atoms(sympy.Pow) if power.exp.is_Rational]
    if all(fraction.q <= 10 * MAX_DEGREE for fraction in turns + exponents):
        try:
            polynomial = sympy.minimal_polynomial(value, sympy.Dummy(), polys=True)
        except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
            raise _not_algebraic(value, ", which sympy does not know to be algebraic") from None
        if polynomial.degree() <= MAX_DEGREE:
            return fmpz_poly([int(c) for c in reversed(polynomial.clear_denoms()[1].all_coeffs())])
    raise InputError(f"the algebraic degree of {abridge(str(value))} is above {MAX_DEGREE}")


def _root_text(value: Any) -> str:
    """By sympy's minimal polynomial, and the one root of it that sympy's digits allow."""
    from flint import acb, arb, ctx

    from raccert.numbers import printing, roots

    minimal, name = _minimal_polynomial(value), abridge(str(value))
    factor = roots.normalised(minimal)
    if len(factor) == 2:
        return format_number(divide(-factor[0], factor[1]))
    if isinstance(value, sys.modules["sympy"].CRootOf):  # it counts the real roots first, in ascending order
        if value.index >= len(real_roots := roots.roots_of(factor)):
            raise _NotRealError(f"expected a real number, found {name}")
        return printing.text_of(real_roots[value.index])

    def enclosure() -> Any:
        if ctx.dps > _MOST_DIGITS:
            raise InputError(f"{name} is too close to its conjugates; give it as root(polynomial, low, high)")
        parts = value.evalf(ctx.dps + 10, maxn=10 * _MOST_DIGITS).as_real_imag()
        centre = acb(*(arb(str(part)) for part in parts))
        return centre + acb(arb(0, 1), arb(0, 1)) * abs(centre) * arb(10) ** -ctx.dps

    precision = 64
    near: list[Any] = []
    while value.is_real is not True and len(near) != 1:
        with ctx.workprec(precision := 2 * precision):
            ball = enclosure()
            near = [root for root, _ in minimal.complex_roots() if root.overlaps(ball)]
    if near and not near[0].imag.is_zero():
        raise _NotRealError(f"expected a real number, found {name}")
    return printing.text_of(roots.identify([factor], lambda: enclosure().real))
