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
from collections.abc import AsyncIterator

from simplexviz.computing import jobs, live_jobs
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.process import end_all
from simplexviz.computing.workers import LIVE, QUICK, SLOW
from simplexviz.player.files import PLOTLY
from simplexviz.server import transfers
from simplexviz.server.assets import compressed_file
from simplexviz.settings.model import read_settings

TIDY_SECONDS = 60
_TURN_SECONDS = 0.0005


@contextlib.asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    stop_at_once_on_signals()
    send_without_delay()
    QUICK.start(2)
    LIVE.start(1)
    SLOW.start(1)
    compressed_file(PLOTLY)
    opening = read_settings({}).fields
    jobs.about_run(jobs.story_json, opening).start()
    live_jobs.path_json(opening).start()
    # A rerun would otherwise keep every route waiting for 5 ms at a time.
    sys.setswitchinterval(_TURN_SECONDS)
    importlib.import_module("simplexviz.ui.navigation")
    gc.freeze()
    # A full collection stops every visitor for up to 0.2 s, so only the tidying makes one.
    gc.set_threshold(*gc.get_threshold()[:2], 1_000_000)
    tidying = asyncio.create_task(_tidy_for_ever())
    yield
    tidying.cancel()


def stop_at_once_on_signals() -> None:
    """Uvicorn would wait for every request, and then raise. This server has nothing to save."""

    def stop(_number: int, _frame: object) -> None:
        end_all()
        transfers.remove_all()
        with contextlib.suppress(OSError, RuntimeError):
            sys.stdout.flush()
        os._exit(0)

    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)


def send_without_delay() -> None:
    """Streamlit's socket holds back a small answer's body until its header is acknowledged, which takes 40 ms.

    It offers no way to that socket, so it is looked for. Connections inherit the setting.
    """
    for found in gc.get_objects():
        if issubclass(type(found), socket.socket):
            with contextlib.suppress(OSError):
                found.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)


async def _tidy_for_ever() -> None:
    while True:
        await asyncio.sleep(TIDY_SECONDS)
        RESULTS.forget_unused()
        gc.collect()
        # Linux's allocator keeps freed memory until it is asked to give it back.
        with contextlib.suppress(OSError, AttributeError):
            ctypes.CDLL("libc.so.6").malloc_trim(0)
