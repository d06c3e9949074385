import json
import re
from pathlib import Path

import pytest

from simplexviz.engine.rules import RULE_SETS
from simplexviz.export.homework_sheets import all_sheets, key_page, student_page
from simplexviz.homework.class_list import Member
from simplexviz.homework.model import Homework
from simplexviz.homework.setting import set_homework
from simplexviz.homework.typed_numbers import typed_number

SECRET = "correct horse battery"
NUMBERS = json.loads(Path(__file__).with_name("typed_numbers.json").read_text(encoding="utf-8"))


def class_of(size, **options):
    return set_homework([Member(f"id{number}", f"Name {number}") for number in range(size)], SECRET, **options)


@pytest.fixture(scope="module")
def homework():
    return class_of(4)


def handed_out(homework):
    return [student_page(homework, homework.students[0]), all_sheets(homework)]


def test_what_is_handed_out_does_not_depend_on_the_secret_or_the_order_of_the_vertices(homework):
    students = [
        student._replace(exercises=tuple(one._replace(simplex=one.simplex[::-1]) for one in student.exercises))
        for student in homework.students
    ]
    assert handed_out(homework._replace(secret="another", students=tuple(students))) == handed_out(homework)
    assert not any(re.search(f"{SECRET}|secret|seed", page, re.I) for page in handed_out(homework))


def test_what_is_handed_out_does_not_depend_on_the_answers(homework, monkeypatch):
    before, solved = handed_out(homework), Homework.solved
    monkeypatch.setattr(Homework, "solved", lambda self, _: solved(self, homework.students[-1].exercises[-1]))
    assert handed_out(homework) == before


def test_every_iteration_has_the_same_blanks(homework):
    for pages in (all_sheets(homework), "".join(student_page(homework, one) for one in homework.students)):
        tables = re.findall(r'<div class="answers">.*?Operation:.*?</p>', pages)
        assert len(tables) == 4 * 3 * 2
        assert len({re.sub(r'Iteration \d|name="\d\.\d', "", table) for table in tables}) == 1


@pytest.mark.parametrize("rules", RULE_SETS)
def test_the_blanks_have_room_and_a_name_for_every_point_tried(rules):
    homework = class_of(4, rules=rules)
    page = student_page(homework, homework.students[0])
    operations = set(re.findall(r'operation" value="(\w+)"', page))
    labels = set(re.findall('<option value="([^"]+)"', page))
    assert ("D′" in labels) == (rules in ("gsl", "numerical-recipes"))
    for student in homework.students:
        for run in map(homework.solved, student.exercises):
            for iteration in run.record.iterations:
                assert {trial.label for trial in iteration.trials} <= labels
                assert f'name="1.1.{len(iteration.trials)}.label"' in page
                assert iteration.operation in operations


def test_a_menu_shows_the_books_letters_and_hands_in_ours():
    homework = class_of(1, letters="mathews-fink")
    page = student_page(homework, homework.students[0])
    assert '<option value="D">R</option>' in page
    assert '<option value="A′">S</option>' in page
    assert "<th>W <small>worst" in page


def test_names_stay_text_and_two_students_with_one_name_are_told_apart():
    name = '</title><b>"Ana" & {A}'
    homework = set_homework([Member("1001", name), Member("1002", name)], SECRET)
    for page in (*handed_out(homework), key_page(homework)):
        assert name not in page
        assert "&lt;/title&gt;&lt;b&gt;&quot;Ana&quot; &amp; {A} (1001)" in page


def test_a_sheet_names_no_other_student(homework):
    page = student_page(homework, homework.students[0])
    assert not any(text in page for other in homework.students[1:] for text in (other.name, other.code))


@pytest.mark.parametrize("write", [all_sheets, key_page])
def test_each_functions_contours_are_written_once(homework, write):
    twice = write(homework._replace(students=homework.students * 2))
    functions = {exercise.function for student in homework.students for exercise in student.exercises}
    defined = re.findall(r'id="(ground\d+)"', twice)
    assert len(defined) == len(functions)
    assert set(re.findall(r'href="#(ground\d+)"', twice)) == set(defined)


def test_the_key_works_every_iteration(homework):
    runs = [homework.solved(exercise) for student in homework.students for exercise in student.exercises]
    expected = [iteration.operation.words for run in runs for iteration in run.record.iterations]
    assert re.findall("Operation: <b>(.+?)</b>", key_page(homework)) == expected


@pytest.mark.parametrize(("text", "value"), NUMBERS["read"])
def test_a_number_that_the_sheet_accepts_is_marked_as_the_same_number(text, value):
    assert typed_number(text) == value
