"""A set of homework, as `homework.json` holds it."""

import unicodedata
from typing import NamedTuple

from simplexviz.engine.geometry import Point
from simplexviz.runs import Run, solve
from simplexviz.settings.model import read_settings


class Exercise(NamedTuple):
    """One problem of one student."""

    function: str
    simplex: tuple[Point, ...]


class Student(NamedTuple):
    identifier: str
    """As the class list has it, and different for each student."""
    name: str
    code: str
    """What a sheet and its answers are known by. It tells nothing of the secret."""
    exercises: tuple[Exercise, ...]

    @property
    def file_stem(self) -> str:
        """A file name that any system takes, and that no other student has."""
        kept = "".join(sign if unicodedata.category(sign)[0] in "LMN" else " " for sign in self.name)
        return "-".join([*kept[:40].split(), self.code])


class Homework(NamedTuple):
    secret: str
    code: str
    """What the set is known by, so that answers to another set are recognised."""
    rules: str
    letters: str
    iterations: int
    students: tuple[Student, ...]

    @property
    def problems(self) -> int:
        return len(self.students[0].exercises)

    def solved(self, exercise: Exercise) -> Run:
        fixed = {"rules": self.rules, "letters": self.letters, "stop": "none", "max-iterations": self.iterations}
        return solve(read_settings({"function": exercise.function, "simplex": exercise.simplex, **fixed}))
