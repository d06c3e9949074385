"""A recorded run against SciPy's unrecorded one, and its growth: python -m benchmarks.engine"""

import subprocess
import sys
import tracemalloc
from functools import partial
from timeit import repeat, timeit

import numpy as np
from scipy import optimize

import simplexviz
from benchmarks.harness import report
from simplexviz.engine.geometry import Array


def rosenbrock(x: Array) -> float:
    return float(100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2)


def tilted_bowl(x: Array) -> float:
    return float(x @ x + x[0] * x[-1])


def against_scipy() -> None:
    for f, n in ((rosenbrock, 2), (tilted_bowl, 5), (tilted_bowl, 10), (tilted_bowl, 30)):
        start = np.linspace(-1.2, 1, n)
        options = {"maxiter": 1001, "maxfev": 10**6}
        theirs = partial(optimize.minimize, f, start, method="Nelder-Mead", options=options)
        ours = partial(simplexviz.minimize, f, start, rules="standard", shape="percent")
        assert ours().nfev == theirs().nfev
        rounds = [[1000 * timeit(solver, number=1) for solver in (ours, theirs)] for _ in range(200)]
        times = np.min(rounds, axis=0)
        report(
            f"recorded run, {n} variables, {ours().nfev} evaluations",
            times[0],
            times[1],
            "ms",
            "≤ 1" if n == 2 else "≤ 1.5",
        )


def growth() -> None:
    figures = []
    for iterations in (30_000, 3_000):
        run = partial(simplexviz.minimize, optimize.rosen, [-1.2, 1] * 10, stop="none", max_iterations=iterations)
        seconds = min(repeat(run, "gc.enable()", number=1, repeat=3))
        tracemalloc.start()
        assert run().nit == iterations
        figures.append((seconds, tracemalloc.get_traced_memory()[1] / 1e6))
        tracemalloc.stop()
    report("time for ten times the iterations", figures[0][0], figures[1][0], "s", "about 10")
    report("memory for ten times the iterations", figures[0][1], figures[1][1], "MB", "about 10")


def start_up() -> None:
    def seconds(*arguments: str) -> float:
        command = partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)
        return min(repeat(command, number=1, repeat=5))

    ours = seconds("-m", "simplexviz", "run", "rosenbrock")
    report("simplexviz run, against importing SciPy", ours, seconds("-c", "import scipy.optimize"), "s", "none")


if __name__ == "__main__":
    against_scipy()
    growth()
    start_up()
