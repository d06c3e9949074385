import csv

import pytest

from simplexviz.homework.saved import read_set


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_folder_and_its_key(shell, tmp_path):
    names, folder = tmp_path / "class.txt", tmp_path / "set"
    names.write_text("=1+cmd\n../../<b>Al\nBo\nBo\n")
    assert shell("homework", str(names), "--output", str(folder), "--secret", "hard to guess").exit_code == 0
    whole = {"students", "sheets.html", "key.html", "key.csv", "moodle.xml", "homework.json"}
    assert {path.name for path in folder.iterdir()} == whole
    assert len(contents(folder / "students")) == 4
    assert [path.name for path, text in contents(folder).items() if b"hard to guess" in text] == ["homework.json"]
    rows = list(csv.DictReader((folder / "key.csv").read_text(encoding="utf-8").splitlines()))
    assert [row["student"] for row in rows[::3]] == ["'=1+cmd", "../../<b>Al", "Bo", "Bo (2)"]
    for row in rows[:3]:
        flags = ["--simplex", row["simplex"], "--stop", "none", "--max-iterations", "2", "--format", "csv"]
        steps = csv.DictReader(shell("run", row["function"], *flags).stdout.splitlines())
        assert [step["operation"] for step in steps][-2:] == row["operations"].split()


def test_a_late_student_changes_no_sheet(shell, tmp_path):
    shell("homework", "2", "--output", str(tmp_path), "--problems", "1", "--rules", "standard")
    before, earlier = contents(tmp_path / "students"), read_set((tmp_path / "homework.json").read_bytes())
    assert "added 1." in shell("homework", "3", "--output", str(tmp_path)).stdout
    assert before.items() < contents(tmp_path / "students").items()
    assert read_set((tmp_path / "homework.json").read_bytes()).students[:2] == earlier.students


@pytest.mark.parametrize(
    ("flags", "message"),
    [(["--secret", "b"], "another secret"), (["--problems", "2"], "problems = 3, not 2"), ([], "key.csv")],
)
def test_another_set_is_refused(shell, tmp_path, flags, message):
    shell("homework", "1", "--output", str(tmp_path), "--secret", "a")
    if not flags:
        (tmp_path / "homework.json").unlink()
    before = contents(tmp_path)
    result = shell("homework", "2", "--output", str(tmp_path), *flags)
    assert result.exit_code == 2
    assert message in result.stderr
    assert contents(tmp_path) == before
