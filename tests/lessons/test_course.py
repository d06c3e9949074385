"""What every built-in lesson owes its reader."""

import re
from itertools import chain

import pytest

from simplexviz.lessons.facts import iteration_at, points_at
from simplexviz.lessons.markup import points_named
from simplexviz.lessons.questions import stop_question
from simplexviz.lessons.reader import built_in_lessons
from simplexviz.lessons.stop_runs import StopRuns
from simplexviz.player.lesson_payload import require_sound
from simplexviz.studies.entrants import NelderMeadEntrant
from tests.lessons.facts import thinness
from tests.lessons.test_claims import STOPS, all_said
from tests.questions.reading import words

EVERY_STOP = pytest.mark.parametrize("place", STOPS, ids=lambda place: "{}-{}".format(*place))


@pytest.mark.parametrize("name", built_in_lessons())
def test_a_lesson_asks_gives_things_to_do_and_sums_up(name):
    lesson = built_in_lessons()[name]
    require_sound(lesson)
    assert lesson.summary.endswith("?")
    assert "?" in lesson.stops[0].text
    assert sum(bool(stop.ask) for stop in lesson.stops) >= 2
    assert lesson.stops[-1].title == "Summary"


@EVERY_STOP
def test_every_point_that_a_stop_names_is_in_its_frame(place):
    stop = STOPS[place]
    stop_runs, ask = StopRuns(stop), stop.ask
    texts = [stop.text, f"{stop.text} {ask.answer} {{{ask.wanted}}}" if ask else ""]
    entrants = chain(stop_runs.entrants, *stop_runs.variants.values())
    runs = [entrant.run for entrant in entrants if isinstance(entrant, NelderMeadEntrant)]
    for moment, text in zip(stop.moments, texts, strict=False):
        view, named = stop_runs.view(moment), points_named(text) | ({"end"} if "{end}" in text else set())
        known = [points_at(run, stop.place) for run in runs]
        assert all(any(name in points for points in known) for name in named)
        wanted = [points[name] for points in known for name in named if name in points]
        if re.search(r"\bstars?\b", text) and moment.frame == stop.opening.frame:
            wanted += stop.settings.function.minima
        assert all(view and view.box.holds(point) for point in wanted)


def shows_a_move(stop):
    return stop.settings.problem.n == 2 and any(moment.frame == "move" for moment in stop.moments)


@pytest.mark.parametrize("place", [place for place, stop in STOPS.items() if shows_a_move(stop)], ids=str)
def test_a_move_is_shown_on_a_fat_triangle(place):
    stop = STOPS[place]
    assert thinness(iteration_at(StopRuns(stop).run, stop.place).before) > 0.55


@EVERY_STOP
def test_the_words_are_the_textbooks(place):
    stop = STOPS[place]
    said = " ".join([stop.title, all_said(stop), *(choice.text for choice in (stop.ask.choices if stop.ask else ()))])
    assert not re.findall(r"(?i)\b(?:corner|timid|straddle|sliver|flip|beat|needle|speck|ground|midpoint|record)", said)


@EVERY_STOP
def test_no_text_names_a_shade_that_the_theme_turns_round(place):
    assert not re.search("darker|brighter|lighter", all_said(STOPS[place]))


@pytest.mark.parametrize("place", [place for place, stop in STOPS.items() if stop.ask and stop.ask.kind == "click"])
def test_after_two_misses_nothing_reads_as_praise_of_the_wrong_click(place):
    stop = STOPS[place]
    key = stop_question(StopRuns(stop), stop.ask)["key"]
    assert not re.match("That|This|We call it", stop.ask.answer)
    assert re.match("The right point is|The run ends near", words(key["otherwise"]["why"]))
