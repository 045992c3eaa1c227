"""Arithmetic in a shared field, held to mpmath's digits and to resultants alone."""

import random

import mpmath
import pytest
from flint import fmpq_poly
from gmpy2 import mpq

from raccert.errors import InternalError, TooHardError
from raccert.numbers import Allowance, field, guessing, parse_number, roots
from raccert.numbers.elements import Element

SEVENTH = "root(8*x^3+4*x^2-4*x-1, {})"
ATOMS = {
    "sqrt(2)": lambda: mpmath.sqrt(2),
    "sqrt(3)": lambda: mpmath.sqrt(3),
    "sqrt(8)": lambda: mpmath.sqrt(8),
    "sqrt(5+2*sqrt(6))": lambda: mpmath.sqrt(2) + mpmath.sqrt(3),
    "root(x^2-2, -2, 0)": lambda: -mpmath.sqrt(2),
    SEVENTH.format("0, 1"): lambda: mpmath.cospi(mpmath.mpf(2) / 7),
    SEVENTH.format("-0.5, 0"): lambda: mpmath.cospi(mpmath.mpf(4) / 7),
    "2/3": lambda: mpmath.mpf(2) / 3,
}


def random_expression(rng, depth):
    if not depth:
        text = rng.choice(list(ATOMS))
        return text, ATOMS[text]()
    (a, x), (b, y) = (random_expression(rng, rng.randrange(depth)) for _ in range(2))
    operator = rng.choice("+-*/" if abs(y) > 1e-50 else "+-*")
    return f"({a}){operator}({b})", x / y if operator == "/" else {"+": x + y, "-": x - y, "*": x * y}[
        operator
    ]


def agrees(value, expected):
    near = mpq(value.approximation(300) if hasattr(value, "approximation") else value)
    return abs(mpmath.mpf(int(near.numerator)) / int(near.denominator) - expected) < 1e-70


@pytest.mark.parametrize("seed", range(6))
def test_values_and_their_order_agree_with_mpmath(seed):
    rng, allowance = random.Random(seed), Allowance()
    with mpmath.workdps(120):
        pairs = [random_expression(rng, 3) for _ in range(25)]
        numbers = [(parse_number(text, allowance), value) for text, value in pairs]
        for a, x in numbers:
            assert agrees(a, x)
            for b, y in numbers:
                assert (a == b, a < b) == (abs(x - y) < 1e-70, x < y - mpmath.mpf(10) ** -70)


def test_equal_numbers_hash_alike_in_every_field():
    rng, allowance = random.Random(1), Allowance()
    for _ in range(25):
        text = random_expression(rng, 2)[0]
        shared, alone = parse_number(text, allowance), parse_number(text)
        printed = parse_number(str(shared + 0))
        assert shared == alone == printed
        assert hash(shared) == hash(alone) == hash(printed)


def test_numbers_that_hide_their_common_field_need_no_resultant_each(monkeypatch):
    a, b = parse_number("sqrt(2)+sqrt(5)"), parse_number("sqrt(3)")
    allowance = Allowance()
    numbers = [parse_number(str(k * a + (k + 1) * b), allowance) for k in range(1, 30)]
    monkeypatch.setattr(field, "annihilators", None)
    assert all(p + r == 2 * q for p, q, r in zip(numbers, numbers[1:], numbers[2:]))


@pytest.mark.parametrize("wrong", [[0, -2], [0, 3], [3], [1, 2]])
def test_a_wrong_guess_changes_no_answer(wrong, monkeypatch):
    """The square root of 8 is 2 x, where x is that of 2. Its conjugate -2 x has the same polynomial."""
    two, eight = parse_number("sqrt(2)"), parse_number("sqrt(8)")
    generator, other = two._value.generator, eight._value.generator
    guess = Element(fmpq_poly(wrong), generator if len(wrong) > 1 else None)
    monkeypatch.setattr(guessing.Guesser, "images", lambda *_: [(other, guess)])
    assert (eight - 2 * two).simplified() == 0
    assert ((eight + 2 * two) * two).simplified() == 8


def test_a_wrong_search_for_roots_is_caught(monkeypatch):
    monkeypatch.setattr(roots, "separating_cuts", lambda _: [0])
    with pytest.raises(InternalError, match="not separated"):
        roots.roots_of((1, -3, 0, 1))
    monkeypatch.setattr(roots, "narrowed", lambda *_: (-2, -1))
    with pytest.raises(InternalError, match="lost"):
        roots.enclose(roots.Root((-2, 0, 1), 1, 2), 77)


def test_conjugates_differ_without_a_common_field(monkeypatch):
    monkeypatch.setattr(guessing.Guesser, "images", lambda *_: [])
    below, above, again = (
        parse_number(f"root((x-1)^2*10^200-2, {span})") for span in ("0, 1", "1, 2", "1, 3")
    )
    assert below < above == again


def test_a_tie_of_too_high_a_degree_is_refused():
    a, b = parse_number("root(x^37-2, 1, 2)"), parse_number("root(x^41-3, 1, 2)")
    assert a < b
    with pytest.raises(TooHardError, match="degrees 37 and 41"):
        assert (a + b) - b == a
