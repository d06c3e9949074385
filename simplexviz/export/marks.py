"""A class's marks: for a gradebook, for the terminal, and as the files of the folder `feedback`."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from simplexviz.export.feedback import feedback_page
from simplexviz.export.paper import printed_page
from simplexviz.export.run_table import aligned, as_text, csv_line
from simplexviz.formatting import count, listing
from simplexviz.homework.marking import MarkedClass
from simplexviz.homework.steps import STEPS
from simplexviz.letters import as_html

FEEDBACK_FOLDER = "feedback"
_MOST_SLIPS_SHOWN = 5


def mark_rows(marked: MarkedClass) -> list[list[str]]:
    """The headings, then a row for each student. Where there is no mark the cells are empty, not 0."""
    problems = max(len(one.student.exercises) for one in marked.students)
    numbered = [f"problem_{number}" for number in range(1, problems + 1)]
    rows = [["student", "name", "mark", "out_of", *numbered, "status", "note"]]
    for one in marked.students:
        file, student = one.counted, one.student
        parts = [str(sum(step.is_earned for step in steps)) for steps in file.problems] if file else [""] * problems
        total = str(file.mark) if file else ""
        rows.append(
            [student.identifier, student.name, total, str(marked.out_of(student)), *parts, one.status, one.note]
        )
    return rows


def marks_csv(marked: MarkedClass) -> str:
    return "".join(csv_line(map(as_text, row)) for row in mark_rows(marked))


def marks_table(marked: MarkedClass) -> str:
    table = "".join(aligned([[*map(_printable, row)] for row in mark_rows(marked)]))
    return f"{table}\n{marks_report(marked)}"


def marks_report(marked: MarkedClass) -> str:
    """What a teacher must know besides the rows: the summary, and each file that was not marked."""
    files = [f"Not marked ({file.kind}): {file.name}: {file.reason}" for file in marked.unmarked]
    return "".join(_printable(line) + "\n" for line in (*summary_sentences(marked), *files))


def _printable(text: str) -> str:
    """A name must not be able to move a terminal's cursor."""
    return "".join(" " if char < " " or "\x7f" <= char <= "\x9f" else char for char in text)


def marks_lost(marked: MarkedClass) -> list[tuple[str, int, int]]:
    """Each step, with how often it lost its mark and how often it was asked. The most often wrong comes first."""
    steps = marked.steps
    lost = Counter(step.step for step in steps if not step.is_earned)
    return sorted(((step, lost[step], len(steps) // len(STEPS)) for step in STEPS), key=lambda row: -row[1])


def summary_sentences(marked: MarkedClass) -> list[str]:
    have, students = sum(bool(one.counted) for one in marked.students), count(len(marked.students), "student")
    statuses = Counter(one.status for one in marked.students)
    others = [f" {name.capitalize()}: {statuses[name]}." for name in ("missing", "repeated", "blank") if statuses[name]]
    lost = marks_lost(marked)
    _, most, asked = lost[0]
    worst = listing([f"the {step}" for step, times, _ in lost if times == most])
    step = f"Most often wrong: {worst}, in {most:,} of {count(asked, 'iteration')}." if most else "No step was wrong."
    return [f"Marked {have:,} of {students}.{''.join(others)}", *[step] * bool(have)]


def marked_files(marked: MarkedClass) -> Iterator[tuple[str, bytes]]:
    """Each file's name and content. A student with no mark gets a page too, which replaces any earlier one."""
    # Without the byte order mark, Excel misreads names that are not in English letters.
    yield "marks.csv", marks_csv(marked).encode("utf-8-sig")
    yield "summary.html", _summary_page(marked).encode()
    for one in marked.students:
        page = feedback_page(marked.homework, one, marked.out_of(one.student))
        yield f"students/{one.student.file_stem}.html", page.encode()


def _summary_page(marked: MarkedClass) -> str:
    slips = Counter(
        key for step in marked.steps for key in {(one.step, one.advice) for one in step.faults if one.advice}
    )
    common = [(step, advice, times) for (step, advice), times in slips.most_common(_MOST_SLIPS_SHOWN)]
    headings, *rows = mark_rows(marked)
    return printed_page(
        "Homework: the class's marks",
        "".join(f"<p>{escape(sentence)}</p>" for sentence in summary_sentences(marked))
        + _section("Files that were not marked", ["File", "Kind", "Why"], marked.unmarked)
        + _section("Steps", ["Step", "Times wrong", "Times asked"], marks_lost(marked))
        + _section("The most common slips", ["Step", "What the student is told", "Times"], common)
        + _section("Students", [heading.replace("_", " ").capitalize() for heading in headings], rows),
    )


def _section(title: str, headings: Iterable[str], rows: Sequence[Iterable[object]]) -> str:
    head = "".join(f"<th>{heading}</th>" for heading in headings)
    body = "".join(f"<tr>{''.join(f'<td>{as_html(str(cell))}</td>' for cell in row)}</tr>" for row in rows)
    return f"<h2>{title}</h2><table><tr>{head}</tr>{body}</table><br>" if rows else ""
