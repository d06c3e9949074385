"""Setting and marking homework for the Homework page. None of it is cached, and its files go with the response."""

import io
import zipfile
from collections.abc import Iterable
from functools import partial
from typing import Any

from simplexviz import limits
from simplexviz.computing.file_jobs import Files
from simplexviz.computing.parcels import Parcel, answer_with, report_progress
from simplexviz.errors import InputError, quoted
from simplexviz.export.homework_folder import file_names, homework_files
from simplexviz.export.marks import mark_rows, marked_files, summary_sentences
from simplexviz.formatting import count
from simplexviz.homework.class_list import ClassList, read_class
from simplexviz.homework.handed_in import handed_in
from simplexviz.homework.marking import mark_class
from simplexviz.homework.model import Homework
from simplexviz.homework.saved import SET_FILE, read_set
from simplexviz.homework.setting import set_homework
from simplexviz.player.messages import HomeworkReport

_CHOICES = ("secret", "problems", "iterations", "rules", "letters")


def _zipped(named: Iterable[tuple[str, bytes]]) -> bytes:
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in named:
            archive.writestr(name, content)
    return packed.getvalue()


def _given_set(parcel: Parcel) -> Homework | None:
    if not (file := next(parcel.files("set"), None)):
        return None
    if zipfile.is_zipfile(io.BytesIO(file.content)):
        raise InputError(f"{quoted(file.name)} is a ZIP. Unpack it, and open the {SET_FILE} in it.")
    try:
        return read_set(file.content)
    except InputError as error:
        raise InputError(f"{quoted(file.name)}: {error}") from None


def _given_class(parcel: Parcel) -> ClassList:
    if file := next(parcel.files("class"), None):
        return read_class(file.content)
    if not (pasted := parcel.fields.get("class", "")).strip():
        raise InputError("Give your class: paste the names, type the number of students, or open a class list.")
    return read_class(pasted.encode())


def set_for_class(files: Files) -> None:
    parcel = Parcel(files)
    (members, notes), earlier = _given_class(parcel), _given_set(parcel)
    chosen: dict[str, Any] = {
        name: value for name in _CHOICES if (value := getattr(earlier, name) if earlier else parcel.fields.get(name))
    }
    # Drawing the problems fills the first half of the bar, and writing the files the second.
    homework = set_homework(
        members, earlier=earlier, progress=partial(report_progress, files, 2 * len(members)), **chosen
    )
    total = len(file_names(homework))
    packed = _zipped(homework_files(homework, lambda done: report_progress(files, 2 * total, total + done)))
    remarks, students = list(notes), homework.students
    if earlier:
        kept = len(earlier.students)
        remarks.append(f"Kept the problems of {count(kept, 'student')}, and added {len(students) - kept:,}.")
    report = HomeworkReport(
        heading=f"{count(homework.problems, 'problem')} each for {count(len(students), 'student')}",
        remarks=remarks,
        attention=[],
        columns=["Name", "Identifier", "File in students/"],
        rows=[[student.name, student.identifier, f"{student.file_stem}.html"] for student in students],
    )
    answer_with(files, report, packed)


def mark_answers(files: Files) -> None:
    parcel = Parcel(files)
    if not (homework := _given_set(parcel)):
        raise InputError(f"Open the {SET_FILE} that you got when you set the homework.")
    if not next(parcel.files("answers"), None):
        raise InputError("Open the answers: the files that were handed in, or a ZIP of them.")
    answers = handed_in(parcel.files("answers"), limits.ANSWER_BYTES)
    marked = mark_class(homework, answers, partial(report_progress, files, len(homework.students)))
    heading, *remarks = summary_sentences(marked)
    columns, *rows = mark_rows(marked)
    repeated = [f"{one.student.name}: {one.note}" for one in marked.students if one.files and not one.counted]
    report = HomeworkReport(
        heading=heading,
        remarks=remarks,
        attention=[*repeated, *(f"{file.name} was not marked. {file.reason}" for file in marked.unmarked)],
        columns=[column.replace("_", " ").capitalize() for column in columns],
        rows=rows,
    )
    answer_with(files, report, _zipped(marked_files(marked)))
