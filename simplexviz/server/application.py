"""The Streamlit app with our routes beside it."""

import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware

from simplexviz.errors import InputError
from simplexviz.player.files import PLOTLY
from simplexviz.server import jobs
from simplexviz.server.assets import compressed_file
from simplexviz.server.delivery import Delivery
from simplexviz.server.routes import refusal, routes
from simplexviz.settings.model import read_settings

SCRIPT = Path(__file__).parents[1] / "ui" / "script.py"


def _apologise(_error: Exception) -> bool:
    """Streamlit has logged the traceback; a user is shown none."""
    st.error("Something went wrong on our side. Your settings are in the address: reload, or change one.")
    return True


@asynccontextmanager
async def _warmed_up(_app: object) -> AsyncIterator[None]:
    """Do once, before anyone comes, what the first visitor would wait for."""
    compressed_file(PLOTLY)
    jobs.about_run(jobs.story_json, read_settings({}))
    # Streamlit collects garbage after every rerun. Set aside, the libraries' objects cost it nothing.
    gc.collect()
    gc.freeze()
    yield


def app_options() -> dict[str, Any]:
    """Keywords for `st.App`. app.py must make that call itself for `streamlit run` to find it."""
    return {
        "routes": routes(),
        "exception_handlers": {InputError: refusal},
        "on_script_error": _apologise,
        "middleware": [Middleware(Delivery)],
        "lifespan": _warmed_up,
    }
