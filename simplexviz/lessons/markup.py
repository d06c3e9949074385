"""The little markup of format 2: paragraphs, "- " for a list, **bold**, and {A} for a point. All else is text."""

import re

Span = tuple[str, str]
"""A kind (`text`, `bold` or `point`) and its words."""
Paragraph = tuple[str, list[Span]]
"""A kind (`p` or `li`) and its spans."""

_MARKED = re.compile(r"\{(?P<point>[A-Z][′']?)\}|(?<![\w)])\*\*(?P<bold>[^\s*](?:[^*]*[^\s*])?)\*\*(?![\w(])")


def spans(text: str) -> list[Span]:
    found, end = [], 0
    for match in _MARKED.finditer(text):
        marked = ("point", match["point"].replace("'", "′")) if match["point"] else ("bold", match["bold"])
        found += [("text", text[end : match.start()]), marked]
        end = match.end()
    return [span for span in [*found, ("text", text[end:])] if span[1]]


def paragraphs(text: str, is_literal: bool = False) -> list[Paragraph]:
    if is_literal:
        return [("p", [("text", text)])]
    return [("li", spans(line[2:])) if line.startswith("- ") else ("p", spans(line)) for line in text.splitlines()]


def points_named(text: str) -> set[str]:
    return {words for kind, words in spans(text) if kind == "point"}
