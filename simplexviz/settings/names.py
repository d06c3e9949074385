"""Which variable a name in a start, a simplex or the bounds stands for."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from simplexviz.errors import InputError, quoted
from simplexviz.formatting import listing

T = TypeVar("T")
Variables = tuple[str, ...]
"""Empty while the function's variables are not yet known."""
NAME = r"\\?[^\W\d]\w{0,30}(?:\{\w{1,4}\}|\[\w{1,3}\]|\(\w{1,3}\))?"
_INDEXED = re.compile(r"(\D+)([0-9]+)")
_IN_ORDER = ("x", "y", "z", "w")


class _UnknownNames(InputError):
    """There is a name for each variable, and none of them is the function's."""

    names: Variables = ()


def _bare(name: str) -> str:
    return re.sub(r"[\s_\\{}\[\]()]", "", unicodedata.normalize("NFKC", name))


def _spelled(name: str) -> str:
    """In lower case, with Greek letters written out."""
    words = (unicodedata.name(c, "").split()[-1].lower() if "α" <= c <= "ω" else c for c in _bare(name).lower())
    return "".join(words).replace("lamda", "lambda")


def axis_of(name: str, variables: Variables) -> int | None:
    """The one variable of this name: as it is written, or else in another case or spelling."""
    for form in (str, _bare, _spelled):
        wanted = form(name)
        if matches := [axis for axis, variable in enumerate(variables) if form(variable) == wanted]:
            return matches[0] if len(matches) == 1 else None
    return None


def means_all(name: str, variables: Variables) -> bool:
    """Whether the name stands for every variable, as x_i does, or x when the variables are x₁, x₂, …"""
    if axis_of(name, variables) is not None:
        return False
    stems = {_spelled(variable).rstrip("0123456789") for variable in variables}
    stem = stems.pop() if len(stems) == 1 else "x"
    return _spelled(name) in (f"{stem}i", f"{stem}j", f"{stem}k") or (_spelled(name) == stem and _is_vector(variables))


def _is_vector(variables: Variables) -> bool:
    parts = [_INDEXED.fullmatch(_bare(variable)) for variable in variables]
    return all(parts) and len({part[1] for part in parts if part}) == 1


def axes_of(names: Sequence[str], variables: Variables) -> list[int]:
    """The axis of each name. They are judged together, since x[0] beside x[1] shows where counting starts."""
    direct = [axis_of(name, variables) for name in names]
    positions = _by_position(names, variables)
    if None not in direct and not (positions and all("[" in name for name in names)):
        return [axis for axis in direct if axis is not None]
    if positions:
        return positions
    # x0 and y0 are the first values of x and y.
    initial = [axis_of(_bare(name)[:-1], variables) if _bare(name).endswith("0") else None for name in names]
    if None not in initial:
        return [axis for axis in initial if axis is not None]
    shown = listing(variables) if len(variables) <= 8 else f"{variables[0]} to {variables[-1]}"
    message = f"{quoted(names[direct.index(None)])} is not a variable of the function, which has {shown}."
    if set(direct) == set(initial) == {None} and len(set(names)) == len(variables):
        unknown = _UnknownNames(message)
        unknown.names = tuple(dict.fromkeys(names))
        raise unknown
    raise InputError(message)


class NameMatcher:
    """Matches names to variables. If none matches, as in a=1, b=2 for f(x, y), they are taken in order."""

    def __init__(self, variables: Variables) -> None:
        self._variables = variables
        self._substitutes: dict[frozenset[str], Variables] = {}

    def read(self, reader: Callable[[Any, Variables], T], value: Any) -> T:
        try:
            return reader(value, self._variables)
        except _UnknownNames as unknown:
            return reader(value, self._substitutes.setdefault(frozenset(unknown.names), unknown.names))

    @property
    def doubts(self) -> list[str]:
        return [
            f"The function has no variable {names[0]}, so names were taken in the order given: "
            f"{listing([f'{name} as {variable}' for name, variable in zip(names[:4], self._variables, strict=False)])}."
            for names in self._substitutes.values()
        ]


def _by_position(names: Sequence[str], variables: Variables) -> list[int]:
    """The usual ways to name a first and a second coordinate: x and y, x1 and x2, x[0] and x[1]."""
    n, plain = len(variables), [_spelled(name) for name in names]
    if set(plain) <= set(_IN_ORDER[:n]) and (_is_vector(variables) or n == 1):
        return [_IN_ORDER.index(name) for name in plain] if len(set(plain)) == n else []
    parts = [part for name in plain if (part := _INDEXED.fullmatch(name))]
    if len(parts) < len(names) or len({part[1] for part in parts}) != 1:
        return []
    indices, bracketed = [int(part[2]) for part in parts], all("[" in name for name in names)
    is_own = _is_vector(variables) and _spelled(variables[0]).rstrip("0123456789") == parts[0][1]
    if not is_own and parts[0][1] != "x" and not bracketed:
        return []
    if is_own and not bracketed and len(set(indices)) < n:
        return []
    firsts = [first for first in (0, 1) if all(first <= index < first + n for index in indices)]
    if len(firsts) == 2 and bracketed:
        both = f"{variables[indices[0]]}, counting from 0, or {variables[indices[0] - 1]}"
        raise InputError(f"{quoted(names[0])} has two readings: {both}. Write the variable's name.")
    return [index - firsts[-1] for index in indices] if firsts else []


def in_order(named: Sequence[tuple[str, T]], variables: Variables) -> list[T]:
    """The values in the order of the variables. Each variable must be named exactly once."""
    if not variables:
        return [value for _, value in named]
    axes = axes_of([name for name, _ in named], variables)
    for axis, variable in enumerate(variables):
        if axes.count(axis) != 1:
            raise InputError(f"{variable} is {'given twice' if axis in axes else 'missing'}. Give each variable once.")
    return [named[axes.index(axis)][1] for axis in range(len(variables))]
