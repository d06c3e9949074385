"""Reading the files that users bring, however their editor saved them."""

import codecs
from pathlib import Path

from simplexviz.errors import InputError, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_limited(path: Path, most_bytes: int) -> bytes:
    """A file's content. One that is too large is refused without being read to its end."""
    try:
        with path.open("rb") as file:
            content = file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(f"{quoted(path, 200)} cannot be read: {error.strerror}.") from None
    if len(content) > most_bytes:
        raise InputError(f"The file has more than {most_bytes:,} bytes, which is the limit.")
    return content


def decode(content: bytes, most_bytes: int) -> str:
    if len(content) > most_bytes:
        raise InputError(f"The file has {len(content):,} bytes; the limit is {most_bytes:,}.")
    try:
        text = content.decode(_encoding(content))
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"Line {line} of the file is not UTF-8 or UTF-16 text. Save it again as UTF-8.") from None
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if not text.strip():
        raise InputError("The file is empty.")
    return text


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Our files start with an ASCII character, so a zero byte beside it gives away UTF-16 with no mark.
    if content[1:2] == b"\0":
        return "utf-16-le"
    return "utf-16-be" if content[:1] == b"\0" else "utf-8"
