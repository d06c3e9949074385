"""The course in each book's letters."""

import re
import tomllib

import pytest

from simplexviz.lessons.lettering import has_own_letters, rules_note
from simplexviz.lessons.markup import spans
from simplexviz.lessons.reader import built_in_files, built_in_lessons, read_lesson
from simplexviz.letters import LETTERS, OURS
from simplexviz.player.lesson_payload import stop_payload

OTHER_BOOKS = pytest.mark.parametrize("book", [book for book in LETTERS if book != "haupt"])


def texts(lesson):
    found = [lesson.title, lesson.summary]
    for stop in lesson.stops:
        found += [stop.title, stop.text, *(run["name"] for run in stop.runs), *(one.label for one in stop.controls)]
        if ask := stop.ask:
            found += [ask.prompt, ask.hint, ask.answer, *(f"{one.text}\n{one.why}" for one in ask.choices)]
    return found


@pytest.mark.parametrize("name", built_in_files())
def test_every_point_and_coefficient_is_marked(name):
    assert not has_own_letters(tomllib.loads(built_in_files()[name].decode()))
    for text in texts(built_in_lessons()[name]):
        unmarked = "".join("•" if span[0] == "point" else span[1] for span in spans(text))
        # "A" is the article where it begins a sentence.
        assert not re.search(r"\b[A-GM]\b", re.sub(r"(^|[.?]\s|\n(- )?)A (?=[a-z{α-ω])", "", unmarked)), text


@OTHER_BOOKS
def test_each_coefficient_is_replaced_once(book):
    theirs = str.maketrans(dict(zip(OURS.coefficients.split(), LETTERS[book].coefficients.split(), strict=True)))
    for name, lesson in built_in_lessons(book).items():
        assert texts(lesson) == [text.translate(theirs) for text in texts(built_in_lessons()[name])]
        assert {stop.settings.letters for stop in lesson.stops} == {LETTERS[book]}


def point_spans(part):
    if isinstance(part, tuple) and part[:1] == ("point",):
        yield part
    elif isinstance(part, dict | list | tuple):
        for item in part.values() if isinstance(part, dict) else part:
            yield from point_spans(item)


@OTHER_BOOKS
@pytest.mark.parametrize("number", [2, 3, 7])
def test_texts_choices_hints_and_controls_are_sent_in_the_books_letters(book, number):
    lesson = built_in_lessons(book)["operations"]
    sent, names = stop_payload(lesson, number), lesson.stops[number - 1].settings.names
    points = list(point_spans([sent["text"], sent["answer"], sent["ask"]]))
    assert len(points) > 5
    assert [span[-1] for span in points] == [names[span[1]] for span in points]
    assert [control["label"] for control in sent["controls"]] == [f"{names['alpha']} reflection"] * (number == 3)


def test_a_race_is_still_marked_when_its_names_change():
    sent = stop_payload(built_in_lessons("lagarias")["coefficients"], 6)["ask"]
    marked = zip(sent["question"]["choices"], sent["key"]["foreseen"], strict=True)
    assert [choice for choice, one in marked if one["marking"]["isRight"]] == [[("text", "γ = 0.5")]]


@pytest.mark.parametrize(
    ("top", "text", "told", "letters"),
    [
        ("format = 2", "{ρ}", "γ", "lagarias"),
        ("format = 2", "ρ and {ρ}", "ρ and ρ", "haupt"),
        ('format = 2\nsettings = { letters = "rao" }', "{ρ}", "β", "rao"),
        ("format = 1", "{ρ}", "{ρ}", "haupt"),
    ],
)
def test_a_teachers_text_never_disagrees_with_its_picture(top, text, told, letters):
    content = f'{top}\ntitle = "L"\n[[stops]]\ntitle = "S"\ntext = "{text}"'.encode()
    (stop,) = read_lesson(content, "lagarias").stops
    assert (stop.text, stop.settings.letters) == (told, LETTERS[letters])


@pytest.mark.parametrize(
    ("name", "book", "rules", "differs"),
    [
        ("operations", "haupt", "", False),
        ("operations", "mathews-fink", "", False),
        ("operations", "rao", "", True),
        ("operations", "rao", "haupt", False),
        ("operations", "haupt", "standard", True),
        ("mckinnon", "wikipedia", "", False),
    ],
)
def test_other_rules_are_mentioned_and_the_lesson_keeps_its_own(name, book, rules, differs):
    lesson = built_in_lessons(book)[name]
    assert bool(rules_note(lesson, rules)) == differs
    assert lesson.stops[0].settings.plan.rules == built_in_lessons()[name].stops[0].settings.plan.rules
