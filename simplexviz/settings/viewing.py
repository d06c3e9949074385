"""The link parameters that say where in a run the page is, and how it is shown."""

import math
from collections.abc import Callable, Iterable, Mapping

from simplexviz import limits
from simplexviz.errors import InputError, blaming, quoted
from simplexviz.settings.model import Fields
from simplexviz.settings.numbers import read_point, write_point
from simplexviz.settings.synonyms import name_hint
from simplexviz.settings.vocabulary import read_choice, read_switch, read_whole

ParameterReader = Callable[[str], str]
"""Checks a parameter's text and returns it in its plain form."""


def whole(what: str, least: int, most: int) -> ParameterReader:
    return lambda text: str(read_whole(text, least, most, what))


def one_of(what: str, *choices: str) -> ParameterReader:
    return lambda text: read_choice(text, choices, what)


def switch(text: str) -> str:
    return "1" if read_switch(text) else ""


def _iteration(text: str) -> str:
    return "end" if text.strip().lower() == "end" else whole("The iteration", 0, limits.EVALUATIONS)(text)


def _camera(text: str) -> str:
    numbers = read_point(text)
    if len(numbers) < 2 or not numbers[-1] > 0 or not math.hypot(*numbers) < 1e150:
        raise InputError(f"{quoted(text)} is not a centre followed by a radius.")
    return write_point(numbers)


def _turn(text: str) -> str:
    angles = read_point(text)
    if len(angles) != 2 or max(map(abs, angles)) > 360:
        raise InputError(f"{quoted(text)} is not two angles in degrees.")
    return write_point(angles)


VIEWING: dict[str, ParameterReader] = {
    "iteration": _iteration,
    "step": whole("The step", 1, 9),
    "camera": _camera,
    "turn": _turn,
    "view": one_of("view", "contours", "surface"),
    "present": switch,
    "path": switch,
    "fog": switch,
    "layout": one_of("layout", "side-by-side", "overlaid", "unlinked"),
    "clock": one_of("clock", "iterations", "evaluations"),
}


def read_parameters(
    given: Mapping[str, str], readers: Mapping[str, ParameterReader]
) -> tuple[Fields, Fields, list[InputError]]:
    """Splits the parameters. Returns those that `readers` accepts, those that it does not know, and the errors."""
    taken, errors = {}, []
    for name in readers:
        if given.get(name, "").strip():
            try:
                with blaming(name):
                    taken[name] = readers[name](given[name])
            except InputError as error:
                errors.append(error)
    return taken, {name: text for name, text in given.items() if name not in readers}, errors


def unknown(parameters: Iterable[str], known: Iterable[str]) -> list[InputError]:
    return [InputError(f"This page has no such parameter.{name_hint(name, known)}", name) for name in parameters]
