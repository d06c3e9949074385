"""The real server while it has slow work to do."""

import os
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager, suppress
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import psutil
import pytest

from benchmarks.harness import APP, free_port, serve, wait_for_port
from tests.computing.waiting import until

pytestmark = pytest.mark.slow
WAVES = "x+" + "+".join(f"sin({k}x)cos({k}y)/{k}" for k in range(1, 170))
ENDLESS = {"function": WAVES, "gamma": 0.5, "alpha": 0.99, "stop": "none", "max-iterations": 100_000}
STREAMLIT = ("-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port")


def get(port, path):
    with build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}{path}", timeout=120) as answer:
        return answer.status


@contextmanager
def slow_requests(port, count):
    with ExitStack() as stack:
        connections = [stack.enter_context(socket.create_connection(("127.0.0.1", port))) for _ in range(count)]
        for size, connection in enumerate(connections, 1):
            query = urlencode({**ENDLESS, "size": size, "format": "csv"})
            connection.sendall(f"GET /_simplexviz/run-file?{query} HTTP/1.1\r\nHost: here\r\n\r\n".encode())
        yield connections


def is_answered(connection):
    connection.setblocking(False)
    with suppress(BlockingIOError):
        return bool(connection.recv(1))
    return False


def test_waiting_requests_hold_no_threads_and_are_dropped_when_their_visitors_leave(tmp_path, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    with serve() as server:
        with slow_requests(server.port, 200) as connections:
            assert get(server.port, "/") == get(server.port, "/_simplexviz/path?function=booth") == 200
            assert sum(map(is_answered, connections)) < 20
            assert psutil.Process(server.process.pid).num_threads() < 25
        # Had they been kept, this would wait behind twenty minutes of work.
        assert get(server.port, "/_simplexviz/run-file?format=csv") == 200
        until(lambda: not list(tmp_path.glob("simplexviz-*")), "A temporary folder was left.", seconds=30)


@pytest.mark.skipif(sys.platform == "win32", reason="It signals a process group.")
@pytest.mark.parametrize(("command", "requests"), [(APP, 0), (APP, 6), (STREAMLIT, 6)])
def test_ctrl_c_stops_the_server_and_its_workers_quietly(command, requests, tmp_path, pytestconfig):
    port = free_port()
    with subprocess.Popen(
        [sys.executable, *command, str(port)],
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        cwd=pytestconfig.rootpath,
        env=os.environ | {"TMPDIR": str(tmp_path)},
        start_new_session=True,
    ) as process:
        try:
            wait_for_port(port, process)
            with slow_requests(port, requests):
                get(port, "/")
                os.killpg(process.pid, signal.SIGINT)
                # The pipe closes only once every worker has gone too.
                output, _ = process.communicate(timeout=15)
        finally:
            process.kill()
    assert process.returncode == 0
    assert not any(word in output for word in ("Traceback", "Aborted", "Warning", "Error")), output
    assert not list(tmp_path.glob("simplexviz-*"))
