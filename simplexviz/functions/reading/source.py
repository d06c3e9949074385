"""The text of a formula, with the means to point at a place in it."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from simplexviz.errors import InputError, quoted

_CONTEXT = 14
_CYRILLIC_LOOK_ALIKES = dict(zip("хуеХУЕаорсіАВКМНОРСТ", "xyeXYEaopciABKMHOPCT", strict=True))
_DIALECTS = {
    "r": r"<-\s*function|\bfunction\s*\(",
    "matlab": r"@\s*\(|\bfunction\s+[^\n(]*=",
    "julia": r"\bfunction\s+\w+!?\s*\(",
    "python": r"\bdef\s|\blambda\s[^:=]*:|\b(?:np|numpy|math)\.[a-z]|\b(?:range|len)\(",
    "c": r"\b(?:double|float)\s+\w+\s*\(",
}
_MARKS = re.compile(r"\\begin|\\end|\\[^{}]|.", re.DOTALL)


class Span(NamedTuple):
    start: int
    end: int


class Source:
    """`plain` and `lower` are tidied copies of `text`, in which every character keeps its position."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.doubts: list[str] = []
        self.unsure: dict[int, str] = {}
        """The positions that may be no part of the formula, as in a comment, each with what to do if so."""
        self.plain = _with_latin_letters("".join(map(_plain_character, text)))
        self.lower = "".join(char.lower() if len(char.lower()) == 1 else char for char in self.plain)
        self.dialect = next((name for name, sign in _DIALECTS.items() if re.search(sign, self.plain)), "")

    def blank(self, start: int, end: int) -> None:
        self.plain, self.lower = (copy[:start] + " " * (end - start) + copy[end:] for copy in (self.plain, self.lower))

    def shown(self, start: int, end: int) -> str:
        return quoted(" ".join(self.text[start:end].split()))

    def doubt(self, message: str) -> None:
        if message not in self.doubts:
            self.doubts.append(message)

    def mistake(self, position: int, message: str) -> InputError:
        """An error whose second and third lines show the formula with a caret under the place."""
        start, end = max(0, position - _CONTEXT), position + _CONTEXT
        before = ("…" if start else "") + self.text[start:position]
        after = self.text[position:end] + ("…" if end < len(self.text) else "")
        excerpt = "".join(char if char.isprintable() else " " for char in before + after)
        return InputError(f"{message}\n{excerpt}\n{' ' * len(before)}^")

    def outside_brackets(self, start: int, end: int | None = None) -> Iterator[int]:
        """The positions from `start` on that no bracket opened since then encloses."""
        depth = 0
        for mark in _MARKS.finditer(self.plain, start, len(self.plain) if end is None else end):
            if depth == 0:
                yield mark.start()
            if mark[0] in ("(", "[", "{", r"\begin"):
                depth += 1
            elif mark[0] in (")", "]", "}", r"\end"):
                depth = max(0, depth - 1)

    def inside(self, opening: int) -> Span:
        """What the bracket at `opening` holds. One that is never closed holds the rest of the text."""
        closings = (at for at in self.outside_brackets(opening + 1) if self.plain[at] in ")]}")
        return Span(opening + 1, next(closings, len(self.plain)))

    def parts(self, span: Span, separators: str = ",") -> list[Span]:
        cuts = [at for at in self.outside_brackets(*span) if self.plain[at] in separators]
        return [Span(a + 1, b) for a, b in zip([span.start - 1, *cuts], [*cuts, span.end], strict=True)]


def _plain_character(char: str) -> str:
    """Plain letters for the italic and full-width ones that come with pasting."""
    if char in "〖〗":  # Word's invisible brackets.
        return "(" if char == "〖" else ")"
    plain = unicodedata.normalize("NFKC", char)
    return plain if len(plain) == 1 and unicodedata.decomposition(char).startswith(("<font>", "<wide>")) else char


def _with_latin_letters(text: str) -> str:
    """Cyrillic х, у and е always become Latin. Other look-alikes do if the text suggests Latin letters."""

    def latin(match: re.Match[str]) -> str:
        letter = _CYRILLIC_LOOK_ALIKES[match[0]]
        neighbours = text[max(0, match.start() - 1) : match.end() + 1]
        return letter if letter in "xyeXYE" or letter in text or re.search("[A-Za-z]", neighbours) else match[0]

    return re.sub(f"[{''.join(_CYRILLIC_LOOK_ALIKES)}]", latin, text)
