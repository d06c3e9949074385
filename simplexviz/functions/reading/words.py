"""Runs of letters, and the subscripts and indices that follow them."""

import re
from collections.abc import Callable

from simplexviz.errors import did_you_mean
from simplexviz.functions.operations import CONSTANTS, FUNCTIONS
from simplexviz.functions.reading import vectors
from simplexviz.functions.reading.cursor import Cursor, Piece, literal
from simplexviz.functions.reading.names import (
    IDENTIFIER,
    KNOWN,
    LETTER,
    LOOP_NAMES,
    NAME,
    SUBSCRIPT_DIGITS,
    SUBSCRIPT_LETTERS,
    SUPERSCRIPTS,
    canonical,
    plain_text,
    split_word,
    symbol_named,
)
from simplexviz.functions.reading.syntax import Symbol

Scan = Callable[[str], list[Piece]]

_KEYWORDS = {"if": "IF", "for": "IF", "else": "ELSE", "otherwise": "ELSE", "and": "AND", "or": "OR", "not": "NOT"}
_OTHER_SPELLINGS = {
    "tg": "tan",
    "ctg": "cot",
    "cotg": "cot",
    "cotan": "cot",
    "arctg": "atan",
    "sen": "sin",
    "cosec": "csc",
    "senh": "sinh",
    "arcsen": "asin",
    "arsinh": "asinh",
    "arcosh": "acosh",
    "artanh": "atanh",
    "abs2": "square",
    "pmax": "max",
    "pmin": "min",
    "loge": "ln",
}
_AMBIGUOUS_SPELLINGS = {"sh": "sinh", "ch": "cosh", "th": "tanh", "cth": "1/tanh"}
_NOT_THE_FUNCTION = "minimize fminsearch fmin optim optimize print println disp scipy inline vectorize str sym feval"
_OPERAND = rf"\s*(?:[(\[{{^{SUPERSCRIPTS}]|\\left)|\s+[\w\\]"
_POSITION = re.compile(rf"_?(?P<a>[0-9]+)|_\s*\{{\s*(?P<b>[0-9]+)\s*\}}|(?P<c>[{SUBSCRIPT_DIGITS}]+)")
_AFTER_POWER = re.compile(r"(\^(?:[0-9]|\{[^{}]*\}))(?=_)")
_SUBSCRIPT = re.compile(
    rf"_\{{(?P<a>[^{{}}]+)\}}|_\((?P<b>[^()]+)\)|_(?P<c>{LETTER})"
    rf"|(?P<d>[{SUBSCRIPT_LETTERS}](?:[₊₋][{SUBSCRIPT_DIGITS}]+)?)"
)
_BASE = re.compile(rf"_\s*\{{?\s*([0-9]+|e)\s*\}}?|([{SUBSCRIPT_DIGITS}]+)|(10|2)(?=\s+[\w\\|])")


def read_word(cursor: Cursor, word: str, scan: Scan) -> None:
    """`scan` makes the tokens of a subscript or an exponent."""
    begins = cursor.source.lower.rindex(word, 0, cursor.position)
    if _keyword(cursor, word) or _declared(cursor, begins, scan) or _other_function(cursor, word):
        return
    spelled = cursor.source.plain[begins : begins + len(word)]
    following = cursor.source.lower[cursor.position : cursor.end].lstrip()[:1]
    if word == "xi" and "i" in cursor.names.indices and cursor.source.plain[cursor.start] != "\\":
        cursor.add(("NAME", Symbol(spelled[0], None, begins)), ("INDEX", "_"), *scan("i"), ("CLOSE", ""))
        return
    pieces = split_word(word, cursor.names.letters, "^" if following and following in SUPERSCRIPTS else following)
    if pieces is None:
        raise _unknown(cursor, word)
    _doubt_run_of_letters(cursor, spelled, pieces)
    offset = 0
    for piece in pieces:
        offset += len(piece)
        _name(cursor, spelled[offset - len(piece) : offset], offset == len(word), scan)


def _keyword(cursor: Cursor, word: str) -> bool:
    if word == "for" and cursor.open and not cursor.in_cases and (loop := cursor.takes(rf"\s*{LOOP_NAMES}")):
        names = cursor.source.plain[slice(*loop.span(1))].split(",")
        cursor.add(("FOR", tuple(symbol_named(name.strip(), cursor.start) for name in names)))
    elif word in _KEYWORDS and (word != "if" or cursor.in_cases or cursor.follows_value):
        cursor.add((_KEYWORDS[word], word))
    elif word == "mod" and cursor.follows_value and cursor.sees(r"\s+\w"):
        cursor.add(("MODULO", word))
    elif word == "end" and cursor.open:
        cursor.add(("NAME", Symbol("end", None, cursor.start)))
    else:
        return False
    return True


def _declared(cursor: Cursor, begins: int, scan: Scan) -> bool:
    """A name from the heading or a definition is taken whole, whatever else its letters could spell."""
    for pattern in (NAME, IDENTIFIER):
        match = re.compile(pattern).match(cursor.source.plain, begins, cursor.end)
        if not match or match[0].endswith("_") or match.end() < cursor.position:
            continue
        symbol = symbol_named(match[0], begins)
        is_function = match[0] in FUNCTIONS or match[0] in vectors.SPELLINGS
        is_called = is_function and cursor.source.plain.startswith("(", match.end())
        if symbol.key in cursor.names.declared and not is_called:
            cursor.position = match.end()
            _add_symbol(cursor, symbol, scan)
            return True
    return False


def _other_function(cursor: Cursor, word: str) -> bool:
    is_product = all(letter in cursor.names.lone_letters for letter in word)
    if (word in vectors.SPELLINGS or (word == "c" and cursor.source.dialect == "r")) and cursor.sees(r"\s*[(\[]"):
        cursor.add(("FUNCTION", vectors.SPELLINGS.get(word, "list")))
    elif word in _OTHER_SPELLINGS and not is_product:
        cursor.add(("FUNCTION", _OTHER_SPELLINGS[word]))
    elif word in _AMBIGUOUS_SPELLINGS and not is_product and cursor.sees(_OPERAND):
        raise cursor.mistake(f"This has two readings. Write {_AMBIGUOUS_SPELLINGS[word]}, or {'*'.join(word)}.")
    else:
        return False
    return True


def _unknown(cursor: Cursor, word: str) -> Exception:
    if word in _NOT_THE_FUNCTION.split():
        return cursor.mistake("Paste the function alone, as in x(1)^2 + x(2)^2, without quotes or calls around it.")
    if word in vectors.SPELLINGS:
        return cursor.mistake(f"Put what {word} applies to in brackets, as in {word}(x).")
    shown = cursor.source.shown(cursor.start, cursor.position)
    if cursor.open and cursor.sees(r"\s*=(?!=)"):
        return cursor.mistake(f"Arguments such as {shown} cannot be named. Give them in order, as in log(x, 2).")
    hint = " Did you mean ln?" if word == "in" else did_you_mean(word, FUNCTIONS, 0.65)
    if not cursor.sees(r"\s*[(\[{]") and cursor.source.plain[cursor.start] != "\\":
        hint += (
            f" If it is a variable, list it in a heading: f({word[:20]}, …) = …. If a constant, add: {word[:20]} = 2."
        )
    return cursor.mistake(f"The formula language has no name {shown}.{hint}")


def _doubt_run_of_letters(cursor: Cursor, spelled: str, pieces: list[str]) -> None:
    if len(pieces) == 1 or any(len(piece) > 1 or piece in "eπ" for piece in pieces):
        return
    never_alone = not cursor.names.lone_letters & set(pieces) and not set(pieces) <= set("xyz")
    if (never_alone and spelled.lower() not in cursor.names.products) or len(set(pieces)) < len(pieces):
        cursor.source.doubt(
            f"“{spelled}” was read as {'·'.join(pieces)}. If it is a product, write {'*'.join(spelled)}. "
            f"If it is one name, list it in a heading: f({spelled}, …) = …."
        )


def _name(cursor: Cursor, spelled: str, is_last: bool, scan: Scan) -> None:
    name = canonical(spelled.lower())
    declared = {key.lower() for key in cursor.names.declared}
    is_declared = spelled in cursor.names.declared or (spelled.lower() in declared and spelled.lower() not in KNOWN)
    if is_declared or name not in KNOWN:
        symbol = symbol_named(spelled, cursor.start)
        if is_last:
            _add_symbol(cursor, symbol, scan)
        else:
            cursor.add(("NAME", symbol))
    elif name in CONSTANTS:
        cursor.add(("NUMBER", CONSTANTS[name]))
    elif name == "log" and is_last and (base := cursor.takes(_BASE)):
        digits = plain_text(base[base.lastindex or 0])
        cursor.add(("LOGTOBASE", CONSTANTS["e"] if digits == "e" else literal(digits)[1]))
    else:
        cursor.add(("FUNCTION", name))


def _add_symbol(cursor: Cursor, symbol: Symbol, scan: Scan) -> None:
    power = cursor.takes(_AFTER_POWER)
    if symbol.position is None and (match := cursor.takes(_POSITION)):
        digits = plain_text(match[match.lastgroup or 0])
        if len(digits) > 3 or cursor.sees(r"\.[0-9]"):
            raise cursor.mistake("This reads as a numbered variable. For a product, put * between.")
        symbol = symbol._replace(position=int(digits))
    cursor.add(("NAME", symbol))
    subscript = cursor.sees(_SUBSCRIPT)
    if subscript and cursor.names.indices:
        cursor.position = subscript.end()
        inside = plain_text(cursor.source.plain[slice(*subscript.span(subscript.lastgroup or 0))])
        cursor.add(("INDEX", "_"), *scan(inside), ("CLOSE", ""))
    elif double := cursor.takes(r"\[\[([^\[\]]+)\]\]"):
        cursor.add(("INDEX", "[["), *scan(cursor.source.plain[slice(*double.span(1))]), ("CLOSE", "]"))
    elif _is_indexed(cursor, symbol):
        bracket = cursor.source.plain[cursor.position]
        cursor.position += 1
        cursor.opens(bracket, True)
        cursor.add(("INDEX", bracket))
    if power:
        cursor.add(*scan(power[1]))


def _is_indexed(cursor: Cursor, symbol: Symbol) -> bool:
    """`x(2)` and `x[i + 1]` are coordinates, where `x(y + 1)` and `n(i + 1)` are products."""
    if not cursor.sees(r"[(\[]") or symbol.key in cursor.names.indices:
        return False
    source = cursor.source
    inside = source.plain[slice(*source.inside(cursor.position))]
    is_square = source.plain[cursor.position] == "["
    if re.fullmatch(r"\s*[0-9]+\s*(,\s*[0-9]+\s*)?", inside):
        return symbol.position is None or is_square or symbol.key in cursor.names.declared
    if (":" in inside and "?" not in inside) or re.search(r"\bend\b", inside):
        return True
    if is_square and (source.dialect or re.fullmatch(r"\s*-[0-9]+\s*", inside)):
        return True
    words = set(re.findall(IDENTIFIER, inside))
    sizes = {"n", "N"} if cursor.names.indices or "n" in cursor.names.declared else set()
    return bool(words) and words <= cursor.names.indices | sizes and symbol.key not in sizes and "/" not in inside
