"""Reading the files that users bring, however their editor saved them, and writing files without risk to them."""

import codecs
import errno
import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from simplexviz.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_limited(path: Path, most_bytes: int) -> bytes:
    """A file's content. One that is too large is refused without being read to its end."""
    with path.open("rb") as file:
        content = file.read(most_bytes + 1)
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


def write_whole(path: Path, content: bytes | Iterable[str]) -> bool:
    """Writes all of the content, or leaves the path as it was. Returns whether a file was replaced."""
    chunks = [content] if isinstance(content, bytes) else (text.replace("\n", os.linesep).encode() for text in content)
    try:
        if path.exists() and not path.is_file():
            # A pipe or a device has no content to lose, and must not be replaced by a file.
            with path.open("wb") as file:
                file.writelines(chunks)
            return False
        return _replace(Path(os.path.realpath(path)), chunks)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None


def _replace(path: Path, chunks: Iterable[bytes]) -> bool:
    """Writes a draft beside the file and renames it, which the system does in one step."""
    existed = path.exists()
    if existed and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = path.with_name(f".simplexviz-{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            if existed:
                shutil.copymode(path, draft)
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    return existed
