"""`simplexviz check`: the verdict on a program's log, or a row for each of a class's logs."""

import sys
import zipfile
from pathlib import Path
from typing import Any

import click

from simplexviz import limits
from simplexviz.cli.options import (
    FUNCTIONS_HELP,
    TAKES_FORMULA,
    Command,
    read_given,
    setting_option,
)
from simplexviz.cli.printing import print_lines, progress_bar
from simplexviz.errors import InputError, quoted
from simplexviz.settings.model import Fields
from simplexviz.settings.vocabulary import SETTINGS

_METHOD_SETTINGS = ("rules", "like", "alpha", "gamma", "rho", "sigma", "adaptive")
_PROBLEM_SETTINGS = ("simplex", "start", "shape", "size", "bounds", "maximize")


def _with_check_settings(command: Command) -> Command:
    """The help shows no defaults, because `check` works out from the log whatever is not given."""
    for name in reversed(_METHOD_SETTINGS + _PROBLEM_SETTINGS):
        command = setting_option(name, SETTINGS[name].help.split(" [")[0].rstrip(".") + ".")(command)
    return click.argument("words", nargs=-1, required=True, metavar="FUNCTION LOG...")(command)


@click.command(context_settings=TAKES_FORMULA, epilog=FUNCTIONS_HELP)
@_with_check_settings
@click.option("--format", "format_", type=click.Choice(["table", "csv", "json"]), default="table")
def check(format_: str, words: tuple[str, ...], **flags: Any) -> None:
    """Find the first wrong step in what your own program printed.

    LOG is a file, or - for standard input. The log must match every setting that you give.
    The other settings are found from the log.
    The exit status is 0 if the log follows the method, 1 if it has a mistake, and 2 if it cannot be judged.

    Several logs, a folder or a ZIP give a row for each log, and the highest of their exit statuses.

    \b
    Examples:
      simplexviz check rosenbrock output.txt
      python mine.py | simplexviz check "x^2 + 2y^2" - --rules standard --format json
      simplexviz check rosenbrock class.zip --format csv
    """
    function, *logs = words
    if not logs:
        raise InputError("Give the function, and then the log: a file's name, or - for standard input.")
    if len(logs) > 1:
        _require_existing(words, flags)
    given = read_given((function,), **flags).fields
    if len(logs) > 1 or format_ == "csv" or _holds_several(logs[0]):
        sys.exit(_check_several(logs, given, format_))
    sys.exit(_check_one(logs[0], given, format_))


def _exists(log: str) -> bool:
    # An empty path would stand for the current folder.
    return log not in ("", "-") and Path(log).exists()


def _require_existing(words: tuple[str, ...], flags: dict[str, Any]) -> None:
    """Otherwise x^2 + y^2 without its quotes would be checked as x^2."""
    missing = [word for word in words[1:] if word != "-" and not _exists(word)]
    if any(word.startswith("--") for word in (words[0], *missing)):
        # This names the unknown option, and suggests a known one.
        read_given(words, **flags)
    if missing:
        raise InputError(f"There is no file {quoted(missing[0], 200)}. Put quotes around a value with spaces.")


def _holds_several(log: str) -> bool:
    # A pipe can be read only once, so it is not looked into.
    return _exists(log) and (Path(log).is_dir() or (Path(log).is_file() and zipfile.is_zipfile(log)))


def _read(log: str) -> bytes:
    try:
        with click.open_file(log, "rb") as file:
            content: bytes = file.read(limits.LOG_BYTES + 1)
    except OSError as error:
        raise InputError(f"{quoted(log, 200)} cannot be read: {error.strerror}.") from None
    return content


def _check_one(log: str, given: Fields, format_: str) -> int:
    from simplexviz.checking.check import check_log, decode_log
    from simplexviz.export.verdicts import verdict_json, verdict_lines

    outcome = check_log(decode_log(_read(log)), given)
    print_lines({"table": verdict_lines, "json": verdict_json}[format_](outcome))
    return 1 if outcome.departure else 0


def _check_several(logs: list[str], given: Fields, format_: str) -> int:
    from simplexviz.checking.class_logs import check_file
    from simplexviz.export.verdicts import class_csv, class_json, class_lines
    from simplexviz.homework.handed_in import HandedIn, handed_in

    sources = (Path(log) if _exists(log) else HandedIn(log, _read(log)) for log in logs)
    files = list(handed_in(sources, limits.LOG_BYTES))
    if not files:
        raise InputError(f"There are no files in {quoted(logs[0], 200)}.")
    checked = []
    with progress_bar("Checking", len(files)) as show_progress:
        for file in files:
            checked.append(check_file(file.name, file.content, file.error, given))
            show_progress(len(checked))
    print_lines({"table": class_lines, "csv": class_csv, "json": class_json}[format_](checked))
    return max(log.exit_status for log in checked)
