"""`homework.json`: all that is needed to mark a set, or to make its files again."""

import json
import re
from typing import Any

from simplexviz import limits
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError, quoted
from simplexviz.homework.class_list import require_class_size
from simplexviz.homework.model import Exercise, Homework, Student
from simplexviz.letters import LETTERS
from simplexviz.textfiles import decode

SET_FILE = "homework.json"
_KIND = "simplexviz homework"
_FORMAT = 1


def write_set(homework: Homework) -> str:
    students = [
        {
            "identifier": student.identifier,
            "name": student.name,
            "code": student.code,
            "problems": [exercise._asdict() for exercise in student.exercises],
        }
        for student in homework.students
    ]
    saved = {"kind": _KIND, "format": _FORMAT, **homework._asdict(), "students": students}
    return json.dumps(saved) + "\n"


def read_set(content: bytes) -> Homework:
    text = decode(content, limits.FILE_BYTES)
    try:
        saved = json.loads(text)
    except (ValueError, RecursionError):
        saved = None
    if not isinstance(saved, dict) or saved.get("kind") != _KIND:
        raise InputError(f"This is not a whole {SET_FILE}, as written when homework is set.")
    if saved.get("format") != _FORMAT:
        raise InputError(
            f"This {SET_FILE} has format {quoted(saved.get('format'))}, and this version reads format {_FORMAT}. "
            "Update simplexviz."
        )
    rules, letters, iterations = (
        _part(saved, "rules", str),
        _part(saved, "letters", str),
        _part(saved, "iterations", int),
    )
    _require(rules in RULE_SETS, "rules")
    _require(letters in LETTERS, "letters")
    _require(1 <= iterations <= limits.HOMEWORK_ITERATIONS, "iterations")
    require_class_size(len(_part(saved, "students", list)))
    students = tuple(map(_student, saved["students"]))
    _require(len({student.identifier for student in students}) == len(students), "identifier")
    _require(len({student.code for student in students}) == len(students), "code")
    _require(len({len(student.exercises) for student in students}) == 1, "problems")
    return Homework(_part(saved, "secret", str), _code(saved), rules, letters, iterations, students)


def _require(holds: object, name: str) -> None:
    if not holds:
        raise InputError(f"This {SET_FILE} is damaged: “{name}” is missing or wrong. Use the file as it was written.")


def _part(saved: Any, name: str, kind: type) -> Any:
    _require(isinstance(saved, dict) and type(saved.get(name)) is kind, name)
    return saved[name]


def _code(saved: Any) -> str:
    """A code becomes part of a file's name."""
    code: str = _part(saved, "code", str)
    _require(re.fullmatch(r"[A-Za-z0-9-]{1,40}", code), "code")
    return code


def _student(saved: Any) -> Student:
    problems = _part(saved, "problems", list)
    _require(1 <= len(problems) <= limits.HOMEWORK_PROBLEMS, "problems")
    exercises = tuple(map(_exercise, problems))
    return Student(_part(saved, "identifier", str), _part(saved, "name", str), _code(saved), exercises)


def _exercise(saved: Any) -> Exercise:
    simplex = _part(saved, "simplex", list)
    _require(len(simplex) == 3 and all(isinstance(point, list) and len(point) == 2 for point in simplex), "simplex")
    _require(all(type(x) in (int, float) and abs(x) <= limits.MAGNITUDE for point in simplex for x in point), "simplex")
    return Exercise(_part(saved, "function", str), tuple((float(x), float(y)) for x, y in simplex))
