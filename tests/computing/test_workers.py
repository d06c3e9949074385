import itertools
import multiprocessing
import os
import sys
import time

import psutil
import pytest

from simplexviz import limits
from simplexviz.computing import jobs, process, workers
from simplexviz.computing.jobs import within_limits
from simplexviz.computing.process import SMALL, NotQuick, Priority, loading_library, own_priority
from simplexviz.computing.work import result_of
from simplexviz.computing.workers import Busy, Workers
from simplexviz.errors import InputError
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from tests.computing.waiting import PATIENCE, until

pytestmark = pytest.mark.slow
KEPT = []


@pytest.fixture(autouse=True)
def no_worker_is_left():
    before = set(multiprocessing.active_children())
    yield
    for child in set(multiprocessing.active_children()) - before:
        child.kill()


def spin_until(flag, begun=None):
    if begun:
        begun.touch()
    while not flag.exists():
        pass
    return os.getpid()


def hold(megabytes, flag):
    held = b"x" * (megabytes * 10**6)
    until(flag.exists)
    return len(held)


def grow(megabytes):
    """Keeps the memory, and stays until the server has looked at this process a few times."""
    KEPT.append(b"x" * (megabytes * 10**6))
    time.sleep(5 * process._POLL_SECONDS)
    return os.getpid()


def load_library(megabytes):
    with loading_library():
        grow(megabytes)
    return grow(0)


def only_slowly():
    if own_priority() is Priority.QUICK:
        raise NotQuick
    return "slow"


def note(log, text):
    with log.open("a") as file:
        file.write(text)


def occupied(tmp_path):
    pool = Workers([SMALL])
    first = pool.submit(spin_until, tmp_path / "go", tmp_path / "begun")
    until((tmp_path / "begun").exists)
    return pool, first


def test_a_worker_that_died_while_idle_is_replaced_without_a_word():
    pool = Workers([SMALL])
    psutil.Process(dead := pool.submit(os.getpid).result(PATIENCE)).kill()
    assert pool.submit(os.getpid).result(PATIENCE) != dead


def test_work_that_kills_its_worker_twice_is_refused():
    with pytest.raises(InputError, match="could not finish"):
        Workers([SMALL]).submit(os._exit, 1).result(PATIENCE)


def test_work_that_cannot_be_sent_fails_alone():
    pool = Workers([SMALL])
    assert isinstance(pool.submit(len, (x for x in "ab")).exception(PATIENCE), TypeError)
    assert pool.submit(len, "ab").result(PATIENCE) == 2


def test_unwanted_work_is_dropped_whether_it_waits_or_runs(tmp_path):
    pool, endless = occupied(tmp_path)
    log = tmp_path / "log"
    unwanted, wanted = pool.submit(note, log, "unwanted"), pool.submit(note, log, "wanted")
    unwanted.cancel()
    endless.cancel()
    wanted.result(PATIENCE)
    assert log.read_text() == "wanted"


def test_each_rank_has_its_own_bound_and_what_a_page_can_do_without_comes_last(tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "MOST_WAITING", 2)
    pool, _ = occupied(tmp_path)
    log = tmp_path / "log"
    ranks = {"c": 2, "b": 1, "B": 1, "x": 1, "a": 0, "A": 0, "y": 0, "C": 2}
    asked = {text: pool.submit(note, log, text, rank=rank) for text, rank in ranks.items()}
    (tmp_path / "go").touch()
    assert [text for text, future in asked.items() if isinstance(future.exception(PATIENCE), Busy)] == ["x", "y"]
    assert log.read_text() == "aAbBcC"


def test_what_a_page_can_do_without_leaves_a_worker_free(tmp_path):
    pool = Workers([SMALL, SMALL])
    optional = [pool.submit(spin_until, tmp_path / "go", tmp_path / "begun", rank=1) for _ in range(3)]
    until((tmp_path / "begun").exists)
    free = pool.submit(os.getpid).result(PATIENCE)
    (tmp_path / "go").touch()
    assert free not in {future.result(PATIENCE) for future in optional}


def test_work_that_outgrows_a_small_worker_waits_for_the_large_one(tmp_path):
    pool = Workers([400, SMALL])
    pool.submit(spin_until, tmp_path / "go", tmp_path / "begun")
    until((tmp_path / "begun").exists)
    small = psutil.Process(pool.submit(os.getpid).result(PATIENCE))
    large = pool.submit(hold, 150, tmp_path / "go")
    until(lambda: not small.is_running(), "The small worker was not ended.")
    assert pool.submit(len, "ab").result(PATIENCE) == 2
    assert not large.done()
    (tmp_path / "go").touch()
    assert large.result(PATIENCE) == 150 * 10**6
    with pytest.raises(InputError, match="more memory"):
        pool.submit(hold, 450, tmp_path / "never").result(PATIENCE)


def test_a_worker_that_starts_large_has_the_same_room(tmp_path, monkeypatch):
    # A worker first imports the server's main script, which is Streamlit's under `streamlit run`.
    (tmp_path / "large.py").write_text(f"HELD = b'x' * {2 * SMALL * 10**6}")
    monkeypatch.setattr(sys.modules["__main__"], "__spec__", None)
    monkeypatch.setattr(sys.modules["__main__"], "__file__", str(tmp_path / "large.py"), raising=False)
    pool = Workers([SMALL])
    worker = pool.submit(grow, 5).result(PATIENCE)
    assert psutil.Process(worker).memory_info().rss > 3 * SMALL * 10**6
    with pytest.raises(InputError, match="more memory"):
        pool.submit(hold, SMALL, tmp_path / "never").result(PATIENCE)


def test_a_library_that_a_job_loads_is_not_growth(tmp_path):
    pool = Workers([SMALL])
    assert pool.submit(load_library, 2 * SMALL).result(PATIENCE) == pool.submit(grow, 5).result(PATIENCE)
    with pytest.raises(InputError, match="more memory"):
        pool.submit(hold, SMALL, tmp_path / "never").result(PATIENCE)


def test_work_that_is_not_quick_moves_to_the_slow_workers():
    assert Workers([SMALL], Priority.QUICK, slower=Workers([SMALL])).submit(only_slowly).result(PATIENCE) == "slow"


def test_a_page_that_stops_waiting_drops_its_work(tmp_path):
    def leave():
        raise KeyboardInterrupt

    future = Workers([SMALL]).submit(spin_until, tmp_path / "never")
    with pytest.raises(KeyboardInterrupt):
        result_of(future, leave)
    assert future.cancelled()


def test_a_run_that_would_fill_the_server_ends_and_says_where_it_can_go_on(monkeypatch):
    monkeypatch.setattr(limits, "SERVER_COORDINATES", 100)
    run = solve(within_limits(read_settings({"function": "rosenbrock"})))
    assert run.message == "Stopped at the limit of 50 evaluations. The command line allows more."
    assert "Raise it" in solve(within_limits(read_settings({"max-evaluations": 9}))).message


def test_a_busy_computer_does_not_make_a_quick_run_count_as_slow(monkeypatch):
    clock = itertools.count(step=0.01)
    monkeypatch.setattr(jobs, "own_priority", lambda: Priority.LIVE)
    monkeypatch.setattr(time, "monotonic", lambda: next(clock))
    assert jobs.run_of(()).is_sound
    monkeypatch.setattr(time, "process_time", lambda: next(clock))
    with pytest.raises(NotQuick):
        jobs.run_of(())
