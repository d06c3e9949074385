"""Homework as pages: a student's own sheet to fill in, every sheet for printing, and the worked solutions.

A sheet's plots and tables are made without a run, so they cannot hold an answer.
"""

from functools import cache, lru_cache
from html import escape

from simplexviz.engine.geometry import Point
from simplexviz.export.answer_tables import paper_table, shrunk_labels, typed_table
from simplexviz.export.hand_tables import worked_table
from simplexviz.export.paper import NAME_LINE, ONE_ITERATION, document, printed_rules
from simplexviz.export.worksheet_plot import HOW_TO_READ, SharedGrounds, question_plot, solution_plot
from simplexviz.formatting import count, listing, point
from simplexviz.homework.answers import FORMAT
from simplexviz.homework.model import Exercise, Homework, Student
from simplexviz.letters import as_html
from simplexviz.player.files import STATIC, join_modules
from simplexviz.practice.problems import roles_by_letter
from simplexviz.settings.model import Settings, read_settings
from simplexviz.story.captions import rules_caption

TITLE = "Nelder–Mead homework"
_NAME_FIELD = '<p><label class="name">Your name: <input name="name" maxlength="100"></label></p>'
# The script removes this. Unlike <noscript>, it also shows where a platform's preview blocks the script.
_WITHOUT_SCRIPTS = (
    '<p class="notice screen" id="no-script"><b>You cannot type in this sheet here,</b> because scripts do not run, '
    "as in many previews. Download the file, and open it in a browser such as Chrome, Firefox or Safari. "
    "Or print it, fill it in by hand and give the paper to your teacher.</p>"
)


def student_page(homework: Homework, student: Student) -> str:
    """One file that needs nothing else. It can be printed, or filled in and handed in."""
    grounds = SharedGrounds()
    known_by = {
        "format": FORMAT,
        "set": homework.code,
        "student": student.code,
        "name": student.name,
        "problems": len(student.exercises),
        "iterations": homework.iterations,
    }
    data = "".join(f' data-{key}="{escape(str(value))}"' for key, value in known_by.items())
    opening, problems = _opening(homework, student), _problems(homework, student, grounds, is_typed=True)
    body = (
        f'{_WITHOUT_SCRIPTS}{opening}<form autocomplete="off" autocapitalize="off" spellcheck="false"{data}>'
        f"<fieldset disabled>{_NAME_FIELD * _is_unnamed(student)}{problems}</fieldset></form>"
        f"{grounds.definitions()}<script>{_script()}</script>"
    )
    return document(f"{TITLE}: {_who(student)}", body, _style("paper", "screen"), "device-width")


def all_sheets(homework: Homework) -> str:
    grounds = SharedGrounds()
    sheets = "".join(
        f"<article>{_opening(homework, student, NAME_LINE)}"
        f"{_problems(homework, student, grounds, is_typed=False)}</article>"
        for student in homework.students
    )
    return document(f"{TITLE}: every sheet", grounds.definitions() + sheets, _style("paper"))


def key_page(homework: Homework) -> str:
    grounds = SharedGrounds()
    keys = "".join(_key(homework, student, grounds) for student in homework.students)
    return document(f"{TITLE}: answer key", grounds.definitions() + keys, _style("paper"))


def settings_of(homework: Homework, exercise: Exercise) -> Settings:
    """The function, the rules and the letters, without the triangle."""
    return _settings(exercise.function, homework.rules, homework.letters)


def caption(homework: Homework) -> str:
    """The rules and the coefficients, as HTML. They are the same for every problem."""
    return as_html(rules_caption(homework.solved(homework.students[0].exercises[0]))).replace(" = ", "\u00a0=\u00a0")


def starting_vertices(settings: Settings, exercise: Exercise) -> dict[str, Point]:
    """From left to right, under names that say nothing of their rank."""
    return dict(zip(settings.letters.unranked, sorted(exercise.simplex), strict=True))


def listed(vertices: dict[str, Point]) -> list[str]:
    return [f"{letter} = {point(at, 12)}" for letter, at in vertices.items()]


@lru_cache(maxsize=1024)
def _settings(function: str, rules: str, letters: str) -> Settings:
    return read_settings({"function": function, "rules": rules, "letters": letters})


@cache
def _script() -> str:
    return join_modules("sheet/sheet.js") + "simplexviz.start();"


@cache
def _style(*names: str) -> str:
    return "".join((STATIC / "sheet" / f"{name}.css").read_text(encoding="utf-8") for name in names)


def _who(student: Student) -> str:
    """The identifier tells apart two students with one name."""
    if student.name in student.identifier:
        return student.identifier
    return student.name if student.identifier in student.name.split() else f"{student.name} ({student.identifier})"


def _is_unnamed(student: Student) -> bool:
    """A head count gives only "Student 7", so the student is asked for a name."""
    return student.name in ("", f"Student {student.identifier}")


def _heading(title: str, student: Student) -> str:
    return f"<h1>{title}: <bdi>{escape(_who(student))}</bdi></h1>"


def _opening(homework: Homework, student: Student, name_line: str = "") -> str:
    settings = settings_of(homework, student.exercises[0])
    names = settings.names
    shrunk = [names[label] for label in sorted(shrunk_labels(settings.plan.rules.program))]
    steps = (
        names.say("Rank the vertices as {A}, {B} and {C}, and write each one with its value of f."),
        names.say("Find {M}."),
        "Write each point that the rules try, with its name and its value of f. Some rows may stay empty. "
        f"The new points of a shrink count too: they are called {listing(shrunk)}.",
        "Choose the operation. Unless you shrink, it is named after the point that you keep.",
    )
    next_start = "Each iteration starts from the triangle that the one before it left. " * (homework.iterations > 1)
    return (
        f'{_heading(TITLE, student)}{name_line * _is_unnamed(student)}<div class="task"><div>'
        f"<p>Minimise f. Do {count(homework.iterations, 'iteration')} of each problem by hand:</p>"
        f"<ol>{''.join(f'<li>{as_html(step)}</li>' for step in steps)}</ol>"
        f"<p>{next_start}The ranking, {as_html(names['M'])}, the points tried and the operation earn one mark each. "
        "Write numbers as 0.5 or 0,5 or 1/2. If you round, keep at least two decimal places.</p>"
        f"<p>In the pictures, {HOW_TO_READ}</p></div>"
        f"<div><p><b>{caption(homework)}</b></p>{printed_rules(settings, ONE_ITERATION)}</div></div>"
    )


def _problems(homework: Homework, student: Student, grounds: SharedGrounds, is_typed: bool) -> str:
    sections = ""
    for number, exercise in enumerate(student.exercises, 1):
        settings = settings_of(homework, exercise)
        tables = "".join(
            typed_table(settings, number, iteration) if is_typed else paper_table(settings, iteration)
            for iteration in range(1, homework.iterations + 1)
        )
        vertices = starting_vertices(settings, exercise)
        plot = question_plot(number, settings.function, vertices, grounds.of(settings.function))
        sections += _section(number, student, settings, vertices, plot, tables)
    return sections


def _key(homework: Homework, student: Student, grounds: SharedGrounds) -> str:
    sections = ""
    for number, exercise in enumerate(student.exercises, 1):
        run, settings = homework.solved(exercise), settings_of(homework, exercise)
        roles = roles_by_letter(run.record.iterations[0], settings.letters)
        aliases = {role: letter for letter, role in roles.items()}
        tables = "".join(
            f'<div class="iteration"><h3>Iteration {step}</h3>'
            f"{worked_table(settings, iteration, aliases if step == 1 else None, digits=8)}</div>"
            for step, iteration in enumerate(run.record.iterations, 1)
        )
        plot = solution_plot(number, settings.function, run, grounds.of(settings.function))
        sections += _section(number, student, settings, starting_vertices(settings, exercise), plot, tables)
    return (
        f'<article class="key">{_heading("Answer key", student)}<p>{caption(homework)}<br>'
        "A picture names the points of iteration 1. The triangle after each iteration is dashed.</p>"
        f"{sections}</article>"
    )


def _section(
    number: int, student: Student, settings: Settings, vertices: dict[str, Point], plot: str, tables: str
) -> str:
    """On paper each problem carries the student's name, in case the pages come apart."""
    start = ", ".join(f"<span>{vertex}</span>" for vertex in listed(vertices))
    return (
        f'<section class="problem" aria-label="Problem {number}"><div class="given"><header><h2>Problem {number}</h2>'
        f'<bdi class="paper">{escape(_who(student))}</bdi></header>'
        f'<p class="formula">{settings.function.mathml}</p>'
        f'<p class="start">Start from {start}.</p>{plot}</div><div>{tables}</div></section>'
    )
