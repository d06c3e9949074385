"""Saved runs and lessons, as they come back from editors, mail and other systems."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from simplexviz import InputError, limits
from simplexviz.export.saved import differs_from_saved, json_lines, open_saved
from simplexviz.lessons.packing import pack, unpack
from simplexviz.lessons.reader import read_lesson
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings

FORMAT_1 = (Path(__file__).parents[1] / "promises/released/run-format-1.json").read_text(encoding="utf-8")
LESSON = """title = "Täler"
[settings]
function = "booth"
start = [1, 2.5]
[[stops]]
title = "α"
text = "<b>Look</b>"
iteration = 3
[[stops]]
title = "Race"
text = "Go"
settings = { simplex = "0,0; 1,0; 0,1" }
runs = [{ name = "Bold", alpha = 1.5 }, { adaptive = true }]
"""
encodings = pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])


@encodings
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_file_of_format_1_opens_whole(encoding, newline):
    settings, ending = open_saved(FORMAT_1.replace("\n", newline).encode(encoding))
    run = solve(settings)
    assert not differs_from_saved(run, ending)
    again, saved = json.loads("".join(json_lines(run))), json.loads(FORMAT_1)
    assert [again[key] for key in ("settings", "start", "iterations")] == [
        saved[key] for key in ("settings", "start", "iterations")
    ]


@pytest.mark.parametrize(
    "given",
    [
        {},
        {"function": "haupt", "bounds": "none", "shape": "regular"},
        {"function": "sphere", "start": "1,2,3,4", "adaptive": True, "stop": "none", "max-evaluations": 50},
        {"function": "−(x − π)²", "maximize": True, "bounds": "-inf,9", "restarts": 2, "window": "0,5"},
        {"function": "5", "simplex": "0;1"},
    ],
)
def test_what_is_saved_opens_as_the_same_run(given):
    run = solve(read_settings(given))
    settings, _ = open_saved("".join(json_lines(run)).encode())
    assert (solve(settings).record, settings.window) == (run.record, run.settings.window)


def test_a_run_that_a_clock_ended_opens_at_the_same_length():
    saved = json.loads(FORMAT_1)
    saved["settings"] |= {"time-limit": 1e-9, "max-iterations": 1000}
    saved["result"]["reason"] = "time_limit"
    settings, ending = open_saved(json.dumps(saved).encode())
    assert not differs_from_saved(solve(settings), ending)
    assert differs_from_saved(solve(settings.changed({"alpha": 0.7})), ending)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (FORMAT_1[:200].encode(), "line 2"),
        (b"\x89PNG\r\n", "not UTF-8"),
        (b"[1, 2]", "no format number"),
        (b'{"format": 2}', "Update simplexviz"),
        (b'{"format": 1, "settings": []}', "damaged"),
        (b'{"format": 1, "settings": {"function": "sphere", "rho": 7}}', "rho"),
        (b"[" * 100_000, "nesting"),
        (b" " * (limits.FILE_BYTES + 1), "the limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        open_saved(content)


@encodings
def test_a_lesson_opens_and_travels_in_a_link(encoding):
    lesson = read_lesson(unpack(pack(LESSON.replace("\n", "\r\n").encode(encoding))))
    first, second = lesson.stops
    assert (lesson.title, first.text, first.place, first.settings.start) == (
        "Täler",
        "<b>Look</b>",
        {"iteration": "3"},
        (1, 2.5),
    )
    assert second.runs == [{"name": "Bold", "alpha": "1.5"}, {"name": "Run 2", "adaptive": "true"}]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("iteration", "iteraton", "Stop 1: .* Did you mean iteration"),
        ("= 3", '= "soon"', "Stop 1, “iteration”"),
        ("alpha = 1.5", "alpha = -1", "Stop 2, “run1.alpha”"),
        ("alpha = 1.5", "maximize = true", "Stop 2, “run1.maximize”"),
        ('"Go"', "Go", "not valid TOML.*line 11"),
        ('text = "Go"', "", "Stop 2: The text"),
        ("title", "format = 3\ntitle", "format"),
        ("Go", "o" * limits.LESSON_BYTES, "the limit"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_lesson_is_refused_with_the_place(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_lesson(LESSON.replace(old, new, 1).encode())


def test_a_damaged_link_to_a_lesson():
    with pytest.raises(InputError, match="cut short"):
        unpack(pack(LESSON.encode())[:-9])


def mutations(text):
    pieces = st.sampled_from(
        ["", "[]", "{}", '""', "null", "true", "-1", "1e999", "[[1]]", "1979-05-27", "nan", "\\u0000", "é"]
    )
    edits = st.tuples(st.integers(0, len(text)), st.integers(0, 12), pieces | st.text(max_size=3))
    return edits.map(lambda edit: (text[: edit[0]] + edit[2] + text[edit[0] + edit[1] :]).encode())


@given(mutations(FORMAT_1[: FORMAT_1.index('"start": {')] + '"result": {"x": [1, 2], "iterations": 3}}') | st.binary())
def test_any_saved_file_opens_or_is_refused(content):
    try:
        settings, _ = open_saved(content)
    except InputError as error:
        assert len(str(error)) < 400
    else:
        assert read_settings(settings.fields).plan == settings.plan


@given(mutations(LESSON) | st.binary())
def test_any_lesson_opens_or_is_refused(content):
    try:
        assert read_lesson(content).stops
    except InputError as error:
        assert len(str(error)) < 400
