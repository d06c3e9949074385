"""Homework as a Moodle question bank: a category for each problem, and a cloze question for each variant.

Moodle cannot carry a slip forward, so a question is the first iteration only. All questions have the same blanks,
so those do not give away which points are tried. No student is named.
"""

import base64
import re
from collections.abc import Iterable
from html import escape
from itertools import combinations

from simplexviz import formatting
from simplexviz.engine.geometry import Point
from simplexviz.engine.record import KEPT_POINT, Iteration, named_points
from simplexviz.export.answer_tables import RANKS
from simplexviz.export.hand_tables import worked_table
from simplexviz.export.homework_sheets import TITLE, caption, listed, settings_of, starting_vertices
from simplexviz.export.paper import ONE_ITERATION, printed_rules
from simplexviz.export.worksheet_plot import HOW_TO_READ, question_file
from simplexviz.homework.model import Exercise, Homework
from simplexviz.letters import as_html, as_plain
from simplexviz.practice.problems import possible_operations, roles_by_letter
from simplexviz.settings.model import Settings

TOLERANCE = 0.01
_PICTURE = "contours.svg"
_TABLE = '<table class="table table-bordered" style="width: auto" border="1" cellpadding="4">'


def moodle_xml(homework: Homework) -> str:
    questions = []
    by_problem = zip(*(student.exercises for student in homework.students), strict=True)
    for number, exercises in enumerate(by_problem, 1):
        # A slash separates categories, and is doubled where it is part of a name.
        path = f"$course$/top/{TITLE} {homework.code.replace('/', '//')}/Problem {number}"
        questions.append(f'<question type="category"><category>{_text(path)}</category></question>')
        for variant, exercise in enumerate(dict.fromkeys(exercises), 1):
            questions.append(_question(homework, exercise, f"Problem {number}, variant {variant:03}"))
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>", *questions, "</quiz>\n"])


def choice_blank(options: Iterable[str], right: str) -> str:
    """A menu. Moodle decodes entities in an option after it has split the blank at ~, # and }."""

    def quoted(option: str) -> str:
        # The # of an entity is the one that Moodle does not take for the start of feedback.
        return re.sub(r"[~#}\\=%]", lambda sign: f"&#{ord(sign[0])};", escape(option, quote=False))

    return f"{{1:MULTICHOICE:{'~'.join('=' * (option == right) + quoted(option) for option in options)}}}"


def _number_blank(value: float) -> str:
    return f"{{1:NUMERICAL:={value + 0.0:.10g}:{TOLERANCE}}}"


def _text(content: str) -> str:
    """Moodle's documentation asks for HTML in a CDATA section, which ElementTree cannot write."""
    return f"<text><![CDATA[{content.replace(']]>', ']]]]><![CDATA[>')}]]></text>"


def _question(homework: Homework, exercise: Exercise, name: str) -> str:
    settings, iteration = settings_of(homework, exercise), homework.solved(exercise).record.iterations[0]
    vertices = starting_vertices(settings, exercise)
    aliases = {role: letter for letter, role in roles_by_letter(iteration, settings.letters).items()}
    asked = _task(homework, exercise, vertices) + _blanks(settings, iteration, aliases)
    picture = base64.b64encode(question_file(settings.function, vertices).encode()).decode()
    solution = worked_table(settings, iteration, aliases, digits=8).replace('<table class="worked">', _TABLE)
    return (
        f'<question type="cloze"><name>{_text(name)}</name><questiontext format="html">{_text(asked)}'
        f'<file name="{_PICTURE}" path="/" encoding="base64">{picture}</file></questiontext>'
        f'<generalfeedback format="html">{_text(solution)}</generalfeedback></question>'
    )


def _task(homework: Homework, exercise: Exercise, vertices: dict[str, Point]) -> str:
    settings = settings_of(homework, exercise)
    # Plain HTML needs no filter of Moodle's, and outlasts its editors, as MathML may not.
    formula = re.sub(r"\^(\d+)", r"<sup>\1</sup>", escape(exercise.function)).replace("-", "−").replace("*", "·")
    return (
        f'<p>Minimise <span class="nolink">f(x, y) = {formula}</span>. Do one iteration of the Nelder–Mead method '
        f"by hand.</p><p>Start from {', '.join(listed(vertices))}.</p>"
        f'<p><img src="@@PLUGINFILE@@/{_PICTURE}" alt="The triangle on the contours of f" width="400" height="397" '
        f'class="img-fluid"></p><p>In the picture, {HOW_TO_READ}</p>'
        f"<p>{caption(homework)}</p>{printed_rules(settings, ONE_ITERATION)}"
        "<p>Write decimals, not fractions. If you round, keep at least two decimal places.</p>"
    )


def _blanks(settings: Settings, iteration: Iteration, aliases: dict[str, str]) -> str:
    names, rules, points = settings.names, settings.plan.rules, named_points(iteration)

    def line(words: str, blanks: str) -> str:
        return f"<li><p>{as_html(names.say(words))} {blanks}</p></li>"

    def numbers(values: Iterable[float]) -> str:
        return ", ".join(f"{name} = {_number_blank(value)}" for name, value in zip("xyf", values, strict=False))

    def with_value(label: str) -> str:
        return numbers((*points[label].point, points[label].value))

    def together(labels: Iterable[str]) -> str:
        return formatting.listing([as_plain(names[label]) for label in labels]) or "none"

    ranking = "".join(
        f"<br>{as_html(names[label])} ({rank}) is {choice_blank(settings.letters.unranked, aliases[label])}, "
        f"with f = {_number_blank(points[label].value)}"
        for label, rank in RANKS.items()
    )
    others = sorted(set(rules.places) - {"D"})
    groups = [together(group) for size in range(3) for group in combinations(others, size)]
    tried = together(label for label in others if label in points)
    operations = [operation.words for operation in possible_operations(rules.name)]
    newcomer = KEPT_POINT.get(iteration.operation) or ("A′" if "A′" in points else "D′")
    lines = (
        line("Rank the vertices.", ranking),
        line("The centroid {M}:", numbers(iteration.centroid or ())),
        line("The reflection {D}:", with_value("D")),
        line("Which other points do the rules try, apart from those of a shrink?", choice_blank(groups, tried)),
        line("The operation:", choice_blank(operations, iteration.operation.words)),
        line("The vertex that has taken the place of {A} when the iteration ends:", with_value(newcomer)),
    )
    return f"<ol>{''.join(lines)}</ol>"
