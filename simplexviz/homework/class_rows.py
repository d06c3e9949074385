"""The cells of a class list, from a workbook or from text in any usual encoding."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from itertools import islice

from simplexviz import limits
from simplexviz.errors import InputError, quoted
from simplexviz.textfiles import decode

Rows = list[list[str]]
_SEPARATORS = "\t;,|"
_MOST_ROWS = 20 * limits.STUDENTS
_MOST_COLUMNS = 100
_MOST_UNPACKED = 20 * limits.CLASS_BYTES
_SAVE_AGAIN = "Save it as CSV or XLSX, with no password."


def readings(content: bytes, notes: list[str]) -> list[Rows]:
    """The tables that the file may hold: one for each sheet, or for each separator that it has."""
    if len(content) > limits.CLASS_BYTES:
        raise InputError(f"The class list has {len(content):,} bytes; the limit is {limits.CLASS_BYTES:,}.")
    if content.startswith(b"PK\x03\x04"):
        return [_first_sheet(content, notes)]
    if content.startswith((b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise InputError(f"The class list is an XLS file, a PDF or a locked workbook. {_SAVE_AGAIN}")
    text = re.sub(r'\A"?sep=."?\n', "\n", _text(content, notes))
    if re.search(r"[\x00-\x08]", text) or text.lstrip().startswith(("<", "{")):
        raise InputError(f"The class list is neither a table nor a list of names. {_SAVE_AGAIN}")
    lines = text.split("\n")
    by_use = sorted(_SEPARATORS, key=lambda separator: -sum(separator in line for line in lines))
    return [_split(text, separator) for separator in by_use if separator in text or separator == by_use[0]]


def _tidy(cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    text = re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]", " ", "" if cell is None else str(cell))
    text = re.sub(r"[\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]", "", text)
    # A dash, a rule or a fence stands for nothing.
    if not any(map(str.isalnum, text)):
        return ""
    return " ".join(unicodedata.normalize("NFC", text).split())


def _split(text: str, separator: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return [list(map(_tidy_field, row)) for row in reader]
    except csv.Error:
        raise InputError(f"Line {reader.line_num} of the class list is too long, or a quotation has no end.") from None


def _tidy_field(field: str) -> str:
    """A field that runs over lines keeps one line end, by which a quotation that swallowed rows is noticed."""
    text = _tidy(field)
    return text + "\n" if text and "\n" in field.strip() else text


def _text(content: bytes, notes: list[str]) -> str:
    try:
        return decode(content, limits.CLASS_BYTES)
    except InputError:
        if content.isascii() or not (encoding := _old_encoding(content)):
            raise
    text = decode(content.decode(encoding).encode(), 4 * limits.CLASS_BYTES)
    example = next((word for word in re.split(r"[\s,;]+", text) if not word.isascii()), "")
    notes.append(
        f"The file is not UTF-8, so its encoding was guessed: {encoding}. "
        f"If {quoted(example)} is spelt wrongly, save the list as CSV UTF-8 or as XLSX."
    )
    return text


def _old_encoding(content: bytes) -> str | None:
    from charset_normalizer import from_bytes

    # A detector has little to go on in a few accented names, so the commonest case is tried first.
    western = content.decode("cp1252", "replace")
    if all(sign.isascii() or sign.isalpha() or sign in "’–\xa0" for sign in western) and not re.search(
        r"[^\x00-\x7f]{3}", western
    ):
        return "cp1252"
    usual = [*(f"cp{page}" for page in range(1250, 1258)), "cp932", "gb18030", "cp949", "cp950", "cp874", "mac_roman"]
    best = from_bytes(content, cp_isolation=usual).best()
    return best.encoding if best else None


def _first_sheet(content: bytes, notes: list[str]) -> Rows:
    from openpyxl import load_workbook

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MOST_UNPACKED:
                raise InputError(f"The workbook unpacks to more than {_MOST_UNPACKED:,} bytes, which is the limit.")
        # The library warns of styles and extensions that it skips, and names need none of them.
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                # Some programs state a sheet's size wrongly, so the rows are asked for by number.
                cells = sheet.iter_rows(max_row=_MOST_ROWS, max_col=_MOST_COLUMNS, values_only=True)
                rows = [["" if cell is None else _tidy(cell) for cell in row] for row in islice(cells, _MOST_ROWS)]
                if any(map(any, rows)):
                    if len(sheets) > 1:
                        notes.append(f"Of the workbook's {len(sheets)} sheets, only {quoted(sheet.title)} was read.")
                    return rows
    except InputError:
        raise
    except Exception:
        # A damaged workbook can fail in the ZIP reader, in the XML parser or anywhere in the library.
        raise InputError(f"The class list cannot be read as an XLSX workbook. {_SAVE_AGAIN}") from None
    raise InputError("The workbook is empty.")
