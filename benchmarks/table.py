"""A table of 100 runs on Rosenbrock's function against a loop over SciPy: python -m benchmarks.table"""

import time
from collections.abc import Callable
from statistics import median

from scipy import optimize

from benchmarks.engine import rosenbrock
from benchmarks.harness import report
from simplexviz.engine.search import search
from simplexviz.export.run_table import table_csv
from simplexviz.settings.model import read_settings
from simplexviz.studies.table import Row, outcome_of, row_of, with_arrivals
from simplexviz.studies.variations import combinations, read_variations

STARTS = [(x / 2 - 2.2, y / 2 - 1.4) for x in range(10) for y in range(10)]
SETTINGS = [read_settings({"function": "rosenbrock", "like": "scipy", "start": start}) for start in STARTS]
ROUNDS = 5


def table() -> list[Row]:
    """All that the command does after its imports: reading, running, checking each answer, judging and writing."""
    variations, _ = read_variations(f"start={x},{y}" for x, y in STARTS)
    wanted = combinations({"function": "rosenbrock", "like": "scipy"}, variations)
    rows = with_arrivals([row_of(each, outcome_of(each.fields, each.method)) for each in wanted])
    "".join(table_csv(rows))
    return rows


def searches() -> list[int]:
    return [search(settings.function.at, settings.plan).evaluations for settings in SETTINGS]


def loop() -> list[int]:
    return [optimize.minimize(rosenbrock, start, method="Nelder-Mead").nfev for start in STARTS]


def seconds(work: Callable[[], object]) -> float:
    began = time.process_time()
    work()
    return time.process_time() - began


if __name__ == "__main__":
    agreeing = sum(
        row.run is not None and row.run.result.evaluations == n for row, n in zip(table(), loop(), strict=True)
    )
    # They take turns, so that a change in the computer's load falls on each.
    rounds = [[seconds(work) for work in (table, searches, loop)] for _ in range(ROUNDS)]
    ours, searching, theirs = map(median, zip(*rounds, strict=True))
    report("100 rows, against a loop over SciPy", ours, theirs, "s", "≤ 1")
    report("the same, with only the searches", searching, theirs, "s", "none")
    print(f"    {agreeing} of {len(STARTS)} counts of evaluations are SciPy's")
