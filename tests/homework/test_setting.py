import json
from itertools import combinations

import pytest

from simplexviz.engine.record import Operation
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError
from simplexviz.homework.class_list import Member
from simplexviz.homework.saved import read_set, write_set
from simplexviz.homework.setting import set_homework

CLASS = [Member(str(number), f"Student {number}") for number in range(40)]


def iterations_of(homework, student):
    return [one for exercise in student.exercises for one in homework.solved(exercise).record.iterations]


@pytest.mark.parametrize("rules", RULE_SETS)
def test_problems_are_equally_hard_and_free_of_near_ties(rules):
    homework = set_homework(CLASS[:4], "secret", rules=rules)
    for student in homework.students:
        iterations = iterations_of(homework, student)
        assert len(iterations) == 6
        assert sum(len(one.trials) for one in iterations) == (14 if rules == "haupt" else 12)
        assert len({one.operation for one in iterations}) >= 3
        for one in iterations:
            vertices = [*one.before, *(trial.vertex for trial in one.trials)]
            assert all(abs(a.value - b.value) >= 0.5 for a, b in combinations(vertices, 2))
            assert all(abs(x) <= 9 and (2 * x).is_integer() for vertex in vertices for x in vertex.point)


def test_a_neighbour_is_no_guide_to_the_operation():
    homework = set_homework(CLASS, "secret")
    operations = [[one.operation for one in iterations_of(homework, student)] for student in homework.students]
    assert set().union(*operations) == set(Operation) - {Operation.RESTART}
    for column in zip(*operations, strict=True):
        assert max(map(column.count, column)) < 0.7 * len(CLASS)


def test_problems_follow_from_the_secret_and_the_identifier():
    student = set_homework(CLASS[:3], "secret").students[2]
    assert set_homework(CLASS[2:3], "secret").students == (student,)
    assert set_homework(CLASS[2:3], "other").students[0].exercises != student.exercises
    assert set_homework(CLASS[:1]).secret != set_homework(CLASS[:1]).secret


def test_a_clash_moves_only_the_late_student():
    alone = set_homework(CLASS[:1], "secret")
    earlier = alone._replace(students=(alone.students[0]._replace(identifier="early", name="Al", code="0"),))
    early, late = set_homework(CLASS[:1], earlier=earlier).students
    assert early == earlier.students[0]
    assert late.exercises != early.exercises


def test_a_saved_set_opens_whole():
    homework = set_homework([Member("=1", "李 <明>")], rules="standard", letters="rao")
    assert read_set(write_set(homework).encode("utf-16")) == homework


@pytest.mark.parametrize(
    ("change", "message"),
    [({"format": 2}, "format “2”"), ({"rules": []}, "“rules”"), ({"code": "../a"}, "“code”"), ({"kind": 1}, "not a")],
)
def test_a_damaged_set_is_refused(change, message):
    saved = json.loads(write_set(set_homework(CLASS[:1], "secret"))) | change
    with pytest.raises(InputError, match=message):
        read_set(json.dumps(saved).encode())


@pytest.mark.parametrize(
    ("member", "message"), [(Member("0", "Bo"), "“0” is “Student 0”"), (Member("7", "Student 0"), "identifier “0”")]
)
def test_a_list_that_contradicts_the_set_is_refused(member, message):
    with pytest.raises(InputError, match=message):
        set_homework([member], earlier=set_homework(CLASS[:1]))
