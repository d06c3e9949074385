"""Sets homework. A student's problems follow from the secret and their identifier."""

import hmac
import json
import random
import secrets
from collections.abc import Callable, Sequence
from itertools import count

from simplexviz import limits
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError, quoted
from simplexviz.homework.class_list import Member, require_class_size
from simplexviz.homework.exercises import draw_exercises
from simplexviz.homework.model import Homework, Student
from simplexviz.letters import LETTERS
from simplexviz.settings.vocabulary import read_choice, read_whole

_NOTHING_CHANGED = "Nothing was changed. For a new set, start again in another folder."


def set_homework(
    members: Sequence[Member],
    secret: str | None = None,
    problems: int = 3,
    iterations: int = 2,
    rules: str = "haupt",
    letters: str = "haupt",
    earlier: Homework | None = None,
    progress: Callable[[int], None] = lambda done: None,
) -> Homework:
    """An `earlier` set keeps all its students, and gains the new ones. `progress` is told how many members are done."""
    problems = read_whole(problems, 1, limits.HOMEWORK_PROBLEMS, "The number of problems")
    iterations = read_whole(iterations, 1, limits.HOMEWORK_ITERATIONS, "The number of iterations")
    rules, letters = read_choice(rules, RULE_SETS, "rule set"), read_choice(letters, LETTERS, "set of letters")
    secret = secret or (earlier.secret if earlier else secrets.token_hex(16))
    code = _digest(secret, "set", problems, iterations, rules)[:8]
    homework = earlier or Homework(secret, code, rules, letters, iterations, ())
    if earlier:
        _require_same(earlier, members, secret, problems=problems, iterations=iterations, rules=rules, letters=letters)
    students = {student.identifier: student for student in homework.students}
    require_class_size(len(students.keys() | {member.identifier for member in members}))
    taken = {student.exercises for student in homework.students}
    codes = {student.code for student in homework.students}
    # In a fixed order, so that a clash is settled in the same way however the list is sorted.
    for done, (identifier, name) in enumerate(sorted(members), 1):
        attempts = count()
        while identifier not in students:
            about = (homework.code, identifier, next(attempts))
            # Of Python's generator only random() is promised to stay the same in later versions.
            draw = random.Random(int(_digest(secret, "problems", *about), 16)).random
            exercises, code = draw_exercises(draw, problems, iterations, rules), _digest(secret, "code", *about)[:8]
            if exercises not in taken and code not in codes:
                students[identifier] = Student(identifier, name, code, exercises)
                taken.add(exercises)
                codes.add(code)
        progress(done)
    order = dict.fromkeys([*(one.identifier for one in homework.students), *(one.identifier for one in members)])
    return homework._replace(students=tuple(students[identifier] for identifier in order))


def _digest(secret: str, *about: object) -> str:
    return hmac.new(secret.encode(errors="replace"), json.dumps(about).encode(), "sha256").hexdigest()


def _require_same(earlier: Homework, members: Sequence[Member], secret: str, **chosen: object) -> None:
    if secret != earlier.secret:
        raise InputError(f"The earlier set has another secret. {_NOTHING_CHANGED}", "secret")
    for setting, value in chosen.items():
        if value != (before := getattr(earlier, setting)):
            raise InputError(f"The earlier set has {setting} = {before}, not {value}. {_NOTHING_CHANGED}", setting)
    names = {student.identifier: student.name for student in earlier.students}
    listed = {member.identifier for member in members}
    unlisted = {name: identifier for identifier, name in names.items() if identifier not in listed}
    for identifier, name in members:
        if identifier not in names and name in unlisted:
            raise InputError(
                f"In the earlier set, {quoted(name)} has the identifier {quoted(unlisted[name])}, not "
                f"{quoted(identifier)}. Nothing was changed. Use the earlier one, or list both if they are two people."
            )
        if names.get(identifier, name) != name:
            raise InputError(
                f"In the earlier set, {quoted(identifier)} is {quoted(names[identifier])}, not {quoted(name)}. "
                + _NOTHING_CHANGED
            )
