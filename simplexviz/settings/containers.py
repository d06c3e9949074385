"""Turns the containers of NumPy, pandas and SciPy into lists and dicts, without importing pandas or SciPy."""

from collections.abc import Iterable, Mapping, MappingView, Set
from itertools import islice
from typing import Any

import numpy as np

from simplexviz.errors import InputError
from simplexviz.settings.names import Variables, axes_of, axis_of

_MOST_ITEMS = 100_000
_DEEPEST = 4


class Labelled(dict[str, Any]):
    """A Series, a named tuple or a table, whose labels may or may not be the variables."""


class Table(Labelled):
    """A DataFrame: each row is Labelled by the columns."""


def unpacked(value: Any, depth: int = 0) -> Any:
    """Nested lists and dicts, which unlike a generator can be read twice."""
    if isinstance(value, str | bytes) or depth > _DEEPEST:
        return value
    if hasattr(value, "columns") and hasattr(value, "index"):
        rows = [_labelled(value.columns, row) for row in np.asarray(value).tolist()]
        return _labelled(value.index, rows, Table)
    if hasattr(value, "index") and not callable(value.index):
        return _labelled(value.index, unpacked(np.asarray(value), depth))
    if hasattr(value, "lb") and hasattr(value, "ub") and not hasattr(value, "A") and not hasattr(value, "fun"):
        return np.column_stack(np.broadcast_arrays(np.ravel(value.lb), np.ravel(value.ub))).tolist()
    if isinstance(value, slice):
        return [value.start, value.stop]
    if hasattr(value, "left") and hasattr(value, "right") and not isinstance(value, Iterable):
        return [value.left, value.right]
    if fields := _fields(value):
        return _labelled(
            fields, [unpacked(item, depth + 1) for item in (value if isinstance(value, tuple) else value.item())]
        )
    if isinstance(value, Mapping):
        return {str(name): unpacked(item, depth + 1) for name, item in value.items()}
    if isinstance(value, Set) and not isinstance(value, MappingView):
        raise InputError("A set has no order. Give a list or a tuple.")
    if hasattr(value, "__array__"):
        array = value if isinstance(value, np.ndarray) else np.asarray(value)
        return unpacked(list(array) if array.dtype.names else array.tolist(), depth)
    if not isinstance(value, Iterable):
        return value
    items = list(islice(value, _MOST_ITEMS + 1))
    if len(items) > _MOST_ITEMS:
        raise InputError(f"This has more than {_MOST_ITEMS:,} items.")
    return [unpacked(item, depth + 1) for item in items]


def _fields(value: Any) -> tuple[str, ...]:
    """The names in a named tuple, or in one record of an array."""
    if isinstance(value, np.ndarray | np.void) and value.ndim == 0:
        return value.dtype.names or ()
    return getattr(value, "_fields", ()) if isinstance(value, tuple) else ()


def _labelled(labels: Iterable[Any], items: list[Any], kind: type[Labelled] = Labelled) -> Any:
    named = kind(zip(map(str, labels), items, strict=True))
    return named if len(named) == len(items) else items


def has_names(value: Any, variables: Variables) -> bool:
    """Whether the value gives its items by name. A dict always does; labels do if they name a variable."""
    if not isinstance(value, Labelled):
        return isinstance(value, dict)
    try:
        return bool(variables and axes_of(list(value), variables))
    except InputError:
        return any(axis_of(label, variables) is not None for label in value)


def without_labels(value: Any) -> Any:
    return list(value.values()) if isinstance(value, Labelled) else value


def labels_of(points: Any, n: int) -> Variables:
    """The labels on the coordinates of a point, or of the first of several points."""
    items = without_labels(points)
    if isinstance(items, list) and items and isinstance(items[0], Labelled) and len(items[0]) == n:
        points = items[0]
    is_named = isinstance(points, Labelled) and len(points) == n and not all(map(str.isdigit, points))
    return tuple(points) if is_named else ()


def columns_of(table: Table) -> Labelled:
    rows = list(table.values())
    names = rows[0] if rows and isinstance(rows[0], dict) else ()
    return Labelled({name: [row[name] for row in rows] for name in names})
