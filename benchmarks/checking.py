"""How long a log takes to judge, and how that grows: python -m benchmarks.checking"""

import time

import numpy as np
from scipy.optimize import minimize, rosen

import simplexviz
from benchmarks.harness import report
from simplexviz.engine.geometry import Array


def logged(n: int, calls: int) -> str:
    """SciPy's calls on Rosenbrock's function, as a print statement in f would give them."""
    lines = []

    def f(x: Array) -> float:
        lines.append(" ".join(map(repr, [*x.tolist(), value := float(rosen(x))])))
        return value

    options = {"maxfev": calls, "maxiter": calls, **({"xatol": 0, "fatol": 0} if n > 2 else {})}
    minimize(f, np.resize([-1.2, 1], n), method="Nelder-Mead", options=options)
    return "\n".join(lines)


def seconds(log: str, n: int, tries: int) -> float:
    function, times = " + ".join(f"100(x{i + 1} - x{i}^2)^2 + (1 - x{i})^2" for i in range(1, n)), []
    for _ in range(tries):
        began = time.perf_counter()
        judged = simplexviz.check(function, log)
        times.append(time.perf_counter() - began)
    print(f"    {log.count(chr(10)) + 1:,} lines: {judged.verdict}, {judged.iterations:,} iterations")
    return min(times)


def main() -> None:
    usual = logged(2, 1000)
    report("a usual log, to one second", seconds(usual, 2, 5), 1, "s", "< 1")
    lines = usual.split("\n")
    report(
        "the same with a wrong step",
        seconds("\n".join([*lines[:80], "0.3 0.7 37.7", *lines[81:]]), 2, 5),
        1,
        "s",
        "< 1",
    )
    long = logged(12, 10_000)
    short = "\n".join(long.split("\n")[:1000])
    report("ten times the log", seconds(long, 12, 2), seconds(short, 12, 3), "s", "about 10")


if __name__ == "__main__":
    main()
