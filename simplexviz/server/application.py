"""The Streamlit app with our routes beside it."""

from pathlib import Path
from typing import Any

import streamlit as st
from starlette.middleware import Middleware
from starlette.requests import ClientDisconnect

from simplexviz.errors import InputError
from simplexviz.server.answers import empty_response, refusal
from simplexviz.server.delivery import Delivery
from simplexviz.server.housekeeping import lifespan
from simplexviz.server.redirects import RelativeRedirects
from simplexviz.server.routes import routes

SCRIPT = Path(__file__).parents[1] / "ui" / "script" / "main.py"


def _show_script_error(_error: Exception) -> bool:
    """Streamlit has already logged the traceback. The user sees only this message."""
    st.error("Something went wrong on our side. Your settings are in the address: reload, or change one.")
    return True


def app_options() -> dict[str, Any]:
    """Keywords for `st.App`. app.py must make that call itself for `streamlit run` to find it."""
    return {
        "routes": routes(),
        "exception_handlers": {InputError: refusal, ClientDisconnect: empty_response},
        "on_script_error": _show_script_error,
        "middleware": [Middleware(RelativeRedirects), Middleware(Delivery)],
        "lifespan": lifespan,
    }
