"""A check's outcome, for the shell."""

import json
import textwrap
from collections.abc import Iterator

from simplexviz.checking.advice import as_read
from simplexviz.checking.outcome import Outcome
from simplexviz.letters import as_plain

_KINDS = {"calls": "calls of f", "simplexes": "simplexes", "best": "best points"}


def verdict_json(outcome: Outcome) -> Iterator[str]:
    # The mark that lowers a subscript is for the player alone.
    yield json.dumps(outcome.as_json(), allow_nan=False, indent=2).replace("\\u2060", "") + "\n"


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
