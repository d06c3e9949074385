"""The files that a class handed in, as a platform hands them over: in nested folders, and in ZIPs within ZIPs."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple

from simplexviz import limits
from simplexviz.errors import InputError

_ZIP_START = b"PK\x03\x04", b"PK\x05\x06"
_DEEPEST_ZIP = 3
_SYSTEM_FILES = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini", ".git"}
_OFFICE_PARTS = {"[Content_Types].xml", "META-INF/manifest.xml"}
_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, ValueError, NotImplementedError)


class HandedIn(NamedTuple):
    name: str
    """Its path. Within a ZIP, that begins with the ZIP's own."""
    content: bytes = b""
    error: str = ""
    """Why there is no content."""


def handed_in(paths: Iterable[Path | HandedIn], most_bytes_each: int) -> Iterator[HandedIn]:
    """Every file at these paths, or in these uploads. Nothing is unpacked to disk.

    A file that cannot be read costs only its own entry. So does a ZIP with too many files, or too large a content.
    """
    for path in paths:
        if isinstance(path, Path):
            yield from _at_path(path, most_bytes_each, set())
        elif path.error:
            yield path
        else:
            yield from _Unpacking(most_bytes_each).files(path.name, partial(io.BytesIO, path.content))


def _is_system_file(name: str) -> bool:
    return any(part.lower() in _SYSTEM_FILES or part.startswith("._") for part in name.split("/"))


def _at_path(path: Path, most_bytes: int, visited: set[Path]) -> Iterator[HandedIn]:
    name = path.as_posix().encode(errors="replace").decode()
    try:
        if not path.is_dir():
            yield from _Unpacking(most_bytes).files(name, lambda: path.open("rb"))
        # A link can lead back to a folder that holds it.
        elif path.resolve() not in visited:
            visited.add(path.resolve())
            for child in sorted(path.iterdir()):
                if not _is_system_file(child.name):
                    yield from _at_path(child, most_bytes, visited)
    except OSError as error:
        yield HandedIn(name, error=f"It cannot be read: {error.strerror}.")


class _Unpacking:
    """One file. If it is a ZIP, the ZIPs within it count toward the same limits."""

    def __init__(self, most_bytes_each: int) -> None:
        self.most_bytes_each, self.files_left, self.bytes_left = most_bytes_each, limits.ZIP_FILES, limits.ZIP_BYTES

    def files(self, name: str, opened: Callable[[], IO[bytes]], depth: int = 0) -> Iterator[HandedIn]:
        try:
            with opened() as file:
                content = file.read(self.most_bytes_each + 1)
                if content.startswith(_ZIP_START):
                    # A ZIP is read by jumping about, which is very slow within another ZIP.
                    whole = io.BytesIO(content + file.read(limits.ZIP_BYTES)) if depth else file
                    yield from self._members(name, whole, depth)
                elif len(content) > self.most_bytes_each:
                    raise InputError(f"The file has more than {self.most_bytes_each:,} bytes, which is the limit.")
                else:
                    yield HandedIn(name, content)
        except InputError as error:
            yield HandedIn(name, error=str(error))
        except _DAMAGE:
            yield HandedIn(name, error="The ZIP is damaged, or packed in an unusual way. Download or pack it again.")
        except OSError as error:
            yield HandedIn(name, error=f"It cannot be read: {error.strerror or error}.")

    def _members(self, name: str, file: IO[bytes], depth: int) -> Iterator[HandedIn]:
        if depth >= _DEEPEST_ZIP:
            raise InputError(f"This ZIP lies within {depth} others. Unpack it first.")
        with zipfile.ZipFile(file) as archive:
            if _OFFICE_PARTS & set(archive.namelist()):
                raise InputError("This is a document from Word, Excel or the like. Save its text as a plain text file.")
            named = [(member.filename.replace("\\", "/"), member) for member in archive.infolist()]
            members = {member: path for path, member in named if not path.endswith("/") and not _is_system_file(path)}
            self._count(list(members))
            for member in sorted(members, key=members.__getitem__):
                if member.flag_bits & 1:
                    yield HandedIn(f"{name}/{members[member]}", error="It has a password. Unpack it first.")
                else:
                    yield from self.files(f"{name}/{members[member]}", partial(archive.open, member), depth + 1)

    def _count(self, members: list[zipfile.ZipInfo]) -> None:
        """The stated sizes can be trusted, because zipfile reads no further than they say."""
        size = sum(member.file_size for member in members)
        if not members:
            raise InputError("The ZIP holds no files.")
        if len(members) > self.files_left:
            raise InputError(f"A ZIP may hold {limits.ZIP_FILES:,} files in all, and this has more. Split it.")
        if size > self.bytes_left:
            raise InputError(f"A ZIP may unpack to {limits.ZIP_BYTES:,} bytes in all, and this is larger. Split it.")
        self.files_left -= len(members)
        self.bytes_left -= size
