"""What the server does by itself: warm up before the first visitor, and tidy up after the last."""

import asyncio
import contextlib
import ctypes
import gc
import importlib
import os
import signal
import socket
import sys
import threading
import warnings
from collections.abc import AsyncIterator

from simplexviz.computing import jobs, live_jobs
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.process import end_all
from simplexviz.computing.workers import LIVE, QUICK, SLOW
from simplexviz.player.files import PLOTLY, player_files
from simplexviz.server import room_routes, transfers
from simplexviz.server.assets import compressed_once
from simplexviz.settings.model import read_settings

TIDY_SECONDS = 60
_THREAD_SWITCH_SECONDS = 0.0005
_OPEN_FILES = 10_240


@contextlib.asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    stop_at_once_on_signals()
    send_without_delay()
    allow_many_connections()
    QUICK.start(2)
    LIVE.start(1)
    SLOW.start(1)
    compressed_once(player_files()[PLOTLY])
    opening = read_settings({}).fields
    jobs.about_run(jobs.story_json, opening).start()
    live_jobs.path_json(opening).start()
    # By default a thread keeps running for 5 ms, and during a rerun every route would wait that long.
    sys.setswitchinterval(_THREAD_SWITCH_SECONDS)
    importlib.import_module("simplexviz.ui.navigation")
    gc.freeze()
    # A full collection stops every visitor for up to 0.2 s, so only the tidying makes one.
    gc.set_threshold(*gc.get_threshold()[:2], 1_000_000)
    tidying = asyncio.create_task(_tidy_for_ever())
    yield
    tidying.cancel()


def stop_at_once_on_signals() -> None:
    """Makes Ctrl-C exit at once. Uvicorn would wait for every request, but this server has nothing to save."""

    def stop(_number: int, _frame: object) -> None:
        end_all()
        transfers.remove_all()
        with contextlib.suppress(OSError, RuntimeError):
            sys.stdout.flush()
        os._exit(0)

    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)


def allow_many_connections() -> None:
    """Each phone in a room holds two. macOS allows a program 256 open files until it asks for more, and Linux 1,024."""
    if sys.platform != "win32":
        import resource

        allowed, most = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if most == resource.RLIM_INFINITY else min(most, _OPEN_FILES)
        if 0 <= allowed < wanted:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, most))


def send_without_delay() -> None:
    """Sets TCP_NODELAY. Without it, a small response's body waits 40 ms or more for its header to be acknowledged.

    uvloop sets it on every connection. Windows has no uvloop, and Streamlit does not hand out its listening socket.
    So there the socket is looked for among all objects, and its connections inherit the option.
    """
    if type(asyncio.get_running_loop()).__module__.startswith("uvloop"):
        return
    listeners = [found for found in gc.get_objects() if issubclass(type(found), socket.socket) and _listens(found)]
    if not listeners:
        warnings.warn("The server's socket was not found, so sliders will lag.", RuntimeWarning, stacklevel=2)
    for listener in listeners:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


def _listens(candidate: socket.socket) -> bool:
    try:
        is_tcp = candidate.family in (socket.AF_INET, socket.AF_INET6) and candidate.type == socket.SOCK_STREAM
        return is_tcp and bool(candidate.getsockopt(socket.SOL_SOCKET, socket.SO_ACCEPTCONN))
    except OSError:  # It is closed.
        return False


async def _tidy_for_ever() -> None:
    while True:
        await asyncio.sleep(TIDY_SECONDS)
        RESULTS.forget_unused()
        room_routes.tidy()
        gc.collect()
        # Linux's allocator keeps freed memory until it is asked to give it back.
        with contextlib.suppress(OSError, AttributeError):
            ctypes.CDLL("libc.so.6").malloc_trim(0)
