"""The file that a student hands in: JSON, which a sheet writes, and which may have been pasted into a platform's box.

Every number is the text as it was typed, and points have our letters, whatever the sheet showed.
"""

import html
import json
import re
from typing import Any, Literal, TypedDict

from simplexviz import limits
from simplexviz.engine.record import Iteration, Operation, Vertex, roles
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import exact
from simplexviz.homework.model import Homework, Student
from simplexviz.textfiles import decode

FORMAT = 1
_MARK = re.compile(r"""simplexviz\W{1,12}answers""")
_CURLY = "[“”„‟«»″＂]"
# Only quotation marks beside JSON's own punctuation are straightened, so that those within a name stay as they are.
_CURLY_AROUND_TEXT = re.compile(rf"(?<=[{{\[,:]) *{_CURLY} *| *{_CURLY}(?= *[:,\]}}])")
_MOST_BRACES_TRIED = 50


class TypedPoint(TypedDict):
    x: str
    y: str


class TypedVertex(TypedPoint):
    f: str


class TypedTrial(TypedVertex):
    label: str


class TypedIteration(TypedDict):
    A: TypedVertex
    B: TypedVertex
    C: TypedVertex
    M: TypedPoint
    tried: list[TypedTrial]
    operation: str


class HomeworkAnswers(TypedDict):
    simplexviz: Literal["answers"]
    format: int
    set: str
    student: str
    name: str
    problems: list[list[TypedIteration]]


def right_answers(homework: Homework, student: Student) -> HomeworkAnswers:
    """What a student who makes no slip hands in."""
    runs = map(homework.solved, student.exercises)
    return {
        "simplexviz": "answers",
        "format": FORMAT,
        "set": homework.code,
        "student": student.code,
        "name": student.name,
        "problems": [[_typed_iteration(iteration) for iteration in run.record.iterations] for run in runs],
    }


def _typed_iteration(iteration: Iteration) -> TypedIteration:
    def typed(vertex: Vertex) -> TypedVertex:
        return {"x": exact(vertex.point[0]), "y": exact(vertex.point[1]), "f": exact(vertex.value)}

    assert iteration.centroid
    ranked, (x, y) = roles(iteration.before), iteration.centroid
    return {
        "A": typed(ranked["A"]),
        "B": typed(ranked["B"]),
        "C": typed(ranked["C"]),
        "M": {"x": exact(x), "y": exact(y)},
        "tried": [{"label": trial.label, **typed(trial.vertex)} for trial in iteration.trials],
        "operation": iteration.operation.value,
    }


def read_answers(content: bytes) -> HomeworkAnswers:
    """The answers in a file, which may have other text or HTML around them. A field that is left out is blank."""
    text = decode(content, limits.ANSWER_BYTES)
    without_html = html.unescape(re.sub(r"<[^<>]*>", "", text))
    found = _objects_in(text) or _objects_in(_as_before_pasting(text)) or _objects_in(_as_before_pasting(without_html))
    if not found and "<script" in text and "simplexviz" in text:
        raise InputError("This is a page, perhaps the sheet itself. Ask for the file of answers that the sheet saves.")
    if not found and _MARK.search(without_html):
        raise InputError("The answers are cut off or damaged. Ask for them again.")
    if not found:
        raise InputError("This file holds no answers from a sheet.")
    if any(other != found[0] for other in found):
        raise InputError("This file holds several different sets of answers. Save each in a file of its own.")
    return _checked(found[0])


def _as_before_pasting(text: str) -> str:
    """Undoes what editors do to text: they break lines, add unseen characters and curl quotation marks."""
    text = re.sub(r"\s", " ", re.sub("[\n\u00ad\u200b\u200e\u200f\u2060\ufeff]", "", text))
    return _CURLY_AROUND_TEXT.sub('"', re.sub(" +", " ", text))


def _objects_in(text: str) -> list[dict[str, Any]]:
    found, start = [], text.find("{")
    for _ in range(_MOST_BRACES_TRIED):
        if start < 0:
            break
        try:
            value, end = json.JSONDecoder().raw_decode(text, start)
        except (ValueError, RecursionError):
            value, end = {}, start + 1
        if value.get("simplexviz") == "answers":
            found.append(value)
        start = text.find("{", end)
    return found


def _checked(found: dict[str, Any]) -> HomeworkAnswers:
    if (version := _text(found, "format")).removesuffix(".0") != str(FORMAT):
        raise InputError(f"The answers have format {quoted(version)}, and this simplexviz reads format {FORMAT}.")
    return {
        "simplexviz": "answers",
        "format": FORMAT,
        "set": _text(found, "set"),
        "student": _text(found, "student"),
        "name": _text(found, "name"),
        "problems": [[*map(_iteration, _list(problem))] for problem in _list(found.get("problems"))],
    }


def _iteration(found: object) -> TypedIteration:
    def vertex(row: object) -> TypedVertex:
        return {"x": _text(row, "x"), "y": _text(row, "y"), "f": _text(row, "f")}

    parts = _object(found)
    return {
        "A": vertex(parts.get("A")),
        "B": vertex(parts.get("B")),
        "C": vertex(parts.get("C")),
        "M": {"x": _text(parts.get("M"), "x"), "y": _text(parts.get("M"), "y")},
        "tried": [
            {"label": re.sub("['’‘]", "′", _text(row, "label")), **vertex(row)}
            for row in _list(parts.get("tried") or [])
        ],
        "operation": _operation(_text(parts, "operation")),
    }


def _operation(text: str) -> str:
    """A sheet offers a choice, so an unknown word is damage to the file and no slip of the student's."""
    name = "_".join(re.findall(r"[^\W_]+", text.lower()))
    if name and name not in list(Operation):
        raise _damaged(text)
    return name


def blank_iteration() -> TypedIteration:
    return _iteration(None)


def _damaged(found: object) -> InputError:
    return InputError(f"The answers are damaged at {quoted(found)}. Ask for them again.")


def _object(found: object) -> dict[str, Any]:
    if not isinstance(found, dict | None):
        raise _damaged(found)
    return found or {}


def _list(found: object) -> list[Any]:
    if not isinstance(found, list):
        raise _damaged(found)
    return found


def _text(found: object, key: str) -> str:
    value = _object(found).get(key)
    if isinstance(value, dict | list):
        raise _damaged(value)
    # JSON can spell half of a surrogate pair, which no file could be written with.
    return "" if value is None else str(value).encode(errors="replace").decode().strip()
