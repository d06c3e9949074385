"""What the server does by itself: warm up before the first visitor, and tidy up after the last."""

import asyncio
import contextlib
import ctypes
import gc
from collections.abc import AsyncIterator

from simplexviz.player.files import PLOTLY
from simplexviz.server import jobs
from simplexviz.server.assets import compressed_file
from simplexviz.server.cache import RESULTS
from simplexviz.settings.model import read_settings

TIDY_SECONDS = 60


@contextlib.asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    compressed_file(PLOTLY)
    jobs.about_run(jobs.story_json, read_settings({}))
    # Streamlit collects garbage after every rerun. Set aside, the libraries' objects cost it nothing.
    gc.collect()
    gc.freeze()
    tidying = asyncio.create_task(_tidy_for_ever())
    yield
    tidying.cancel()


async def _tidy_for_ever() -> None:
    while True:
        await asyncio.sleep(TIDY_SECONDS)
        RESULTS.forget_unused()
        # Linux's allocator keeps freed memory until it is asked to give it back.
        with contextlib.suppress(OSError, AttributeError):
            ctypes.CDLL("libc.so.6").malloc_trim(0)
