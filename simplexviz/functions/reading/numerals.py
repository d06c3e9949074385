"""Numbers in a formula: decimal commas, grouped thousands, Fortran's exponents, rows of data."""

import re

from simplexviz.functions.reading.cursor import Cursor, literal
from simplexviz.functions.reading.names import LETTER

NUMBER = r"(?:[0-9]+(?:\.(?![*/^]|\.)[0-9]*)?|\.[0-9]+)(?:e[-+−]?[0-9]+)?"
_THOUSANDS = re.compile(r"((?:(?:\\[,; ]|[_'’~\u00a0\u2009\u202f]| (?=0))[0-9]{3})+)(?![0-9])(\.[0-9]+)?")
_DECIMALS = re.compile(r"(?:,|\{,\})([0-9]+)")
_FORTRAN = re.compile(r"d([-+]?[0-9]+)")
_SIGNED = rf"[-+−]?{NUMBER}"
ROW = rf"\[\s*{_SIGNED}(?:(?:\s*;\s*|\s+){_SIGNED})+\s*\](?:\.?'(?!\s*\*))?"


def read_number(cursor: Cursor, digits: str) -> None:
    _refuse_misplaced(cursor, digits)
    if (
        digits.isdigit()
        and len(digits) <= 3
        and cursor.source.dialect != "matlab"
        and (groups := cursor.takes(_THOUSANDS))
    ):
        digits += re.sub("[^0-9]", "", groups[1]) + (groups[2] or "")
    if digits.isdigit() and not cursor.takes_commas and (decimals := cursor.takes(_DECIMALS)):
        if len(decimals[1]) == 3 and 0 < int(digits[:4]) < 1000:
            both = f"{digits}.{decimals[1]} or {digits}{decimals[1]}"
            raise cursor.mistake(f"This number has two readings. Write {both}.")
        digits = f"{digits}.{decimals[1]}"
    cursor.add(literal(digits + ("" if "e" in digits else _exponent_with_d(cursor, digits))))
    if cursor.source.dialect in ("c", "r"):
        cursor.takes(rf"[fl](?!{LETTER})")


def _exponent_with_d(cursor: Cursor, digits: str) -> str:
    exponent = cursor.sees(_FORTRAN)
    is_variable = "d" in cursor.names.declared or re.search(rf"(?<![\w.])d(?!{LETTER})", cursor.source.lower)
    if not exponent or is_variable:
        return ""
    if "." not in digits and exponent[1][0] in "+-":
        shown = cursor.source.shown(cursor.start, exponent.end())
        cursor.source.doubt(f"In {shown}, d was read as a variable. For a power of ten write {digits}e{exponent[1]}.")
        return ""
    cursor.position = exponent.end()
    return f"e{exponent[1]}"


def _refuse_misplaced(cursor: Cursor, digits: str) -> None:
    previous = cursor.previous
    before = cursor.source.plain[: cursor.start].rstrip()
    after_digits = previous.type == "NUMBER" and previous.value.text[-1].isdigit() and before[-1].isdigit()
    if after_digits and not re.search(r"(\^|\*\*)\s*-?[0-9.]+$", before[-30:]):
        raise cursor.mistake("Two numbers follow each other. Put a sign such as * between them.")
    # Pasting from a PDF turns x² into "x 2", and (x − 1)² into "(x − 1)2".
    after_index = previous.type == "CLOSE" and previous.value == "]" and re.search(r"\w\[+[0-9]+\]+$", before[-12:])
    if previous.type == "NAME" or after_index or (previous.type == "CLOSE" and previous.value == ")"):
        raise cursor.mistake(f"Is this a power or a factor? Write ^{digits[:9]} or *{digits[:9]}.")


def read_row(cursor: Cursor, row: str) -> bool:
    """MATLAB's [1 2 3], or its column [1; 2; 3]."""
    if cursor.follows_value or (cursor.source.dialect != "matlab" and re.fullmatch(r"[^ ]+( [-+−][^ ]+)+", row)):
        return False
    numbers = re.findall(_SIGNED, row)
    if ";" in row and row.count(";") < len(numbers) - 1:
        raise cursor.mistake("A formula cannot have a matrix. Write the products out.")
    cursor.add_enclosed(*[piece for number in numbers for piece in (("COMMA", ","), literal(number))][1:])
    return True
