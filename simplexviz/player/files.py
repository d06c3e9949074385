"""The player's files, and Plotly's script from the installed package."""

import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

PLOTLY = "plotly.min.js"
_STATIC = Path(__file__).parent / "static"


@cache
def player_files() -> dict[str, bytes]:
    """Contents by path within static/."""
    ours = {path.relative_to(_STATIC).as_posix(): path.read_bytes() for path in sorted(_STATIC.rglob("*.*s"))}
    return ours | {PLOTLY: (files("plotly") / "package_data" / PLOTLY).read_bytes()}


@cache
def fingerprint() -> str:
    """Part of every file's address, so that browsers may keep them for good."""
    return hashlib.sha256(b"".join(player_files().values())).hexdigest()[:12]
