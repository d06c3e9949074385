"""What commands print: results on standard output, and notes and progress on standard error."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import count

import click

from simplexviz.engine.record import Iteration, Notice
from simplexviz.engine.search import search
from simplexviz.errors import InputError
from simplexviz.export.tables import warning_lines
from simplexviz.formatting import number
from simplexviz.letters import OURS
from simplexviz.runs import Run, conclude
from simplexviz.settings.model import Settings

_SECONDS_BETWEEN_REPORTS = 0.5
_REPORT_WIDTH = 70


def print_notes(settings: Settings, warnings: Sequence[Notice]) -> None:
    """Prints how the formula was read, and the warnings. They go to standard error, so a CSV stays clean."""
    if settings.function.reading and not settings.function.teaches:
        click.echo(f"Read as {settings.function.reading}{', maximising' * settings.problem.maximize}", err=True)
    click.echo("".join(warning_lines(warnings)), err=True, nl=False)


def note_csv_letters(settings: Settings) -> None:
    if settings.letters.title != OURS.title:
        click.echo(
            f"Note: the CSV's columns do not use the letters of {settings.letters.title}. "
            "In it, A is the worst vertex, B the second worst and C the best.",
            err=True,
        )


def print_lines(lines: Iterable[str]) -> None:
    if sys.stdout is None:
        raise InputError("The output cannot be written: standard output is closed.")
    try:
        sys.stdout.writelines(lines)
        sys.stdout.flush()
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"The output cannot be written: {error.strerror}.") from None


def _has_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


@contextmanager
def progress_bar(label: str, length: int) -> Iterator[Callable[[int], None]]:
    """Gives a function that is told how many steps are done. The bar is drawn only on a terminal."""
    with click.progressbar(length=length, label=label, file=sys.stderr, hidden=not _has_terminal()) as bar:
        yield lambda done: bar.update(done - bar.pos)


def solve_with_progress(settings: Settings) -> Run:
    """A run's length is not known in advance, so a terminal is shown a count and not a bar."""
    indices, due = count(1), time.monotonic() + _SECONDS_BETWEEN_REPORTS

    def show(line: str) -> None:
        click.echo(f"\r{line:<{_REPORT_WIDTH}}\r", err=True, nl=False)

    def report(iteration: Iteration) -> bool:
        nonlocal due
        index = next(indices)
        if time.monotonic() >= due:
            due = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            best = number(iteration.after[0].value, 6)
            show(f"Iteration {index:,} of at most {settings.problem.max_iterations:,}, best f = {best}")
        return False

    record = search(settings.measured, settings.plan, report if _has_terminal() else None)
    if _has_terminal():
        show("")
    return conclude(settings, record)
