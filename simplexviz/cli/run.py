"""`simplexviz run`: one run, printed."""

from typing import Any

import click

from simplexviz.cli.options import FUNCTIONS_HELP, TAKES_FORMULA, read_given, with_settings
from simplexviz.cli.printing import note_csv_letters, print_lines, print_notes, solve_with_progress
from simplexviz.export.saved import json_lines
from simplexviz.export.tables import csv_lines, terminal_lines


@click.command(context_settings=TAKES_FORMULA, epilog=FUNCTIONS_HELP)
@with_settings
@click.option("--format", "format_", type=click.Choice(["table", "csv", "json"]), default="table")
def run(format_: str, **given: Any) -> None:
    """Run the method and print every iteration.

    \b
    Examples:
      simplexviz run himmelblau --max-iterations 5
      simplexviz run "x^2 - 4x + y^2 - y - xy" --simplex "0,0; 1.2,0; 0,0.8"
      simplexviz run rosenbrock --start -1.2,1 --rules standard --shape percent
    """
    solved = solve_with_progress(read_given(**given))
    if format_ == "csv":
        print_notes(solved.settings, solved.warnings)
        note_csv_letters(solved.settings)
    print_lines({"table": terminal_lines, "csv": csv_lines, "json": json_lines}[format_](solved))
