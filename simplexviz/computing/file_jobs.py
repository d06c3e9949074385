"""Work whose input or output can be large. It passes through files, so the server's own process never holds it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import NamedTuple

from simplexviz import limits
from simplexviz.checking.check import check_log, decode_log
from simplexviz.computing.jobs import Key, key_of, run_of
from simplexviz.computing.lesson_jobs import load_methods_of
from simplexviz.computing.study_jobs import keyed_lineup, run_race
from simplexviz.errors import InputError
from simplexviz.export.course import lesson_file
from simplexviz.export.formats import FORMATS
from simplexviz.export.page import race_page, run_page
from simplexviz.export.pictures import as_gif, as_zip, split_pictures
from simplexviz.export.saved import differs_from_saved, open_saved
from simplexviz.lessons.reader import read_lesson
from simplexviz.player.check_payload import check_payload
from simplexviz.player.messages import OpenedRun
from simplexviz.player.payload import to_json
from simplexviz.settings.model import Fields, read_settings
from simplexviz.studies.entrants import Entrant
from simplexviz.studies.lineup import read_lineup


class Files(NamedTuple):
    given: Path
    made: Path

    @property
    def progress(self) -> Path:
        """A long job writes here which fraction of it is done."""
        return self.made.with_name("progress")


def write_parts(files: Files, parts: Iterable[str]) -> None:
    with files.made.open("wb") as file:
        for part in parts:
            file.write(part.encode())
            if file.tell() > limits.FILE_BYTES:
                raise InputError(
                    f"The file would have over {limits.FILE_BYTES:,} bytes, the limit. Lower the iteration limit."
                )


def write_run(files: Files, key: Key, name: str, opening: Fields) -> None:
    run = run_of(key)
    write_parts(files, [run_page(run, opening)] if name == "html" else FORMATS[name].write(run))


def race_of(given: Fields) -> list[Entrant]:
    runs, shared, errors = read_lineup(given)
    if errors or not runs:
        raise errors[0] if runs else InputError("A race needs at least two runs.")
    return run_race(keyed_lineup(read_settings(shared), runs))


def write_race(files: Files, given: Fields, opening: Fields) -> None:
    files.made.write_bytes(race_page(race_of(given), opening).encode())


def write_lesson(files: Files, content: bytes, letters: str) -> None:
    lesson = read_lesson(content, letters)
    load_methods_of(lesson.stops)
    files.made.write_bytes(lesson_file(lesson).encode())


def join_pictures(files: Files, kind: str) -> None:
    with files.given.open("rb") as stream:
        pictures = split_pictures(stream)
    files.made.write_bytes(as_gif(pictures) if kind == "gif" else as_zip(pictures))


def with_function(fields: Mapping[str, str]) -> Fields:
    """The fields of the Check page that are filled in. The function must be one of them."""
    given = {name: text for name, text in fields.items() if text.strip()}
    if "function" not in given:
        raise InputError("Give the function that your program minimises: a formula, or a built-in's name.", "function")
    return given


def check(files: Files, given: Fields) -> None:
    text = decode_log(files.given.read_bytes())
    files.made.write_bytes(to_json(check_payload(check_log(text, given), text)).encode())


def open_run(files: Files) -> None:
    settings, ending = open_saved(files.given.read_bytes())
    differs = differs_from_saved(run_of(key_of(settings.fields)), ending)
    write_parts(files, [to_json(OpenedRun(fields=settings.fields, differs=differs))])
