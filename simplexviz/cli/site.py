"""`simplexviz site`: the course as files that need no server."""

from itertools import count
from pathlib import Path

import click

from simplexviz.cli.options import (
    FILE,
    FOLDER,
)
from simplexviz.cli.printing import progress_bar
from simplexviz.letters import LETTERS


@click.command("site")
@click.option("--output", required=True, metavar="FOLDER", type=FOLDER, help="Where to write.")
@click.option(
    "--lesson",
    "lessons",
    multiple=True,
    type=FILE,
    help="A lesson of your own, instead of the built-in ones. Repeat it for more.",
)
@click.option(
    "--letters",
    type=click.Choice(list(LETTERS), case_sensitive=False),
    default="haupt",
    help="The book whose letters name the points and the coefficients.",
)
def site_(output: Path, lessons: tuple[Path, ...], letters: str) -> None:
    """Write the lessons and a practice set as files that need no server.

    \b
    Examples:
      simplexviz site --output course
      simplexviz site --output course --letters rao
      simplexviz site --output course --lesson week1.toml --lesson week2.toml
    """
    from simplexviz.export import folder, site

    entries = site.own_entries(lessons, letters) if lessons else site.built_in_entries(letters)
    for entry in entries:
        if letters != "haupt" and entry.lesson.has_own_letters:
            why = "it has format 1, sets its letters, or types a coefficient without braces (α instead of {α})"
            click.echo(f"Note: {entry.origin} keeps its own letters, because {why}.", err=True)
    folder.require_free(output, site.file_names(entries))
    steps = count(1)
    with progress_bar("Building", site.step_count(entries)) as show:
        files = site.site_files(entries, lambda: show(next(steps)))
    if replaced := folder.write_files(output, files):
        click.echo(f"Note: this replaced {replaced} of an earlier site's files.", err=True)
    if stale := folder.left_over(output, files):
        click.echo(f"Note: left from an earlier site, and no longer linked: {', '.join(stale)}.", err=True)
    click.echo(f"Wrote {len(files)} files, {sum(map(len, files.values())) / 1e6:.1f} MB. Open {output / site.OVERVIEW}")
