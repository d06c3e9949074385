"""A real server on 127.0.0.1 and a real browser, for the benchmarks and the browser tests."""

import io
import shutil
import socket
import subprocess
import sys
import tarfile
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from playwright.sync_api import Browser, Error, Playwright, ViewportSize

PROJECTOR = ViewportSize(width=1366, height=768)
RELEASED = "6600780"
APP = ("-m", "simplexviz", "--no-browser", "--port")
BASELINE = (
    *("-m", "streamlit", "run", str(Path(__file__).with_name("baseline_app.py"))),
    *(
        "--server.address=127.0.0.1",
        "--server.headless=true",
        "--browser.gatherUsageStats=false",
        "--server.port",
    ),
)
CAMPUS_NAME = "lecture.test"
"""The browser takes this name for 127.0.0.1, and the app takes it for an address that phones can reach."""
_QUIET = ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"]
_FLAGS = [*_QUIET, f"--host-resolver-rules=MAP {CAMPUS_NAME} 127.0.0.1"]


class Server(NamedTuple):
    port: int
    process: "subprocess.Popen[bytes]"

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def serve(command: tuple[str, ...] = APP, port: int | None = None, folder: Path | None = None) -> Iterator[Server]:
    """Run Python with these arguments, followed by a port, until the block ends. It imports from `folder` first."""
    port = port or free_port()
    arguments = [sys.executable, *command, str(port)]
    with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, cwd=folder) as process:
        try:
            wait_for_port(port, process)
            yield Server(port, process)
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(5)
            process.kill()


@contextmanager
def released_source() -> Iterator[Path]:
    """Version 1.0, taken from the checkout's history."""
    with TemporaryDirectory() as folder:
        archive = subprocess.run(
            ["git", "archive", RELEASED], cwd=Path(__file__).parents[1], capture_output=True, check=True
        )
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        yield Path(folder)


def wait_for_port(port: int, process: "subprocess.Popen[bytes]") -> None:
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        try:
            socket.create_connection(("127.0.0.1", port), timeout=1).close()
        except OSError:
            time.sleep(0.1)
        else:
            return
    raise RuntimeError("The server did not start.")


def installed_browser(playwright: Playwright) -> Browser | None:
    """Chromium, Chrome or Edge, whichever is installed."""
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    for executable, channel in ((path, None), (None, "chrome"), (None, "msedge")):
        try:
            return playwright.chromium.launch(executable_path=executable, channel=channel, args=_FLAGS)
        except Error:
            continue
    return None


def report(what: str, ours: float, theirs: float, unit: str, target: str) -> None:
    print(
        f"{what:<44} {ours:>9.4g} vs {theirs:>9.4g} {unit:<4} ratio {ours / theirs:>7.3g}   target {target}",
        flush=True,
    )
