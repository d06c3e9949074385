"""Several files in one upload, an answer with a file attached, and how far a job has come.

Either body is one line of JSON, and then the files' bytes. So names and secrets stay out of the address and its logs.
"""

import json
from collections.abc import Iterator, Mapping

from simplexviz import limits
from simplexviz.computing.file_jobs import Files
from simplexviz.errors import InputError
from simplexviz.homework.handed_in import HandedIn
from simplexviz.player.payload import to_json

_DAMAGED = "The upload is damaged or incomplete. Choose the files again."


def _text(value: object) -> str:
    """JSON can hold half of a character, which could not be written to a file."""
    return str(value).encode(errors="replace").decode()


class Parcel:
    """An upload: a form's `fields`, and the files of each of its inputs."""

    def __init__(self, files: Files) -> None:
        self._path = files.given
        with self._path.open("rb") as stream:
            line = stream.readline()
        try:
            header = json.loads(line)
            self.fields = {name: _text(text) for name, text in header["fields"].items()}
            self._listed = [(role, _text(name), int(size)) for role, name, size in header["files"]]
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
            raise InputError(_DAMAGED) from None
        self._start, sizes = len(line), [size for _, _, size in self._listed]
        if min(sizes, default=0) < 0 or self._start + sum(sizes) != self._path.stat().st_size:
            raise InputError(_DAMAGED)
        if len(sizes) > limits.ZIP_FILES:
            raise InputError(f"There are {len(sizes):,} files, and the limit is {limits.ZIP_FILES:,}.")

    def files(self, role: str) -> Iterator[HandedIn]:
        start = self._start
        with self._path.open("rb") as stream:
            for its_role, name, size in self._listed:
                if its_role == role:
                    stream.seek(start)
                    yield HandedIn(name, stream.read(size))
                start += size


def answer_with(files: Files, answer: Mapping[str, object], attached: bytes) -> None:
    with files.made.open("wb") as file:
        file.writelines([to_json(answer).encode(), b"\n", attached])


def report_progress(files: Files, total: int, done: int) -> None:
    files.progress.write_text(f"{done / max(total, 1):.3f}", encoding="ascii")
