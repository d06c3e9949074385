"""A run as a LaTeX table: a complete calculation by hand, or the same table left blank."""

import math
import re
from collections.abc import Iterator
from string import Formatter

from simplexviz.engine.geometry import Point
from simplexviz.engine.record import Iteration
from simplexviz.export.calculation import digits_of, goal_of, most_trials, require_no_noise, rows_of, what_is_kept
from simplexviz.export.latex_formula import latex_formula, latex_signs, latex_variable
from simplexviz.formatting import digits_to_tell_apart
from simplexviz.letters import Names, as_latex
from simplexviz.runs import Run

_NAMES_EM = 2.5
_NARROWEST_TEXT_EM = 28
"""What LaTeX's standard classes leave at 12 pt, less the gaps between the columns."""
_NEEDS = "% Needs \\usepackage{longtable}\n"
_HEAD = "Point & Coordinates & $f$ \\\\\n\\hline\n\\endhead\n"
_BLANK_COLUMNS = r"|p{0.12\linewidth}|p{0.48\linewidth}|p{0.22\linewidth}|"
_BLANK = r"\rule{8em}{0.4pt}"
_ROOM_TO_WRITE = r"\rule[-1.2ex]{0pt}{4ex}"


def latex_lines(run: Run) -> Iterator[str]:
    """The problem, and then a longtable no wider than the text. It holds none of the user's own text."""
    names = run.settings.names
    yield f"{_NEEDS}{_problem(run)}\\begin{{longtable}}{{@{{}}l{_coordinates_column(run)}r@{{}}}}\n{_HEAD}"
    for index, iteration in enumerate(run.record.iterations, 1):
        yield _across(f"Iteration {index}: {iteration.operation.words}") + "*\n"
        rows = list(_cells(iteration))
        for number, (label, point, value) in enumerate(rows, 1):
            # The last row stays on one page with the sentence beneath it.
            end = "*" * (number == len(rows))
            yield f"${as_latex(names[label])}$ & \\raggedright {point} & {value} \\\\{end}\n"
        yield _across(_said(what_is_kept(iteration), names)) + "\n\\hline\n"
    yield "\\end{longtable}\n"


def blank_latex_lines(run: Run) -> Iterator[str]:
    """The problem, its start, and the same empty rows for every iteration."""
    require_no_noise(run.settings)
    problem, names = run.settings.problem, run.settings.names
    digits = max(digits_to_tell_apart(axis, 6) for axis in zip(*problem.simplex, strict=True))
    start = [_latex_point(point, digits) for point in sorted(problem.simplex)]
    labels = [""] * len(start) + [f"${as_latex(names['M'])}$"] + [""] * most_trials(problem.n)
    yield f"{_NEEDS}{_problem(run)}\\begin{{longtable}}{{{_BLANK_COLUMNS}}}\n\\hline\n{_HEAD}"
    for index in range(1, max(1, len(run.record.iterations)) + 1):
        yield f"\\multicolumn{{3}}{{|l|}}{{{_ROOM_TO_WRITE}Iteration {index}}} \\\\*\n\\hline\n"
        for row, label in enumerate(labels):
            point = start[row] if index == 1 and row < len(start) else ""
            yield f"{_ROOM_TO_WRITE}{label} & \\raggedright {point} & \\\\\n\\hline\n"
        yield f"\\multicolumn{{3}}{{|l|}}{{{_ROOM_TO_WRITE}Operation: {_BLANK} Keep: {_BLANK}}} \\\\\n\\hline\n"
    yield "\\end{longtable}\n"


def _problem(run: Run) -> str:
    settings = run.settings
    function, plan, names = settings.function, settings.plan, settings.names
    values = (f"${latex_signs(names[k])} = {_latex_number(x, 6)}$" for k, x in plan.coefficients._asdict().items())
    lines = [
        f"{goal_of(settings)} ${latex_formula(function.mathml) if function.mathml else 'f'}$.",
        f"Rules: {plan.rules.title.partition(':')[0]}, with {', '.join(values)}.",
    ]
    if bounds := plan.problem.bounds:
        sides = (
            rf"${_latex_number(low, 6)} \le {latex_variable(name)} \le {_latex_number(high, 6)}$"
            for name, (low, high) in zip(function.variables, bounds.sides, strict=True)
        )
        lines.append(f"Bounds: {', '.join(sides)}. Points outside them are clipped.")
    if deviation := settings.noise.deviation:
        lines.append(f"Values are measured with noise ${_latex_number(deviation, 6)}$, seed {settings.noise.seed}.")
    roles = "{A} is the worst vertex and {C} is the best. {M} is the centroid of all vertices but {A}."
    return "\\begin{flushleft}\n" + " \\par\n".join([*lines, _said(roles, names)]) + "\n\\end{flushleft}\n"


def _said(template: str, names: Names) -> str:
    parts = Formatter().parse(template)
    return "".join(words + (f"${as_latex(names[label])}$" if label else "") for words, label, _, _ in parts)


def _across(words: str) -> str:
    return f"\\multicolumn{{3}}{{@{{}}l}}{{{words}}} \\\\"


def _cells(iteration: Iteration) -> Iterator[tuple[str, str, str]]:
    for_points, for_values = digits_of(iteration)
    for row in rows_of(iteration):
        value = "" if row.value is None else f"${_latex_number(row.value, for_values)}$"
        yield row.label, _latex_point(row.point, for_points), value


def _coordinates_column(run: Run) -> str:
    """As wide as its longest point if that is sure to fit. Otherwise points wrap, in what the others leave."""
    for_points = for_values = 0.0
    for iteration in run.record.iterations:
        for _, point, value in _cells(iteration):
            for_points, for_values = max(for_points, _ems(point)), max(for_values, _ems(value))
    taken = _NAMES_EM + for_values
    if taken + for_points <= _NARROWEST_TEXT_EM:
        return "l"
    return f"p{{\\dimexpr\\linewidth-{taken:.1f}em-4\\tabcolsep\\relax}}"


def _ems(latex: str) -> float:
    """No less than the width of these numbers when they are set."""
    signs = re.sub(r"[${}^]", "", latex.replace(r"\times ", "×"))
    return sum({"×": 1.25, "-": 0.8, ".": 0.3, ",": 0.3}.get(sign, 0.52) for sign in signs)


def _latex_point(point: Point, digits: int) -> str:
    """Each coordinate is a formula in braces, so that lines break between them and nowhere else."""
    return "(" + ", ".join(f"${{{_latex_number(x, digits)}}}$" for x in point) + ")"


def _latex_number(value: float, digits: int) -> str:
    if not math.isfinite(value):
        return {"nan": r"\mathrm{NaN}", "inf": r"\infty", "-inf": r"-\infty"}[str(value)]
    mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
    return mantissa + (rf"\times 10^{{{int(exponent)}}}" if exponent else "")
