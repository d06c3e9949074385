"""Checks on the values in a lesson's file."""

import re
from collections.abc import Collection
from typing import Any

from simplexviz.errors import InputError, did_you_mean, quoted
from simplexviz.formatting import listing

_LONGEST = {"title": 100, "label": 60, "summary": 300, "prompt": 300, "hint": 300, "why": 300}
_LONGEST_OTHER = 1_000


def table(value: Any, what: str, keys: Collection[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{what} must be a table.")
    for key in value:
        if keys is not None and key not in keys:
            raise InputError(f"{what} has an unknown key {quoted(key)}.{did_you_mean(key, keys)}")
    return value


def text(given: dict[str, Any], key: str, required: bool = True, keeps_paragraphs: bool = False) -> str:
    """With `keeps_paragraphs`, each paragraph and each item of a list is on a line of its own."""
    found, longest = given.get(key, ""), _LONGEST.get(key, _LONGEST_OTHER)
    if not isinstance(found, str) or len(found) > longest or (required and not found.strip()):
        raise InputError(f"The {key} must be given in quotes, with up to {longest:,} characters.")
    parts = re.split(r"\n\s*\n|\n(?=[ \t]*- )", found) if keeps_paragraphs else [found]
    return "\n".join(filter(None, (" ".join(part.split()) for part in parts)))


def one_of(value: Any, known: Collection[str], key: str) -> str:
    if not isinstance(value, str) or value not in known:
        raise InputError(f"{quoted(value)} is not one of {listing(list(known), 'or')}.", key)
    return value


def items(value: Any, key: str, least: int, most: int) -> list[Any]:
    if not isinstance(value, list) or not least <= len(value) <= most:
        raise InputError(f"It must be a list in square brackets, of {least} to {most} items.", key)
    return value


def whole(value: Any, key: str, least: int, most: int) -> int:
    if type(value) is not int or not least <= value <= most:
        raise InputError(f"It must be a whole number from {least} to {most}, without quotes.", key)
    return value
