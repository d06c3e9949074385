"""A question, its key and an answer, as plain data. A Question holds nothing of its Key, so it can be sent alone."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

from simplexviz.engine.geometry import Point

Span = tuple[str, ...]
"""A kind (`text`, `bold` or `point`) and its words. A point has our name, and then the book's if that differs."""
Spans = list[Span]


def plain(text: str) -> Spans:
    return [("text", text)] if text else []


class PointForm(TypedDict):
    variables: Sequence[str]
    action: str
    """The words on its button."""


class Question(TypedDict):
    """It is answered by a choice or by a point. With neither, its owner supplies the controls."""

    prompt: Spans
    choices: NotRequired[list[Spans]]
    point: NotRequired[PointForm]


class Answer(TypedDict, total=False):
    choice: int
    point: Point
    isTyped: bool
    """Whether the point was typed, and not clicked."""


class Marking(TypedDict):
    isRight: bool
    hint: Spans
    """What is said while another try is left. It must not give the answer away."""
    why: Spans
    """What is said once the question is closed."""


class ForeseenAnswer(TypedDict):
    answer: Answer
    marking: Marking


class Tolerance(TypedDict):
    """How far a point may lie from a foreseen one. A click is rougher than a calculation."""

    clicked: float
    typed: float


class Key(TypedDict):
    foreseen: list[ForeseenAnswer]
    """The right answer, and the wrong ones that have words of their own."""
    otherwise: Marking
    tolerance: Tolerance


def right(why: Spans) -> Marking:
    return {"isRight": True, "hint": [], "why": why}


def wrong(hint: Spans, why: Spans) -> Marking:
    return {"isRight": False, "hint": hint, "why": why}


def key_of_choices(markings: Sequence[Marking]) -> Key:
    foreseen = [ForeseenAnswer(answer={"choice": index}, marking=marking) for index, marking in enumerate(markings)]
    return {"foreseen": foreseen, "otherwise": wrong([], []), "tolerance": {"clicked": 0, "typed": 0}}


def key_of_points(markings: Sequence[tuple[Point, Marking]], otherwise: Marking, tolerance: Tolerance) -> Key:
    foreseen = [ForeseenAnswer(answer={"point": point}, marking=marking) for point, marking in markings]
    return {"foreseen": foreseen, "otherwise": otherwise, "tolerance": tolerance}
