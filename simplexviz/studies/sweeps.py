"""The runs at every value of a coefficient's slider: their paths, and the evaluations that they need."""

import math
import time
from collections.abc import Iterator
from typing import Any, NamedTuple, NotRequired, TypedDict

import numpy as np

from simplexviz.engine.batch import REASONS, Outcomes
from simplexviz.engine.record import Reason
from simplexviz.engine.rules import Coefficients
from simplexviz.formatting import exact
from simplexviz.runs import Run, has_settled, solve
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.story.path import Path, path_of
from simplexviz.studies.maps import Cells, most_work, run_cells

STEP = 0.05
_SECONDS = 3.0
_MOST_ITERATIONS = 2_000
_MOST_WORK = 100_000_000
_MOST_TRIANGLES = 30_000
# Two answers this close, relative to their size, are the same minimum.
_SAME_ANSWER = 3e-4


class Slider(NamedTuple):
    role: str
    highest: float

    @property
    def values(self) -> list[float]:
        return [round(STEP * count, 2) for count in range(1, round(self.highest / STEP) + 1)]


SLIDERS = {
    "alpha": Slider("reflection", 3.0),
    "gamma": Slider("expansion", 5.0),
    "rho": Slider("contraction", 0.95),
    "sigma": Slider("shrink", 0.95),
}


class CostCurve(TypedDict):
    evaluations: list[int]
    failures: list[int]
    """The indexes of the values at which the run finds no minimum."""


class SliderData(TypedDict):
    name: str
    symbol: str
    role: str
    step: float
    """This is also the lowest value."""
    highest: float
    stops: NotRequired[list[float]]
    """The values, if they are not evenly spaced."""
    usual: float
    value: float
    text: NotRequired[str]
    error: NotRequired[str]


def slider_of(name: str, settings: Settings) -> SliderData:
    return {
        "name": name,
        "symbol": settings.names[name],
        "role": SLIDERS[name].role,
        "step": STEP,
        "highest": SLIDERS[name].highest,
        "usual": getattr(Coefficients(), name),
        "value": getattr(settings.plan.coefficients, name),
    }


def with_own_coefficients(settings: Settings) -> Fields:
    """The settings to which a slider adds its value. Moving a slider turns adaptive coefficients off."""
    if not settings.chosen.get("adaptive"):
        return settings.fields
    values = {name: exact(value) for name, value in settings.plan.coefficients._asdict().items()}
    return {name: text for name, text in settings.fields.items() if name != "adaptive"} | values


def _solved(fields: Fields, name: str, value: float, deadline: float) -> Run | None:
    """The run with this value of the coefficient, or None if the time ran out."""
    settings = read_settings({**fields, name: exact(value)})
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        return None
    run = solve(settings.with_problem(time_limit=seconds))
    return None if run.record.reason is Reason.TIME_LIMIT else run


def sweep(fields: Fields, name: str, seconds: float = _SECONDS) -> dict[str, Path]:
    """The path at each of the slider's values. If time or room runs out, those furthest from usual are left out."""
    deadline, usual = time.monotonic() + seconds, getattr(Coefficients(), name)
    paths: dict[str, Path] = {}
    for value in sorted(SLIDERS[name].values, key=lambda value: abs(math.log(value / usual))):
        run = _solved(fields, name, value, deadline)
        if run is None or sum(len(path["triangles"]) for path in paths.values()) > _MOST_TRIANGLES:
            break
        paths[exact(value)] = path_of(run)
    return paths


def cost_curves(fields: Fields, seconds: float = _SECONDS) -> dict[str, CostCurve]:
    """A curve for each slider, with the other three fixed. A curve that would take too long is left out."""
    settings = read_settings(fields)
    choices = [(name, value) for name, slider in SLIDERS.items() for value in slider.values]
    if settings.problem.max_iterations > _MOST_ITERATIONS or most_work(settings, len(choices)) > _MOST_WORK:
        return {}
    columns = {
        own: np.array([value if name == own else held for name, value in choices])
        for own, held in settings.plan.coefficients._asdict().items()
    }
    outcomes = run_cells(fields, Cells(len(choices), None, columns))
    costs = list(_costs_and_soundness(settings, choices, outcomes, time.monotonic() + seconds))
    curves = {}
    for name, slider in SLIDERS.items():
        own = [cost for (swept, _), cost in zip(choices, costs, strict=False) if swept == name]
        if len(own) == len(slider.values):
            failures = [at for at, (_, is_sound) in enumerate(own) if not is_sound]
            curves[name] = CostCurve(evaluations=[spent for spent, _ in own], failures=failures)
    return curves


def _costs_and_soundness(
    settings: Settings, choices: list[tuple[str, float]], outcomes: Outcomes, deadline: float
) -> Iterator[tuple[int, bool]]:
    """Evaluations, and whether the run is sound. Only a single run can tell that of an answer not seen before."""
    minima: list[np.ndarray[Any, Any]] = []
    for cell, (name, value) in enumerate(choices):
        answer, converged = outcomes.x[:, cell], has_settled(settings, REASONS[outcomes.reasons[cell]])
        is_known = any(np.abs(answer - known).max() < _SAME_ANSWER * max(1, np.abs(known).max()) for known in minima)
        if not converged or (is_known and not settings.plan.restarts):
            yield int(outcomes.evaluations[cell]), converged
            continue
        run = _solved(settings.fields, name, value, deadline)
        if run is None:
            return
        minima += [answer] * run.is_sound
        yield run.record.evaluations, run.is_sound
