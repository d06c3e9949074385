"""The page on which a student answers. It is one small file, with its script and its styles inside."""

import base64
import hashlib
from functools import cache
from typing import NamedTuple

from simplexviz.figures.palette import palette
from simplexviz.player.files import PREFIX, STATIC, join_modules
from simplexviz.player.payload import to_json

_STYLES = ("styles/base.css", "styles/choices.css", "phone/phone.css")


class JoinPage(NamedTuple):
    html: bytes
    policy: str
    """Its Content-Security-Policy. No script may run but its own."""


@cache
def join_page() -> JoinPage:
    script = f'{join_modules("phone/phone.js")}simplexviz.start("{PREFIX}", {to_json(palette())});'
    styles = "".join((STATIC / name).read_text(encoding="utf-8") for name in _STYLES)
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return JoinPage(
        '<!doctype html><html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><title>Join the class</title>'
        f'<link rel="icon" href="data:,"><style>{styles}</style></head>'
        f"<body><noscript>This page needs JavaScript.</noscript><script>{script}</script></body></html>".encode(),
        f"default-src 'none'; script-src 'sha256-{digest}'; style-src 'unsafe-inline'; img-src data:; "
        "connect-src 'self'; form-action 'self'",
    )
