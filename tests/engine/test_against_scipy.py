import numpy as np
import pytest
from scipy import optimize

import simplexviz


def random_problem(n, seed):
    random = np.random.default_rng([n, seed])
    mixing, centre, waves = (
        random.normal(size=(n, n)) + 2 * np.eye(n),
        random.normal(size=n),
        random.normal(size=n),
    )

    def f(x):
        return np.sum((mixing @ (x - centre)) ** 2) + 3 * (seed % 3) * np.sin(7 * waves @ x)

    return f, random.uniform(-3, 3, n)


def points_asked(solver, f):
    asked = []
    result = solver(lambda x: (asked.append(tuple(x)), f(x))[1])
    return asked, result


@pytest.mark.parametrize("n", range(1, 11))
@pytest.mark.parametrize("seed", range(6))
def test_standard_rules_match_move_for_move(n, seed):
    f, start = random_problem(n, seed)
    adaptive = n > 1 and seed % 2 == 1
    options = {"adaptive": adaptive, "maxiter": 401, "maxfev": 10**6}
    theirs, expected = points_asked(lambda g: optimize.minimize(g, start, method="Nelder-Mead", options=options), f)
    ours, run = points_asked(
        lambda g: simplexviz.minimize(
            g, start, rules="standard", shape="percent", adaptive=adaptive, max_iterations=400
        ),
        f,
    )
    assert ours == theirs
    assert (run.nit + 1, run.nfev, run.fun) == (expected.nit, expected.nfev, expected.fun)


def test_clipping_matches():
    bounds = [(-2, 0.5), (-1, 3)]
    theirs, _ = points_asked(
        lambda g: optimize.minimize(g, [-1.2, 1], method="Nelder-Mead", bounds=bounds), optimize.rosen
    )
    ours, run = points_asked(
        lambda g: simplexviz.minimize(g, [-1.2, 1], rules="standard", shape="percent", bounds=bounds),
        optimize.rosen,
    )
    assert ours == theirs
    assert any(trial.unclipped for iteration in run.iterations for trial in iteration.trials)
