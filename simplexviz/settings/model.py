"""The settings as a whole: read, checked against each other, and turned into a plan for the engine."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from simplexviz import limits
from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.plan import Plan
from simplexviz.engine.problem import Problem
from simplexviz.engine.record import Notice, Vertex
from simplexviz.engine.rules import RULE_SETS, SYMBOLS, Coefficients
from simplexviz.engine.starts import RELATIVE_SHAPES, Size
from simplexviz.engine.stopping import StopCriteria
from simplexviz.errors import InputError, blaming, quoted
from simplexviz.formatting import count, number
from simplexviz.functions.builtin import builtin_name, read_function
from simplexviz.functions.function import Function, from_callable
from simplexviz.functions.noise import Noise, normal_at
from simplexviz.letters import LETTERS, Letters, Names, apart_from, names_in_use
from simplexviz.settings.containers import labels_of, unpacked
from simplexviz.settings.names import NameMatcher, Variables, axes_of
from simplexviz.settings.points import names_in, size_doubts
from simplexviz.settings.programs import with_defaults
from simplexviz.settings.start import default_start, shape_of, starting_simplex, variables_phrase
from simplexviz.settings.synonyms import name_hint
from simplexviz.settings.vocabulary import NAMES, SETTINGS, reader_of

OPENING_FUNCTION = "himmelblau"
Fields = dict[str, str]
"""Settings as text, by name: what a link carries."""


@dataclass(frozen=True)
class Settings:
    function: Function
    plan: Plan
    chosen: Mapping[str, Any]
    """The value of each setting that was given."""
    warnings: tuple[Notice, ...]

    @property
    def problem(self) -> Problem:
        return self.plan.problem

    @property
    def noise(self) -> Noise:
        return Noise(self.chosen.get("noise", 0.0), self.chosen.get("noise-seed", 0))

    @property
    def measured(self) -> Callable[[Point], float]:
        """What a method is given: f with its noise. The true f is `function.at`."""
        return self.noise.added_at(self.function.at)

    @property
    def fields(self) -> Fields:
        """Text that reads back as the same settings."""
        written = {name: SETTINGS[name].write(self.chosen[name]) for name in SETTINGS if name in self.chosen}
        return {"function": self.function.text, **written}

    @property
    def in_use(self) -> Mapping[str, Any]:
        """The settings that were given, and those that `like` implies."""
        return with_defaults(dict(self.chosen), self.function.n)

    @property
    def letters(self) -> Letters:
        return LETTERS[self.chosen.get("letters", "haupt")]

    @property
    def names(self) -> Names:
        """What people read for the points and the coefficients."""
        return names_in_use(apart_from(self.letters, self.function.variables), self.problem.n)

    @property
    def window(self) -> Box | None:
        return _box(self.chosen.get("window"))

    @property
    def shape(self) -> tuple[str, Size]:
        """The name and size of the start shape."""
        return shape_of(self.in_use)

    @property
    def start(self) -> Point:
        """The point that a start shape is built on."""
        if "simplex" in self.chosen:
            return self.problem.simplex[0]
        return self.chosen.get("start") or default_start(self.function, self.problem.bounds)

    def without_noise(self, vertex: Vertex) -> Vertex:
        """A measured vertex with the true f, by which a run is judged."""
        deviation, seed = self.noise
        if not deviation or not math.isfinite(vertex.value):
            return vertex
        point = vertex.point
        # A Python callable may be costly or count its calls, so the noise is taken off again instead.
        value = self.function.at(point) if self.function.text else vertex.value - deviation * normal_at(seed, point)
        return Vertex(point, value, self.problem.sign * value)

    def with_problem(self, **changes: Any) -> "Settings":
        """These settings with fields of their problem replaced. What the user chose stays as it is."""
        return replace(self, plan=self.plan.with_problem(**changes))

    def changed(self, changes: Mapping[str, Any]) -> "Settings":
        """These settings with some values replaced. A value of None removes its setting."""
        return read_settings({**self.fields, **changes})


def _is_given(value: Any) -> bool:
    return value is not None and not (isinstance(value, str) and not value.strip())


def read_settings(given: Mapping[str, Any]) -> Settings:
    """Settings from text or Python values. Raises InputError for the first that is refused."""
    given = {name.replace("_", "-"): value for name, value in given.items() if _is_given(value)}
    for name in given:
        if name not in NAMES:
            raise InputError(f"There is no setting {quoted(name)}.{name_hint(name, NAMES)}", name)
    for name in ("start", "simplex", "size", "bounds", "window"):
        if name in given:
            with blaming(name):
                given[name] = unpacked(given[name])
    function = _read_function(given)
    matcher = NameMatcher(_variables(function, given))
    with blaming("letters"):
        letters = LETTERS[SETTINGS["letters"].read(given.get("letters", "haupt"), ())]
    chosen = {}
    for name in SETTINGS:
        if name in given:
            with blaming(name):
                chosen[name] = matcher.read(reader_of(name, letters), given[name])
    for name in ("bounds", "window"):
        if chosen.get(name) and len(chosen[name]) != function.n:
            pairs = count(len(chosen[name]), "variable")
            raise InputError(f"The {name} setting is for {pairs}, but {variables_phrase(function)}.", name)
    as_given, chosen = chosen, with_defaults(chosen, function.n)
    bounds = _box(chosen["bounds"]) if "bounds" in chosen else function.bounds
    simplex, start_warnings = starting_simplex(function, chosen, bounds)
    coefficients = _coefficients(chosen, function.n, letters)
    shape, size = shape_of(chosen)
    problem = Problem(
        simplex,
        bounds,
        chosen.get("maximize", function.goal == "max"),
        chosen.get("max-iterations", Problem.max_iterations),
        chosen.get("max-evaluations", limits.EVALUATIONS if function.text else None),
        chosen.get("time-limit"),
    )
    plan = Plan(
        problem,
        RULE_SETS[chosen.get("rules", "haupt")],
        coefficients,
        StopCriteria(
            tuple(chosen.get("stop", dict(StopCriteria().tolerances)).items()), chosen.get("stop-when") != "any"
        ),
        chosen.get("restarts", 0),
        Plan.restart_size if shape in RELATIVE_SHAPES else size,
        bool(chosen.get("noise")),
    )
    doubts = [*_doubts(function, problem), *matcher.doubts, *size_doubts(given.get("size"), function.n)]
    warnings = (
        *(Notice("doubtful_reading", doubt) for doubt in doubts),
        *_coefficient_warnings(coefficients, letters.symbols),
        *start_warnings,
    )
    return Settings(function, plan, as_given, warnings)


def read_valid_settings(given: Mapping[str, str]) -> tuple[Settings, list[InputError]]:
    """Drops each setting that is refused. Returns the settings that are left, and the errors."""
    remaining = dict(given)
    errors: list[InputError] = []
    while True:
        try:
            return read_settings(remaining), errors
        except InputError as error:
            errors.append(error)
            spellings = [name for name in remaining if name.replace("_", "-") == error.field]
            for name in spellings or list(remaining):
                del remaining[name]


def _read_function(given: Mapping[str, Any]) -> Function:
    source = given.get("function", OPENING_FUNCTION)
    if isinstance(source, str):
        # A name copied from a sentence may bring its punctuation along.
        source = builtin_name(source.strip().rstrip(".,;:")) or source
        function = read_function(source)
        if not function.takes_any_n:
            return function
    elif not callable(source):
        raise InputError("The function must be a name, a formula or a Python callable.", "function")
    field = next((name for name in ("simplex", "start") if name in given), None)
    if field is None:
        if callable(source):
            raise InputError("A Python function needs a start, or a simplex.", "start")
        return read_function(source, _variables_in_ranges(given))
    with blaming(field):
        value = SETTINGS[field].read(given[field], ())
        n = len(value[0]) if field == "simplex" and value else len(value)
        if field == "simplex" and len(value) == 1:
            n = (math.isqrt(1 + 4 * n) - 1) // 2 or 1  # All n(n + 1) numbers came in one row.
        if callable(source):
            return from_callable(source, n)
        if n > limits.VARIABLES:
            raise InputError(f"The start has {n} variables; the limit is {limits.VARIABLES}.")
        return read_function(source, n)


def _variables(function: Function, given: Mapping[str, Any]) -> Variables:
    """The variables' names. A Python callable has none, so it takes those in its start, if there are any."""
    if function.text:
        return function.variables
    # A callable takes its coordinates by position, so a Series keeps its order, as it does in SciPy.
    if labels := labels_of(given.get("simplex", given.get("start")), function.n):
        return labels
    names = names_in(given.get("start"))
    if len(names) == function.n:
        try:
            axes_of(names, function.variables)
        except InputError:
            return names
    return function.variables


def _variables_in_ranges(given: Mapping[str, Any]) -> int | None:
    with blaming("bounds"):
        pairs = SETTINGS["bounds"].read(given["bounds"], ()) if "bounds" in given else ()
    return len(pairs) if 2 <= len(pairs) <= limits.VARIABLES else None


def _box(pairs: tuple[Point, ...] | None) -> Box | None:
    return Box(*zip(*pairs, strict=True)) if pairs else None


def _coefficients(chosen: Mapping[str, Any], n: int, letters: Letters) -> Coefficients:
    given = {name: chosen[name] for name in SYMBOLS if name in chosen}
    if not chosen.get("adaptive"):
        return Coefficients(**given)
    if given:
        name = next(iter(given))
        raise InputError(f"Adaptive coefficients set {letters.titled(name)} themselves. Choose one or the other.", name)
    if n < 2:
        raise InputError(
            f"Adaptive coefficients need at least two variables: with one, {letters.symbols['sigma']} is 0.", "adaptive"
        )
    return Coefficients.adaptive(n)


def _doubts(function: Function, problem: Problem) -> list[str]:
    doubts = list(function.doubts)
    if function.goal and problem.maximize != (function.goal == "max"):
        sought = "highest" if problem.maximize else "lowest"
        doubts.append(f"The formula says {function.goal}, but the maximize setting asks for the {sought} point.")
    return doubts


def _coefficient_warnings(coefficients: Coefficients, symbols: Mapping[str, str]) -> list[Notice]:
    alpha, gamma = coefficients[:2]
    if gamma > max(1, alpha):
        return []
    rival = "1" if gamma <= 1 else f"{symbols['alpha']} = {number(alpha)}"
    unusual = f"{symbols['gamma']} = {number(gamma)} is not above {rival}, which is unusual"
    advice = f"expansion is meant to go further than reflection. Watch what happens, or increase {symbols['gamma']}."
    return [Notice("unusual_coefficients", f"{unusual}: {advice}")]
