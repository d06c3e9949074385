import pytest

from simplexviz import InputError
from simplexviz.lessons.reader import read_lesson
from simplexviz.player.lesson_payload import require_sound, stop_payload
from simplexviz.questions.marking import mark
from tests.questions.reading import words

CONCEPT = """format = 2
title = "Concepts"

[[stops]]
title = "What it knows"
text = "Think before you vote."

[stops.ask]
prompt = "What does the method use?"
choices = [
  { text = "The gradient", why = "It never computes a slope." },
  { text = "The order of the values", right = true },
  { text = "The contours", right = false },
]
answer = "It only ever compares."
"""


def test_the_key_is_the_one_in_the_file():
    lesson = read_lesson(CONCEPT.encode())
    require_sound(lesson)
    markings = [mark(stop_payload(lesson, 1)["ask"]["key"], {"choice": choice}) for choice in range(3)]
    assert [marking["isRight"] for marking in markings] == [False, True, False]
    assert words(markings[0]["hint"]) == "It never computes a slope."
    assert words(markings[2]["why"]).strip() == "The answer: The order of the values"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("right = true", "right = false", "and 0 have"),
        ("right = false", "right = true", "and 2 have"),
        ("right = true", 'right = "true"', "without quotes"),
        ("right = true", "correct = true", "correct"),
        ("right = true", 'is = "expand"', "which fact of the run"),
        ("choices = [", 'about = "operation"\nchoices = [', "is ="),
    ],
)
def test_a_key_in_doubt_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_lesson(CONCEPT.replace(old, new).encode())


def test_a_written_key_cannot_overrule_the_run():
    text = CONCEPT.replace("choices = [", 'about = "operation"\nchoices = [').replace("why =", 'is = "shrink", why =')
    with pytest.raises(InputError, match="the run says which choice is right"):
        read_lesson(text.encode())
