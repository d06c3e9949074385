"""Why the method slows down: evaluations against the number of variables."""

from collections.abc import Callable
from typing import TypedDict

from simplexviz import formatting, limits
from simplexviz.functions.builtin import BUILT_IN, own_start
from simplexviz.runs import Run
from simplexviz.settings.model import Settings, read_settings

SIZES = (2, 4, 6, 8, 10, 15, 20, 25, 30)
_KINDS = {"Standard": False, "Adaptive": True}
# Gao and Han (2012), Table 1: the sphere, with standard and with adaptive coefficients.
_PUBLISHED = {10: (1228, 898), 20: (12614, 2259)}
_WHY = (
    "An iteration moves one vertex of n + 1, so each does less as n grows. Expansions and contractions also flatten "
    "the simplex, until it can hardly search in some directions. Adaptive coefficients make those moves gentler."
)


class SlowdownSeries(TypedDict):
    name: str
    evaluations: list[int]
    sound: list[bool]


class Slowdown(TypedDict):
    title: str
    sizes: tuple[int, ...]
    series: list[SlowdownSeries]
    rows: list[list[str]]
    remarks: list[str]


Cost = tuple[int, str]
"""Evaluations spent, and what went wrong, if anything did."""


def cost_of(run: Run) -> Cost:
    stopped = "no minimum" if run.has_settled else "cut off"
    return run.record.evaluations, "" if run.is_sound else stopped


def _settings(function: str, n: int, adaptive: bool) -> Settings:
    start = (1.0,) * n if function == "sphere" else own_start(function, n)
    method = {"rules": "standard", "shape": "percent", "adaptive": adaptive, "max-iterations": limits.ITERATIONS}
    return read_settings({"function": function, "start": start, **method})


def slowdown(function: str, cost: Callable[[Settings], Cost], progress: Callable[[float], object]) -> Slowdown:
    costs: dict[int, list[Cost]] = {}
    for n in SIZES:
        progress(sum(size**2 for size in costs) / sum(size**2 for size in SIZES))
        costs[n] = [cost(_settings(function, n, adaptive)) for adaptive in _KINDS.values()]
    start = "all ones" if function == "sphere" else "the function's own start"
    remarks = [
        _WHY,
        f"These runs begin at {start}, with the rules, start shape and stop tests of SciPy and MATLAB's fminsearch.",
    ]
    if any(fault for pair in costs.values() for _, fault in pair):
        remarks.append("A cross marks a run that did not end at a minimum: its count is not the cost of finding one.")
    if function == "sphere":
        remarks.append(_against_published(costs))
    elif function != "rosenbrock":
        remarks.append("This function has many local minima, and the runs need not end at the same one.")
    return {
        "title": f"{BUILT_IN[function].title}: why the method slows down",
        "sizes": SIZES,
        "series": [
            {"name": kind, "evaluations": [spent for spent, _ in column], "sound": [not fault for _, fault in column]}
            for kind, column in zip(_KINDS, zip(*costs.values(), strict=True), strict=True)
        ],
        "rows": [[str(n), *(f"{spent:,}{fault and f' ({fault})'}" for spent, fault in costs[n])] for n in SIZES],
        "remarks": remarks,
    }


def _against_published(costs: dict[int, list[Cost]]) -> str:
    figures = formatting.listing(
        [f"{usual:,} against {adaptive:,} at n = {n}" for n, (usual, adaptive) in _PUBLISHED.items()]
    )
    if all(tuple(spent for spent, _ in costs[n]) == published for n, published in _PUBLISHED.items()):
        return f"Gao and Han's Table 1 gives {figures}. The counts here are the same."
    return (
        f"Gao and Han's Table 1 gives {figures}. The counts here differ because the sphere is full of ties, "
        "which the last bit of a sum can settle either way."
    )
