"""A run as plain data, for pickling. A formula is kept as text. A callable is left out, as it may be a lambda."""

import math
import pickle
from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

from simplexviz.engine.plan import Plan
from simplexviz.engine.problem import Problem
from simplexviz.engine.record import Notice, Record
from simplexviz.engine.rules import RULE_SETS
from simplexviz.functions.builtin import read_function
from simplexviz.functions.function import from_callable
from simplexviz.runs import Run
from simplexviz.settings.model import Settings


class PackedRun(NamedTuple):
    text: str
    title: str
    variables: tuple[str, ...]
    rules: str
    plan: dict[str, Any]
    """The fields of the plan and of its problem, but for the rules."""
    chosen: Mapping[str, Any]
    setting_warnings: tuple[Notice, ...]
    record: Record
    message: str
    warnings: tuple[Notice, ...]
    is_only_local: bool = False


def pack(run: Run) -> PackedRun:
    function, plan = run.settings.function, run.settings.plan
    return PackedRun(
        function.text,
        function.title,
        function.variables,
        plan.rules.name,
        _fields_of(plan.problem) | _fields_of(plan, without=("problem", "rules")),
        run.settings.chosen,
        run.settings.warnings,
        run.record._replace(error=_picklable(run.record.error)),
        run.message,
        run.warnings,
        run.is_only_local,
    )


def unpack(packed: PackedRun) -> Run:
    n = len(packed.variables)
    if packed.text:
        function = read_function(packed.text, n)
    else:
        function = replace(from_callable(lambda _: math.nan, n), title=packed.title, variables=packed.variables)
    rest = dict(packed.plan)
    problem = Problem(**{field.name: rest.pop(field.name) for field in fields(Problem)})
    plan = Plan(problem, RULE_SETS[packed.rules], **rest)
    settings = Settings(function, plan, packed.chosen, packed.setting_warnings)
    return Run(settings, packed.record, packed.message, packed.warnings, packed.is_only_local)


def _fields_of(given: Plan | Problem, without: tuple[str, ...] = ()) -> dict[str, Any]:
    return {field.name: getattr(given, field.name) for field in fields(given) if field.name not in without}


def _picklable(error: Exception | None) -> Exception | None:
    """Some exceptions can be pickled but not unpickled, which would break a whole process pool."""
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        return RuntimeError(f"{type(error).__name__}: {error}")
    return error
