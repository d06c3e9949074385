"""A table's rows as people read them: the same words on the screen, in the terminal and in LaTeX."""

from collections.abc import Sequence

from simplexviz import formatting
from simplexviz.studies.entrants import NELDER_MEAD, describe_method
from simplexviz.studies.table import Row, some_settings, title_of, value_in_words

MEASURES = ("Evaluations to arrive", "Evaluations", "Iterations", "f", "Best point", "Ending")


def headings(rows: Sequence[Row]) -> list[str]:
    settings = some_settings(rows)
    is_noisy = any(row.run and row.run.settings.chosen.get("noise") for row in rows)
    measures = ["True f" if name == "f" and is_noisy else name for name in MEASURES]
    return [*(title_of(name, settings) for name in rows[0].values), *measures]


def cells(row: Row) -> list[str]:
    varied = [value_in_words(name, text) for name, text in row.values.items()]
    if not row.run:
        return [*varied, *["–"] * (len(MEASURES) - 1), row.ending]
    result = row.run.result
    return [
        *varied,
        "never" if row.arrived is None else f"{row.arrived:,}",
        f"{result.evaluations:,}",
        f"{result.iterations:,}",
        formatting.number(result.value),
        formatting.point(result.point, most=3),
        row.ending,
    ]


def in_common(rows: Sequence[Row]) -> str:
    """A sentence, after a space, with Nelder–Mead's rules and coefficients. Empty if the rows differ in them."""
    methods = {describe_method(row.run.settings) for row in rows if row.run and row.method == NELDER_MEAD}
    return f" Nelder–Mead uses: {methods.pop()}." if len(methods) == 1 else ""
