"""A lesson and its stops, as the JSON that static/lesson/ reads."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NotRequired, TypedDict

from simplexviz.engine.rules import SYMBOLS
from simplexviz.errors import InputError
from simplexviz.figures.backdrop import backdrop
from simplexviz.lessons.facts import run_of
from simplexviz.lessons.lettering import rules_note
from simplexviz.lessons.markup import Paragraph, paragraphs, points_named
from simplexviz.lessons.model import CONVERGENCE, START, Control, Lesson, Moment, Stop
from simplexviz.lessons.questions import StopQuestion, goal_remark, stop_question
from simplexviz.lessons.reader import at_stop
from simplexviz.lessons.soundness import require_places_in_run, require_target_in_view, require_whole_texts
from simplexviz.lessons.stop_runs import Position, StopRuns
from simplexviz.letters import Names
from simplexviz.player.lesson_results import RaceResults, race_results
from simplexviz.player.payload import chapter_payload, story_payload
from simplexviz.player.race_payload import Race, entrant_path, race_payload
from simplexviz.runs import Run
from simplexviz.settings.model import Fields
from simplexviz.story.camera import Backdrop, View, whole_window
from simplexviz.story.chapters import CHAPTER_LENGTH, Chapter, chapter_count, tell_chapter
from simplexviz.story.outline import Outline, outline_of
from simplexviz.story.path import Path, path_of
from simplexviz.studies.entrants import Entrant, NelderMeadEntrant
from simplexviz.studies.lineup import shared_fields, write_lineup
from simplexviz.studies.sweeps import SLIDERS

_COVER_GRID = 36
_COVER_TRIANGLES = 60
_CHAPTERS_SENT_WHOLE = 10
_LONGEST_VARIANT = 250


class LessonOutline(TypedDict):
    title: str
    format: int
    stops: list[str]
    """Their titles."""
    rulesNote: list[str]
    """How the rules of the reader's book differ from the lesson's, if they do."""


class EmbeddedLesson(TypedDict):
    """A whole lesson, for a page that has no server."""

    name: str
    lesson: LessonOutline
    stops: list[str]
    """Each a StopPayload, as JSON."""


class Cover(TypedDict):
    view: View
    levels: list[str]
    paths: list[Path]


class Card(TypedDict):
    """A lesson in the overview."""

    name: str
    title: str
    summary: str
    picture: NotRequired[Cover]
    href: NotRequired[str]
    """Its own file, where there is no server."""


class MomentPayload(TypedDict):
    place: Fields
    frame: str
    fog: bool
    view: View | None


class ControlPayload(TypedDict):
    name: str
    label: str
    values: Sequence[str]


class Variant(TypedDict):
    """The run at one position of a stop's controls. A race is told by its `results` alone."""

    story: Outline
    reachesGoal: bool
    remark: str
    results: RaceResults | None


class PageLink(TypedDict):
    page: str
    fields: Fields


class StopPayload(TypedDict):
    text: list[Paragraph]
    answer: list[Paragraph]
    named: list[str]
    """The points that its texts speak of."""
    moments: list[MomentPayload]
    """Before the answer, and after."""
    backdrops: list[tuple[View, Backdrop]]
    panels: Sequence[str]
    ask: StopQuestion | None
    controls: list[ControlPayload]
    initialPosition: Position
    variants: dict[str, Variant]
    link: PageLink
    shown: Outline | Race
    results: RaceResults | None
    laterChapters: dict[int, Chapter]
    """Those that the stop shows, if its story does not hold them."""


class Course(TypedDict):
    cards: str
    """A list of Card, as JSON."""
    book: NotRequired[Fields]
    """The reader's `letters` and `rules`, where they are not the usual ones."""
    mostBytes: NotRequired[int]
    """The limit on a teacher's own lesson."""
    embedded: NotRequired[EmbeddedLesson]
    files: NotRequired[dict[str, str]]
    """Where a static site has its `overview` and its `practice`."""


def lesson_payload(lesson: Lesson, rules: str = "") -> LessonOutline:
    titles = [stop.title for stop in lesson.stops]
    return {"title": lesson.title, "format": lesson.format, "stops": titles, "rulesNote": rules_note(lesson, rules)}


def card_payload(lesson: Lesson, name: str) -> Card:
    """What the overview shows: a small picture of the cover stop's runs."""
    stop = lesson.stops[lesson.cover - 1]
    stop_runs, card = StopRuns(stop), Card(name=name, title=lesson.title, summary=lesson.summary)
    if stop.settings.problem.n != 2:
        return card
    view = stop_runs.view(stop.moments[-1]) or View.of(whole_window(stop_runs.run), 1.0)
    ground = {} if stop.opening.fog else backdrop(stop.settings.function, view, stop.settings.problem.sign, _COVER_GRID)
    paths = [_cover_path(entrant) for entrant in stop_runs.entrants]
    return {**card, "picture": {"view": view, "levels": ground.get("levels", []), "paths": paths}}


def _cover_path(entrant: Entrant) -> Path:
    if isinstance(entrant, NelderMeadEntrant):
        return path_of(_cut_short(entrant.run, _COVER_TRIANGLES))
    return entrant_path(entrant)


def require_sound(lesson: Lesson) -> None:
    """Finds what only running shows to be wrong, such as a question with no right choice."""
    if lesson.format == 1:
        # It has no questions and names no points, so every file that can be read also works.
        return
    require_whole_texts(lesson)
    for number, stop in enumerate(lesson.stops, 1):
        try:
            stop_runs = StopRuns(stop)
            require_places_in_run(stop_runs)
            require_target_in_view(stop_runs)
            if stop.ask:
                stop_question(stop_runs, stop.ask)
            elif stop.controls:
                stop_runs.changed({control.name: control.values[-1] for control in stop_runs.controls})
        except InputError as error:
            raise at_stop(number, error) from None


def stop_payload(lesson: Lesson, number: int, offline: bool = False) -> StopPayload:
    try:
        return _stop(lesson.stops[number - 1], lesson.format == 1, offline)
    except InputError as error:
        raise at_stop(number, error) from None


def _stop(stop: Stop, is_literal: bool, offline: bool) -> StopPayload:
    stop_runs, settings = StopRuns(stop), stop.settings
    views = [stop_runs.view(moment) for moment in stop.moments]
    texts = [stop.text, stop.ask.answer if stop.ask else ""]
    # Compare draws only races in two variables.
    opens_as_race = bool(stop.runs) and settings.problem.n == 2
    page = "compare" if opens_as_race else "" if settings.problem.n == 2 else "dimensions"
    shown, later_chapters = _runs(stop_runs, offline and ("timeline" in stop.panels or None in views))
    return {
        "text": paragraphs(stop.text, is_literal, settings.names),
        "answer": paragraphs(texts[1], names=settings.names),
        "named": [] if is_literal else sorted(points_named(" ".join(texts))),
        "moments": [
            MomentPayload(place=place, frame=frame, fog=fog, view=view)
            for (place, frame, fog), view in zip(stop.moments, views, strict=True)
        ],
        "backdrops": [(view, backdrop(settings.function, view, settings.problem.sign)) for view in set(views) if view],
        "panels": stop.panels,
        "ask": stop_question(stop_runs, stop.ask) if stop.ask else None,
        "controls": [_control(control, settings.names) for control in stop_runs.controls],
        "initialPosition": stop_runs.initial_position,
        "variants": {",".join(map(str, at)): _variant(stop_runs, runs) for at, runs in stop_runs.variants.items()},
        "link": {
            "page": page,
            "fields": shared_fields(settings) | write_lineup(stop.runs) if opens_as_race else settings.fields,
        },
        "shown": shown,
        "results": race_results(stop, stop_runs.entrants),
        "laterChapters": later_chapters,
    }


def _runs(stop_runs: StopRuns, with_all_backdrops: bool) -> tuple[Outline | Race, dict[int, Chapter]]:
    if stop_runs.stop.frames == {CONVERGENCE}:
        return _short_story(stop_runs.run, 0), {}
    if stop_runs.stop.runs:
        return race_payload(stop_runs.entrants, with_all_backdrops), {}
    run = stop_runs.run
    # Without a server, a short run is sent whole, and of a long one just the chapters that the stop shows.
    is_whole = with_all_backdrops and chapter_count(run) <= _CHAPTERS_SENT_WHOLE and run.settings.problem.n <= 3
    story = story_payload(run, is_whole)
    needed = {_section(run, moment) // CHAPTER_LENGTH for moment in stop_runs.stop.moments}
    later = {
        number: chapter_payload(run, number, with_all_backdrops)
        for number in needed
        if number >= len(story["chapters"])
    }
    return story, later


def _section(run: Run, moment: Moment) -> int:
    last, named = len(run.record.iterations) + 1, moment.place.get("iteration", "0")
    return last if named == "end" else min(int(named), last)


def _control(control: Control, names: Names) -> ControlPayload:
    usual = f"{names[control.name]} {SLIDERS[control.name].role}" if control.name in SYMBOLS else control.name
    return {"name": control.name, "label": control.label or usual, "values": control.values}


def _cut_short(run: Run, iterations: int) -> Run:
    return replace(run, record=run.record._replace(iterations=run.record.iterations[:iterations]))


def _short_story(run: Run, iterations: int) -> Outline:
    """The story of so many iterations, with the path of the whole run."""
    short = _cut_short(run, iterations)
    story = outline_of(short)
    story["path"] = path_of(run)
    story["chapters"] = [tell_chapter(short, number) for number in range(chapter_count(short))]
    return story


def _variant(stop_runs: StopRuns, entrants: Sequence[Entrant]) -> Variant:
    stop = stop_runs.stop
    run = stop_runs.run if stop.runs else run_of(entrants[0])
    shown = max((_section(run, moment) for moment in stop.moments if moment.frame != "run"), default=0)
    return {
        "story": _short_story(run, min(shown, _LONGEST_VARIANT)),
        "reachesGoal": stop_runs.reaches_goal(entrants),
        "remark": goal_remark(stop, entrants),
        "results": race_results(stop, entrants),
    }


def variant_payload(lesson: Lesson, number: int, chosen: Mapping[str, str]) -> Variant:
    """For a start that was dragged freely."""
    stop_runs = StopRuns(lesson.stops[number - 1])
    names = [control.name for control in stop_runs.stop.controls]
    if START not in names:
        raise InputError("This stop's start cannot be moved.")
    return _variant(stop_runs, stop_runs.changed({name: chosen[name] for name in names if name in chosen}))
