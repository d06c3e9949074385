"""Brackets and bars. A bar may open or close an absolute value, or mean "or"."""

import re

from simplexviz.functions.operations import FUNCTIONS
from simplexviz.functions.reading.cursor import Cursor

# Each opening bracket with its partner, and the function that the pair stands for.
PAIRS = {
    "(": (")", None),
    "[": ("]", None),
    "{": ("}", None),
    "|": ("|", "abs"),
    "‖": ("‖", "norm"),
    "⌊": ("⌋", "floor"),
    "⌈": ("⌉", "ceil"),
}
SPELLINGS = {
    **{bracket: bracket for bracket in "()[]{}|‖⌊⌋⌈⌉"},
    **dict.fromkeys((r"\lvert", r"\rvert", r"\vert", "∣"), "|"),
    **dict.fromkeys((r"\|", "∥"), "‖"),
    r"\{": "{",
    r"\}": "}",
    r"\lfloor": "⌊",
    r"\rfloor": "⌋",
    r"\lceil": "⌈",
    r"\rceil": "⌉",
}
_COMPARISON_AHEAD = re.compile(r"\|?(?=(?:[^|()]|\([^|()]*\))*?\(*[^|()]*(?:[<>≤≥≠]|[=!~]=))")
_COMPARES = re.compile(r"[<>≤≥≠]|[=!~]=")


def read_bracket(cursor: Cursor, spelling: str) -> None:
    bracket = SPELLINGS[spelling]
    if cursor.source.plain[cursor.start : cursor.position].endswith("Vert"):
        bracket = "‖"
    innermost = cursor.open[-1].bracket if cursor.open else ""
    closes_bars = bracket == innermost and bracket in "|‖" and cursor.follows_value
    if bracket == "|" and not closes_bars and _means_or(cursor):
        cursor.add(("OR", "|"))
    elif bracket == "]" and [t.type for t in cursor.tokens[-2:-1]] == ["INDEX"] and cursor.takes(r"\[(?=[0-9]+\])"):
        cursor.add(("COMMA", ","))  # x[1][0] is x[1, 0].
    elif bracket in PAIRS and not closes_bars:
        cursor.opens(bracket, _takes_commas(cursor, bracket))
        function = PAIRS[bracket][1]
        cursor.add(("OPENFENCE", function) if function else ("OPEN", bracket))
    else:
        _close(cursor, bracket, innermost)


def _means_or(cursor: Cursor) -> bool:
    compared_before = _COMPARES.search(cursor.source.lower, 0, cursor.start)
    return bool(cursor.follows_value and compared_before and cursor.takes(_COMPARISON_AHEAD))


def _takes_commas(cursor: Cursor, bracket: str) -> bool:
    """Whether commas separate items in this bracket, as in max(1,5). If not, 1,5 is the number 1.5."""
    previous = cursor.previous
    if previous.type == "FUNCTION":
        return previous.value not in FUNCTIONS or FUNCTIONS[previous.value].most > 1
    if bracket == "[" and not cursor.follows_value:
        inside = cursor.source.inside(cursor.position - 1)
        is_alone = not cursor.tokens and not cursor.source.plain[inside.end + 1 : cursor.end].strip(" \n'")
        if is_alone or cursor.source.dialect:
            return True
    return previous.type in ("OPEN", "COMMA") and cursor.takes_commas and bracket != "("


def _close(cursor: Cursor, bracket: str, innermost: str) -> None:
    if not innermost:
        raise cursor.mistake(f"This {bracket} closes nothing. Add an opening bracket, or remove it.")
    partner, function = PAIRS[cursor.open.pop().bracket]
    if bracket != partner:
        raise cursor.mistake(f"A {innermost} is still open here. Close it with {partner}.")
    if cursor.previous.type == "RANGE":
        cursor.add(("BLANK", ""))
    cursor.add(("CLOSEFENCE" if function else "CLOSE", bracket))
    if bracket == "‖":
        cursor.takes(r"_2|_\{2\}|₂")
