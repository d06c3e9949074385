"""A run's iterations as a page to print: worked by hand, or left blank."""

from html import escape

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.export.calculation import goal_of, require_no_noise
from simplexviz.export.hand_tables import blank_table, worked_table
from simplexviz.export.paper import NAME_LINE, printed_page, printed_rules
from simplexviz.runs import Run
from simplexviz.story.captions import bounds_caption, noise_caption, rules_caption


def worked_sheet(run: Run) -> str:
    tables = [worked_table(run.settings, iteration) for iteration in run.record.iterations[: _length(run)]]
    body = _sections(tables) or f"<p>{escape(run.message)}</p>"
    return printed_page("Nelder–Mead by hand: solution", _problem(run) + body)


def blank_sheet(run: Run) -> str:
    require_no_noise(settings := run.settings)
    start = [("", point) for point in sorted(settings.problem.simplex)]
    tables = [blank_table(settings, start), *[blank_table(settings)] * (_length(run) - 1)]
    task = (
        "<p>In each iteration, name the vertices by their rank, and then follow these rules. "
        "Evaluate only the points that the rules ask for. Some rows may stay empty.</p>"
    )
    return printed_page(
        "Nelder–Mead by hand", NAME_LINE + _problem(run) + task + printed_rules(settings) + _sections(tables)
    )


def _length(run: Run) -> int:
    if (length := len(run.record.iterations)) > limits.PAGE_ITERATIONS:
        raise InputError(f"A page can hold {limits.PAGE_ITERATIONS:,} iterations, not {length:,}. Choose fewer.")
    return length


def _problem(run: Run) -> str:
    function = run.settings.function
    settings = " · ".join(filter(None, [rules_caption(run), bounds_caption(run), noise_caption(run)]))
    return f"<p>{goal_of(run.settings)} {function.mathml or escape(function.title)}</p><p>{escape(settings)}</p>"


def _sections(tables: list[str]) -> str:
    return "".join(f"<section><h2>Iteration {index}</h2>{table}</section>" for index, table in enumerate(tables, 1))
