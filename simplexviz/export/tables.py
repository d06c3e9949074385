"""The iterations as tables: for the terminal, for a spreadsheet and for LaTeX."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence

from simplexviz.engine.record import KEPT_POINT, Iteration, Notice, Vertex, vertex_names
from simplexviz.formatting import count, digits_to_resolve, digits_to_tell_apart, exact, zeroing_residue
from simplexviz.letters import Names, as_latex, as_plain, length_shown
from simplexviz.runs import Run

_TRIAL_COLUMNS = "DEFG"
_NAMES_EM = 2.5
_NARROWEST_TEXT_EM = 28
"""What LaTeX's standard classes leave at 12 pt, less the gaps between the columns."""


def _digits(iteration: Iteration, least: int) -> tuple[int, int]:
    """Digits for coordinates and for values, enough to follow this iteration's moves and comparisons."""
    vertices = [*iteration.before, *(trial.vertex for trial in iteration.trials)]
    size = math.dist(iteration.before[0].point, iteration.before[-1].point)
    for_points = digits_to_resolve((x for vertex in vertices for x in vertex.point), size, least)
    return for_points, digits_to_tell_apart((vertex.value for vertex in vertices), least)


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
    yield f"Best point ({', '.join(f'{x:.10g}' for x in record.best.point)}), f = {record.best.value:.10g}\n"
    yield f"{count(len(record.iterations), 'iteration')}, {count(record.evaluations, 'evaluation')}\n"
    yield from warning_lines(run.warnings)


def warning_lines(warnings: Sequence[Notice]) -> Iterator[str]:
    for warning in warnings:
        yield f"Warning ({warning.code}): {warning.message}\n"


def _terminal_block(index: int, iteration: Iteration, names: Names) -> Iterator[str]:
    for_points, for_values = _digits(iteration, 6)
    tidied = zeroing_residue(vertex.point for vertex in iteration.before)

    def cells(point: Sequence[float], value: float | None = None) -> list[str]:
        return [*(f"{x:.{for_points}g}" for x in tidied(point)), "" if value is None else f"{value:.{for_values}g}"]

    for name, vertex in reversed(list(zip(vertex_names(len(iteration.before)), iteration.before, strict=True))):
        first = name == "A"
        operation = iteration.operation.words if first else ""
        yield _terminal_row(str(index) if first else "", names[name], cells(vertex.point, vertex.value), operation)
    if iteration.centroid:
        yield _terminal_row("", names["M"], cells(iteration.centroid))
    for trial in iteration.trials:
        kept = trial.label == KEPT_POINT.get(iteration.operation) or trial.label not in _TRIAL_COLUMNS
        notes = ["kept"] * kept + ["clipped"] * bool(trial.unclipped)
        note = f"({', '.join(notes)})" * bool(notes)
        yield _terminal_row("", names[trial.label], cells(trial.point, trial.value), note)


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


def latex_lines(run: Run) -> Iterator[str]:
    """A longtable no wider than the text. Like the CSV, it holds none of the user's text."""
    yield f"% Needs \\usepackage{{longtable}}\n\\begin{{longtable}}{{@{{}}l{_coordinates_column(run)}r@{{}}}}\n"
    yield "Point & Coordinates & $f$ \\\\\n\\hline\n\\endhead\n"
    for index, iteration in enumerate(run.record.iterations, 1):
        yield f"\\multicolumn{{3}}{{@{{}}l}}{{Iteration {index}: {iteration.operation.words}}} \\\\*\n"
        for_points, for_values = _digits(iteration, 4)
        for name, vertex in _latex_rows(iteration):
            shown, value = as_latex(run.settings.names[name]), _latex_number(vertex.value, for_values)
            yield f"${shown}$ & \\raggedright {_latex_point(vertex, for_points)} & ${value}$ \\\\\n"
        yield "\\hline\n"
    yield "\\end{longtable}\n"


def _latex_rows(iteration: Iteration) -> list[tuple[str, Vertex]]:
    before = zip(vertex_names(len(iteration.before)), iteration.before, strict=True)
    rows = [*reversed(list(before)), *((trial.label, trial.vertex) for trial in iteration.trials)]
    tidied = zeroing_residue(vertex.point for vertex in iteration.before)
    return [(name, vertex._replace(point=tidied(vertex.point))) for name, vertex in rows]


def _coordinates_column(run: Run) -> str:
    """As wide as its longest point if that is sure to fit. Otherwise points wrap, in what the others leave."""

    def rows() -> Iterator[tuple[Vertex, int, int]]:
        for iteration in run.record.iterations:
            digits = _digits(iteration, 4)
            yield from ((vertex, *digits) for _, vertex in _latex_rows(iteration))

    taken = _NAMES_EM + max((_ems(_latex_number(vertex.value, digits)) for vertex, _, digits in rows()), default=0)
    if all(taken + _ems(_latex_point(vertex, digits)) <= _NARROWEST_TEXT_EM for vertex, digits, _ in rows()):
        return "l"
    return f"p{{\\dimexpr\\linewidth-{taken:.1f}em-4\\tabcolsep\\relax}}"


def _ems(latex: str) -> float:
    """No less than the width of these numbers when they are set."""
    signs = re.sub(r"[${}^]", "", latex.replace(r"\times ", "×"))
    return sum({"×": 1.25, "-": 0.8, ".": 0.3, ",": 0.3}.get(sign, 0.52) for sign in signs)


def _latex_point(vertex: Vertex, digits: int) -> str:
    """Each coordinate is a formula in braces, so that lines break between them and nowhere else."""
    return "(" + ", ".join(f"${{{_latex_number(x, digits)}}}$" for x in vertex.point) + ")"


def _latex_number(value: float, digits: int) -> str:
    if not math.isfinite(value):
        return {"nan": r"\mathrm{NaN}", "inf": r"\infty", "-inf": r"-\infty"}[str(value)]
    mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
    return mantissa + (rf"\times 10^{{{int(exponent)}}}" if exponent else "")
