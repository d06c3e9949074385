"""The command line. What only one command needs is imported by that command, so that the others start sooner."""

import io
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from simplexviz import limits
from simplexviz.engine.record import Notice
from simplexviz.errors import InputError, quoted
from simplexviz.export.saved import json_lines
from simplexviz.export.tables import csv_lines, terminal_lines, warning_lines
from simplexviz.formatting import listing
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.runs import solve
from simplexviz.settings.model import Settings, read_settings
from simplexviz.settings.synonyms import name_hint
from simplexviz.settings.vocabulary import SETTINGS, read_whole
from simplexviz.story.camera import whole_window
from simplexviz.studies import maps

Command = Callable[..., None]
_FUNCTIONS = f"FUNCTION is a formula, in quotes, or one of: {', '.join(BUILT_IN)}."
# Without this, Click would take a formula such as -x^2 for an option.
_TAKES_FORMULA = {"ignore_unknown_options": True}
_METHOD_SETTINGS = ("rules", "like", "alpha", "gamma", "rho", "sigma", "adaptive")
_PROBLEM_SETTINGS = ("simplex", "start", "shape", "size", "bounds", "maximize")
_FILE = click.Path(dir_okay=False, path_type=Path)
_FOLDER = click.Path(file_okay=False, path_type=Path)


class _Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        # On Windows, Click would replace x*y by the names of the files that match it.
        return super().main(*args, **{**options, "windows_expand_args": False})

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="replace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            flag = f"--{error.field}: " if error.field in SETTINGS else ""
            click.echo(f"Error: {flag}{error}", err=True)
            ctx.exit(2)


def _setting_option(name: str, help: str) -> Callable[[Command], Command]:
    kind: dict[str, Any] = {"metavar": SETTINGS[name].example} if SETTINGS[name].example else {"is_flag": True}
    return click.option(f"--{name}", help=help, multiple=name == "stop", **kind)


def _with_settings(command: Command) -> Command:
    for name, setting in reversed(SETTINGS.items()):
        command = _setting_option(name, setting.help)(command)
    return click.argument("function", nargs=-1, required=True, metavar="FUNCTION")(command)


def _read(function: tuple[str, ...], **flags: Any) -> Settings:
    for word in function:
        if word.startswith("--") and word[2:3].isalpha() and len(function) > 1:
            parameters = click.get_current_context().command.params
            known = [option[2:] for parameter in parameters for option in parameter.opts if option.startswith("--")]
            raise InputError(f"There is no option {quoted(word)}.{name_hint(word[2:].split('=')[0], known, '--')}")
    if len(function) > 1:
        raise InputError(f"{quoted(function[1])} is one word too many. Put quotes around a value with spaces.")
    if not function[0].strip():
        raise InputError(f"The function is empty. {_FUNCTIONS}")
    settings = read_settings({"function": function[0], **{name: flag or None for name, flag in flags.items()}})
    if settings.problem.n == 1 and "," in (flags["start"] or "").strip(" ,"):
        click.echo(f"Note: the function has one variable, so the start is read as {settings.start[0]}.", err=True)
    return settings


def _print_notes(settings: Settings, warnings: Sequence[Notice]) -> None:
    """Prints how the formula was read, and the warnings. They go to standard error, so a CSV stays clean."""
    if settings.function.reading and not settings.function.teaches:
        click.echo(f"Read as {settings.function.reading}{', maximising' * settings.problem.maximize}", err=True)
    click.echo("".join(warning_lines(warnings)), err=True, nl=False)


def _print(lines: Iterable[str]) -> None:
    sys.stdout.writelines(lines)
    sys.stdout.flush()


@click.group(cls=_Commands, invoke_without_command=True)
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 lets other computers connect.")
@click.option("--port", type=click.IntRange(1, 65535), help="[default: 8501, or the next one that is free]")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.version_option(package_name="simplexviz")
@click.pass_context
def main(context: click.Context, host: str, port: int | None, no_browser: bool) -> None:
    """Teach and learn the Nelder-Mead method. With no command, start the app.

    \b
    Examples:
      simplexviz
      simplexviz --host 0.0.0.0 --no-browser
      simplexviz run rosenbrock --start -1.2,1
    """
    if context.invoked_subcommand is None:
        with suppress(KeyboardInterrupt):
            from simplexviz.server.launcher import launch

            launch(host, port, open_browser=not no_browser)


@main.command(context_settings=_TAKES_FORMULA, epilog=_FUNCTIONS)
@_with_settings
@click.option("--format", "format_", type=click.Choice(["table", "csv", "json"]), default="table")
def run(format_: str, **given: Any) -> None:
    """Run the method and print every iteration.

    \b
    Examples:
      simplexviz run himmelblau --max-iterations 5
      simplexviz run "x^2 - 4x + y^2 - y - xy" --simplex "0,0; 1.2,0; 0,0.8"
      simplexviz run rosenbrock --start -1.2,1 --rules standard --shape percent
    """
    solved = solve(_read(**given))
    if format_ == "csv":
        _print_notes(solved.settings, solved.warnings)
    _print({"table": terminal_lines, "csv": csv_lines, "json": json_lines}[format_](solved))


def _with_check_settings(command: Command) -> Command:
    """The help shows no defaults, because `check` works out from the log whatever is not given."""
    for name in reversed(_METHOD_SETTINGS + _PROBLEM_SETTINGS):
        command = _setting_option(name, SETTINGS[name].help.split(" [")[0].rstrip(".") + ".")(command)
    return click.argument("words", nargs=-1, required=True, metavar="FUNCTION LOG")(command)


@main.command(context_settings=_TAKES_FORMULA, epilog=_FUNCTIONS)
@_with_check_settings
@click.option("--format", "format_", type=click.Choice(["table", "json"]), default="table")
def check(format_: str, words: tuple[str, ...], **flags: Any) -> None:
    """Find the first wrong step in what your own program printed.

    LOG is a file, or - for standard input. What is given is held to, and the rest is worked out from the log.
    The exit status is 0 if it follows the method, 1 if it departs, and 2 if it cannot be judged.

    \b
    Examples:
      simplexviz check rosenbrock output.txt
      python mine.py | simplexviz check "x^2 + 2y^2" - --rules standard --format json
    """
    from simplexviz.checking.check import check_log, decode_log
    from simplexviz.export.verdicts import verdict_json, verdict_lines

    if len(words) == 1:
        raise InputError("Give the function, and then the log: a file's name, or - for standard input.")
    settings = _read(words[:-1] if len(words) == 2 else words, **flags)
    try:
        with click.open_file(words[-1], "rb") as file:
            content = file.read(limits.LOG_BYTES + 1)
    except OSError as error:
        raise InputError(f"{quoted(words[-1], 200)} cannot be read: {error.strerror}.") from None
    outcome = check_log(decode_log(content), settings.fields)
    _print({"table": verdict_lines, "json": verdict_json}[format_](outcome))
    sys.exit(1 if outcome.departure else 0)


@main.command(context_settings=_TAKES_FORMULA, epilog=_FUNCTIONS)
@_with_settings
@click.option("--output", required=True, type=_FILE, help="File to write.")
def export(output: Path, **given: Any) -> None:
    """Save a run: .html (the player, for use offline), .csv, .json or .tex.

    \b
    Examples:
      simplexviz export rosenbrock --output valley.html
      simplexviz export himmelblau --max-iterations 5 --output table.tex
    """
    from simplexviz.export.formats import FORMATS

    suffix = output.suffix.lower()[1:]
    if suffix not in FORMATS:
        endings = listing([f".{name}" for name in FORMATS], "or")
        raise InputError(f"The output's name must end in {endings}, unlike {quoted(output.name)}.")
    solved = solve(_read(**given))
    _print_notes(solved.settings, solved.warnings)
    lines = FORMATS[suffix].write(solved)
    try:
        with output.open("w", encoding="utf-8") as file:
            file.writelines(lines)
    except OSError as error:
        raise InputError(f"{output} cannot be written: {error.strerror}.") from None
    if suffix == "json" and output.stat().st_size > limits.FILE_BYTES:
        click.echo(f"Note: the app opens files of up to {limits.FILE_BYTES:,} bytes, and this one is larger.", err=True)
    click.echo(f"Wrote {output}")


@main.command("map", context_settings=_TAKES_FORMULA, epilog=_FUNCTIONS)
@_with_settings
@click.option("--over", required=True, metavar="start|alpha,gamma|...", help="The start, or any two coefficients.")
@click.option("--grid", default="41", metavar="N", help=f"Cells along each side, up to {limits.MAP_GRID} [41].")
@click.option("--format", type=click.Choice(["csv"]), default="csv", expose_value=False)
def map_(over: str, grid: str, **given: Any) -> None:
    """Run the method for each of N x N cells, and print a row for each.

    \b
    Examples:
      simplexviz map himmelblau --over start --grid 200
      simplexviz map rosenbrock --over alpha,gamma --rules standard
    """
    names, size = maps.read_over(over), read_whole(grid, 2, limits.MAP_GRID, "The grid")
    settings, varies_start = _read(**given), names == maps.STARTS
    for name, why in maps.unhonoured(settings, varies_start).items():
        raise InputError(f"{why} A map can be made only without this setting.", name)
    if not varies_start and settings.chosen.get("adaptive"):
        raise InputError("This map sets coefficients itself, so they cannot be adaptive.", "adaptive")
    maps.require_affordable(settings, size**2)
    _print_notes(settings, settings.warnings)
    for name in {"start"} & set(settings.chosen) if varies_start else set(names) & set(settings.chosen):
        click.echo(f"Note: the map varies {name}, so no cell uses --{name}.", err=True)
    if varies_start:
        cells = maps.start_grid(settings, whole_window(solve(settings)), size)
    else:
        cells = maps.coefficient_grid(names, size)
    with click.progressbar(length=100, label="Mapping", file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        outcomes = maps.survey(settings, cells.cells, progress=lambda share: bar.update(round(100 * share) - bar.pos))
    _print(maps.map_csv_lines(cells, outcomes))


@main.command("site")
@click.option("--output", required=True, metavar="FOLDER", type=_FOLDER, help="Where to write.")
@click.option(
    "--lesson",
    "lessons",
    multiple=True,
    type=_FILE,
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
    steps = site.step_count(entries)
    with click.progressbar(length=steps, label="Building", file=sys.stderr, hidden=not sys.stderr.isatty()) as bar:
        files = site.site_files(entries, lambda: bar.update(1))
    folder.write_files(output, files)
    if stale := folder.left_over(output, files):
        click.echo(f"Note: left from an earlier site, and no longer linked: {', '.join(stale)}.", err=True)
    click.echo(f"Wrote {len(files)} files, {sum(map(len, files.values())) / 1e6:.1f} MB. Open {output / site.OVERVIEW}")
