"""The Lessons page: a tour from stop to stop, under the same player."""

from dataclasses import dataclass

import streamlit as st

from simplexviz import limits
from simplexviz.computing import jobs, study_jobs
from simplexviz.errors import InputError
from simplexviz.lessons.reader import Lesson, Stop, built_in_lessons, pack, read_lesson, unpack
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import VIEWING, one_of, take, unknown, whole
from simplexviz.studies.lineup import shared_fields, write_lineup
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.controls.file_opener import file_opener
from simplexviz.ui.controls.widgets import bound, note, refusals_shown
from simplexviz.ui.state.visitor import current_visitor

_OWN = "own"


@dataclass
class Tour:
    name: str = next(iter(built_in_lessons()))
    number: int = 1
    source: str = ""
    """A teacher's own lesson, packed."""

    @property
    def lesson(self) -> Lesson:
        return read_lesson(unpack(self.source)) if self.name == _OWN else built_in_lessons()[self.name]

    @property
    def stop(self) -> Stop:
        return self.lesson.stops[self.number - 1]

    @property
    def link(self) -> Fields:
        return ({"source": self.source} if self.name == _OWN else {"lesson": self.name}) | {"stop": str(self.number)}

    def go(self, name: str, number: int = 1) -> None:
        self.name = name
        self.number = min(max(number, 1), len(self.lesson.stops))
        current_visitor().jump(self.stop.place)

    def open(self, content: bytes) -> None:
        self.source = _sound_source(pack(content))
        self.go(_OWN)

    def hear(self, event: Event) -> None:
        if isinstance(number := event.get("stop"), int):
            self.go(self.name, number)
            return
        stop, state = self.stop, event.get("experiment")
        place = take({name: str(text) for name, text in state.items()}, VIEWING)[0] if isinstance(state, dict) else {}
        if stop.runs:
            current_visitor().leave_for("compare", {**shared_fields(stop.settings), **write_lineup(stop.runs), **place})
        else:
            current_visitor().leave_for("" if stop.settings.plan.n == 2 else "dimensions", stop.settings.fields | place)


def _sound_source(packed: str) -> str:
    read_lesson(unpack(packed))
    return packed


def _follow_link(tour: Tour, link: Fields) -> list[InputError]:
    parameters = {
        "lesson": one_of("lesson", *built_in_lessons()),
        "stop": whole("The stop", 1, limits.LESSON_STOPS),
        "source": _sound_source,
    }
    chosen, rest, errors = take(link, parameters)
    visitor = current_visitor()
    asked = visitor.state
    tour.source = chosen.get("source", tour.source)
    tour.go(_OWN if "source" in chosen else chosen.get("lesson", tour.name), int(chosen.get("stop", "1")))
    visitor.jump(asked if "iteration" in asked else {**tour.stop.place, **asked})
    return errors + unknown(rest, parameters)


def show() -> None:
    visitor = current_visitor()
    tour = visitor.kept("tour", Tour)
    if (link := visitor.take_link()) is not None:
        visitor.report(_follow_link(tour, link))
    elif visitor.has_just_arrived:
        visitor.jump(tour.stop.place)
    lesson, stop = tour.lesson, tour.stop
    guide = {"title": stop.title, "text": stop.text, "number": tour.number, "stops": len(lesson.stops)}
    with refusals_shown():
        if stop.runs:
            kind, data = "race", {"race": study_jobs.race_json(stop.settings, stop.runs)}
        else:
            kind, data = "run", {"story": jobs.about_run(jobs.story_json, stop.settings)}
        show_in_browser(kind, {**data, "guide": guide}, tour.link, tour.hear)
    with st.sidebar:
        titles = {name: own.title for name, own in built_in_lessons().items()}
        titles |= {_OWN: "Your own lesson"} if tour.source else {}
        st.radio("Lesson", list(titles), format_func=titles.__getitem__, **bound("lesson", tour.name, tour.go))
        note(f"{lesson.title}. {lesson.summary}" if tour.name == _OWN else lesson.summary)
        file_opener("Open your own lesson (TOML)", tour.open)
