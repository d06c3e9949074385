"""Bounds and windows: a low and a high for each variable, in order or by name."""

import math
import re
from collections.abc import Iterator
from typing import Any

from simplexviz import limits
from simplexviz.engine.geometry import Point
from simplexviz.errors import InputError, quoted
from simplexviz.settings.constraints import not_a_bound, refuse_scipy_constraints
from simplexviz.settings.containers import Table, columns_of, has_names, without_labels
from simplexviz.settings.names import NAME, Variables, axes_of, axis_of, means_all
from simplexviz.settings.numbers import read_number, read_point, read_rows, without_markup, write_point
from simplexviz.settings.points import checked

Named = list[tuple[str, Point]]
UNBOUNDED = (-math.inf, math.inf)
_LOW, _HIGH = ("lb", "low", "lower", "min", "lo"), ("ub", "high", "upper", "max", "hi")
_SPELLINGS = [
    (r"(?i)^(?:subject to|such that|s\. ?t\.|where|with|for)[ :]+", ""),
    (r"(?:[,;]? (?:for )?(?:all|each|every) |[,;]? ?(?:∀|\\forall) ?)[ijk]$", ""),
    (r"(?:[,;]| for) ?i ?= ?1(?:,2(?:,3)?|, 2(?:, 3)?|[, ]*(?:2[, ]*)?(?:\.\.\.?|…|\\l?dots|:)[, ]*[nd])$", ""),
    (r"\b([xyz])lim\b", r"\1"),
    (r"\\leq?(?:slant)?(?![a-z])|[≤⩽≦]|=<|<=", "<"),
    (r"\\geq?(?:slant)?(?![a-z])|[≥⩾≧]|=>|>=", ">"),
    (r"\\in(?![a-z])|∈|\b(?:in|from)\b", "∈"),
    (r"∈ ?(?:R\b|ℝ|\\mathbb\{R\})(?![\^+²³ⁿ_])", "∈ (-inf, inf)"),
    (r"\bbetween (\S+) and\b", r"∈ \1 to"),
    (r"\babs\((\w+)\)", r"|\1|"),
    (r"""['"]""", ""),
    (r"\band\b|&&?|∧", ";"),
    (r"\.\.\.?|…|\bto\b", "~"),
    (r"[−–]", "-"),
    (r" ?([*/^~<>]) ?", r"\1"),
    (r" ?([-+]) ", r"\1"),
]
_WORD = r"(?i:pi|inf|infinity|none|sqrt)\b|π"
_NUMBER = rf"(?=[-+\d.(√∞¼-¾]|{_WORD})[^\s,;<>~:=]{{1,60}}(?:,[0-9]+)?"
_ONE = rf"(?!{_WORD}){NAME}"
_NAMES = rf"{_ONE}(?: ?, ?{_ONE}){{0,200}}"
_INTERVAL = r"[\[(\]](?:[^\[\]()]|\([^()]*\)){1,200}[\])\[]"
_END = r"(?: ?[,;\n][,;\s]*| |$)(?![<>])"
_BETWEEN = re.compile(rf"(?:({_NUMBER})([<>]))?(\|?)({_NAMES})\3(?:([<>])({_NUMBER}))?{_END}")
_WITHIN = re.compile(
    rf"\(?({_NAMES})\)? ?[∈:=] ?({_INTERVAL}(?: ?[×x*] ?{_INTERVAL})*(?:\^\w+|[²³ⁿ])?"
    rf"|{_NUMBER}(?: ?[,~:] ?| ){_NUMBER}){_END}"
)


def is_none(value: Any) -> bool:
    return isinstance(value, str) and value.strip().lower() == "none"


def read_ranges(value: Any, variables: Variables) -> tuple[Point, ...]:
    """As in SciPy, None stands for no bound, and one pair for all variables."""
    if is_none(value):
        return ()
    pairs = _from_text(value, variables) if isinstance(value, str) else _from_python(value, variables)
    for pair in map(_pair, pairs):
        if pair[0] >= pair[1]:
            hint = " To list the lows and then the highs, write lb=[0, 0], ub=[5, 2]." * (len(pairs) == 2)
            hint = "" if isinstance(value, str) and re.search("[=<>≤≥]", value) else hint
            raise InputError(f"A low bound must be below its high, but {write_point(pair)} is given.{hint}")
        checked(tuple(0.0 if math.isinf(x) else x for x in pair))
    return pairs * (len(variables) or 1) if len(pairs) == 1 else pairs


def _pair(value: Any) -> Point:
    if value is None:
        return UNBOUNDED
    if isinstance(value, dict) and (ends := _ends(value)):
        value = ends
    value = list(read_point(value, 2)) if isinstance(value, str) else without_labels(value)
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError("Each variable needs two bounds, a low and a high, as in 0,10; 0,10.")
    return tuple(end if given is None else read_number(given) for given, end in zip(value, UNBOUNDED, strict=True))


def _ends(named: dict[str, Any]) -> list[Any]:
    """The values of lb and ub, if those are the names."""
    ends = [value for words in (_LOW, _HIGH) for name, value in named.items() if name.lower() in words]
    return ends if len(ends) == len(named) == 2 else []


def _from_lows_and_highs(lows: Any, highs: Any, variables: Variables) -> tuple[Point, ...]:
    if isinstance(lows, dict) and isinstance(highs, dict) and lows.keys() == highs.keys():
        return _from_python(type(lows)({name: [lows[name], highs[name]] for name in lows}), variables)
    if not isinstance(lows, list | tuple) or not isinstance(highs, list | tuple):
        return (_pair([lows, highs]),)
    if len(lows) != len(highs):
        raise InputError("There must be as many low bounds as high ones.")
    return tuple(map(_pair, zip(lows, highs, strict=True)))


def _from_python(value: Any, variables: Variables) -> tuple[Point, ...]:
    refuse_scipy_constraints(value)
    if isinstance(value, dict) and (ends := _ends(value)):
        return _from_lows_and_highs(ends[0], ends[1], variables)
    if isinstance(value, Table) and has_names(columns_of(value), variables):
        value = columns_of(value)
    if has_names(value, variables):
        return _by_name([(name, _pair(pair)) for name, pair in value.items()], variables)
    value = without_labels(value)
    if not isinstance(value, list):
        raise InputError(f"{quoted(value)} is not a list of pairs, a low and a high for each variable.")
    if len(value) == 2 and not any(isinstance(end, list | dict | str) for end in value):
        value = [value]
    return tuple(map(_pair, value))


def _by_name(named: Named, variables: Variables) -> tuple[Point, ...]:
    """A variable that is not named has no bounds. One that is named twice must stay in both ranges."""
    variables = variables or tuple(dict(named))
    single = [name for name, _ in named if not means_all(name, variables)]
    axes = dict(zip(single, axes_of(single, variables), strict=True))
    pairs: list[Point] = [UNBOUNDED] * len(variables)
    for name, (low, high) in named:
        for axis in [axes[name]] if name in axes else range(len(variables)):
            pairs[axis] = (max(low, pairs[axis][0]), min(high, pairs[axis][1]))
    return tuple(pairs)


def _from_text(value: str, variables: Variables) -> tuple[Point, ...]:
    text = re.sub(r"^bounds ?= ?", "", without_markup(value))
    if sides := re.fullmatch(r"Bounds\(([\[(].*?[\])]|[^,=]+) ?,([^=]*)\)", text):
        return _from_lows_and_highs(read_point(sides[1]), read_point(sides[2]), variables)
    parts = re.split(rf"(?i)\b({'|'.join(_LOW + _HIGH)}) ?=", text)
    if len(parts) == 5 and (ends := _ends(dict(zip(parts[1::2], parts[2::2], strict=True)))):
        lows, highs = (read_point(end.strip(" ,;\n"), len(variables) or None) for end in ends)
        return _from_lows_and_highs(lows, highs, variables)
    for pattern, plain in _SPELLINGS:
        text = re.sub(pattern, plain, text)
    text = _with_relations(text, variables)
    is_bracketed = text.startswith("<") and text.endswith(">")
    if is_bracketed or not re.search(rf"[∈=<>]|(?<![\w.]){_ONE} ?:", text):
        return _in_order(text, variables)
    text = text[1:-1].strip() if text[0] + text[-1] == "{}" else text
    return _by_name(list(_clauses(text.strip(" ,;\n"), variables)), variables)


def _with_relations(text: str, variables: Variables) -> str:
    """Adds what the text leaves out: ≥ 0 becomes x_i ≥ 0, and y(0, 2) becomes y ∈ (0, 2)."""
    if re.fullmatch(rf"[<>]{_NUMBER}", text):
        return f"x_i{text}"
    labelled = rf"(?<![\w.])({_ONE}) ?(?=[\[(][^()\[\]]*,)"
    if (first := re.match(labelled, text)) and axis_of(first[1], variables) is not None:
        return re.sub(labelled, r"\1∈", text)
    return text


def _in_order(text: str, variables: Variables) -> tuple[Point, ...]:
    if power := re.fullmatch(rf"({_INTERVAL})(?:\^\{{?([0-9]{{1,3}}|[nd])\}}?|([²³ⁿ]))", text):
        times = power[2] or {"²": "2", "³": "3", "ⁿ": "n"}[power[3]]
        if times.isdigit() and not (int(times) == len(variables) or (not variables and int(times) <= limits.VARIABLES)):
            raise InputError(f"{quoted(text)} does not have the same number of variables as the function.")
        return _in_order(power[1], ()) * (int(times) if times.isdigit() else 1)
    if repeated := re.fullmatch(rf"\[({_INTERVAL})\]\*([0-9]{{1,3}})", text):
        return _in_order(f"{repeated[1]}^{repeated[2]}", variables)
    text = re.sub(r"(?i)none\s*([,;])(?=\s*[-\w.])", r"-inf\1", text) if "(" in text else text
    text = re.sub(r"(?i)(?<=[(\[])\s*none|^\s*none|(?<=;)\s*none", "-inf", text)
    return read_rows(re.sub(r"(?i)\bnone\b", "inf", re.sub("[~:]", " ", text)), 2)


def _clauses(text: str, variables: Variables) -> Iterator[tuple[str, Point]]:
    at = 0
    while at < len(text):
        if match := _WITHIN.match(text, at):
            names, pairs = re.split(" ?, ?", match[1]), _in_order(match[2], ())
            if len(names) == 1 < len(pairs):  # The name is the whole vector's.
                names = list(variables) or [f"x{axis + 1}" for axis in range(len(pairs))]
            if len(pairs) not in (1, len(names)):
                raise InputError(f"{quoted(match[2])} has {len(pairs)} ranges for {len(names)} variables.")
            yield from zip(names, map(_pair, pairs * len(names)), strict=False)
        elif (match := _BETWEEN.match(text, at)) and (pair := _range_of(match)):
            if _is_product(match[4], variables):
                raise not_a_bound(match[0].strip(" ,;\n"))
            yield from ((name, pair) for name in re.split(" ?, ?", match[4]))
        else:
            raise not_a_bound(re.split(r"[;\n]|,(?![0-9]|[^()]*\))", text[at:])[0])
        at = match.end()


def _is_product(name: str, variables: Variables) -> bool:
    return len(name) > 1 and axis_of(name, variables) is None and set(name) <= set(variables)


def _range_of(match: re.Match[str]) -> Point | None:
    """The range that an inequality such as 0 < x < 5 allows, or None if it is not one range."""
    left, before, bars, _, after, right = match.groups()
    if (before and after and before != after) or not (before or after):
        return None
    low, high = (left, right) if (before or after) == "<" else (right, left)
    if bars and (low or not high):
        return None
    if any(re.search(rf"(?<![^\W\d])(?!{_WORD}|[eE][-+]?\d|x10)[^\W\d¼-¾²³¹⁰-⁹]", end or "") for end in (low, high)):
        return None
    top = read_number(high) if high else math.inf
    return (-top if bars else read_number(low) if low else -math.inf, top)
