"""`simplexviz map`: a run for each cell of a grid."""

from typing import Any

import click

from simplexviz import limits
from simplexviz.cli.options import FUNCTIONS_HELP, TAKES_FORMULA, read_given, with_settings
from simplexviz.cli.printing import print_lines, print_notes, progress_bar, solve_with_progress
from simplexviz.errors import InputError
from simplexviz.settings.vocabulary import read_whole
from simplexviz.story.camera import whole_window
from simplexviz.studies import maps


@click.command("map", context_settings=TAKES_FORMULA, epilog=FUNCTIONS_HELP)
@with_settings
@click.option(
    "--over", required=True, metavar="start|alpha,gamma|...", help="What to vary: the start, or any two coefficients."
)
@click.option(
    "--grid", default="41", metavar="N", help=f"The number of cells along each side, up to {limits.MAP_GRID} [41]."
)
@click.option("--format", type=click.Choice(["csv"]), default="csv", expose_value=False)
def map_(over: str, grid: str, **given: Any) -> None:
    """Run the method for each of N x N cells, and print a row for each.

    \b
    Examples:
      simplexviz map himmelblau --over start --grid 200
      simplexviz map rosenbrock --over alpha,gamma --rules standard
    """
    names, size = maps.read_over(over), read_whole(grid, 2, limits.MAP_GRID, "The grid")
    settings, varies_start = read_given(**given), names == maps.STARTS
    for name, why in maps.unhonoured(settings, varies_start).items():
        raise InputError(f"{why} A map can be made only without this setting.", name)
    if not varies_start and settings.chosen.get("adaptive"):
        raise InputError("This map sets coefficients itself, so they cannot be adaptive.", "adaptive")
    maps.require_affordable(settings, size**2)
    print_notes(settings, settings.warnings)
    for name in {"start"} & set(settings.chosen) if varies_start else set(names) & set(settings.chosen):
        varied = "the start" if varies_start else settings.letters.titled(name)
        click.echo(f"Note: the map varies {varied}, so no cell uses --{name}.", err=True)
    if varies_start:
        cells = maps.start_grid(settings, whole_window(solve_with_progress(settings)), size)
    else:
        cells = maps.coefficient_grid(names, size)
    with progress_bar("Mapping", 100) as show:
        outcomes = maps.survey(settings, cells.cells, progress=lambda share: show(round(100 * share)))
    print_lines(maps.map_csv_lines(cells, outcomes))
