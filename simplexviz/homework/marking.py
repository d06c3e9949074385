"""Marks a class.

- An iteration has four marks: the ranking, the centroid, the points tried with their values, and the operation.
- Each step is marked from the student's own earlier numbers, so one slip costs one mark. A wrong comparison is one
  slip, although it changes which points are tried. A blank earns nothing, and the next step is then marked from the
  numbers that should have been there.
- A number is right if it is within 0.01, or rounded to three significant digits. A comma is a decimal comma.
- A file is known by the codes inside it, never by its name.
- A student with no readable answers gets no mark, not a zero. So does one whose files earn different marks, until
  the teacher has removed all but one. Files that are unreadable, or belong to another set, are listed.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice, repeat
from typing import Literal, NamedTuple

from simplexviz.errors import InputError, quoted
from simplexviz.formatting import listing
from simplexviz.homework.answers import HomeworkAnswers, TypedIteration, blank_iteration, read_answers
from simplexviz.homework.handed_in import HandedIn
from simplexviz.homework.model import Homework, Student
from simplexviz.homework.steps import STEPS, StepMark, mark_problem


class MarkedFile(NamedTuple):
    name: str
    answers: list[list[TypedIteration]]
    problems: list[list[StepMark]]

    @property
    def mark(self) -> int:
        return sum(step.is_earned for steps in self.problems for step in steps)

    @property
    def is_blank(self) -> bool:
        return not any(map(_has_text, self.answers))


class MarkedStudent(NamedTuple):
    student: Student
    files: list[MarkedFile]

    @property
    def counted(self) -> MarkedFile | None:
        """The file that gives the mark. None if there is no file, or if the teacher has to choose one."""
        return self.files[0] if len({file.mark for file in self.files}) == 1 else None

    @property
    def status(self) -> Literal["marked", "missing", "repeated", "blank"]:
        if len(self.files) != 1:
            return "repeated" if self.files else "missing"
        return "blank" if self.files[0].is_blank else "marked"

    @property
    def note(self) -> str:
        if self.status == "repeated":
            files = listing([f"{file.name} ({file.mark})" for file in self.files])
            return f"Handed in as {files}. {'The marks agree.' if self.counted else 'Keep one, and mark again.'}"
        return {"missing": "No readable answers.", "blank": "Nothing is filled in."}.get(self.status, "")


class UnmarkedFile(NamedTuple):
    name: str
    kind: Literal["unreadable", "foreign"]
    reason: str


class MarkedClass(NamedTuple):
    homework: Homework
    students: list[MarkedStudent]
    """In the order of the set."""
    unmarked: list[UnmarkedFile]

    def out_of(self, student: Student) -> int:
        return len(student.exercises) * self.homework.iterations * len(STEPS)

    @property
    def steps(self) -> list[StepMark]:
        """Every step of every student who has a mark."""
        files = (one.counted for one in self.students if one.counted)
        return [step for file in files for steps in file.problems for step in steps]


def mark_class(
    homework: Homework, files: Iterable[HandedIn], progress: Callable[[int], None] = lambda _: None
) -> MarkedClass:
    """`progress` is told how many of the set's students are done."""
    handed: dict[str, list[tuple[str, HomeworkAnswers]]] = {student.code: [] for student in homework.students}
    unmarked = []
    for file in files:
        try:
            if file.error:
                raise InputError(file.error)
            answers = read_answers(file.content)
        except InputError as error:
            unmarked.append(UnmarkedFile(file.name, "unreadable", str(error)))
            continue
        if answers["set"] == homework.code and answers["student"] in handed:
            handed[answers["student"]].append((file.name, answers))
        else:
            why = "who is not in this set" if answers["set"] == homework.code else "to another set of homework"
            unmarked.append(UnmarkedFile(file.name, "foreign", f"Answers by {quoted(answers['name'])}, {why}."))
    students = []
    for student in homework.students:
        marked = [_mark_file(homework, student, name, answers["problems"]) for name, answers in handed[student.code]]
        students.append(MarkedStudent(student, marked))
        progress(len(students))
    return MarkedClass(homework, students, unmarked)


def _mark_file(homework: Homework, student: Student, name: str, typed: Sequence[list[TypedIteration]]) -> MarkedFile:
    """Problems and iterations that the file leaves out are blank."""
    answers = [
        list(islice(chain(iterations, repeat(blank_iteration())), homework.iterations))
        for iterations in islice(chain(typed, repeat([])), len(student.exercises))
    ]
    settings = (homework.solved(exercise).settings for exercise in student.exercises)
    return MarkedFile(name, answers, list(map(mark_problem, settings, answers)))


def _has_text(part: object) -> bool:
    if isinstance(part, dict):
        return any(map(_has_text, part.values()))
    return any(map(_has_text, part)) if isinstance(part, list) else bool(part)
