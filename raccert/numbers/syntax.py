"""The grammar of numbers written with `+ - * / ^ ( )`, `sqrt` and `root`."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any, TypeAlias

from raccert.errors import InputError
from raccert.numbers.rational import UNSIGNED_DECIMAL, abridge

MAX_NESTING = 100
MAX_TOKENS = 10_000

# "x", the text of a decimal, or (operator, operand, ...). "-" and "/" have one: they negate and invert it.
Tree: TypeAlias = Any

# A root without inner brackets is one token, since a drawing repeats the same few in every coordinate.
_TOKEN = re.compile(rf"\s*(root\([^()]*\)|{UNSIGNED_DECIMAL}|[A-Za-z_]+|\S)")
_DIGITS = re.compile(r"\.?[0-9]")


def parse(text: str) -> Tree:
    parser = _Parser(text)
    return parser.followed_by(parser.sum(), "")


@lru_cache(maxsize=256)
def _plain_root(token: str) -> Tree:
    return _Parser(token.removeprefix("root(")).root()


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = [""]
        for match in _TOKEN.finditer(text):
            self.tokens.append(match[1])
            if len(self.tokens) > MAX_TOKENS + 1:
                raise InputError(f"more than {MAX_TOKENS:,} symbols")
        self.tokens[1:] = self.tokens[:0:-1]
        self.depth = 0
        self.in_polynomial = False

    def accept(self, *symbols: str) -> str | None:
        return self.tokens.pop() if self.tokens[-1] in symbols else None

    def followed_by(self, tree: Tree, symbol: str) -> Tree:
        if self.accept(symbol) is None:
            raise _unexpected(self.tokens[-1], repr(symbol) if symbol else "an operator or the end")
        return tree

    def sum(self) -> Tree:
        terms = [self.product()]
        while symbol := self.accept("+", "-"):
            terms.append(self.product() if symbol == "+" else ("-", self.product()))
        return ("+", *terms) if len(terms) > 1 else terms[0]

    def product(self) -> Tree:
        factors = [self.signed()]
        while symbol := self.accept("*", "/"):
            factors.append(self.signed() if symbol == "*" else ("/", self.signed()))
        return ("*", *factors) if len(factors) > 1 else factors[0]

    def signed(self) -> Tree:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise InputError(f"nesting deeper than {MAX_NESTING} levels")
        tree: Any
        if symbol := self.accept("+", "-"):
            tree = symbol, self.signed()
        else:
            tree = self.atom()
            if self.accept("^"):
                tree = "^", tree, self.signed()
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        token = self.tokens.pop()
        if _DIGITS.match(token) or (token == "x" and self.in_polynomial):
            return token
        if token == "(":
            return self.followed_by(self.sum(), ")")
        if token in ("sqrt", "root"):
            self.followed_by(token, "(")
            return self.root() if token == "root" else (token, self.followed_by(self.sum(), ")"))
        if token.startswith("root("):
            return _plain_root(token)
        raise _unexpected(token, "a number, '(', sqrt or root")

    def root(self) -> Tree:
        outside, self.in_polynomial = self.in_polynomial, True
        polynomial = self.followed_by(self.sum(), ",")
        self.in_polynomial = False
        tree = "root", polynomial, self.followed_by(self.sum(), ","), self.followed_by(self.sum(), ")")
        self.in_polynomial = outside
        return tree


def _unexpected(token: str, wanted: str) -> InputError:
    return InputError(f"expected {wanted}, found {repr(abridge(token)) if token else 'the end'}")
