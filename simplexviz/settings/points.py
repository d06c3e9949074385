"""Starts, simplexes and sizes: each coordinate goes to its variable, by name where one is given."""

import re
from contextlib import suppress
from typing import Any

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.engine.starts import Size
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import count, exact
from simplexviz.settings.containers import Labelled, Table, columns_of, has_names, without_labels
from simplexviz.settings.names import NAME, NameMatcher, Variables, in_order
from simplexviz.settings.numbers import TRANSPOSED, read_number, read_point, read_rows, without_markup

_LABEL = re.compile(rf"""(?<![\w.])['"]?({NAME})(?:\^?[{{(⁽]*[0-9⁰¹²³*][)}}⁾]*)?['"]? ?(?::=|<-|->|[=:≈→])""")
_NAMES_FIRST = re.compile(rf"[(\[]? ?({NAME}(?: ?, ?{NAME})+) ?[)\]]?[0₀]? ?=([^=]*)")
_BRACKETED = re.compile(r"\b([^\W\d][0-9₀-₉]{0,3})\(([^(),; ]{1,40})\)")
_AROUND = " \n,;"


def checked(point: Point) -> Point:
    if not point:
        raise InputError("A point needs at least one coordinate.")
    if any(abs(x) > limits.MAGNITUDE for x in point):
        raise InputError(f"Coordinates must lie between -{limits.MAGNITUDE:g} and {limits.MAGNITUDE:g}.")
    return point


def _named_values(text: str) -> list[tuple[str, Any]]:
    """Each name with the text after it. In x = y = 1, both x and y get the 1."""
    text = without_markup(text)
    if len(_BRACKETED.findall(text)) > 1 and not _BRACKETED.sub("", text).strip(_AROUND):
        text = _BRACKETED.sub(r"\1=\2 ", text)
    if together := _NAMES_FIRST.fullmatch(text):
        names = [name.strip() for name in together[1].split(",")]
        if len(numbers := read_point(together[2], len(names))) != len(names):
            raise InputError(f"{quoted(text)} has {len(names)} names and {count(len(numbers), 'number')}.")
        return list(zip(names, numbers, strict=True))
    before, *parts = _LABEL.split(text)
    if parts and re.search("[0-9]", before):
        raise InputError(f"Only some coordinates in {quoted(text)} have names. Name all of them, or none.")
    named: list[tuple[str, Any]] = []
    for name, after in reversed(list(zip(parts[::2], parts[1::2], strict=True))):
        named.append((name, _trimmed(after) if after.strip() or not named else named[-1][1]))
    return named[::-1]


def _trimmed(text: str) -> str:
    """Without the separators and brackets that belong to the list around it."""
    text = re.sub(r"\band\b", " ", text).strip(_AROUND).rstrip(_AROUND + "([{")
    while text and text[-1] in ")]}" and sum(map(text.count, ")]}")) > sum(map(text.count, "([{")):
        text = text[:-1].rstrip(_AROUND)
    return text


def names_in(value: Any) -> Variables:
    """The names that a start gives to its coordinates."""
    if isinstance(value, str):
        return tuple(name for name, _ in _named_values(value))
    return tuple(value) if isinstance(value, dict) and not all(map(str.isdigit, value)) else ()


def _coordinates(value: Any, variables: Variables) -> Point:
    n = len(variables) or None
    if isinstance(value, str):
        named = _named_values(value)
        if len(named) == 1 and len(whole := read_point(named[0][1], n)) > 1:
            return whole  # The name is the point's own, as in x0 = (1, 2).
        if len(named) == 1 and n == 1:
            return whole
        if len(named) > 1 and re.match(rf"{NAME} ?(?:=|<-) ?(?:dict)?[({{\[]", without_markup(value)):
            named = named[1:] if named[0][1] in ("", "dict") else named
        return tuple(map(_number, in_order(named, variables))) if named else read_point(value, n)
    if has_names(value, variables):
        return tuple(map(_number, in_order(list(value.items()), variables)))
    value = without_labels(value)
    if not isinstance(value, list):
        return read_point(value)
    if len(value) == 1 and isinstance(value[0], list | dict):
        return _coordinates(value[0], variables)
    return tuple(map(_number, value))


def _number(value: Any) -> float:
    """In a column vector, each number is a row of its own."""
    if isinstance(value, str) and re.fullmatch(r"[(\[][^()\[\]]*[)\]]", value):
        return read_number(value[1:-1])
    value = without_labels(value)
    return read_number(value[0] if isinstance(value, list) and len(value) == 1 else value)


def read_start(value: Any, variables: Variables) -> Point:
    return checked(_coordinates(value, variables))


def read_simplex(value: Any, variables: Variables) -> tuple[Point, ...]:
    if isinstance(value, str):
        vertices = _typed_vertices(value, variables)
        if re.search(rf"{TRANSPOSED}\s*;?\s*$", value) and set(map(len, vertices)) == {len(vertices) + 1}:
            vertices = tuple(zip(*vertices, strict=True))
        return tuple(map(checked, vertices))
    if isinstance(value, Table) and not has_names(columns_of(value), variables) and has_names(value, variables):
        value = dict(value)
    if isinstance(value, dict) and not isinstance(value, Labelled):
        if len(value) == len(variables) + 1 or not variables:
            value = list(value.values()) if variables or _are_vertices(value) else _from_columns(value, variables)
        else:
            value = _from_columns(value, variables)
    value = without_labels(value)
    if not isinstance(value, list):
        raise InputError(f"{quoted(value)} is not a list of points.")
    return tuple(read_start(vertex, variables) for vertex in value)


def _are_vertices(named: dict[str, Any]) -> bool:
    return all(len(_coordinates(item, ())) < len(named) for item in named.values())


def _from_columns(named: dict[str, Any], variables: Variables) -> list[list[float]]:
    """A list for each variable, as in x = [0, 1, 0], y = [0, 0, 1]."""
    columns = [_coordinates(column, ()) for column in in_order(list(named.items()), variables)]
    if len(set(map(len, columns))) > 1:
        raise InputError("Each variable needs one number for each vertex.")
    return list(map(list, zip(*columns, strict=True)))


def _typed_vertices(text: str, variables: Variables) -> tuple[Point, ...]:
    named = _named_values(text) if text.count("=") + text.count(":") > 1 else []
    named = [(name, after) for name, after in named if after]
    if not named:
        return read_rows(_LABEL.sub(" ", without_markup(text)), len(variables) or None)
    n = len(variables) or sum(name != named[0][0] for name, _ in named) // sum(k == named[0][0] for k, _ in named) + 1
    if n > 1 and len(named) == n * (n + 1):
        rows = (named[first : first + n] for first in range(0, len(named), n))
        return tuple(tuple(map(_number, in_order(row, variables))) for row in rows)
    if len(dict(named)) == n and all(len(read_point(after, n + 1)) == n + 1 for _, after in named):
        return tuple(map(tuple, _from_columns(dict(named), variables)))
    return tuple(read_point(after, len(variables) or len(named) - 1) for _, after in named)


def lists_vertices(text: str, variables: Variables, was_vertices: bool) -> bool:
    """Whether the text is a simplex rather than a start. If it is neither, `was_vertices` is the answer."""
    n = len(variables)
    with suppress(InputError):
        if len(NameMatcher(variables).read(read_simplex, text)) == n + 1:
            return True
    with suppress(InputError):
        NameMatcher(variables).read(read_start, text)
        # "0,0; 1,1" could be one point with decimal commas, but here a vertex is more likely missing.
        return was_vertices and not names_in(text) and ((";" in text and "," in text) or text.count("(") > 1)
    return was_vertices


def read_size(value: Any, variables: Variables) -> Size:
    """One size, or one for each variable. The text 0,5 is the single size 0.5."""
    is_single = isinstance(value, str) and re.fullmatch(r"\s*[-+]?[0-9]*,[0-9]+(?:[eE][-+]?[0-9]+)?\s*", value)
    sizes = (read_number(value),) if is_single else _coordinates(value, variables)
    if len(sizes) not in (1, len(variables)):
        wanted = f"one for each of the {len(variables)} variables, as in 0.5; 10"
        raise InputError(f"Give one size{f', or {wanted}' * (len(variables) > 1)}. This has {len(sizes)}.")
    names = names_in(value) if isinstance(value, str) and len(sizes) < len(variables) else ()
    if names and names[0].lower() not in ("s", "size", "step"):
        in_order([(names[0], sizes[0])], variables)  # Refuses, and says which variable is missing.
    for size in sizes:
        if not 0 < size < limits.MAGNITUDE:
            raise InputError(f"The size must be above 0 and below {limits.MAGNITUDE:g}, not {exact(size)}.")
    return sizes if len(sizes) > 1 else sizes[0]


def size_doubts(value: Any, n: int) -> list[str]:
    """Warns that 1,5 was read as 1.5, because with two variables it could also be two sizes."""
    if n == 2 and isinstance(value, str) and (parts := re.fullmatch(r"\s*([1-9][0-9]*),([1-9][0-9]*)\s*", value)):
        return [f"The size is read as {parts[1]}.{parts[2]}. For one on each axis, write {parts[1]}; {parts[2]}."]
    return []


def write_size(size: Size) -> str:
    return "; ".join(map(exact, size)) if isinstance(size, tuple) else exact(size)
