"""Compares an answer with a key. question/marking.js does the same, and both pass tests/questions/cases.json."""

import math

from simplexviz.questions.model import Answer, Key, Marking


def mark(key: Key, answer: Answer) -> Marking:
    """The marking of the nearest foreseen answer, if that is near enough. Of two as near, the first counts."""
    nearest = min(key["foreseen"], key=lambda foreseen: _distance(answer, foreseen["answer"]))
    tolerance = key["tolerance"]["typed" if answer.get("isTyped") else "clicked"]
    return nearest["marking"] if _distance(answer, nearest["answer"]) <= tolerance else key["otherwise"]


def _distance(one: Answer, other: Answer) -> float:
    if "point" in one and "point" in other and len(one["point"]) == len(other["point"]):
        return math.dist(one["point"], other["point"])
    return 0 if "choice" in one and one["choice"] == other.get("choice") else math.inf
