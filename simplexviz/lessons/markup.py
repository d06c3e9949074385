"""The little markup of format 2: paragraphs, "- " for a list, **bold**, and {A} for a point. All else is text."""

import re

from simplexviz.letters import Names
from simplexviz.questions.model import Span, Spans

Paragraph = tuple[str, Spans]
"""A kind (`p` or `li`) and its spans."""

_MARKED = re.compile(r"\{(?P<point>[A-Z][′']?)\}|(?<![\w)])\*\*(?P<bold>[^\s*](?:[^*]*[^\s*])?)\*\*(?![\w(])")


def _point(ours: str, names: Names | None) -> Span:
    shown = names.points.get(ours, ours) if names else ours
    return ("point", ours) if shown == ours else ("point", ours, shown)


def spans(text: str, names: Names | None = None) -> Spans:
    found: Spans = []
    end = 0
    for match in _MARKED.finditer(text):
        found.append(("text", text[end : match.start()]))
        if match["point"]:
            found.append(_point(match["point"].replace("'", "′"), names))
        else:
            found += [("bold", span[1]) if span[0] == "text" else span for span in spans(match["bold"], names)]
        end = match.end()
    return [span for span in [*found, ("text", text[end:])] if span[1]]


def paragraphs(text: str, is_literal: bool = False, names: Names | None = None) -> list[Paragraph]:
    if is_literal:
        return [("p", [("text", text)])]
    lines = text.splitlines()
    return [("li", spans(line[2:], names)) if line.startswith("- ") else ("p", spans(line, names)) for line in lines]


def points_named(text: str) -> set[str]:
    return {span[1] for span in spans(text) if span[0] == "point"}
