"""Tables of runs. Each row is a job of its own, so it is cached alone, fails alone, and lets other work in between."""

import pickle
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial

from simplexviz import limits
from simplexviz.computing.file_jobs import Files, race_of, write_parts
from simplexviz.computing.jobs import Key, key_of, within_limits
from simplexviz.computing.libraries import load_for
from simplexviz.computing.work import Work
from simplexviz.computing.workers import Busy
from simplexviz.errors import InputError
from simplexviz.export.run_table import TABLE_FORMATS, iterations_csv, table_csv, table_latex
from simplexviz.player.payload import to_json
from simplexviz.player.table_payload import table_payload
from simplexviz.settings.model import Fields
from simplexviz.studies.race import verdict
from simplexviz.studies.table import Row, outcome_of, row_of, rows_of_race, with_arrivals
from simplexviz.studies.variations import Combination

_SECONDS_BETWEEN_REPORTS = 0.3
# Without the byte order mark, Excel misreads the Greek letters.
_MARK = "\ufeff"


def _packed_outcome(key: Key, method: str) -> bytes:
    """As bytes, the cache can tell its size, and the server's own process need not unpack it."""
    load_for([method])
    return pickle.dumps(outcome_of(dict(key), method, partial(within_limits, seconds=limits.TABLE_SECONDS)))


def _rows(wanted: Sequence[Combination], outcomes: Sequence[bytes]) -> list[Row]:
    return with_arrivals([row_of(each, pickle.loads(packed)) for each, packed in zip(wanted, outcomes, strict=True)])


def _table_json(wanted: Sequence[Combination], outcomes: Sequence[bytes]) -> str:
    return to_json(table_payload(_rows(wanted, outcomes)))


def write_table(files: Files, wanted: Sequence[Combination], outcomes: Sequence[bytes], name: str) -> None:
    write_parts(files, [_MARK * (name == "csv"), *TABLE_FORMATS[name](_rows(wanted, outcomes))])


def write_race_table(files: Files, given: Fields, name: str) -> None:
    entrants = race_of(given)
    if name == "tex":
        write_parts(files, table_latex(rows_of_race(entrants), verdict(entrants)))
    else:
        write_parts(files, [_MARK, *(table_csv(rows_of_race(entrants)) if name == "csv" else iterations_csv(entrants))])


class Gathered:
    """The outcomes of a table's rows so far. A page waits for each row's job in its thread, and a route without one."""

    def __init__(self, wanted: Sequence[Combination]) -> None:
        self.wanted, self.outcomes = wanted, list[bytes]()
        self._reported = time.monotonic()

    def row_jobs(self) -> Iterator[Work[bytes]]:
        for combination in self.wanted:
            arguments = key_of(combination.fields), combination.method
            yield Work(_packed_outcome, arguments, key=(_packed_outcome, arguments))
            if sum(map(len, self.outcomes)) > limits.TABLE_BYTES:
                raise InputError(
                    "These runs are too long to keep together. Choose fewer, or lower the iteration limit."
                )

    def add(self, outcome: bytes) -> None:
        self.outcomes.append(outcome)

    @contextmanager
    def costing_one_row(self) -> Iterator[None]:
        """A run that ends its worker, as by taking too much memory, becomes a row that says so."""
        try:
            yield
        except Busy:
            raise
        except InputError as error:
            self.add(pickle.dumps(str(error)))

    def is_report_due(self) -> bool:
        """A quick table shows no progress bar, and a slow one does not redraw it for every row."""
        if is_due := time.monotonic() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._reported = time.monotonic()
        return is_due

    def table_json(self) -> Work[str]:
        key = (_table_json, repr(self.wanted), hash(tuple(self.outcomes)))
        return Work(_table_json, (self.wanted, self.outcomes), key=key)
