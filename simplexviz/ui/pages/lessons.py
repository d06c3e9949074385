"""The Lessons page. The browser goes from stop to stop by itself, so all that is left here is the link."""

from collections.abc import Mapping

from simplexviz import limits
from simplexviz.computing import lesson_jobs
from simplexviz.lessons.packing import unpack
from simplexviz.lessons.reader import built_in_files
from simplexviz.letters import LETTERS
from simplexviz.player.lesson_payload import Course
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import one_of, read_parameters, unknown, whole
from simplexviz.ui.component import PAGE_PATHS, Event, show_in_browser
from simplexviz.ui.controls.widgets import refusals_shown
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for

# What a link meant in version 1.0, if it named a stop and no lesson.
_IMPLIED_LESSON = "operations"


def show() -> None:
    visitor = current_visitor()
    link = visitor.take_link()
    book = _book("" if link is None else _follow(link))
    letters = book.get("letters", "haupt")
    with refusals_shown():
        data = Course(cards=wait_for(lesson_jobs.overview_json(letters)), book=book, mostBytes=limits.LESSON_BYTES)
        show_in_browser("course", data, {"letters": letters} if "letters" in book else {}, _leave)


def _book(letters_in_link: str) -> Fields:
    """The book that is chosen in the app. A link's letters come first, until another book is chosen there."""
    visitor = current_visitor()
    settings, last = visitor.form.settings, visitor.kept("lessons", dict[str, str])
    letters, rules = settings.fields.get("letters", "haupt"), settings.plan.rules.name
    # A reload brings the app's choice back a moment after the link, which is no new choice.
    has_chosen_since = last.get("chosen") != f"{letters} {rules}" and last.get("visit") != visitor.jump_id
    linked = letters_in_link or ("" if has_chosen_since else last.get("linked", ""))
    last.update(chosen=f"{letters} {rules}", visit=visitor.jump_id, linked=linked)
    if linked not in ("", letters):
        return {"letters": linked}
    if letters == "haupt":
        return {} if rules == "haupt" else {"rules": rules}
    return {"letters": letters, "rules": rules}


def _checked_source(packed: str) -> str:
    wait_for(lesson_jobs.lesson_json(unpack(packed)))
    return packed


def _follow(link: Fields) -> str:
    """Goes to the link's place, and returns its letters."""
    parameters = {
        "lesson": one_of("lesson", *built_in_files()),
        "stop": whole("The stop", 1, limits.LESSON_STOPS),
        "source": _checked_source,
        "letters": one_of("set of letters", *LETTERS),
    }
    chosen, rest, errors = read_parameters(link, parameters)
    letters = chosen.pop("letters", "")
    visitor = current_visitor()
    visitor.report(errors + unknown(rest, parameters))
    if "source" in chosen:
        chosen.pop("lesson", None)
    elif (chosen or visitor.state) and not errors:
        chosen.setdefault("lesson", _IMPLIED_LESSON)
    visitor.jump({**chosen, **visitor.state})
    return letters


def _leave(event: Event) -> None:
    page, fields = event.get("page"), event.get("fields")
    if page in ("", *PAGE_PATHS) and isinstance(fields, Mapping):
        current_visitor().leave_for(str(page), {str(name): str(text) for name, text in fields.items() if text})
