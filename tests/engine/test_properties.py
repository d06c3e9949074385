import math
from itertools import pairwise

import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from simplexviz import minimize
from simplexviz.engine.geometry import centroid, middle
from simplexviz.engine.rules import RULE_SETS

choices = st.fixed_dictionaries(
    {
        "rules": st.sampled_from(list(RULE_SETS)),
        "shape": st.sampled_from(["axes", "regular"]),
        "alpha": st.floats(0.1, 3),
        "gamma": st.floats(0.5, 4),
        "rho": st.floats(0.05, 0.95),
        "sigma": st.floats(0.05, 0.95),
    }
)
starts = st.lists(st.floats(-3, 3), min_size=1, max_size=5)


def bumpy(x):
    weights = np.arange(1, len(x) + 1) ** 0.7
    return float(weights @ (x - 0.37) ** 2 + 2 * np.sin(5 * weights @ x))


@given(choices, starts, st.booleans(), st.integers(0, 2))
def test_the_best_never_worsens_and_values_are_true(settings, start, maximize, restarts):
    sign = -1 if maximize else 1
    run = minimize(lambda x: sign * bumpy(x), start, maximize=maximize, restarts=restarts, **settings)
    best = [sign * run.start[0].value] + [sign * iteration.values[0] for iteration in run.iterations]
    assert best == sorted(best, reverse=True)
    seen = [*run.start, *(p for iteration in run.iterations for p in (*iteration.trials, *iteration.after))]
    assert all(p.value == sign * bumpy(np.array(p.point)) for p in seen)
    assert sign * run.fun == min(sign * p.value for p in seen)


@given(choices, starts, st.integers(1, 60), st.integers(0, 30), st.floats(0.01, 2), st.floats(0, 2))
def test_limits_and_bounds_hold(settings, start, evaluations, iterations, below, above):
    asked = []
    bounds = [(x - below, x + above) for x in start]
    limits = {"max_evaluations": evaluations, "max_iterations": iterations}
    run = minimize(lambda x: (asked.append(x), bumpy(x))[1], start, bounds=bounds, **limits, **settings)
    assert run.nfev == len(asked) <= evaluations
    assert run.nit <= iterations
    assert all(low <= x <= high for point in asked for x, (low, high) in zip(point, bounds, strict=True))
    assert run.fun == min(map(bumpy, asked))


@given(choices, starts, st.floats(-20, 20))
def test_shifting_the_problem_shifts_the_run(settings, start, shift):
    here = minimize(bumpy, start, max_iterations=12, stop="none", **settings)
    there = minimize(lambda x: bumpy(x - shift), np.add(start, shift), max_iterations=12, stop="none", **settings)
    for ours, shifted in zip(here.iterations, there.iterations, strict=False):
        values = sorted(p.value for p in (*ours.before, *ours.trials))
        if any(math.isclose(a, b, abs_tol=1e-7) for a, b in pairwise(values)):
            break  # Rounding may settle a near tie either way.
        assert shifted.operation == ours.operation
        np.testing.assert_allclose(np.subtract(shifted.points, shift), ours.points, atol=1e-8)


@given(st.lists(st.tuples(st.floats(-1e300, 1e300), st.floats(-1, 1)), min_size=2, max_size=2))
@example([(-0.0, 5e-324), (-0.0, 0.0)])
def test_a_triangles_m_has_the_same_bits_as_in_a_map(points):
    assert np.array(middle(points)).tobytes() == centroid(np.array(points)).tobytes()
