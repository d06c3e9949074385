"""A command that fails loses no file, and never exits as `check` does with a verdict."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from simplexviz import InputError
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.textfiles import read_limited, write_whole

RECORD = solve(read_settings({"function": "x^2 + y^2", "rules": "standard", "max-iterations": "12"})).record
CALLS = [*RECORD.start, *(trial.vertex for iteration in RECORD.iterations for trial in iteration.trials)]
LOG = "".join(f"{call.point[0]} {call.point[1]} {call.value}\n" for call in CALLS)
CHECK = [sys.executable, "-m", "simplexviz", "check", "x^2 + y^2", "-"]


@pytest.mark.parametrize(
    ("failure", "seen"), [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "Full"), InputError)]
)
def test_a_write_that_fails_leaves_the_earlier_file_and_no_other(tmp_path, failure, seen):
    def lines():
        yield "new\n" * 10_000
        raise failure

    (tmp_path / "run.csv").write_bytes(b"old")
    for name in ("run.csv", "fresh.csv"):
        with pytest.raises(seen):
            write_whole(tmp_path / name, lines())
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"run.csv": b"old"}


def test_two_writes_at_once_do_not_mix(tmp_path):
    def lines():
        yield "a" * 10_000
        write_whole(tmp_path / "run.csv", b"b" * 30_000)
        yield "a"

    write_whole(tmp_path / "run.csv", lines())
    assert (tmp_path / "run.csv").read_bytes() == b"a" * 10_001


@pytest.mark.skipif(os.name == "nt", reason="Windows has other links and permissions.")
def test_a_link_and_the_permissions_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(0o600)
    link.symlink_to(target)
    assert write_whole(link, b"new")
    assert (link.is_symlink(), target.read_bytes(), target.stat().st_mode & 0o777) == (True, b"new", 0o600)


def test_export_says_when_it_replaces_a_file(shell, tmp_path):
    words = ["export", "sphere", "--output", str(tmp_path / "run.csv")]
    assert ["was replaced" in shell(*words).stderr for _ in range(2)] == [False, True]


def test_a_file_over_the_limit_is_refused(tmp_path):
    (path := tmp_path / "lesson.toml").write_bytes(b"x" * 11)
    assert read_limited(path, 11) == b"x" * 11
    with pytest.raises(InputError, match="more than 10 bytes"):
        read_limited(path, 10)


@pytest.mark.parametrize(("failure", "status"), [(KeyboardInterrupt, 130), (MemoryError, 70), (OSError, 2)])
def test_a_check_that_is_cut_short_gives_no_verdict(shell, monkeypatch, failure, status):
    def fail(*_):
        raise failure

    monkeypatch.setattr("simplexviz.checking.check.decode_log", fail)
    assert shell("check", "sphere", "-").exit_code == status


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="Only Linux has a device that is always full.")
def test_a_full_disk_gives_no_verdict():
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(CHECK, input=LOG.encode(), stdout=full, stderr=subprocess.PIPE, check=False)
    assert (done.returncode, done.stderr) == (2, b"Error: The output cannot be written: No space left on device.\n")


@pytest.mark.skipif(os.name == "nt", reason="Windows reports a closed pipe as another error.")
def test_a_closed_pipe_gives_no_verdict():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(CHECK, input=LOG.encode(), stdout=writing, stderr=subprocess.PIPE, check=False)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")
