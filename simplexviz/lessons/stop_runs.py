"""A stop, worked out: its runs, what is in view, and the runs that its controls lead to."""

import itertools
import random
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, reduce

from simplexviz import limits
from simplexviz.engine.geometry import Box, Point
from simplexviz.engine.record import Reason
from simplexviz.engine.rules import SYMBOLS
from simplexviz.errors import InputError
from simplexviz.formatting import exact
from simplexviz.lessons.activities import PREPARED_STARTS, changes_for
from simplexviz.lessons.facts import fact_asked, iteration_at, matches, point_to_click, run_of
from simplexviz.lessons.model import CONVERGENCE, START, Control, Moment, Stop
from simplexviz.runs import Run
from simplexviz.settings.model import Settings
from simplexviz.settings.numbers import write_rows
from simplexviz.story.camera import View, action, whole_window
from simplexviz.studies.entrants import NELDER_MEAD, Entrant, entrant_of
from simplexviz.studies.lineup import entrant_settings, method_of

Position = tuple[int, ...]
"""For each control, the number of its value."""
_MARGIN = 1.3
_MOST_WIDENING = 1.6
_STARTS_TRIED = 400


class StopRuns:
    def __init__(self, stop: Stop, seconds: float = limits.SERVER_SECONDS) -> None:
        self.stop = stop
        self._deadline = time.monotonic() + seconds

    def _entrant(self, name: str, settings: Settings, method: str = NELDER_MEAD) -> Entrant:
        """All the runs of a stop share one time limit."""
        left = max(1e-3, self._deadline - time.monotonic())
        entrant = entrant_of(
            name, settings.with_problem(time_limit=min(settings.problem.time_limit or left, left)), method
        )
        if entrant.history.reason is Reason.TIME_LIMIT and self.stop.controls:
            raise InputError("Their runs take too long. Give fewer values, or a lower iteration limit.", "controls")
        return entrant

    @cached_property
    def entrants(self) -> list[Entrant]:
        return self.changed({})

    @cached_property
    def run(self) -> Run:
        """The first run. If that has another method, Nelder–Mead's run in its place."""
        first = self.entrants[0]
        return run_of(first if first.method_key == NELDER_MEAD else self._entrant("", first.settings))

    def changed(self, chosen: Mapping[str, str]) -> list[Entrant]:
        """The stop's one run, or its race, with these values of its controls."""
        settings = self.stop.settings
        for name, value in chosen.items():
            settings = settings.changed(changes_for(name, value))
        racing = [self._entrant(run["name"], entrant_settings(settings, run), method_of(run)) for run in self.stop.runs]
        return racing or [self._entrant("", settings)]

    def reaches_goal(self, entrants: Sequence[Entrant]) -> bool:
        ask = self.stop.ask
        return bool(ask and ask.kind == "reach" and matches(fact_asked(ask, entrants, self.stop.place), ask.wanted))

    @cached_property
    def controls(self) -> list[Control]:
        """Each with the stop's own value among its values."""
        return [control._replace(values=self._values(control)) for control in self.stop.controls]

    def _own_value(self, name: str) -> str:
        settings = self.stop.settings
        if name in SYMBOLS:
            return exact(getattr(settings.plan.coefficients, name))
        return write_rows(settings.problem.simplex) if name == START else settings.fields.get(name, "")

    def _values(self, control: Control) -> tuple[str, ...]:
        own = self._own_value(control.name)
        if control.name == START:
            return tuple(dict.fromkeys([own, *(control.values or self._prepared_starts())]))
        if own not in control.values:
            raise InputError(f"The stop's own {control.name} must be set, and be one of the values.", "controls")
        return control.values

    @property
    def initial_position(self) -> Position:
        return tuple(control.values.index(self._own_value(control.name)) for control in self.controls)

    @cached_property
    def variants(self) -> dict[Position, list[Entrant]]:
        positions = (
            itertools.product(*(range(len(control.values)) for control in self.controls)) if self.controls else ()
        )
        return {
            position: self.changed({c.name: c.values[at] for c, at in zip(self.controls, position, strict=True)})
            for position in positions
        }

    def _prepared_starts(self) -> list[str]:
        """For a keyboard, and where there is no engine. If there is a goal, one of them reaches it."""
        winners: list[str] = []
        others: list[str] = []
        has_goal = bool(self.stop.ask and self.stop.ask.kind == "reach")
        for simplex in itertools.islice(self._shifted_starts(), _STARTS_TRIED):
            with suppress(InputError):
                (winners if self.reaches_goal(self.changed({START: simplex})) else others).append(simplex)
            if len(winners) >= has_goal and len(winners[:1] + others) >= PREPARED_STARTS - 1:
                break
        return sorted([*winners[:1], *others][: PREPARED_STARTS - 1])

    def _shifted_starts(self) -> Iterator[str]:
        rng, window, simplex = random.Random(0), whole_window(self.run), self.stop.settings.problem.simplex
        middle, digits = Box.around(simplex).centre, 1 if window.extent > 2 else 12
        while True:
            to = [
                centre + 0.3 * (high - low) * rng.uniform(-1, 1)
                for centre, (low, high) in zip(window.centre, window.sides, strict=True)
            ]
            yield write_rows(
                tuple(
                    tuple(round(x + new - old, digits) for x, new, old in zip(vertex, to, middle, strict=True))
                    for vertex in simplex
                )
            )

    @property
    def target(self) -> Point | None:
        """The point that is to be clicked, if there is one."""
        ask = self.stop.ask
        return point_to_click(ask.wanted, self.run, self.stop.place) if ask and ask.kind == "click" else None

    def view(self, moment: Moment) -> View | None:
        """None where the camera is to follow the run, and on the convergence plot."""
        view, target = self._frame(moment), self.target
        return widened(view, target) if view and target else view

    def _frame(self, moment: Moment) -> View | None:
        if moment.frame != "move":
            return View.of(whole_window(self.run), 1.0) if moment.frame not in ("", CONVERGENCE) else None
        # One frame serves all the values of a slider, and a question together with its answer.
        runs = [run_of(entrant, "frame") for entrant in itertools.chain(self.entrants, *self.variants.values())]
        return View.of(_union(_action(run, moment) for run in runs), _MARGIN)


def has_rival(stop: Stop) -> bool:
    return any(method_of(run) != NELDER_MEAD for run in stop.runs)


def widened(view: View, point: Point) -> View:
    """A wide screen shows a point just outside the view, and a narrow one does not. So the view takes it in."""
    reach = max(abs(x - middle) for x, middle in zip(point, view.centre, strict=True))
    return View(view.centre, 1.1 * reach) if 1 < reach / view.radius < _MOST_WIDENING else view


def _action(run: Run, moment: Moment) -> Box:
    iteration = iteration_at(run, moment.place)
    if iteration is None or moment.place.get("iteration") == "end":
        corners: Sequence[Point] = [vertex.point for vertex in run.record.final]
        return Box.around(corners)
    return action(iteration)


def _union(boxes: Iterable[Box]) -> Box:
    return reduce(Box.union, boxes)
