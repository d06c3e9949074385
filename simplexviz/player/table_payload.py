"""A table of runs, as the browser is sent it."""

import math
from collections.abc import Sequence
from typing import NotRequired, TypedDict

from simplexviz.player.convergence_payload import Convergence, convergence_of
from simplexviz.player.messages import OfferedUndo
from simplexviz.settings.model import Fields
from simplexviz.studies.entrants import NELDER_MEAD
from simplexviz.studies.table import Row, label_of, some_settings, warnings_of
from simplexviz.studies.table_cells import cells, headings, in_common
from simplexviz.studies.table_links import why_not_shown
from simplexviz.studies.table_verdict import ARRIVING, grouped, standing_cells, verdict_of

_MOST_PLOTTED, _MOST_REMARKS = 6, 3


class TableRow(TypedDict):
    name: str
    cells: list[str]
    order: list[float | str | None]
    """What each column is sorted by. None comes last."""
    isBest: bool
    curve: int | None
    """Its place among the curves of the plot. A row that was not run has none."""
    opensAs: str
    obstacle: str
    """Why the row was not run, or cannot be opened."""


class RunTable(TypedDict):
    title: str
    formula: str
    headings: list[str]
    arrivalColumn: int
    rows: list[TableRow]
    verdict: str
    standings: list[list[str]]
    """A row of headings, and then one for each method. It is empty unless they met on several problems."""
    explanation: str
    remarks: list[str]
    convergence: Convergence
    plotted: list[int]
    """The rows that the plot shows at first."""


class TablePageData(TypedDict):
    table: str
    """A `RunTable`, as JSON."""
    fields: Fields
    """What the route for its files is sent."""
    undo: NotRequired[OfferedUndo]


def table_payload(rows: Sequence[Row]) -> RunTable:
    verdict, settings = verdict_of(rows), some_settings(rows)
    runs = {index: row.run for index, row in enumerate(rows) if row.run}
    curves = {index: place for place, index in enumerate(runs)}
    is_one_function = len({run.settings.function.mathml for run in runs.values()}) == 1
    refusals = dict.fromkeys(f"Not run: {row.refusal}" for row in rows if row.refusal)
    return {
        "title": settings.function.title if is_one_function else "Several functions",
        "formula": settings.function.mathml if is_one_function else "",
        "headings": headings(rows),
        "arrivalColumn": len(rows[0].values),
        "rows": [
            {
                "name": label_of(row.values, settings),
                "cells": cells(row),
                "order": _order(row),
                "isBest": index in verdict.best,
                "curve": curves.get(index),
                "opensAs": "Open this run" if row.method == NELDER_MEAD else "Open in a race against Nelder–Mead",
                "obstacle": why_not_shown(row.run.settings, row.method) if row.run else row.refusal,
            }
            for index, row in enumerate(rows)
        ],
        "verdict": verdict.sentence,
        "standings": standing_cells(verdict.standings),
        "explanation": ARRIVING + in_common(rows),
        "remarks": [*refusals, *(warning.message for warning in warnings_of(rows))][:_MOST_REMARKS],
        "convergence": convergence_of(list(runs.values())),
        "plotted": _plotted_first(rows),
    }


def _plotted_first(rows: Sequence[Row]) -> list[int]:
    """A few curves can be told apart. Of many rows, those that share the first problem belong together."""
    problems = [[index for index in problem if rows[index].run] for problem in grouped(rows, by_problem=True)]
    every = [index for index, row in enumerate(rows) if row.run]
    together = next((problem for problem in problems if len(problem) > 1), every)
    return (every if len(every) <= _MOST_PLOTTED else together)[:_MOST_PLOTTED]


def _order(row: Row) -> list[float | str | None]:
    shown, ending = cells(row)[: len(row.values)], row.ending
    varied = [_first_number(text, words) for text, words in zip(row.values.values(), shown, strict=True)]
    if not row.run:
        return [*varied, None, None, None, None, None, ending]
    result = row.run.result
    value = result.value if math.isfinite(result.value) else None
    return [
        *varied,
        row.arrived,
        result.evaluations,
        result.iterations,
        value,
        _first_number(str(result.point[0])),
        ending,
    ]


def _first_number(text: str, otherwise: str | None = None) -> float | str | None:
    try:
        value = float(text.partition(",")[0])
    except ValueError:
        return otherwise
    return value if math.isfinite(value) else otherwise
