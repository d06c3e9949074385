"""`simplexviz table`: a run for each combination of settings."""

from typing import Any

import click

from simplexviz import limits
from simplexviz.cli.options import FUNCTIONS_HELP, TAKES_FORMULA, read_given, with_settings
from simplexviz.cli.printing import print_lines, print_notes, progress_bar
from simplexviz.errors import InputError
from simplexviz.export.run_table import TABLE_FORMATS
from simplexviz.studies.entrants import METHOD_TITLES, NELDER_MEAD, read_method
from simplexviz.studies.table import label_of, outcome_of, row_of, some_settings, warnings_of, with_arrivals
from simplexviz.studies.variations import combinations, read_variations


@click.command("table", context_settings=TAKES_FORMULA, epilog=FUNCTIONS_HELP)
@with_settings
@click.option("--method", metavar="|".join(METHOD_TITLES), help=f"The method of every row [{NELDER_MEAD}].")
@click.option(
    "--vary",
    required=True,
    multiple=True,
    metavar="NAME=VALUE",
    help=f"One value of the function, the method or a setting. Repeat it, for up to {limits.TABLE_ROWS} rows.",
)
@click.option("--format", "format_", type=click.Choice(list(TABLE_FORMATS)), default="table", show_default=True)
def table(method: str | None, vary: tuple[str, ...], format_: str, **given: Any) -> None:
    """Run every combination of the varied values, and print a row for each.

    The first name varies slowest. If the function is varied, FUNCTION is its first value.

    \b
    Examples:
      simplexviz table himmelblau --vary method=compass --vary method=bfgs --vary start=0,0 --vary start=-4,1
      simplexviz table rosenbrock --vary rho=0.3 --vary rho=0.5 --vary function=beale --format csv
    """
    variations, errors = read_variations(vary)
    if errors:
        raise errors[0]
    for name in variations:
        if name != "function" and (method if name == "method" else given.get(name.replace("-", "_"))):
            raise InputError(f"The table varies {name}, so no row would use --{name}. Give it with --vary.", name)
    common = _common_fields(given)
    wanted = combinations(common, variations, read_method(method or NELDER_MEAD))
    rows = []
    with progress_bar("Running", len(wanted)) as show:
        for combination in wanted:
            rows.append(row_of(combination, outcome_of(combination.fields, combination.method)))
            show(len(rows))
    rows = with_arrivals(rows)
    settings = some_settings(rows)
    print_notes(settings, warnings_of(rows))
    for row in rows:
        if row.refusal:
            click.echo(f"Not run ({label_of(row.values, settings)}): {row.refusal}", err=True)
    print_lines(TABLE_FORMATS[format_](rows))


def _common_fields(given: dict[str, Any]) -> dict[str, str]:
    """The flags as text. They are judged only with a row's values, which may set the number of variables."""
    first = read_given(given["function"], start=None).fields
    flags = {name.replace("_", "-"): flag for name, flag in given.items() if flag and name != "function"}
    return first | {name: ";".join(flag) if name == "stop" else str(flag) for name, flag in flags.items()}
