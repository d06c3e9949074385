"""What a table of runs varies, and the settings of each combination."""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from simplexviz import limits
from simplexviz.errors import InputError, quoted
from simplexviz.functions.builtin import builtin_name, read_function
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.settings.numbers import write_point
from simplexviz.settings.synonyms import name_hint
from simplexviz.settings.vocabulary import NAMES, SETTINGS
from simplexviz.studies.entrants import NELDER_MEAD, read_method

Variations = dict[str, list[str]]
"""The values of each name, as text. The first name varies slowest."""
VARIABLE = ("method", *(name for name in NAMES if name not in ("letters", "window")))
SEPARATOR = "\x1f"
"""A link repeats `vary`, but `Fields` holds one text for each name. There, this stands between the values."""
_SHAPING = ("start", "shape", "size")
# How these are read depends on the function's variables, so only a row can judge them fully.
_OF_THE_VARIABLES = ("start", "simplex", "size", "bounds")


class Combination(NamedTuple):
    """One row, before it is run."""

    values: Fields
    """Those of the varied names."""
    method: str
    fields: Fields
    """All its settings."""


def read_variations(texts: Iterable[str]) -> tuple[Variations, list[InputError]]:
    """Reads texts such as "start=0,0". Returns those that can be used, and why the others cannot."""
    variations: Variations = {}
    errors = []
    for text in texts:
        given, _, value = text.partition("=")
        name = given.strip().lower().removeprefix("--").replace("_", "-")
        try:
            if name not in VARIABLE:
                hint = name_hint(name, VARIABLE) or " Write a setting and one value, as in start=0,0."
                raise InputError(f"A table cannot vary {quoted(given.strip())}.{hint}")
            value = read_value(name, value)
        except InputError as error:
            errors.append(InputError(str(error), "vary"))
        else:
            variations.setdefault(name, []).append(value)
    return variations, errors


def read_value(name: str, text: str) -> str:
    """The value in its plain form. One that no row could use is refused here, and does not become a failed row."""
    if not (text := text.strip().replace(SEPARATOR, " ")):
        raise InputError(f"To vary {name}, give one value each time, as in {name}=VALUE.")
    if name == "method":
        return read_method(text)
    if name == "function":
        read_function(text)
        return builtin_name(text) or text
    if name in _OF_THE_VARIABLES:
        # Coordinates with names, as in "y = 2, x = 1", have no order until the function is known.
        if not any(map(str.isalpha, text.replace("e", ""))):
            SETTINGS[name].read(text, ())
        return text
    return SETTINGS[name].write(SETTINGS[name].read(text, ()))


def write_variations(variations: Variations) -> str:
    return SEPARATOR.join(f"{name}={value}" for name, values in variations.items() for value in values)


def combinations(common: Mapping[str, str], variations: Variations, method: str = NELDER_MEAD) -> list[Combination]:
    """`common` holds the settings that are not varied. Its function is the first value, if the function is varied."""
    if "function" in variations:
        first = read_value("function", common["function"])
        variations = variations | {"function": [first, *(text for text in variations["function"] if text != first)]}
    if (rows := math.prod(map(len, variations.values()))) > limits.TABLE_ROWS:
        sizes = " × ".join(f"{len(values):,}" for values in variations.values())
        asked = f"{sizes} = {rows:,}" if len(variations) > 1 else sizes
        raise InputError(f"A table has {limits.TABLE_ROWS} rows at most, and this one would have {asked}.", "vary")
    kept = _without_replaced(common, variations)
    chosen = [dict(zip(variations, values, strict=True)) for values in product(*variations.values())]
    return [
        Combination(values, values.get("method", method), kept | {k: v for k, v in values.items() if k != "method"})
        for values in chosen
    ]


def _without_replaced(common: Mapping[str, str], variations: Variations) -> Fields:
    """Vertices cannot go with a start, a shape or a size, so whichever is varied takes the place of the other."""
    fields = dict(common)
    if "simplex" in variations:
        return {name: text for name, text in fields.items() if name not in _SHAPING}
    if "simplex" in fields and variations.keys() & _SHAPING:
        with suppress(InputError):
            fields["start"] = write_point(read_settings(fields).start)
        del fields["simplex"]
    return fields


def as_used(values: Fields, settings: Settings) -> Fields:
    """The varied values as they were understood, so that "(1 2)" becomes "1,2"."""
    written = settings.fields
    return {name: written.get(name, text) for name, text in values.items()}
