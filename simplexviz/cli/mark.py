"""`simplexviz mark`: a class's answers to its homework."""

from pathlib import Path

import click

from simplexviz import limits
from simplexviz.cli.printing import print_lines, progress_bar
from simplexviz.errors import InputError
from simplexviz.textfiles import read_limited, write_whole


@click.command("mark")
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("answers", nargs=-1, required=True, type=click.Path(exists=True, readable=False, path_type=Path))
@click.option("--format", "format_", type=click.Choice(["table", "csv"]), default="table", show_default=True)
def mark(folder: Path, answers: tuple[Path, ...], format_: str) -> None:
    """Mark a class's answers, and print a row for each student.

    FOLDER is where `simplexviz homework` wrote the set. ANSWERS are files, folders or ZIPs.

    FOLDER/feedback gets marks.csv, summary.html, and in students/ a page for each student. Marking again replaces
    them, so give all the answers each time.

    \b
    Examples:
      simplexviz mark week-3 submissions.zip
      simplexviz mark week-3 submissions.zip late/ --format csv
    """
    from simplexviz.export.marks import FEEDBACK_FOLDER, marked_files, marks_csv, marks_report, marks_table
    from simplexviz.homework.handed_in import handed_in
    from simplexviz.homework.marking import mark_class
    from simplexviz.homework.saved import SET_FILE, read_set

    if not (folder / SET_FILE).is_file():
        raise InputError(f"{folder} has no {SET_FILE}. Give first the folder that `simplexviz homework` wrote.")
    homework, feedback = read_set(read_limited(folder / SET_FILE, limits.FILE_BYTES)), folder / FEEDBACK_FOLDER
    with progress_bar("Marking", len(homework.students)) as show:
        marked = mark_class(homework, handed_in(dict.fromkeys(answers), limits.ANSWER_BYTES), show)
    if format_ == "csv":
        print_lines([marks_csv(marked)])
        click.echo(marks_report(marked), err=True, nl=False)
    else:
        print_lines([marks_table(marked)])
    if not any(student.files for student in marked.students):
        raise InputError(f"No file holds readable answers to this set, so {feedback} was not written.")
    try:
        (feedback / "students").mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{feedback} cannot be written: {error.strerror}.") from None
    with progress_bar("Writing feedback", len(homework.students)) as show:
        for done, (name, content) in enumerate(marked_files(marked)):
            write_whole(feedback / name, content)
            show(min(done, len(homework.students)))
    click.echo(f"Wrote the marks, the summary and each student's feedback to {feedback}.", err=True)
