"""What the server does by itself: warm up before the first visitor, and tidy up after the last."""

import asyncio
import contextlib
import ctypes
import gc
import socket
from collections.abc import AsyncIterator

from simplexviz.computing import jobs
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.workers import QUICK, SLOW, stop_all
from simplexviz.player.files import PLOTLY
from simplexviz.server.assets import compressed_file
from simplexviz.settings.model import read_settings

TIDY_SECONDS = 60
_FREEZE_SECONDS = 1


@contextlib.asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    send_without_delay()
    QUICK.start(2, jobs.warm_up)
    SLOW.start(1, jobs.warm_up)
    compressed_file(PLOTLY)
    jobs.about_run(jobs.story_json, read_settings({}))
    tidying = asyncio.create_task(_tidy_for_ever())
    yield
    tidying.cancel()
    stop_all()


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
        # Streamlit collects garbage after every rerun, which with a full class takes longer than the rerun.
        # Frozen objects are passed over, so it sees only the newest, and we collect the rest once a minute.
        for _ in range(TIDY_SECONDS // _FREEZE_SECONDS):
            gc.freeze()
            await asyncio.sleep(_FREEZE_SECONDS)
        RESULTS.forget_unused()
        gc.unfreeze()
        gc.collect()
        # Linux's allocator keeps freed memory until it is asked to give it back.
        with contextlib.suppress(OSError, AttributeError):
            ctypes.CDLL("libc.so.6").malloc_trim(0)
