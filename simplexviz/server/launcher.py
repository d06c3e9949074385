"""Starting the app from the command line."""

import errno
import socket
import threading
import time
import webbrowser

import streamlit as st

from simplexviz.errors import InputError, quoted
from simplexviz.figures.palette import ROLES
from simplexviz.server.application import SCRIPT, app_options

# Windows reserves ports by the hundred, and often several hundreds in a row.
_USUAL_PORTS = range(8501, 9501)
_RESERVED = "reserved by the system, so"
_WINDOWS_REFUSES = 10013
_WHY_UNAVAILABLE = {
    errno.EADDRINUSE: "in use. Stop what uses it, or",
    errno.EACCES: _RESERVED,
    _WINDOWS_REFUSES: _RESERVED,
}
# .streamlit/config.toml repeats these for `streamlit run app.py`, and a test compares the two.
CONFIG = {
    "browser.gatherUsageStats": False,
    "client.showErrorDetails": "none",
    "client.toolbarMode": "viewer",
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,
    "server.address": "127.0.0.1",
    "server.fileWatcherType": "none",
    "server.maxUploadSize": 1,
    "server.showEmailPrompt": False,
    "theme.paddingTop": "0",
    "theme.light.primaryColor": ROLES["accent"].light,
    "theme.dark.primaryColor": ROLES["accent"].dark,
}


def _why_unavailable(host: str, port: int) -> str:
    """Why the port cannot be used, or an empty text if it can. Raises if no other port would help."""
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        if error.errno in _WHY_UNAVAILABLE:
            return _WHY_UNAVAILABLE[error.errno]
        raise InputError(f"The app cannot listen on {quoted(host)}, port {port}: {error.strerror}.") from None
    return ""


def choose_port(host: str, wanted: int | None) -> int:
    ports = [wanted] if wanted else _USUAL_PORTS
    for port in ports:
        if not _why_unavailable(host, port):
            return port
    raise InputError(f"Port {ports[0]} is {_why_unavailable(host, ports[0])} choose another with --port.")


def _open_when_ready(address: str, port: int) -> None:
    for _ in range(100):
        try:
            socket.create_connection((address, port), timeout=1).close()
        except OSError:
            time.sleep(0.2)
        else:
            webbrowser.open(f"http://{f'[{address}]' if ':' in address else address}:{port}")
            return


def launch(host: str, port: int | None, open_browser: bool) -> None:
    port = choose_port(host, port)
    is_shared = host in ("0.0.0.0", "::")
    if open_browser:
        threading.Thread(target=_open_when_ready, args=("localhost" if is_shared else host, port), daemon=True).start()
    chosen = {
        "server.address": host,
        "server.port": port,
        # In headless mode, Streamlit prints no advice for developers.
        "server.headless": True,
        # Without a name to print, Streamlit would ask a site on the internet for this computer's address.
        "browser.serverAddress": socket.gethostname() if is_shared else host,
    }
    st.App(SCRIPT, **app_options()).run(config=CONFIG | chosen)
