"""What version 1.2 added. It wrote or read the files in released/, which are never made anew."""

import csv
import shutil

import pytest

from simplexviz.export.saved import differs_from_saved, open_saved
from simplexviz.homework.saved import read_set
from simplexviz.lessons.reader import built_in_lessons, read_lesson
from simplexviz.player.lesson_payload import require_sound
from simplexviz.runs import solve
from tests.promises.test_release_1_0 import RELEASED

SET = RELEASED / "homework-format-1.json"


def rows(text):
    return list(csv.DictReader(text.splitlines()))


def test_a_set_of_homework_is_marked_from_its_file_alone(shell, tmp_path):
    shutil.copy(SET, tmp_path / "homework.json")
    marks = rows(shell("mark", str(tmp_path), str(RELEASED / "answers-format-1.json"), "--format", "csv").stdout)
    assert [(row["student"], row["mark"], row["out_of"], row["status"]) for row in marks] == [
        ("1", "23", "24", "marked"),
        ("2", "", "24", "missing"),
    ]


def test_a_secret_keeps_its_problems(shell, tmp_path):
    before = read_set(SET.read_bytes())
    shell("homework", "2", "--output", str(tmp_path), "--secret", before.secret)
    assert read_set((tmp_path / "homework.json").read_bytes()) == before


def test_a_noisy_run_opens_whole():
    settings, ending = open_saved((RELEASED / "run-with-noise.json").read_bytes())
    assert not differs_from_saved(solve(settings), ending)
    assert (settings.fields["noise"], settings.fields["noise-seed"]) == ("0.1", "7")


def test_a_table_of_methods_keeps_its_columns_and_counts(shell):
    before = rows((RELEASED / "table-1.2.csv").read_text(encoding="utf-8"))
    varied = [word for row in before for word in ("--vary", f"method={row['method']}")]
    now = rows(shell("table", "himmelblau", *varied, "--format", "csv").stdout)
    assert list(now[0]) == list(before[0])
    for column in ("iterations", "evaluations", "reason", "arrived"):
        assert [row[column] for row in now] == [row[column] for row in before]


def test_a_concept_question_keeps_its_key():
    lesson = read_lesson((RELEASED / "lesson-with-concept.toml").read_bytes())
    require_sound(lesson)
    assert [choice.value for choice in lesson.stops[0].ask.choices] == [False, True, False]


@pytest.mark.parametrize(("name", "stops"), [("rivals", 7), ("noise", 6)])
def test_each_lesson_keeps_its_name_and_every_stop_number(name, stops):
    assert len(built_in_lessons()[name].stops) >= stops
