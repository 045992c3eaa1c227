import copy
import pickle
from fractions import Fraction

import gmpy2
import numpy as np
import pytest
import sympy as sp
from gmpy2 import mpq

from raccert.errors import InputError
from raccert.numbers import exact, parse_number
from raccert.numbers.interface import Rational

x = sp.Symbol("x")
SEVENTH = 2 * sp.pi / 7
CARDANO = sum((sp.Rational(-1, 2) + sign * sp.sqrt(3) * sp.I / 2) ** sp.Rational(1, 3) for sign in (1, -1))


@pytest.mark.parametrize(
    "value",
    [
        sp.Rational(-22, 7),
        (1 - sp.sqrt(5)) / 2,
        1 / sp.sqrt(2 + sp.sqrt(3)),
        (1 + sp.sqrt(2)) ** sp.Rational(-3, 2),
        sp.cbrt(2) ** 2 - sp.real_root(-5, 3),
        3 * sp.GoldenRatio,
        -2 * sp.CRootOf(x**2 - x - 1, 0, radicals=False),
        sp.CRootOf(x**5 - x - 1, 0),
        sp.CRootOf((x**3 - 3 * x + 1) * (x**2 - 2), 3) / 7,
        sp.cos(SEVENTH),
        sp.sin(SEVENTH) * sp.cos(2 * SEVENTH),
        5 * sp.tan(SEVENTH) - sp.sec(SEVENTH),
        sp.cos(SEVENTH) + sp.cos(2 * SEVENTH) + sp.cos(3 * SEVENTH),
        sp.Abs(sp.sqrt(2) - sp.cbrt(3), evaluate=False),
        sp.AlgebraicNumber(sp.sqrt(2), [3, 1]),
        sp.exp(sp.I * SEVENTH) + sp.exp(-sp.I * SEVENTH),
        CARDANO,
    ],
    ids=str,
)
def test_sympy_numbers_go_in_and_come_back_exactly(value):
    number = exact(value)
    back = sp.sympify(Rational.of(number) if type(number) is mpq else number)
    assert not back.has(sp.Float)
    assert abs(back.evalf(60) - value.evalf(60)) < 1e-50
    assert exact(back) == number


@pytest.mark.parametrize(
    "text",
    ["root(x^3-3*x+1, 0, sqrt(2))", "root((x^2-2)^2*(x-1), 1.2, 2)", "sqrt(2)^(sqrt(2)^2+1)", "0.1+sqrt(2)"],
)
def test_every_spelling_has_a_sympy_value(text):
    number = parse_number(text)
    for value in number, number * number - 1:
        assert exact(sp.sympify(value)) == value
        assert not sp.sympify(value).has(sp.Float)


@pytest.mark.parametrize(
    ("value", "named"),
    [
        (sp.pi, "found pi"),
        (1 + sp.E, "found E"),
        (sp.sqrt(sp.pi), "found pi"),
        (sp.cos(1), r"found cos\(1\)"),
        (sp.tan(1), r"found tan\(1\)"),
        (sp.EulerGamma, "found EulerGamma"),
        (2 ** sp.sqrt(2), r"found 2\*\*\(sqrt\(2\)\)"),
        (x + 1, r"found x \+ 1"),
        (sp.oo, "found oo"),
        (sp.nan, "found nan"),
        (1 + sp.I, r"real number, found 1 \+ I"),
        (sp.cbrt(-8), "real number"),
        (sp.CRootOf(x**3 - 2, 1), "real number"),
        (sp.cos(sp.pi / 100_003), "above 64"),
        (sp.root(2, 65), "above 64"),
        (np.float32("nan"), "finite"),
        (np.complex64(1 + 1j), "real number"),
        (np.True_, "expected a number"),
        (np.timedelta64(1, "s"), "expected a number"),
        (np.array([1]), "expected a number"),
        (np.ma.masked, "expected a number"),
    ],
    ids=str,
)
def test_other_values_are_refused_by_name(value, named):
    with pytest.raises(InputError, match=named):
        exact(value)


@pytest.mark.parametrize("code", np.typecodes["AllInteger"] + np.typecodes["AllFloat"])
def test_every_numpy_number_type_means_what_it_prints(code):
    kind = np.dtype(code).type
    assert exact(kind(7)) == exact(np.array(7, kind)) == 7
    assert type(exact(kind(7))) is int
    if code in np.typecodes["AllFloat"]:
        assert exact(kind(1) / kind(2)) == mpq(1, 2)
    if code in np.typecodes["Float"]:
        assert exact(kind("0.1")) == mpq(1, 10)


def test_floats_of_sympy_mean_what_they_print():
    assert exact(sp.Float(0.1)) == exact(sp.Float("0.1", 40)) == mpq(1, 10)
    assert exact(sp.Float(0.1 + 0.2)) == exact(0.1 + 0.2)


def test_a_rational_serves_as_a_fraction_and_as_an_mpq():
    third = Rational.of(mpq(1, 3))
    assert isinstance(third, Fraction) and isinstance(third, mpq)
    assert third == Fraction(third) == mpq(third) == mpq(Fraction(third)) == exact(third) == mpq(1, 3)
    assert hash(third) == hash(mpq(1, 3))
    assert third + mpq(2, 3) == mpq(2, 3) + third == 3 * third == third / third == -third * -3 == 1
    assert third * sp.sqrt(2) == sp.sqrt(2) * third == sp.sqrt(2) / 3
    assert sp.Rational(third) == sp.sympify(third) == sp.Point2D(third, 0).x == sp.Rational(1, 3)
    assert gmpy2.numer(third) == 1 and third.digits(2) == mpq(1, 3).digits(2)
    assert Fraction(1, 4) < third < 0.5 and third * parse_number("sqrt(18)") == parse_number("sqrt(2)")
    for twin in pickle.loads(pickle.dumps(third)), copy.deepcopy(third):
        assert type(twin) is Rational and twin == third
    assert len(str(Rational.of(mpq(1, 10**5000)))) == 5003


def test_a_fraction_made_from_an_mpq_is_read():
    assert exact(Fraction(mpq(1, 3))) == mpq(1, 3)
