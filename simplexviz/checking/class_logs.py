"""Checks many logs against one function. A log that cannot be judged costs only its own row."""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypedDict

from simplexviz.checking.branches import unreached
from simplexviz.checking.check import check_log, decode_log
from simplexviz.errors import InputError
from simplexviz.letters import as_plain


class LogRow(TypedDict):
    file: str
    verdict: str
    """`follows`, `departs` or `error`."""
    iteration: int | None
    """The first wrong one."""
    slip: str
    unreached: list[str]
    """The branches that never ran, in the past tense. They are listed only for a log that follows the method."""
    message: str


class CheckedLog(NamedTuple):
    """What is kept of a check. Its run is not, because a class's runs would fill the memory."""

    row: LogRow
    report: dict[str, Any]

    @property
    def exit_status(self) -> int:
        return ("follows", "departs", "error").index(self.row["verdict"])


def check_file(file: str, content: bytes, error: str, given: Mapping[str, Any]) -> CheckedLog:
    """`error` says why the file could not be read, if so."""
    row = LogRow(file=file, verdict="error", iteration=None, slip="", unreached=[], message="")
    try:
        if error:
            raise InputError(error)
        outcome = check_log(decode_log(content), given)
    except InputError as refusal:
        # The lines after the first tell one student what to print, and would be the same in many rows.
        return CheckedLog(row | {"message": str(refusal).split("\n")[0]}, {"file": file, "error": str(refusal)})
    departure, run = outcome.departure, outcome.run
    row |= {"verdict": outcome.verdict, "message": as_plain(departure.message if departure else outcome.message)}
    if departure:
        row |= {"iteration": departure.iteration, "slip": departure.slip or "unknown"}
    else:
        row["unreached"] = unreached(run.settings.plan, run.record.iterations)
    return CheckedLog(row, {"file": file, **outcome.as_json()})
