"""A table of runs: what is kept of each run, and which rows can be compared."""

from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from typing import NamedTuple

from simplexviz import formatting, limits
from simplexviz.engine.geometry import Point
from simplexviz.engine.history import History
from simplexviz.engine.record import Notice, Reason, Vertex
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.settings.numbers import read_point
from simplexviz.settings.vocabulary import NAMES
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import METHOD_TITLES, Entrant, entrant_of
from simplexviz.studies.variations import Combination, as_used

CONDITIONS = ("function", "start", "simplex", "bounds", "maximize", "noise", "noise-seed")
"""Varying these sets another problem. Varying anything else tries another way to solve the same one."""
_ENDINGS = {
    Reason.CONVERGED: "Stopped early",
    Reason.MAX_ITERATIONS: "Iteration limit",
    Reason.MAX_EVALUATIONS: "Evaluation limit",
    Reason.TIME_LIMIT: "Time limit",
    Reason.UNBOUNDED: "No limit to f",
    Reason.UNDEFINED: "f is undefined",
    Reason.EVALUATION_FAILED: "f raised an error",
    Reason.STALLED: "Stalled",
}
"""For a run that is not sound. If its stop tests held, they did so where there may be no minimum."""


class Result(NamedTuple):
    """All that a table keeps of a run. The runs themselves would not fit in memory together."""

    point: Point
    value: float
    """The true f at that point."""
    iterations: int
    evaluations: int
    reason: Reason
    is_sound: bool
    cost: float
    progress: list[tuple[int, float]]


class Finished(Entrant):
    """A result in the place of its run, so that it is judged and plotted as the runs of a race are."""

    def __init__(self, name: str, settings: Settings, result: Result) -> None:
        best = Vertex(result.point, result.value, result.cost)
        super().__init__(name, "", settings, History((), (), best, result.evaluations, result.reason))
        self.result, self.true_best, self.progress = result, best, result.progress

    @property
    def is_sound(self) -> bool:
        return self.result.is_sound


class Row(NamedTuple):
    values: Fields
    method: str
    run: Finished | None
    refusal: str = ""
    """Why there is no run."""
    arrived: int | None = None
    """The evaluations that it took to arrive."""

    @property
    def ending(self) -> str:
        if not self.run:
            return "Not run"
        return "Converged" if self.run.is_sound else _ENDINGS[self.run.result.reason]


def result_of_entrant(entrant: Entrant) -> Result:
    history = entrant.history
    return Result(
        history.best.point,
        entrant.true_value,
        len(history.ends) - 1,
        history.evaluations,
        history.reason,
        entrant.is_sound,
        entrant.true_best.cost,
        entrant.progress,
    )


@lru_cache(maxsize=1)
def _settings_of(*fields: tuple[str, str]) -> Settings:
    """A row is run and then described, and one reading serves both."""
    return read_settings(dict(fields))


def row_of(combination: Combination, outcome: Result | str) -> Row:
    """`outcome` is the run's result, or why there is none."""
    if isinstance(outcome, str):
        return Row(combination.values, combination.method, None, outcome)
    settings = _settings_of(*combination.fields.items())
    values = as_used(combination.values, settings)
    return Row(values, combination.method, Finished(label_of(values, settings), settings, outcome))


def outcome_of(
    fields: Fields, method: str, limited: Callable[[Settings], Settings] = lambda same: same
) -> Result | str:
    """Settings that are refused cost only their own row, so the reason is returned and not raised."""
    try:
        return result_of_entrant(entrant_of("", limited(_settings_of(*fields.items())), method))
    except InputError as error:
        return str(error).splitlines()[0]


def rows_of_race(entrants: Sequence[Entrant]) -> list[Row]:
    """As in the race itself, all the runs are measured against each other, even from different starts."""
    rows = []
    for entrant, arrived in zip(entrants, arrivals(entrants), strict=True):
        run = Finished(entrant.name, entrant.settings, result_of_entrant(entrant))
        rows.append(Row({"run": entrant.name, "method": entrant.method_key}, entrant.method_key, run, arrived=arrived))
    return rows


def with_arrivals(rows: Sequence[Row]) -> list[Row]:
    """Each run is measured against the lowest value among the rows with its function and its start."""
    if not any(row.run for row in rows):
        raise InputError(f"No row of the table can be run. {rows[0].refusal}")
    groups: dict[Hashable, dict[int, Finished]] = {}
    for index, row in enumerate(rows):
        if row.run:
            settings = row.run.settings
            key = settings.function.text, settings.start, settings.problem.bounds, settings.problem.maximize
            groups.setdefault(key, {})[index] = row.run
    arrived: dict[int, int | None] = {}
    for group in groups.values():
        arrived.update(zip(group, arrivals(list(group.values())), strict=True))
    return [row._replace(arrived=arrived.get(index)) for index, row in enumerate(rows)]


def some_settings(rows: Sequence[Row]) -> Settings:
    return next(row.run.settings for row in rows if row.run)


def title_of(name: str, settings: Settings) -> str:
    """A person's name for a setting, as the heading of its column."""
    return settings.letters.symbols.get(name) or name.replace("max-", "most ").replace("-", " ").capitalize()


def value_in_words(name: str, text: str) -> str:
    if name == "method":
        return METHOD_TITLES.get(text, text)
    if name == "function":
        return BUILT_IN[text].title if text in BUILT_IN else " ".join(text.split())
    if name == "rules":
        return RULE_SETS[text].title.partition(":")[0]
    if name not in NAMES or name in ("simplex", "bounds"):
        return text
    try:
        return formatting.point(read_point(text), 6)
    except InputError:
        return {"true": "yes", "false": "no"}.get(text, text)


def label_of(values: Fields, settings: Settings) -> str:
    """Such as "BFGS, start (0, 0)" or "ρ = 0.3". A very long value is cut."""
    parts = []
    for name, text in values.items():
        words = value_in_words(name, text)
        words = words if len(words) <= limits.NAME_LENGTH else f"{words[: limits.NAME_LENGTH - 1]}…"
        if name in settings.letters.symbols:
            words = f"{title_of(name, settings)} = {words}"
        elif name not in ("method", "function", "rules"):
            words = f"{title_of(name, settings).lower()} {words}"
        parts.append(words)
    return ", ".join(parts) or "The only run"


def warnings_of(rows: Sequence[Row]) -> list[Notice]:
    """The doubts about how the rows' settings were read, each only once."""
    return list(dict.fromkeys(warning for row in rows if row.run for warning in row.run.settings.warnings))
