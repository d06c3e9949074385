"""A lesson as a link parameter, so that a teacher's own can be handed out like any other link."""

import base64
import zlib

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.textfiles import decode


def pack(content: bytes) -> str:
    text = decode(content, limits.LESSON_BYTES)
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpack(packed: str) -> bytes:
    inflater = zlib.decompressobj()
    try:
        content = inflater.decompress(base64.urlsafe_b64decode(packed + "=="), limits.LESSON_BYTES + 1)
    except (ValueError, zlib.error):
        content = b""
    if len(content) > limits.LESSON_BYTES:
        raise InputError(f"The lesson in the link has over {limits.LESSON_BYTES:,} bytes, which is the limit.")
    if not inflater.eof:
        raise InputError("The lesson in the link is cut short or damaged. Ask for the link again.")
    return content
