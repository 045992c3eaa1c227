"""Exact numbers as sympy expressions. Loaded only when sympy asks for one."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy

from raccert.numbers.printing import text_of
from raccert.numbers.rational import Allowance, parse_rational
from raccert.numbers.roots import Root
from raccert.numbers.syntax import Tree, parse

_X = sympy.Symbol("x")


class _UnusualRootError(Exception):
    """Only sympy's own, inexact, comparisons could say which root is meant."""


def to_sympy(text: str, canonical: Callable[[], Root]) -> Any:
    """The number in the form of its text where sympy has one, else as a root of its minimal polynomial."""
    try:
        return _expression(parse(text))
    except _UnusualRootError:
        return _expression(parse(text_of(canonical())))


def _root(polynomial: Any, low: Any, high: Any) -> Any:
    polynomial = sympy.Poly(polynomial, _X)
    if not (low.is_Rational and high.is_Rational and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ)):
        raise _UnusualRootError
    simple = polynomial.sqf_part()
    return sympy.rootof(simple, simple.count_roots(sup=high) - 1)


def _expression(tree: Tree) -> Any:
    if tree == "x":
        return _X
    if type(tree) is str:
        value: Any = parse_rational(tree, Allowance())
        return sympy.Rational(int(value.numerator), int(value.denominator))
    operands = list(map(_expression, tree[1:]))
    if tree[0] == "^" and not operands[1].is_Integer:
        raise _UnusualRootError
    return _FUNCTIONS[tree[0]](*operands)


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "-": lambda value: -value,
    "/": lambda value: 1 / value,
    "^": sympy.Pow,
    "sqrt": sympy.sqrt,
    "root": _root,
}
