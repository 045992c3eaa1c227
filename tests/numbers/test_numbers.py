import pickle
from fractions import Fraction

import pytest
from flint import arb, ctx, fmpz_poly
from gmpy2 import mpq
from hypothesis import given, settings
from hypothesis import strategies as st

from raccert.errors import InputError
from raccert.numbers import Allowance, exact, format_coordinate, format_number, parse_number
from raccert.numbers.algebraic import Algebraic
from raccert.numbers.roots import enclose, irreducible_factors, roots_of


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1", mpq(1, 10)),
        ("-.5e1", -5),
        ("+2.", 2),
        ("1E-3", mpq(1, 1000)),
        ("1e+2", 100),
        (" -3/6 ", mpq(-1, 2)),
        ("1/-2", mpq(-1, 2)),
        ("007", 7),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-2", mpq(1, 4)),
        ("1/2/2", mpq(1, 4)),
        ("1-2-3", -4),
        ("sqrt(9/4)", mpq(3, 2)),
        ("sqrt(2)*sqrt(8)", 4),
        ("sqrt(5+2*sqrt(6))-sqrt(2)-sqrt(3)", 0),
        ("root(x^3-2, 1, 2)^3", 2),
        ("root((x-1)^2*(x-5), 1, 4)", 1),
        ("root(x^2/2-1, 0, sqrt(2))-sqrt(2)", 0),
        ("((1+sqrt(5))/2)^2-(1+sqrt(5))/2", 1),
        ("1/(sqrt(2)-1)-sqrt(2)", 1),
        ("sqrt(2)^(sqrt(2)^2)", 2),
        ("root(x^3-3*x+1,-2,-1)+root(x^3-3*x+1,0,1)+root(x^3-3*x+1,1,2)", 0),
    ],
)
def test_values(text, value):
    assert parse_number(text) == value
    assert type(parse_number(text)) is type(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "expected a number"),
        ("nan", "expected a number"),
        ("1_000", "expected an operator"),
        ("٣", "expected a number"),
        ("x", "expected a number"),
        ("2 3", "expected an operator"),
        ("(1", r"expected '\)'"),
        ("__import__('os')", "expected a number"),
        ("1/0", "division by zero"),
        ("0^-1", "division by zero"),
        ("1/(sqrt(2)^2-2)", "division by zero"),
        ("sqrt(-1)", "negative"),
        ("sqrt(sqrt(2)-1.41421356237309504880168872420969807857)", "negative"),
        ("2^(1/2)", "not an integer"),
        ("root(x^2-2, -2, 2)", "holds 2"),
        ("root(x^2+1, -2, 2)", "holds 0"),
        ("root(x^2-2, 2, 1)", "holds 0"),
        ("root(3, 0, 9)", "holds 0"),
        ("root(x-x, 0, 1)", "is zero"),
        ("root(1/x, 0, 1)", "x may only"),
        ("root(x^x, 0, 1)", "not an integer"),
        ("root(x-sqrt(2), 0, 2)", "rational coefficients"),
        ("root(x-1, x, 2)", "expected a number"),
        ("1e999999999999", "digits"),
        ("1e-999999999999", "digits"),
        ("9^(9^(9^9))", "exponent is above"),
        ("(10^900000)^2", "digits"),
        ("(1+sqrt(2))^3000000", "too long"),
        ("root(x^65-2, 1, 2)", "degree is above 64"),
        ("root(x^3000000-2, 1, 2)", "degree is above 64"),
        ("root(x^32-2,1,2)+root(x^32-3,1,2)", "multiply"),
        ("sqrt(" * 7 + "2" + ")" * 7, "degree is above 64"),
        ("(" * 101 + "1" + ")" * 101, "nesting"),
        pytest.param("(" * 200_000, "symbols", id="brackets"),
        pytest.param("1" * 1_000_001, "digits", id="digits"),
        pytest.param("+".join(["1e999000"] * 40), "expand", id="growth"),
        pytest.param("(3^200001+sqrt(2))" + "*1" * 1000, "expand", id="growth of an irrational"),
        pytest.param("root(x*3^600000" + "*1" * 1000 + "-1,0,1)", "expand", id="growth of a polynomial"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_number(text)


@given(st.integers(), st.integers(0, 9), st.integers(0, 9), st.sampled_from([1, 3]))
def test_coordinates_survive_their_shortest_spelling(numerator, twos, fives, other):
    value = mpq(numerator, 2**twos * 5**fives * other)
    assert parse_number(format_coordinate(value)) == value
    assert [format_coordinate(mpq(*pair)) for pair in [(-2956, 5), (1, 1024)]] == ["-591.2", "1/1024"]


def test_a_hundred_thousand_digits():
    text = "7" * 100_000
    assert format_number(parse_number(text)) == text
    assert parse_number(f"sqrt({text})") > 10**49_999
    assert parse_number(f"{text}+sqrt(2)") - parse_number(text) == parse_number("sqrt(2)")


def test_roots_that_are_very_close_are_told_apart():
    polynomial = "x^20-2*(10^20*x-1)^2"
    below, above = (parse_number(f"root({polynomial}, {span})") for span in ("0, 1e-20", "1e-20, 1"))
    assert below < mpq(1, 10**20) < above
    assert above - below < mpq(1, 10**200)


def test_python_numbers_are_read_as_they_print():
    assert exact(0.1) == exact(Fraction(1, 10)) == mpq(1, 10)
    for value in (True, None, float("inf"), [1]):
        with pytest.raises(InputError):
            exact(value)
    with pytest.raises(TypeError):
        parse_number("sqrt(2)") + 0.5


@settings(max_examples=150)
@given(st.lists(st.integers(-30, 30) | st.integers(-(10**9), 10**9), min_size=3, max_size=9))
def test_isolation_agrees_with_flint(coefficients):
    for factor in irreducible_factors(coefficients) if any(coefficients) else ():
        if len(factor) > 2:
            with ctx.workprec(300):
                roots = [z.real for z, _ in fmpz_poly(list(factor)).complex_roots() if z.imag.is_zero()]
                for root, expected in zip(roots_of(factor), sorted(roots, key=arb.mid), strict=True):
                    assert enclose(root, 100).contains(expected)
                    assert enclose(root, 100).rad() < 1e-18


atoms = st.sampled_from(["sqrt(2)", "sqrt(3)", "-sqrt(6)", "root(x^3-x-1,1,2)", "2/3", "1-sqrt(2)"])


@given(atoms, atoms, atoms)
def test_field_laws_hold_exactly(first, second, third):
    a, b, c = map(parse_number, (first, second, third))
    assert (a + b) * c == a * c + b * c
    assert (a * b) / b == a
    assert hash((a + b) - b) == hash(a)
    assert (a + b) - b < a + mpq(1, 10**400)


@given(atoms, atoms)
def test_computed_numbers_survive_text_and_pickle(first, second):
    value = parse_number(first) * 3 + parse_number(second) / 7
    assert parse_number(format_number(value)) == value
    assert pickle.loads(pickle.dumps(value)) == value


def test_a_number_prints_as_it_was_written():
    value = parse_number("(1+sqrt(5))/2")
    assert isinstance(value, Algebraic)
    assert format_number(value) == "(1+sqrt(5))/2"
    assert float(value) == pytest.approx(1.618033988749895)


@pytest.mark.parametrize("form", ["-{0}/7+1", "-{0}/7+sqrt({0}/11)", "root({0}*x^3-{0}*x-1, 1, 2)"])
def test_digits_that_are_written_out_are_no_growth(form):
    allowance = Allowance()
    before = allowance.digits
    parse_number(form.format("123456789" * 300), allowance)
    assert allowance.digits >= before
