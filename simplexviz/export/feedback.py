"""A student's page of feedback: each step's mark, why a mark was lost, and then the worked solution."""

from collections.abc import Sequence

from simplexviz.export.hand_tables import worked_table
from simplexviz.export.paper import printed_page
from simplexviz.formatting import listing, point
from simplexviz.homework.marking import MarkedStudent
from simplexviz.homework.model import Exercise, Homework
from simplexviz.homework.steps import StepMark
from simplexviz.letters import as_html

_HOW = "Each step is marked from your own earlier numbers, so one slip costs one mark."
_STYLE = (
    "<style>.steps td { padding: 1mm 1.5mm; vertical-align: top; } .steps td:not(:last-child) { white-space: nowrap; }"
    " .steps th:last-child { width: 70%; } .lost { background: #fdecea; }</style>"
)


def feedback_page(homework: Homework, marked: MarkedStudent, out_of: int) -> str:
    """With no mark there is no solution either, because the student may still hand the work in."""
    student, file = marked.student, marked.counted
    title = f"Feedback for {student.name}"
    if file is None:
        why = "Different versions of your answers were found." if marked.files else "No readable answers were found."
        return printed_page(title, f"<p>You have no mark yet. {why} Please ask your teacher.</p>")
    problems = enumerate(zip(student.exercises, file.problems, strict=True), 1)
    sections = "".join(_problem(homework, number, exercise, steps) for number, (exercise, steps) in problems)
    return printed_page(title, f"{_STYLE}<p><b>Your mark: {file.mark} of {out_of}.</b> {_HOW}</p>{sections}")


def _problem(homework: Homework, number: int, exercise: Exercise, steps: Sequence[StepMark]) -> str:
    run, earned = homework.solved(exercise), sum(step.is_earned for step in steps)
    task = f"{run.settings.function.mathml}, from {listing([point(vertex) for vertex in exercise.simplex])}."
    head = "<tr><th>Iteration</th><th>Step</th><th>Mark</th><th>Comment</th></tr>"
    solution = "".join(
        f"<p><b>Iteration {index}, with no slip</b></p>{worked_table(run.settings, iteration)}"
        for index, iteration in enumerate(run.record.iterations, 1)
    )
    return (
        f"<section><h2>Problem {number}: {earned} of {len(steps)}</h2><p>{task}</p>"
        f'<table class="steps">{head}{"".join(map(_row, steps))}</table>{solution * (earned < len(steps))}</section>'
    )


def _row(step: StepMark) -> str:
    sentences = [fault.sentence for fault in step.faults] + [fault.advice for fault in step.faults if fault.advice]
    comment = as_html(" ".join(dict.fromkeys(sentences)))
    style, mark = ("", "✓ 1") if step.is_earned else (' class="lost"', "✕ 0")
    return f"<tr{style}><td>{step.iteration}</td><td>{step.step}</td><td>{mark}</td><td>{comment}</td></tr>"
