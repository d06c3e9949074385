"""`simplexviz check`: the verdict on a program's log."""

import sys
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
from simplexviz.cli.printing import print_lines
from simplexviz.errors import InputError, quoted
from simplexviz.settings.vocabulary import SETTINGS

_METHOD_SETTINGS = ("rules", "like", "alpha", "gamma", "rho", "sigma", "adaptive")
_PROBLEM_SETTINGS = ("simplex", "start", "shape", "size", "bounds", "maximize")


def _with_check_settings(command: Command) -> Command:
    """The help shows no defaults, because `check` works out from the log whatever is not given."""
    for name in reversed(_METHOD_SETTINGS + _PROBLEM_SETTINGS):
        command = setting_option(name, SETTINGS[name].help.split(" [")[0].rstrip(".") + ".")(command)
    return click.argument("words", nargs=-1, required=True, metavar="FUNCTION LOG")(command)


@click.command(context_settings=TAKES_FORMULA, epilog=FUNCTIONS_HELP)
@_with_check_settings
@click.option("--format", "format_", type=click.Choice(["table", "json"]), default="table")
def check(format_: str, words: tuple[str, ...], **flags: Any) -> None:
    """Find the first wrong step in what your own program printed.

    LOG is a file, or - for standard input. The log must match every setting that you give.
    The other settings are found from the log.
    The exit status is 0 if the log follows the method, 1 if it has a mistake, and 2 if it cannot be judged.

    \b
    Examples:
      simplexviz check rosenbrock output.txt
      python mine.py | simplexviz check "x^2 + 2y^2" - --rules standard --format json
    """
    from simplexviz.checking.check import check_log, decode_log
    from simplexviz.export.verdicts import verdict_json, verdict_lines

    if len(words) == 1:
        raise InputError("Give the function, and then the log: a file's name, or - for standard input.")
    settings = read_given(words[:-1] if len(words) == 2 else words, **flags)
    try:
        with click.open_file(words[-1], "rb") as file:
            content = file.read(limits.LOG_BYTES + 1)
    except OSError as error:
        raise InputError(f"{quoted(words[-1], 200)} cannot be read: {error.strerror}.") from None
    outcome = check_log(decode_log(content), settings.fields)
    print_lines({"table": verdict_lines, "json": verdict_json}[format_](outcome))
    sys.exit(1 if outcome.departure else 0)
