"""Setting and marking for 300 students, each against one student from a cold start: python -m benchmarks.homework"""

import json
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.harness import report
from simplexviz.homework.answers import right_answers
from simplexviz.homework.saved import SET_FILE, read_set

STUDENTS = 300


def seconds(*words: object) -> float:
    """The time of one command in a new process."""
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "simplexviz", *map(str, words)], check=True, capture_output=True)
    return time.perf_counter() - began


def set_and_mark(students: int) -> tuple[float, float]:
    with TemporaryDirectory() as scratch:
        folder, answers = Path(scratch, "set"), Path(scratch, "answers")
        setting = seconds("homework", students, "--output", folder, "--secret", "benchmark")
        homework = read_set((folder / SET_FILE).read_bytes())
        answers.mkdir()
        for student in homework.students:
            (answers / f"{student.code}.json").write_text(json.dumps(right_answers(homework, student)))
        return setting, seconds("mark", folder, answers)


if __name__ == "__main__":
    # One student is timed before and after, so that a change in the computer's load falls on both sides.
    before, many, after = set_and_mark(1), set_and_mark(STUDENTS), set_and_mark(1)
    for job, first, ours, last in zip(("setting", "marking"), before, many, after, strict=True):
        report(f"{job} for {STUDENTS} students, against one", ours, (first + last) / 2, "s", "< 30")
