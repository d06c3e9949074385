"""tests/js/marking.test.js holds the browser's comparer to the same cases."""

import json
from pathlib import Path

import pytest

from simplexviz.questions.marking import mark

SHARED = json.loads(Path(__file__).with_name("cases.json").read_text())


@pytest.mark.parametrize(("key", "answer", "said"), SHARED["cases"], ids=str)
def test_an_answer_gets_the_marking_of_the_nearest_foreseen_one(key, answer, said):
    marking = mark(SHARED["keys"][key], answer)
    assert (marking["why"], marking["isRight"]) == ([["text", said]], said == "right")
