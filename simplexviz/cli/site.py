"""`simplexviz site`: the course as files that need no server."""

from itertools import count
from pathlib import Path

import click

from simplexviz.cli.options import (
    FILE,
    FOLDER,
)
from simplexviz.cli.printing import progress_bar


@click.command("site")
@click.option("--output", required=True, metavar="FOLDER", type=FOLDER, help="Where to write.")
@click.option(
    "--lesson",
    "lessons",
    multiple=True,
    type=FILE,
    help="A lesson of your own, instead of the built-in ones. Repeat it for more.",
)
def site_(output: Path, lessons: tuple[Path, ...]) -> None:
    """Write the lessons and a practice set as files that need no server.

    \b
    Examples:
      simplexviz site --output course
      simplexviz site --output course --lesson week1.toml --lesson week2.toml
    """
    from simplexviz.export import folder, site

    entries = site.own_entries(lessons) if lessons else site.built_in_entries()
    folder.require_free(output, site.file_names(entries))
    steps = count(1)
    with progress_bar("Building", site.step_count(entries)) as show:
        files = site.site_files(entries, lambda: show(next(steps)))
    if replaced := folder.write_files(output, files):
        click.echo(f"Note: this replaced {replaced} of an earlier site's files.", err=True)
    if stale := folder.left_over(output, files):
        click.echo(f"Note: left from an earlier site, and no longer linked: {', '.join(stale)}.", err=True)
    click.echo(f"Wrote {len(files)} files, {sum(map(len, files.values())) / 1e6:.1f} MB. Open {output / site.OVERVIEW}")
