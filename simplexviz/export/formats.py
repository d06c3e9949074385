"""The files that a run can be saved as, from the app and from the command line alike."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import NamedTuple

from simplexviz.export.latex import blank_latex_lines, latex_lines
from simplexviz.export.page import run_page
from simplexviz.export.run_sheet import blank_sheet, worked_sheet
from simplexviz.export.saved import json_lines
from simplexviz.export.tables import csv_lines
from simplexviz.runs import Run


class Format(NamedTuple):
    write: Callable[[Run], Iterable[str]]
    media_type: str


FORMATS = {
    "html": Format(lambda run: [run_page(run)], "text/html"),
    # Excel needs the byte-order mark to read UTF-8.
    "csv": Format(lambda run: chain("\ufeff", csv_lines(run)), "text/csv"),
    "book-csv": Format(lambda run: chain("\ufeff", csv_lines(run, in_chosen_letters=True)), "text/csv"),
    "json": Format(json_lines, "application/json"),
    "tex": Format(latex_lines, "application/x-tex"),
    "blank-tex": Format(blank_latex_lines, "application/x-tex"),
    "table": Format(lambda run: [worked_sheet(run)], "text/html"),
    "blank-table": Format(lambda run: [blank_sheet(run)], "text/html"),
}
ENDINGS = ("html", "csv", "json", "tex")
"""The formats that the ending of a file's name can choose."""
