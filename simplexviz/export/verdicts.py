"""The outcome of checking one log or many, for the shell and for spreadsheets."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence

from simplexviz.checking.class_logs import CheckedLog
from simplexviz.checking.outcome import Outcome, as_read
from simplexviz.export.run_table import as_text, csv_line
from simplexviz.formatting import count, listing
from simplexviz.letters import as_plain

_KINDS = {"calls": "calls of f", "simplexes": "simplexes", "best": "best points"}


def _json(value: object) -> str:
    # The mark that lowers a subscript is for the player alone.
    return json.dumps(value, allow_nan=False, indent=2).replace("\\u2060", "") + "\n"


def verdict_json(outcome: Outcome) -> Iterator[str]:
    yield _json(outcome.as_json())


def verdict_lines(outcome: Outcome) -> Iterator[str]:
    """The verdict, and which numbers were taken from the first lines and from the wrong one."""
    function, entries = outcome.run.settings.function, outcome.entries
    yield textwrap.fill(as_plain(outcome.message), 100) + "\n\n"
    yield f"Read as {_KINDS[outcome.read_as]}, with {function.reading}:\n"
    wrong = outcome.departure.line if outcome.departure else 0
    for at, entry in enumerate(entries):
        if at <= function.n or at == len(entries) - 1 or entry.line == wrong:
            yield f"{as_read(entry)}{'   ← here' * (entry.line == wrong)}\n"
    if len(outcome.rules) > 1:
        yield f"Rule sets that fit that far: {', '.join(outcome.rules)}.\n"


def class_json(logs: Sequence[CheckedLog]) -> Iterator[str]:
    yield _json([log.report for log in logs])


def class_csv(logs: Sequence[CheckedLog]) -> Iterator[str]:
    yield csv_line(["file", "verdict", "iteration", "slip", "unreached", "message"])
    for row, _ in logs:
        unreached = "; ".join(row["unreached"])
        cells = [row["file"], row["verdict"], str(row["iteration"] or ""), row["slip"], unreached, row["message"]]
        yield csv_line(map(as_text, cells))


def class_summary(logs: Sequence[CheckedLog]) -> str:
    counts = Counter(log.row["verdict"] for log in logs)
    words = {"follows": "with no mistake", "departs": "with a mistake", "error": "that cannot be judged"}
    return f"{count(len(logs), 'log')}: {listing([f'{counts[key]} {words[key]}' for key in words if counts[key]])}."


def class_lines(logs: Sequence[CheckedLog]) -> Iterator[str]:
    table = [("file", "verdict", "iteration", "slip", "note")]
    for row, _ in logs:
        never = f"It never {listing(row['unreached'], 'or')}." if row["unreached"] else ""
        # A file's name could otherwise send commands to the terminal.
        file = "".join(char if char.isprintable() else " " for char in row["file"])
        note = never if row["verdict"] == "follows" else row["message"]
        table.append((file, row["verdict"], str(row["iteration"] or ""), row["slip"], note))
    widths = [max(len(cells[column]) for cells in table) for column in range(4)]
    for *cells, note in table:
        yield "  ".join([*map(str.ljust, cells, widths), note]).rstrip() + "\n"
    yield f"\n{class_summary(logs)}\n"
