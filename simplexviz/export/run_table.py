"""A table of runs as text for the terminal, as CSV and as LaTeX. Also the iterations of a race's runs."""

import csv
import io
import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby

from simplexviz.export.latex_formula import latex_signs
from simplexviz.formatting import exact
from simplexviz.studies.entrants import Entrant
from simplexviz.studies.table import Row
from simplexviz.studies.table_cells import MEASURES, cells, headings, in_common
from simplexviz.studies.table_verdict import ARRIVING, standing_cells, verdict_of

_ONLY_NUMBERS = re.compile(r"(?:-?(?:inf|\d+\.?\d*(?:e[-+]?\d+)?)(?:[,;] ?|$))+")
_POWER = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN = re.compile(r"[A-Za-z0-9 .,;:()'/=+*!?@]")
_LATEX_TEXT = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "-": "-{}",
    "–": "--",
    "“": "``",
    "”": "''",
    "’": "'",
    '"': "''",
}


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that begins like a formula, so such a cell gets an apostrophe."""
    is_formula = cell.lstrip().startswith(("=", "+", "-", "@")) and not _ONLY_NUMBERS.fullmatch(cell)
    return f"'{cell}" if is_formula else cell


def csv_line(row: Iterable[object]) -> str:
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(row)
    return line.getvalue()


def _coordinate_names(n: int) -> list[str]:
    return list("xyz"[:n]) if n <= 3 else [f"x{axis + 1}" for axis in range(n)]


def table_csv(rows: Sequence[Row]) -> Iterator[str]:
    """At full precision. A row that could not be run has the reason `refused`, and no numbers."""
    n = max(len(row.run.result.point) for row in rows if row.run)
    yield csv_line([*rows[0].values, *_coordinate_names(n), "f", "iterations", "evaluations", "reason", "arrived"])
    for row in rows:
        varied = map(as_text, row.values.values())
        if not row.run:
            yield csv_line([*varied, *[""] * (n + 3), "refused", ""])
            continue
        point, value, iterations, evaluations, reason, *_ = row.run.result
        padding = [""] * (n - len(point))
        yield csv_line(
            [*varied, *map(exact, point), *padding, exact(value), iterations, evaluations, reason, row.arrived]
        )


def iterations_csv(entrants: Sequence[Entrant]) -> Iterator[str]:
    """For each run, the best point that it has kept after each iteration. With noise, f is the measured one."""
    is_noisy = any(entrant.settings.chosen.get("noise") for entrant in entrants)
    names = _coordinate_names(entrants[0].settings.problem.n)
    yield csv_line(["run", "iteration", "evaluations", *names, "f", *["true_f"] * is_noisy])
    for entrant in entrants:
        for iteration, (evaluations, kept) in enumerate(entrant.history.ends):
            true = [entrant.settings.function.at(kept.point)] if is_noisy else []
            yield csv_line(
                [as_text(entrant.name), iteration, evaluations, *map(exact, (*kept.point, kept.value, *true))]
            )


def aligned(table: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        yield "  ".join(map(str.ljust, row, widths)).rstrip() + "\n"


def table_text(rows: Sequence[Row]) -> Iterator[str]:
    sentence, best, standings = verdict_of(rows)
    marked = [["*" * (index in best), *cells(row)] for index, row in enumerate(rows)]
    yield from aligned([["", *headings(rows)], *marked])
    if standings:
        yield "\n"
        yield from aligned(standing_cells(standings))
    for paragraph in (sentence, ARRIVING + in_common(rows) + " A * marks the first to arrive." * bool(best)):
        yield f"\n{textwrap.fill(paragraph, 100)}\n"


def _latex_text(text: str) -> str:
    """Every sign is either plain or spelt out, so no user's text becomes a command."""
    parts = []
    for is_power, signs in groupby(text, lambda sign: bool(_POWER.match(sign))):
        if is_power:
            parts.append(f"$^{{{unicodedata.normalize('NFKC', ''.join(signs)).replace('−', '-')}}}$")
        else:
            parts += [_LATEX_TEXT.get(sign) or (sign if _PLAIN.match(sign) else _in_math(sign)) for sign in signs]
    return "".join(parts)


def _in_math(sign: str) -> str:
    return rf"\ensuremath{{{{{latex_signs(sign)}}}}}"


def _longtable(columns: str, table: Sequence[Sequence[str]], bold: Iterable[int] = ()) -> Iterator[str]:
    head, *body = table
    stacked = [r"\shortstack[l]{" + _latex_text(name).replace(" to ", r"\\to ") + "}" for name in head]
    yield f"\\begin{{longtable}}{{@{{}}{columns}@{{}}}}\n{' & '.join(stacked)} \\\\\n\\hline\n\\endhead\n"
    for index, row in enumerate(body):
        style = r"\bfseries " * (index in bold)
        yield " & ".join(style + _latex_text(cell) for cell in row) + " \\\\\n"
    yield "\\end{longtable}\n"


def table_latex(rows: Sequence[Row], sentence: str = "") -> Iterator[str]:
    """The best point is left out, so that the table fits a page. A race gives its own verdict as `sentence`."""
    verdict = verdict_of(rows)
    table = [[*row[:-2], row[-1]] for row in (headings(rows), *map(cells, rows))]
    best = set() if sentence else verdict.best
    yield "% Needs \\usepackage{longtable}\n{\\footnotesize\\setlength{\\tabcolsep}{4pt}\n"
    yield from _longtable("l" * len(rows[0].values) + "r" * (len(MEASURES) - 2) + "l", table, best)
    if verdict.standings:
        yield from _longtable("lrrr", standing_cells(verdict.standings))
    yield f"}}\n\\noindent {_latex_text(sentence or verdict.sentence)}\n"
    if not sentence:
        explanation = ARRIVING + in_common(rows) + " The first to arrive is in bold." * bool(best)
        yield f"\n\\noindent {_latex_text(explanation)}\n"


TABLE_FORMATS: dict[str, Callable[[Sequence[Row]], Iterator[str]]] = {
    "table": table_text,
    "csv": table_csv,
    "tex": table_latex,
}
