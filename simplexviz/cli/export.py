"""`simplexviz export`: one run, saved as a file."""

from pathlib import Path
from typing import Any

import click

from simplexviz import limits
from simplexviz.cli.options import FILE, FUNCTIONS_HELP, TAKES_FORMULA, read_given, with_settings
from simplexviz.cli.printing import note_csv_letters, print_lines, print_notes, solve_with_progress
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import listing
from simplexviz.textfiles import write_whole


@click.command(context_settings=TAKES_FORMULA, epilog=FUNCTIONS_HELP)
@with_settings
@click.option("--output", required=True, type=FILE, help="The file to write.")
def export(output: Path, **given: Any) -> None:
    """Save a run: .html (the player, for use offline), .csv, .json or .tex.

    \b
    Examples:
      simplexviz export rosenbrock --output valley.html
      simplexviz export himmelblau --max-iterations 5 --output table.tex
    """
    from simplexviz.export.formats import ENDINGS, FORMATS

    suffix = output.suffix.lower()[1:]
    if suffix not in ENDINGS:
        endings = listing([f".{name}" for name in ENDINGS], "or")
        raise InputError(f"The output's name must end in {endings}, and {quoted(output.name)} does not.")
    solved = solve_with_progress(read_given(**given))
    print_notes(solved.settings, solved.warnings)
    if suffix == "csv":
        note_csv_letters(solved.settings)
    if write_whole(output, FORMATS[suffix].write(solved)):
        click.echo(f"Note: the earlier {output} was replaced.", err=True)
    if suffix == "json" and output.stat().st_size > limits.FILE_BYTES:
        click.echo(f"Note: the app opens files of up to {limits.FILE_BYTES:,} bytes, and this one is larger.", err=True)
    print_lines([f"Wrote {output}\n"])
