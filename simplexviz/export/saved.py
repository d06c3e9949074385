"""The JSON of a run, written and opened again."""

import json
import math
from collections.abc import Iterator
from typing import Any

from simplexviz import limits
from simplexviz.engine.record import Iteration, Reason, Simplex, Trial
from simplexviz.errors import InputError, quoted
from simplexviz.runs import Run
from simplexviz.settings.model import Settings, read_settings
from simplexviz.settings.numbers import read_count, read_point
from simplexviz.textfiles import decode

FORMAT = 1


def _strict(value: float) -> float | str:
    return value if math.isfinite(value) else str(value)


def _settings(settings: Settings) -> dict[str, Any]:
    """Defaults are spelled out, so that the file means the same run if one of them changes."""
    plan, problem = settings.plan, settings.problem
    shape, size = settings.shape
    is_shaped = problem.simplex != settings.function.simplex and "simplex" not in settings.chosen
    start = {"start": settings.start, "shape": shape, "size": size} if is_shaped else {"simplex": problem.simplex}
    optional = {
        name: settings.in_use.get(name) for name in ("max-evaluations", "time-limit", "window", "like", "letters")
    }
    deviation, seed = settings.noise
    return {
        "function": settings.function.text,
        **start,
        "rules": plan.rules.name,
        **({"adaptive": True} if settings.chosen.get("adaptive") else plan.coefficients._asdict()),
        "bounds": [list(map(_strict, side)) for side in problem.bounds.sides] if problem.bounds else "none",
        "maximize": problem.maximize,
        "stop": dict(plan.stop.tolerances),
        "stop-when": "all" if plan.stop.needs_all else "any",
        "max-iterations": problem.max_iterations,
        "restarts": plan.restarts,
        **({"noise": deviation, "noise-seed": seed} if deviation else {}),
        **{name: value for name, value in optional.items() if value},
    }


def _simplex(simplex: Simplex) -> dict[str, Any]:
    return {"points": [v.point for v in simplex], "values": [_strict(v.value) for v in simplex]}


def _trial(trial: Trial) -> dict[str, Any]:
    clipped = {"unclipped": trial.unclipped} if trial.unclipped else {}
    return {"label": trial.label, "point": trial.point, "value": _strict(trial.value), **clipped}


def _iteration(iteration: Iteration) -> dict[str, Any]:
    return {
        "operation": iteration.operation,
        "centroid": iteration.centroid,
        "trials": list(map(_trial, iteration.trials)),
        "comparisons": [comparison._asdict() for comparison in iteration.comparisons],
        **_simplex(iteration.after),
        "evaluations": iteration.evaluations,
    }


def json_lines(run: Run) -> Iterator[str]:
    """Strict JSON, one iteration to a line, so that a long run is never held as one text."""
    record = run.record
    dump = json.JSONEncoder(allow_nan=False).encode
    result = {
        "x": record.best.point,
        "f": _strict(run.answer.value),
        **({"measured": _strict(record.best.value)} if run.settings.plan.is_noisy else {}),
        "iterations": len(record.iterations),
        "evaluations": record.evaluations,
        "reason": record.reason,
        "message": run.message,
        "warnings": [warning._asdict() for warning in run.warnings],
    }
    yield f'{{"format": {FORMAT},\n "settings": {dump(_settings(run.settings))},\n'
    if reading := run.settings.function.reading:
        yield f' "reading": {dump(reading)},\n'
    yield f' "start": {dump(_simplex(record.start))},\n "iterations": ['
    for index, iteration in enumerate(record.iterations):
        yield f"{',' if index else ''}\n  {dump(_iteration(iteration))}"
    yield f'],\n "result": {dump(result)}}}\n'


def open_saved(content: bytes) -> tuple[Settings, str]:
    """The settings that repeat a saved run, and its ending for `differs_from_saved`."""
    document = _parsed(decode(content, limits.FILE_BYTES))
    version = document.get("format") if isinstance(document, dict) else None
    if isinstance(version, bool) or not isinstance(version, int | float):
        raise InputError("This is not a saved simplexviz run: it has no format number.")
    if version != FORMAT:
        advice = "Update simplexviz to open it." if version > FORMAT else "It may be damaged."
        raise InputError(f"The file has format {quoted(version)}, and this version reads format {FORMAT}. {advice}")
    given, result = document.get("settings"), document.get("result")
    if not isinstance(given, dict) or not isinstance(given.get("function"), str):
        raise InputError("The file is damaged: its settings, with their function, are missing.")
    result = result if isinstance(result, dict) else {}
    if result.get("reason") == Reason.TIME_LIMIT:
        # A time limit would not stop at the same iteration again, so an iteration limit replaces it.
        given = {**given, "time-limit": None, "max-iterations": result.get("iterations")}
    try:
        return read_settings(given), _ending(result.get("x"), result.get("iterations"))
    except InputError as error:
        raise InputError(f"The file's setting {quoted(error.field)} is refused. {error}") from None


def _parsed(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"The file is damaged, or is not JSON: it breaks off at {where}.") from None
    except (RecursionError, ValueError):
        raise InputError("The file is damaged: it holds a number or a nesting far too large.") from None


def _ending(x: Any, iterations: Any) -> str:
    try:
        return str((read_point(x), read_count(iterations)))
    except InputError:
        return ""


def differs_from_saved(run: Run, ending: str) -> bool:
    """Whether repeating a saved run gave another result than the file holds."""
    return ending not in ("", _ending(run.record.best.point, len(run.record.iterations)))
