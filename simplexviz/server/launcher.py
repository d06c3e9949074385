"""Starting the app from the command line."""

import errno
import socket
import threading
import time
import webbrowser

import streamlit as st

from simplexviz import limits
from simplexviz.errors import InputError, quoted
from simplexviz.figures.palette import ROLES
from simplexviz.server.application import SCRIPT, app_options

_USUAL_PORTS = range(8501, 8601)
# .streamlit/config.toml repeats these for `streamlit run app.py`, and a test compares the two.
CONFIG = {
    "browser.gatherUsageStats": False,
    "client.showErrorDetails": "none",
    "client.toolbarMode": "viewer",
    "runner.magicEnabled": False,
    "server.address": "127.0.0.1",
    "server.fileWatcherType": "none",
    "server.maxUploadSize": limits.FILE_BYTES // 1_000_000,
    "server.showEmailPrompt": False,
    "theme.paddingTop": "0",
    "theme.light.primaryColor": ROLES["accent"].light,
    "theme.dark.primaryColor": ROLES["accent"].dark,
}


def _is_free(host: str, port: int) -> bool:
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            return False
        raise InputError(f"The app cannot listen on {quoted(host)}, port {port}: {error.strerror}.") from None
    return True


def choose_port(host: str, wanted: int | None) -> int:
    port = next((port for port in ([wanted] if wanted else _USUAL_PORTS) if _is_free(host, port)), None)
    if port is None:
        raise InputError(
            f"Port {wanted or _USUAL_PORTS[0]} is in use. Stop what uses it, or choose another with --port."
        )
    return port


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
        # Headless, Streamlit prints no advice for developers.
        "server.headless": True,
        # Given no name to print, it would ask a site on the internet for this computer's address.
        "browser.serverAddress": socket.gethostname() if is_shared else host,
    }
    st.App(SCRIPT, **app_options()).run(config=CONFIG | chosen)
