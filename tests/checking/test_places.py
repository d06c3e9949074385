"""What a logged point tells of the coefficients."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from simplexviz.checking.estimates import Estimate
from simplexviz.checking.places import Places, measure_t
from simplexviz.engine.rules import RULE_SETS, Coefficients

STANDARD = Places.of(RULE_SETS["standard"], {})


def test_two_contractions_give_the_reflection():
    places = STANDARD.narrowed("G", -0.4, -0.4).narrowed("F", 0.48, 0.48)
    assert places.ranges["D"] == pytest.approx((1.2, 1.2))
    assert places.is_unknown("gamma")


def test_a_product_is_split_either_way():
    places = STANDARD.narrowed("E", 2.399, 2.401)
    assert places.plainest(Coefficients._fields) == Coefficients(alpha=1, gamma=2.4)
    assert places.plainest(Coefficients._fields[::-1]) == Coefficients(alpha=1.2, gamma=2)


def test_a_given_coefficient_leaves_no_room():
    places = Places.of(RULE_SETS["standard"], {"rho": 0.5})
    assert (places.allows("G", (-0.41, -0.39)), places.allows("G", (-0.51, -0.49))) == (False, True)


@given(
    st.sampled_from(sorted(RULE_SETS)),
    st.builds(Coefficients, st.floats(0.1, 5), st.floats(1.1, 6), st.floats(0.05, 0.95), st.floats(0.05, 0.95)),
    st.lists(st.tuples(st.sampled_from("DEFG′"), st.floats(1e-9, 0.1))),
)
def test_narrowing_never_loses_the_true_coefficients(name, truth, seen):
    places, exact = Places.of(RULE_SETS[name], {}), Places.of(RULE_SETS[name], truth._asdict())
    for label, error in seen:
        t = exact.ranges[label][0]
        places = places.narrowed(label, t - error, t + error)
    assert all(places.allows(name, (value, value)) for name, value in truth._asdict().items())


def test_a_point_off_the_line_has_no_t_unless_the_line_is_unknown():
    point, origin = Estimate((2.0, 1.0), (1e-6, 1e-6)), Estimate((0.0, 0.0), (1e-6, 1e-6))
    assert measure_t(point, origin, Estimate((-1.0, -0.5), (1e-6, 1e-6))) == pytest.approx((2, 2), abs=1e-4)
    assert measure_t(point, origin, Estimate((-1.0, 0.0), (1e-6, 1e-6))) is None
    low, high = measure_t(point, origin, Estimate((-1.0, 0.0), (0.5, 0.5)))
    assert low < -1 < 2 < high
