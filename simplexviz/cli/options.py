"""The arguments and options that commands share, and how they become settings."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from simplexviz.errors import InputError, quoted
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.settings.model import Settings, read_settings
from simplexviz.settings.synonyms import name_hint
from simplexviz.settings.vocabulary import SETTINGS

Command = Callable[..., None]
FUNCTIONS_HELP = f"FUNCTION is a formula, in quotes, or one of: {', '.join(BUILT_IN)}."
# Without this, Click would take a formula such as -x^2 for an option.
TAKES_FORMULA = {"ignore_unknown_options": True}
FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


def setting_option(name: str, help: str) -> Callable[[Command], Command]:
    kind: dict[str, Any] = {"metavar": SETTINGS[name].example} if SETTINGS[name].example else {"is_flag": True}
    return click.option(f"--{name}", help=help, multiple=name == "stop", **kind)


def with_settings(command: Command) -> Command:
    for name, setting in reversed(SETTINGS.items()):
        command = setting_option(name, setting.help)(command)
    return click.argument("function", nargs=-1, required=True, metavar="FUNCTION")(command)


def read_given(function: tuple[str, ...], **flags: Any) -> Settings:
    for word in function:
        if word.startswith("--") and word[2:3].isalpha() and len(function) > 1:
            parameters = click.get_current_context().command.params
            known = [option[2:] for parameter in parameters for option in parameter.opts if option.startswith("--")]
            raise InputError(f"There is no option {quoted(word)}.{name_hint(word[2:].split('=')[0], known, '--')}")
    if len(function) > 1:
        raise InputError(f"{quoted(function[1])} is one word too many. Put quotes around a value with spaces.")
    if not function[0].strip():
        raise InputError(f"The function is empty. {FUNCTIONS_HELP}")
    settings = read_settings({"function": function[0], **{name: flag or None for name, flag in flags.items()}})
    if settings.problem.n == 1 and "," in (flags["start"] or "").strip(" ,"):
        click.echo(f"Note: the function has one variable, so the start is read as {settings.start[0]}.", err=True)
    return settings
