"""The iterations as tables: for the terminal and for a spreadsheet."""

import unicodedata
from collections.abc import Iterator, Sequence

from simplexviz.engine.record import Iteration, Notice, Vertex, vertex_names
from simplexviz.export.calculation import digits_of, rows_of
from simplexviz.formatting import count, exact
from simplexviz.letters import Names, as_plain, length_shown
from simplexviz.runs import Run

_TRIAL_COLUMNS = "DEFG"


def terminal_lines(run: Run) -> Iterator[str]:
    """One block for each iteration, with its points in the order of a calculation by hand."""
    function, plan, record = run.settings.function, run.settings.plan, run.record
    names = run.settings.names
    coefficients = ", ".join(f"{names[k]} = {value:g}" for k, value in plan.coefficients._asdict().items())
    goal = ", maximising" * plan.problem.maximize
    formula = function.reading if function.reading and not function.teaches else " ".join(function.text.split())
    yield f"{formula}{goal}, {plan.rules.name} rules, {coefficients}\n\n"
    yield _terminal_row("iteration", "point", [*function.variables, "f"], "operation")
    for index, iteration in enumerate(record.iterations, 1):
        yield from _terminal_block(index, iteration, names)
        yield "\n"
    if not record.iterations:
        for name, vertex in zip(vertex_names(len(record.start)), record.start, strict=True):
            yield _terminal_row("start", names[name], [f"{x:.6g}" for x in (*vertex.point, vertex.value)])
    yield f"{run.message}\n"
    yield f"Best point ({', '.join(f'{x:.10g}' for x in record.best.point)}), f = {run.answer.value:.10g}\n"
    if plan.is_noisy:
        yield f"That is the true f. It was measured as {record.best.value:.10g}, and the table holds measured values.\n"
    yield f"{count(len(record.iterations), 'iteration')}, {count(record.evaluations, 'evaluation')}\n"
    yield from warning_lines(run.warnings)


def warning_lines(warnings: Sequence[Notice]) -> Iterator[str]:
    for warning in warnings:
        yield f"Warning ({warning.code}): {warning.message}\n"


def _terminal_block(index: int, iteration: Iteration, names: Names) -> Iterator[str]:
    for_points, for_values = digits_of(iteration, 6)
    for row in rows_of(iteration):
        cells = [f"{x:.{for_points}g}" for x in row.point]
        cells.append("" if row.value is None else f"{row.value:.{for_values}g}")
        if row.label == "A":
            yield _terminal_row(str(index), names["A"], cells, iteration.operation.words)
        else:
            notes = ["kept"] * row.is_kept + ["clipped"] * row.is_clipped
            yield _terminal_row("", names[row.label], cells, f"({', '.join(notes)})" * bool(notes))


def _terminal_row(iteration: str, name: str, cells: list[str], note: str = "") -> str:
    padded = as_plain(name) + " " * (5 - length_shown(as_plain(name)))
    return f"{iteration:>9}  {padded}{''.join(f' {cell:>14}' for cell in cells)}  {note}".rstrip() + "\n"


def csv_lines(run: Run, in_chosen_letters: bool = False) -> Iterator[str]:
    """One row for each iteration, at full precision. Its only text is ours, so none can act as a formula.

    Programs rely on the columns A to G. In a book's letters instead, a last column names the book.
    """
    n = run.settings.problem.n
    variables = [unicodedata.normalize("NFKC", name) for name in run.settings.function.variables]
    names = reversed(vertex_names(n + 1))
    renamed = run.settings.names.points if in_chosen_letters else {}

    def heading(ours: str) -> list[str]:
        name = unicodedata.normalize("NFKC", as_plain(renamed.get(ours, ours)))
        return [*(f"{name}_{variable}" for variable in variables), f"f({name})"]

    def cells(vertex: Vertex | None) -> list[str]:
        return [exact(x) for x in (*vertex.point, vertex.value)] if vertex else [""] * (n + 1)

    columns = [*map(heading, names), heading("M")[:-1], *map(heading, [*_TRIAL_COLUMNS, "best"])]
    yield _csv_row([["iteration", "operation", "evaluations"], *columns, ["letters"] * in_chosen_letters])
    for index, iteration in enumerate(run.record.iterations, 1):
        tried = {trial.label: trial.vertex for trial in iteration.trials}
        yield _csv_row(
            [
                [str(index), iteration.operation, str(iteration.evaluations)],
                *map(cells, reversed(iteration.before)),
                list(map(exact, iteration.centroid or ())) or [""] * n,
                *(cells(tried.get(label)) for label in _TRIAL_COLUMNS),
                cells(iteration.after[0]),
                [run.settings.letters.title] * in_chosen_letters,
            ]
        )


def _csv_row(groups: list[list[str]]) -> str:
    return ",".join(cell for group in groups for cell in group) + "\n"
