import csv
import html
import io
import json
import zipfile

import pytest
from click.testing import CliRunner

from simplexviz import limits
from simplexviz.cli.mark import mark
from simplexviz.errors import InputError
from simplexviz.homework.answers import read_answers, right_answers
from simplexviz.homework.class_list import Member
from simplexviz.homework.handed_in import HandedIn, handed_in
from simplexviz.homework.saved import write_set
from simplexviz.homework.setting import set_homework

NAMES = ["Zoë O'Neil", "=1+1", "<b>Li</b> {A}", "../Ann", "Omar", "Eva"]
HOMEWORK = set_homework([Member(f"s{n}", name) for n, name in enumerate(NAMES)], "secret")


def answers(number, **changes):
    return json.dumps(right_answers(HOMEWORK, HOMEWORK.students[number]) | changes, ensure_ascii=False)


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def curled(text):
    return "".join(part + "“”"[at % 2] for at, part in enumerate(text.split('"')))[:-1]


@pytest.mark.parametrize(
    "pasted",
    [
        lambda text: text.encode("utf-16"),
        lambda text: text.replace('"format": 1', '"format": 1.0').replace('"reflect"', '"Reflect."').encode(),
        lambda text: f"Dear teacher {{hello}},\r\n{text}\r\nThanks".encode(),
        lambda text: curled(text).replace(": ", ":\u00a0").encode(),
        lambda text: f"<html><body><p>{html.escape(text).replace(', ', ',<br>&nbsp;')}</p></body></html>".encode(),
        lambda text: "\n".join(text[at : at + 70] for at in range(0, len(text), 70)).encode(),
    ],
)
def test_pasted_answers_are_read(pasted):
    assert read_answers(pasted(answers(0))) == json.loads(answers(0))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (answers(0)[:-40], "cut off"),
        (answers(0, format=2), "format “2”"),
        (answers(0, problems=[[7]]), "damaged"),
        (answers(0) + answers(1), "several"),
        (answers(0, problems=[[{"operation": "jump"}]]), "damaged at “jump”"),
        ("hello", "no answers"),
    ],
    ids=range(6),
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_answers(text.encode())


def test_zips_are_walked_and_a_bad_file_costs_only_its_entry():
    inner = zipped({"a.txt": "a", "large.txt": "x" * 11})
    outer = zipped({"d/in.zip": inner, "__MACOSX/._a": "", "d/.DS_Store": "", "cut.zip": inner[:-30], "z": "z"})
    found = [(file.name, file.content, bool(file.error)) for file in handed_in([HandedIn("o", outer)], 10)]
    assert found == [
        ("o/cut.zip", b"", True),
        ("o/d/in.zip/a.txt", b"a", False),
        ("o/d/in.zip/large.txt", b"", True),
        ("o/z", b"z", False),
    ]


@pytest.mark.parametrize(("limit", "most"), [("ZIP_FILES", 2), ("ZIP_BYTES", 1000)])
def test_a_zip_within_a_zip_counts_toward_the_limits(monkeypatch, limit, most):
    monkeypatch.setattr(limits, limit, most)
    (file,) = handed_in([HandedIn("o", zipped({"i": zipped({"a": "a" * 600, "b": "b" * 600})}))], 1000)
    assert file.name == "o/i"
    assert f"{most:,}" in file.error


def test_a_class_is_marked_and_every_file_is_accounted_for(tmp_path):
    (tmp_path / "homework.json").write_text(write_set(HOMEWORK))
    slipped = json.loads(answers(2))
    slipped["problems"][1][0]["M"]["x"] = "<i>"
    files = {"a/1.txt": answers(0), "a/2.txt": answers(0), "b": answers(1, problems=[]), "c": json.dumps(slipped)}
    files |= {"d1": answers(3), "d2": answers(3, problems=[]), "e": answers(4, set="other"), "f": answers(5)[:99]}
    (tmp_path / "all.zip").write_bytes(zipped(files))
    result = CliRunner().invoke(mark, [str(tmp_path), str(tmp_path / "all.zip"), "--format", "csv"])
    assert result.exit_code == 0
    assert [(row["name"], row["mark"], row["status"]) for row in csv.DictReader(io.StringIO(result.stdout))] == [
        (NAMES[0], "24", "repeated"),
        ("'=1+1", "0", "blank"),
        (NAMES[2], "23", "marked"),
        (NAMES[3], "", "repeated"),
        (NAMES[4], "", "missing"),
        (NAMES[5], "", "missing"),
    ]
    assert "Most often wrong: the centroid, in 7 of 18 iterations." in result.stderr
    assert f"(foreign): {tmp_path.as_posix()}/all.zip/e" in result.stderr
    assert f"(unreadable): {tmp_path.as_posix()}/all.zip/f" in result.stderr
    pages = [path.read_text(encoding="utf-8") for path in (tmp_path / "feedback").rglob("*.html")]
    assert len(pages) == len(NAMES) + 1
    assert not any("<b>Li" in page or "<i>" in page for page in pages)
    assert sum("Your mark: 23 of 24." in page and "&lt;i&gt;" in page for page in pages) == 1


def test_files_with_no_answers_leave_earlier_feedback_alone(tmp_path):
    (tmp_path / "homework.json").write_text(write_set(HOMEWORK))
    result = CliRunner().invoke(mark, [str(tmp_path), str(tmp_path / "homework.json")])
    assert "No file holds readable answers" in str(result.exception)
    assert not (tmp_path / "feedback").exists()
