import base64
import html
import re
from xml.etree import ElementTree

import pytest

from simplexviz.engine.rules import RULE_SETS
from simplexviz.export.moodle import choice_blank, moodle_xml
from simplexviz.homework.class_list import Member
from simplexviz.homework.model import Exercise, Homework, Student
from simplexviz.homework.setting import set_homework
from simplexviz.letters import LETTERS

BLANK = re.compile(r"\{1:(NUMERICAL|MULTICHOICE):(.*?)\}")


def questions_of(homework):
    return list(ElementTree.fromstring(moodle_xml(homework).encode()))


def right_answers(question):
    answers = []
    for kind, body in BLANK.findall(question.findtext("questiontext/text")):
        if kind == "NUMERICAL":
            answers.append(float(re.fullmatch(r"=(-?\d+(?:\.\d+)?):0\.01", body)[1]))
        else:
            options = body.split("~")
            assert len({option.lstrip("=") for option in options}) == len(options) > 1
            (right,) = [option[1:] for option in options if option.startswith("=")]
            answers.append(html.unescape(right))
    return answers


def one_problem(function, simplex):
    student = Student("id", "Ana", "code", (Exercise(function, simplex),))
    return Homework("secret", "a/b", "haupt", "haupt", 2, (student,))


def test_a_question_has_the_answers_the_picture_and_the_solution_of_one_iteration():
    category, question = questions_of(one_problem("x^2 + y^2", ((4.0, 4.0), (2.0, 4.0), (4.0, 0.0))))
    assert category.findtext("category/text") == "$course$/top/Nelder–Mead homework a//b/Problem 1"
    ranking, centroid, reflection = ["R", 32, "P", 20, "Q", 16], [3, 2], [2, 0, 4]
    assert right_answers(question) == [*ranking, *centroid, *reflection, "E", "reflect", *reflection]
    solution = question.findtext("generalfeedback/text")
    assert "<td>(1, −2)</td><td>5</td>" in solution
    assert solution.count("Operation:") == 1
    picture = question.find("questiontext/file")
    assert f'src="@@PLUGINFILE@@/{picture.get("name")}"' in question.findtext("questiontext/text")
    drawn = ElementTree.fromstring(base64.b64decode(picture.text))
    assert [text.text for text in drawn.iterfind(".//{*}text[@font-weight]")] == ["P", "Q", "R"]


@pytest.mark.parametrize(("rules", "letters"), list(zip(RULE_SETS, [*LETTERS] * 2, strict=False)))
def test_each_problem_is_a_category_of_variants_with_the_same_blanks(rules, letters):
    members = [Member(f"id{number}", f"Ana {number}") for number in range(5)]
    homework = set_homework(members, "correct horse", rules=rules, letters=letters)
    questions = questions_of(homework)
    assert [question.get("type") for question in questions] == ["category", *["cloze"] * 5] * 3
    assert not re.search("Ana [0-9]|correct horse", moodle_xml(homework))
    clozes = [question for question in questions if question.get("type") == "cloze"]
    exercises = [student.exercises[number] for number in range(3) for student in homework.students]
    shapes = set()
    for question, exercise in zip(clozes, exercises, strict=True):
        iteration = homework.solved(exercise).record.iterations[0]
        *_, operation, x, y, f = right_answers(question)
        assert operation == iteration.operation.words
        assert ((x, y), f, f) in set(iteration.after) - set(iteration.before)
        text = question.findtext("questiontext/text")
        assert "{" not in BLANK.sub("", text)
        shapes.add(re.sub(r"NUMERICAL:[^}]*|=", "", text[text.index("<ol>") :]))
    assert len(shapes) == 1


def test_an_option_cannot_end_its_blank_or_mark_itself_right():
    options = ["a~b", "c}", "#d", "=e", "%50%f", "<g> & h\\"]
    ((_, body),) = BLANK.findall(choice_blank(options, "c}"))
    written = body.split("~")
    assert [option[0] in "=%" for option in written] == [False, True, False, False, False, False]
    assert [html.unescape(option.removeprefix("=")) for option in written] == options
    assert not re.search(r"(?<!&)#", body)
