"""Checking a whole class's logs from the shell."""

import csv
import io
import json
import shutil
from pathlib import Path

import pytest

from simplexviz.checking.samples import samples

FUNCTION = samples()[0].function


@pytest.fixture
def logs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("logs/late").mkdir(parents=True)
    Path("logs/ann.txt").write_text(samples()[0].log)
    Path("logs/bo.txt").write_text(samples()[2].log)
    Path("logs/late/cy.pdf").write_bytes(b"%PDF\0\0\xff\x01\x02")
    shutil.make_archive("class", "zip", "logs")


def rows_of(answer):
    return list(csv.DictReader(io.StringIO(answer.stdout)))


@pytest.mark.parametrize("given", [["logs"], ["class.zip"], ["logs/ann.txt", "logs/bo.txt", "logs/late"]])
def test_a_bad_file_costs_only_its_row(shell, logs, given):
    answer = shell("check", FUNCTION, *given, "--format", "csv")
    assert [(Path(row["file"]).name, row["verdict"], row["slip"]) for row in rows_of(answer)] == [
        ("ann.txt", "follows", ""),
        ("bo.txt", "departs", "shrink"),
        ("cy.pdf", "error", ""),
    ]
    assert answer.exit_code == 2


def test_json_lists_the_reports_of_single_logs(shell, logs):
    reports = json.loads(shell("check", FUNCTION, "logs", "--format", "json").stdout)
    for report in reports[:2]:
        assert json.loads(shell("check", FUNCTION, report.pop("file"), "--format", "json").stdout) == report
    assert list(reports[2]) == ["file", "error"]


def test_the_table_ends_with_a_count_and_the_highest_status(shell, logs):
    answer = shell("check", FUNCTION, "logs/bo.txt", "logs/ann.txt")
    assert (answer.exit_code, answer.stdout.splitlines()[-1]) == (1, "2 logs: 1 with no mistake and 1 with a mistake.")


def test_a_row_names_the_branches_that_never_ran_and_keeps_a_name_as_text(shell, logs):
    Path("=1+1").write_text("\n".join(samples()[0].log.splitlines()[:12]))
    answer = shell("check", FUNCTION, "=1+1", "--format", "csv")
    [row] = rows_of(answer)
    assert (answer.exit_code, row["file"]) == (0, "'=1+1")
    assert "shrank" in row["unreached"].split("; ")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["x^2", "+", "y^2", "logs"], "quotes"),
        (["sphere", "logs", "gone.txt"], "no file “gone.txt”"),
        (["sphere", "gone.txt", "--format", "csv"], "“gone.txt” cannot be read"),
        (["sphere", "logs", "--alpah", "2"], "Did you mean --alpha"),
        (["sphere", "logs", "--rho", "2"], "--rho"),
        (["sphere", "empty"], "no files"),
    ],
)
def test_a_mistake_in_the_command_gives_no_rows(shell, logs, words, cause):
    Path("empty").mkdir()
    answer = shell("check", *words)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert cause in answer.stderr
