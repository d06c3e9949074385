import asyncio
import gc
import socket
import subprocess
import sys

import pytest

from benchmarks.harness import free_port, wait_for_port
from simplexviz.server.housekeeping import send_without_delay

# Runs a module as `python -m` does. Given a client's port, it prints TCP_NODELAY of the server's end of it.
REPORTING_SERVER = """
import os, runpy, socket, sys, threading
import psutil

def report():
    port = int(input())
    (accepted,) = (c for c in psutil.Process().net_connections() if c.raddr and c.raddr.port == port)
    with socket.socket(fileno=os.dup(accepted.fd)) as end:
        print("TCP_NODELAY", bool(end.getsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY)), flush=True)

threading.Thread(target=report, daemon=True).start()
del sys.argv[0]
runpy.run_module(sys.argv[0], run_name="__main__")
"""
AS_ON_WINDOWS = "import sys; sys.modules['uvloop'] = None"


@pytest.mark.skipif(sys.platform == "win32", reason="psutil gives no file descriptors there.")
@pytest.mark.parametrize("prelude", ["", AS_ON_WINDOWS], ids=["uvloop", "asyncio"])
@pytest.mark.parametrize(
    "command", ["simplexviz --no-browser --port", "streamlit run app.py --server.headless=true --server.port"]
)
def test_the_real_server_sends_without_delay(command, prelude, pytestconfig):
    port = free_port()
    arguments = [sys.executable, "-c", prelude + REPORTING_SERVER, *command.split(), str(port)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(arguments, cwd=pytestconfig.rootpath, text=True, **pipes) as server:
        try:
            wait_for_port(port, server)
            # The first connection may be made before the app has started up, so the second one is judged.
            with answered_connection(port), answered_connection(port) as connection:
                print(connection.getsockname()[1], file=server.stdin, flush=True)
                assert next(line for line in server.stdout if "TCP_NODELAY" in line) == "TCP_NODELAY True\n"
        finally:
            server.terminate()


def answered_connection(port):
    connection = socket.create_connection(("127.0.0.1", port), timeout=60)
    connection.sendall(b"GET /_stcore/health HTTP/1.1\r\nHost: localhost\r\n\r\n")
    assert connection.recv(1)
    return connection


def test_a_socket_that_cannot_be_found_is_reported_at_once(monkeypatch):
    async def start():
        send_without_delay()

    with socket.socket() as not_listening, asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        monkeypatch.setattr(gc, "get_objects", lambda: [not_listening])
        with pytest.warns(RuntimeWarning, match="socket was not found"):
            runner.run(start())
