import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from simplexviz import InputError
from simplexviz.settings.model import read_settings, read_valid_settings
from simplexviz.settings.numbers import read_count, read_number, read_point, read_rows
from simplexviz.settings.vocabulary import NAMES


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" 3 / 4 ", 0.75),
        ("¾", 0.75),
        ("0,75", 0.75),
        ("0,125", 0.125),
        ("−1.5", -1.5),
        ("1E−6", 1e-6),
        ("10^-6", 1e-6),
        ("2×10⁻³", 2e-3),
        ("-π/2", -math.pi / 2),
        ("-∞", -math.inf),
    ],
)
def test_numbers(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["1,000", "1 000", "1_000", "1e3", "1.000"])
def test_counts(text):
    assert read_count(text) == 1000


@pytest.mark.parametrize(
    "text",
    [
        "-1.5,2",
        "(−1.5, 2)",
        "[-1.5 2]",
        "{-3/2; 2}",
        "⟨-1.5,2⟩",
        "-1,5; 2",
        "-1,5 2,0",
        "-1,5, 2",
        "x = -1.5, y = 2",
        "np.array([-1.5, 2.])",
        "-1.5\t2\r\n",
    ],
)
def test_points(text):
    assert read_point(text, 2) == (-1.5, 2)


@pytest.mark.parametrize(
    "text",
    [
        "1,0; -1,-0.5; 0,2",
        "(1, 0), (−1, −0.5), (0, 2)",
        "[[1,0],[-1,-0.5],[0,2]]",
        "[1 0; -1 -0.5; 0 2]",
        "(1; 0) (-1; -0,5) (0; 2)",
        "1 0; -1 -0,5; 0 2;",
        "1\t0\r\n-1\t-0.5\r\n0\t2",
        "1;0\n-1;-0,5\n0;2",
        "A = (1, 0), B = (-1, -1/2) and C = (0, 2)",
        "1,0 -1,-0.5 0,2",
        "A(1,0) B(-1,-0.5) C(0,2)",
        "1,0; (1 - sqrt(9))/2, -√1/2; 0,√4",
        "(1, 0), ((1 − √9)/2, -0.5), (0, sqrt(4))",
    ],
)
def test_rows(text):
    assert read_rows(text, 2) == ((1, 0), (-1, -0.5), (0, 2))
    assert read_settings({"function": "sphere", "simplex": text}).problem.simplex == ((1, 0), (-1, -0.5), (0, 2))


@pytest.mark.parametrize(
    "text",
    ["0,inf; -inf,5", "[0, ∞) × (−∞, 5]", "[(0, None), (None, 5)]", "0..inf; -inf to 5", "0 ≤ x < inf, -inf<y<=5"],
)
def test_bounds(text):
    assert read_settings({"function": "booth", "bounds": text}).problem.bounds.sides == (
        (0, math.inf),
        (-math.inf, 5),
    )


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        ({"alpha": "1,500"}, "two readings"),
        ({"function": "sphere", "start": "1,5, 2,5"}, "two readings"),
        ({"function": "sphere", "start": "2 pi, 1"}, "both commas and spaces"),
        ({"start": "1 000,2"}, "thousands"),
        ({"start": "y=2, q=1"}, "not a variable"),
        ({"start": "sqrt(x), 1"}, "not a number"),
        ({"start": "1,5,2,5"}, "Did you mean 1.5, 2.5"),
        ({"start": "1,,2"}, "missing"),
        ({"alpha": "1/0"}, "zero"),
        ({"alpha": "1½"}, "one fraction"),
    ],
)
def test_doubtful_readings_are_not_guessed(given, advice):
    with pytest.raises(InputError, match=advice):
        read_settings(given)


def test_the_function_settles_a_decimal_comma():
    assert read_settings({"function": "x^2", "start": "1,5"}).start == (1.5,)
    assert read_settings({"function": "x^2+y^2", "start": "1,5"}).start == (1, 5)


def test_one_variable_simplex():
    for text in ("0; 1.5", "0, 1.5", "(0) (1,5)", [0, 1.5], [[0], [1.5]]):
        assert read_settings({"function": "x^2", "simplex": text}).problem.simplex == ((0,), (1.5,))


def test_a_bad_setting_is_named_and_the_rest_kept():
    settings, errors = read_valid_settings({"function": "booth", "alpha": "fast", "rho": "0.3", "colour": "red"})
    assert sorted(error.field for error in errors) == ["alpha", "colour"]
    assert settings.fields == {"function": "booth", "rho": "0.3"}


WORDS = [
    *"0129.,;-/ ()[]e\n=−½",
    "inf",
    "none",
    "gap",
    "pi",
    "1e308",
    "10^",
    "true",
    "regular",
    "sphere",
    "1,2",
]
texts = st.one_of(st.text(max_size=8), st.lists(st.sampled_from(WORDS), max_size=10).map("".join))
json_values = st.recursive(
    st.one_of(st.none(), st.booleans(), st.integers(), st.floats(), texts),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=2),
    max_leaves=7,
)


@given(
    st.dictionaries(st.sampled_from(NAMES), texts | json_values, max_size=2),
    st.sampled_from(["sphere", "x^2"]),
)
def test_any_settings_are_refused_or_read_back_the_same(given, function):
    try:
        settings = read_settings({"function": function, **given})
    except InputError as error:
        assert error.field in NAMES
    else:
        assert read_settings(settings.fields).plan == settings.plan
