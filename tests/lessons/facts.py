"""What the claims of a lesson are checked with."""

import math

import numpy as np
import pytest

from simplexviz.engine.record import named_points
from simplexviz.engine.starts import thickness
from simplexviz.lessons.facts import iteration_at
from simplexviz.runs import solve
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import NelderMeadEntrant, entrant_of
from simplexviz.studies.race import parting


class Facts:
    """A run, seen from the place of a stop."""

    def __init__(self, settings, place):
        self.settings, self.place, self.run = settings, place, solve(settings)
        record = self.run.record
        self.moves, self.spent = record.iterations, record.evaluations
        self.x, self.f = record.best.point, record.best.value
        self.operations = "".join(it.operation.split("_")[-1][0] for it in self.moves)
        self.entrant = NelderMeadEntrant("", self.run)
        self.doubts = [doubt.code for doubt in self.run.doubts]
        self.at = settings.function.at
        if now := iteration_at(self.run, place):
            self.now, self.t = now, settings.plan.t
            self.growth = area(now.after) / area(now.before) if settings.problem.n == 2 and area(now.before) else None
            self.tried = "".join(trial.label for trial in self.now.trials)
            for name, vertex in named_points(self.now).items():
                setattr(self, name, vertex.value)

    def changed(self, **changes):
        return Facts(self.settings.changed(changes), self.place)

    def ends_at(self, *point, within=0.006):
        return math.dist(self.x, point) < within


class RivalFacts:
    """A run of another method."""

    def __init__(self, settings, method):
        self.settings, self.entrant, self.at = settings, entrant_of("", settings, method), settings.function.at
        self.x = self.entrant.history.best.point

    def changed(self, **changes):
        return RivalFacts(self.settings.changed(changes), self.entrant.method_key)


def to_arrive(*facts):
    return [needed or math.inf for needed in arrivals([one.entrant for one in facts])]


def times_as_many(slow, fast, *others):
    needed = to_arrive(slow, fast, *others)
    assert math.inf not in needed[:2]
    return needed[0] / needed[1]


def usual_true_f(r, **changes):
    """The median over seeds, so that no claim about noise rests on luck."""
    return np.median([r.changed(**changes, **{"noise-seed": seed}).entrant.true_value for seed in range(9)])


def area(simplex):
    return abs(np.linalg.det(np.subtract([v.point for v in simplex[1:]], simplex[0].point))) / 2


def width(simplex):
    return max(math.dist(p.point, q.point) for p in simplex for q in simplex)


def thinness(simplex):
    return thickness(np.array([[vertex.point for vertex in simplex]]))[0]


def reflections_scale_area_by(r, factor):
    kept = [it for it in r.moves[:30] if it.operation == "reflect"]
    return kept and all(area(it.after) == pytest.approx(factor * area(it.before)) for it in kept)


def part(*facts):
    return parting([NelderMeadEntrant("", one.run) for one in facts])


def by_distance(r):
    return sorted(r.settings.function.minima, key=lambda m: math.dist(m, np.mean(r.settings.problem.simplex, axis=0)))
