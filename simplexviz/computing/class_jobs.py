"""Work on a whole class's files. None of it is cached, and its files are removed with the response."""

from simplexviz import limits
from simplexviz.checking.class_logs import check_file
from simplexviz.computing.file_jobs import Files, with_function
from simplexviz.computing.parcels import Parcel, answer_with, report_progress
from simplexviz.errors import InputError
from simplexviz.export.verdicts import class_csv, class_summary
from simplexviz.homework.handed_in import handed_in
from simplexviz.player.messages import CheckedClass
from simplexviz.settings.model import read_settings


def check_class(files: Files) -> None:
    parcel = Parcel(files)
    given = with_function(parcel.fields)
    # A wrong setting is refused once, and not in every row.
    read_settings(given)
    # The logs are unpacked twice, so that only one is in memory at a time.
    total = sum(1 for _ in handed_in(parcel.files("logs"), limits.LOG_BYTES))
    if not total:
        raise InputError("There are no logs to check.")
    logs = []
    for file in handed_in(parcel.files("logs"), limits.LOG_BYTES):
        logs.append(check_file(file.name, file.content, file.error, given))
        report_progress(files, total, len(logs))
    answer = CheckedClass(summary=class_summary(logs), rows=[log.row for log in logs])
    # Without the byte order mark, Excel garbles names that are not in English.
    answer_with(files, answer, "".join(class_csv(logs)).encode("utf-8-sig"))
