"""A 200 × 200 basin map against a loop over SciPy: python -m benchmarks.maps"""

import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from timeit import repeat

import psutil
from scipy import optimize

from benchmarks.engine import rosenbrock
from benchmarks.harness import released_source, report
from simplexviz.engine.geometry import Array
from simplexviz.settings.model import read_settings
from simplexviz.studies.maps import start_grid, survey

# SciPy runs every 7th cell, and its time is scaled up. All 40,000 would take minutes.
EVERY = 7


def himmelblau(x: Array) -> float:
    return float((x[0] ** 2 + x[1] - 11) ** 2 + (x[0] + x[1] ** 2 - 7) ** 2)


def command_seconds(name: str, folder: Path | None = None) -> float:
    """With Python's start, the imports and the CSV. The first try compiles the modules, as installing does."""
    words = f"-m simplexviz map {name} --over start --grid 200 --rules standard --shape percent".split()
    with TemporaryDirectory() as compiled:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": compiled, "PYTHONDONTWRITEBYTECODE": ""}
        command = partial(subprocess.run, [sys.executable, *words], cwd=folder, env=environment, capture_output=True)
        return median(repeat(lambda: command().check_returncode(), number=1, repeat=6)[1:])


def compare(name: str, f: Callable[[Array], float]) -> None:
    settings = read_settings({"function": name, "rules": "standard", "shape": "percent"})
    assert settings.function.window
    grid = start_grid(settings, settings.function.window, 200)
    outcomes = survey(settings, grid.cells)
    ours = median(repeat(lambda: survey(settings, grid.cells), number=1, repeat=5))
    began = time.perf_counter()
    options = {"maxiter": 1001, "maxfev": 10**6}
    counts = [optimize.minimize(f, x, method="Nelder-Mead", options=options).nfev for x in grid.values.T[::EVERY]]
    theirs = EVERY * (time.perf_counter() - began)
    report(f"{name}: loop over SciPy, against the map", theirs, ours, "s", "≥ 100")
    report(f"{name}: the same, against the whole command", theirs, command_seconds(name), "s", "none")
    with released_source() as folder:
        report(f"{name}: the same in version 1.0", theirs, command_seconds(name, folder), "s", "none")
    tracemalloc.start()
    survey(settings, grid.cells)
    peak = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    agreeing = (outcomes.evaluations[::EVERY] == counts).mean()
    held = psutil.Process().memory_info().rss / 1e6
    print(f"    the map's peak is {peak:.0f} MB, the whole process {held:.0f} MB; {agreeing:.2%} of counts are SciPy's")


if __name__ == "__main__":
    compare("himmelblau", himmelblau)
    compare("rosenbrock", rosenbrock)
