"""The files of a set of homework, and writing them into a folder without harm to what was handed out."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from simplexviz import limits
from simplexviz.errors import InputError
from simplexviz.export.folder import blocking_folders, make_folders
from simplexviz.export.homework_sheets import all_sheets, key_page, student_page
from simplexviz.export.moodle import moodle_xml
from simplexviz.export.run_table import as_text, csv_line
from simplexviz.formatting import exact, listing
from simplexviz.homework.model import Homework, Student
from simplexviz.homework.saved import SET_FILE, read_set, write_set
from simplexviz.settings.numbers import write_rows
from simplexviz.textfiles import read_limited, write_whole


def key_csv(homework: Homework) -> str:
    lines = [csv_line(["student", "problem", "function", "simplex", "operations", "x", "y", "f"])]
    for student in homework.students:
        for number, exercise in enumerate(student.exercises, 1):
            record = homework.solved(exercise).record
            given = map(as_text, (exercise.function, write_rows(exercise.simplex)))
            operations = " ".join(iteration.operation for iteration in record.iterations)
            best = map(exact, (*record.final[0].point, record.final[0].value))
            lines.append(csv_line([as_text(student.identifier), number, *given, operations, *best]))
    return "".join(lines)


_FOR_THE_CLASS: dict[str, Callable[[Homework], str]] = {
    "sheets.html": all_sheets,
    "key.html": key_page,
    "key.csv": key_csv,
    "moodle.xml": moodle_xml,
}


def _sheet_name(student: Student) -> str:
    return f"students/{student.file_stem}.html"


def file_names(homework: Homework) -> list[str]:
    return [SET_FILE, *map(_sheet_name, homework.students), *_FOR_THE_CLASS]


def homework_files(
    homework: Homework, progress: Callable[[int], None] = lambda done: None
) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content. `progress` is told how many of `file_names` are done."""
    for done, (name, text) in enumerate(zip(file_names(homework), _texts(homework), strict=True), 1):
        yield name, text.encode()
        progress(done)


def _texts(homework: Homework) -> Iterator[str]:
    # The set comes first, so that writing which is cut short leaves no sheet that cannot be marked.
    yield write_set(homework)
    yield from (student_page(homework, student) for student in homework.students)
    yield from (write(homework) for write in _FOR_THE_CLASS.values())


def set_in(folder: Path) -> Homework | None:
    path = folder / SET_FILE
    if not os.path.lexists(path):
        return None
    try:
        return read_set(read_limited(path, limits.FILE_BYTES))
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def write_folder(folder: Path, homework: Homework, earlier: Homework | None, progress: Callable[[int], None]) -> None:
    """`earlier` is the set that the folder holds. Its students' sheets are left as they are."""
    paths = [folder / name for name in file_names(homework)]
    ours = {folder / name for name in file_names(earlier)} if earlier else set()
    in_the_way = blocking_folders(folder, paths)
    in_the_way += [path for path in paths if os.path.lexists(path) and not (path in ours and path.is_file())]
    if not earlier:
        # These may be the sheets of a set whose homework.json was moved away.
        in_the_way += sorted(set(folder.glob("students/*.html")) - set(paths))
    if in_the_way:
        named = [*map(str, in_the_way[:5]), *[f"{len(in_the_way) - 5:,} more"] * (len(in_the_way) > 5)]
        raise InputError(
            f"The folder has {listing(named)}, which no {SET_FILE} there accounts for. "
            "Nothing was changed. Choose another folder, or move what is in the way."
        )
    make_folders(paths)
    for name, content in homework_files(homework, progress):
        if not (name.startswith("students/") and (folder / name).exists()):
            write_whole(folder / name, content)
