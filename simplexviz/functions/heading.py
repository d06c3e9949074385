"""What stands before the formula proper: `f(x, y) =`, `lambda x, y:`, `@(x)` and the like."""

import re
from typing import NamedTuple

_NAME = r"[^\W\d]\w*"
_PARAMETERS = r"(?P<parameters>[^()\[\]=:<>+*/^-]{1,600})"
_BRACKETED = rf"(?:\\left\s*)?[(\[]{_PARAMETERS}[)\]]"
_HEADINGS = [
    re.compile(r"[\s$]*(?:\\[(\[]\s*)?" + pattern, re.IGNORECASE)
    for pattern in (
        r"minimi[sz]e\b\s*:?",
        rf"def\s+{_NAME}\s*{_BRACKETED}\s*:",
        r"min\s+(?![\s(\[])(?!.*,)",
        r"return\b",
        rf"lambda\s{_PARAMETERS}:",
        rf"@\s*{_BRACKETED}",
        rf"{_BRACKETED}\s*(?:->|=>|↦|→|\\mapsto)",
        rf"{_NAME}\s*{_BRACKETED}\s*:?=(?!=)",
        rf"{_NAME}\s*:?=(?!=)",
    )
]


class Heading(NamedTuple):
    end: int
    """Where the formula proper starts."""
    parameters: tuple[str, ...]


def read_heading(text: str) -> Heading:
    end = 0
    parameters: tuple[str, ...] = ()
    # Headings stack, as in `f = lambda x, y:` and `def f(x): return`.
    for _ in range(3):
        match = next(filter(None, (pattern.match(text, end) for pattern in _HEADINGS)), None)
        if match is None:
            break
        end = match.end()
        if listed := match.groupdict().get("parameters"):
            names = re.split("[,;]", listed.replace(r"\right", ""))
            parameters = tuple(name.strip().rstrip("_") for name in names)
    return Heading(end, parameters)
