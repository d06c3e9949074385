"""Every factual claim of a lesson, quoted and checked against the engine."""

import math
import re

import numpy as np
import pytest

from simplexviz.engine.record import named_points
from simplexviz.engine.starts import thickness
from simplexviz.lessons.reader import built_in_lessons
from simplexviz.runs import solve
from simplexviz.story.steps import iteration_steps
from simplexviz.story.wording import Wording
from simplexviz.studies.lineup import entrant_settings
from simplexviz.studies.race import Entrant, parting


class Facts:
    """A run, seen from the place of a stop."""

    def __init__(self, settings, place):
        self.settings, self.place, self.run = settings, place, solve(settings)
        record = self.run.record
        self.moves, self.spent = record.iterations, record.evaluations
        self.x, self.f = record.best.point, record.best.value
        self.operations = "".join(it.operation.split("_")[-1][0] for it in self.moves)
        self.doubts = [doubt.code for doubt in self.run.doubts]
        if place.get("iteration", "end") != "end":
            self.now = self.moves[int(place["iteration"]) - 1]
            self.title = iteration_steps(Wording(self.now, settings.plan))[int(place.get("step", 1)) - 1]["title"]
            self.tried = "".join(trial.label for trial in self.now.trials)
            for name, vertex in named_points(self.now).items():
                setattr(self, name, vertex.value)

    def changed(self, **changes):
        return Facts(self.settings.changed(changes), self.place)

    def ends_at(self, *point, within=0.006):
        return math.dist(self.x, point) < within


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
    return parting([Entrant("", one.run) for one in facts])


def by_distance(r):
    return sorted(r.settings.function.minima, key=lambda m: math.dist(m, np.mean(r.settings.plan.simplex, axis=0)))


CLAIMS = {
    "operations": [
        {"f(A) = 298": lambda r: r.A == 298},
        {"better than B but not better than C": lambda r: r.C < r.D < r.B and r.title == "Reflect"},
        {
            "D beats even C": lambda r: r.D < r.C and r.title == "Expand",
            "twice as far from M, and is better still": lambda r: r.settings.plan.t["E"] == 2 and r.E < r.D,
        },
        {
            "D is worse than every corner": lambda r: r.D > r.A,
            "G, inside the triangle, wins": lambda r: min(r.F, r.A) > r.G,
        },
        {
            "D, F and G are all worse than A": lambda r: min(r.D, r.F, r.G) > r.A and r.title == "Shrink",
            "halves": lambda r: width(r.now.after) == pytest.approx(width(r.now.before) / 2),
            "only shrink": lambda r: r.operations.count("s") == 1,
        },
        {
            "D fails again, but now F": lambda r: r.D > r.B and min(r.G, r.A) > r.F,
            "all five": lambda r: len(set(r.operations[:5])) == 5,
            "minimum in 40 iterations": lambda r: len(r.moves) == 40 and r.run.is_sound,
        },
    ],
    "valley": [
        {
            "parabola y = x²": lambda r: (
                r.settings.function.at((-1, 1)) < min(r.settings.function.at((-1, y)) for y in (0.99, 1.01))
            ),
            "lowest point is (1, 1)": lambda r: r.settings.function.at((1, 1)) == 0,
        },
        {
            "first 9 iterations, 6 are contractions and none is an expansion": lambda r: (
                sorted(r.operations[:9].replace("o", "i")) == list("iiiiiirrr")
            )
        },
        {
            "contracts 9 times in a row": lambda r: re.fullmatch("r[oi]{9}e", r.operations[22:33]),
            "under 0.01 across, while f is still above 0.9": lambda r: width(r.now.after) < 0.01 and r.C > 0.9,
        },
        {"4 expansions follow in a row": lambda r: r.operations[32:37] == "eeeer" and r.title == "Expand"},
        {
            "After 99 iterations it is at (1, 1)": lambda r: len(r.moves) == 99 and r.ends_at(1, 1),
            "never shrank": lambda r: "s" not in r.operations,
            "last 20 iterations hold no expansion": lambda r: "e" not in r.operations[-20:],
        },
    ],
    "four-minima": [
        {
            "is 0 at each of the four stars": lambda r: (
                [round(r.settings.function.at(m), 9) for m in by_distance(r)] == [0] * 4
            ),
            "start at (1, 1)": lambda r: r.settings.start == (1, 1),
            "ends at (3, 2), the nearest": lambda r: r.ends_at(3, 2) and by_distance(r)[0] == (3, 2),
        },
        {
            "From (−2, −2) the same rules end near (−3.78, −3.28)": lambda r: (
                r.settings.start == (-2, -2) and r.ends_at(-3.78, -3.28)
            )
        },
        {
            "star at the upper left": lambda r: by_distance(r)[0] == pytest.approx((-2.805, 3.131), abs=1e-3),
            "one expansion": lambda r: r.operations[1] == "e" and r.moves[1].points[0][0] > 3,
            "near (3.58, −1.85), the star furthest": lambda r: (
                r.ends_at(3.58, -1.85) and r.ends_at(*by_distance(r)[-1])
            ),
        },
        {"three different minima": lambda *runs: len({tuple(np.round(r.x)) for r in runs if r.run.is_sound}) == 3},
    ],
    "coefficients": [
        {
            "α = 1 a reflection keeps": lambda _, usual: reflections_scale_area_by(usual, 1),
            "α = 0.5 each one halves it": lambda timid, _: reflections_scale_area_by(timid, 0.5),
            "stops where there is no minimum": lambda timid, _: timid.doubts == ["not_a_minimum"],
        },
        {
            "γ = 1.1": lambda low, usual: low.settings.plan.t["E"] == 1.1 and low.title == usual.title == "Expand",
            "285 evaluations for the valley, against 241": lambda low, usual: (low.spent, usual.spent) == (285, 241),
        },
        {
            "ρ = 0.9 the triangle closes in slowly: it gets there, but takes over three times": lambda slow, usual: (
                slow.run.is_sound and slow.spent > 3 * usual.spent
            )
        },
        {
            "ρ = 0.1 the triangle is squashed flat": lambda fast, _: thinness(fast.run.record.final) < 0.01,
            "finishes sooner, but not at the minimum": lambda fast, usual: fast.spent < usual.spent and fast.doubts,
        },
        {
            "the same until iteration 4": lambda p, q: part(p, q).iteration == 4 and p.title == "Shrink",
            "never differ": lambda *runs: (
                not part(*(Facts(r.settings.changed({"function": "rosenbrock"}), {}) for r in runs))
            ),
        },
    ],
    "size": [
        {
            "began 0.001 wide": lambda r: r.settings.shape == ("axes", 0.001),
            "first 17 iterations are all expansions": lambda r: r.operations[:18] == "e" * 17 + "r",
            "175 evaluations; from size 1 it takes 113": lambda r: (r.spent, r.changed(size=1).spent) == (175, 113),
        },
        {
            "size 0.1 fits inside one ripple, and ends at its bottom, where f is about 9": lambda r: (
                r.run.is_sound and round(r.f, 1) == 9
            )
        },
        {
            "size 5 strides over the ripples and finds the lowest point, (0, 0)": lambda r: (
                r.settings.shape[1] == 5 and r.ends_at(0, 0)
            )
        },
        {
            "converges with no iteration at all, at f = 13": lambda r: (
                (r.run.record.reason, r.moves, r.f) == ("converged", (), 13)
            )
        },
    ],
    "five-algorithms": [
        {
            "both keep the same G": lambda p, q: (p.tried, q.tried) == ("DFG", "DG") and p.now.after == q.now.after,
            "112 evaluations and SciPy 81": lambda p, q: (p.spent, q.spent) == (112, 81),
        },
        {
            "notes keep F, while SciPy never looks at it and keeps G": lambda p, q: (
                (p.operations[0], q.operations[0], q.tried) == ("o", "i", "DG")
            ),
            "nothing in common but the answer": lambda p, q: (
                p.ends_at(*q.x) and not {i.after for i in p.moves} & {i.after for i in q.moves}
            ),
        },
        {
            "E beats C here, but D is better still": lambda p, _: p.D < p.E < p.C,
            "keeps E": lambda p, _: p.now.operation == "expand",
            "keep D": lambda _, q: q.now.operation == "reflect",
        },
        {"agree for 19 iterations": lambda p, q: part(p, q).iteration == 20 and (p.tried, q.tried) == ("DG", "DF")},
        {
            "usual coefficients these two make the same moves": lambda p, q: (
                not part(p.changed(alpha=1), q.changed(alpha=1))
            ),
            "α = 1.2 they part, because only the standard rules scale E": lambda p, q: part(p, q).label == "E",
        },
    ],
    "mckinnon": [
        {"−0.25 at (0, −0.5)": lambda r: r.settings.function.at((0, -0.5)) == -0.25},
        {
            "Every iteration contracts inside, and C never leaves (0, 0)": lambda r: (
                set(r.operations) == {"i"} and r.x == (0, 0)
            ),
            "ever thinner": lambda r: all(thinness(it.after) < thinness(it.before) for it in r.moves[6:]),
        },
        {
            "After 54 iterations the stop tests hold, at f = 0": lambda r: (
                (len(r.moves), r.f, r.doubts) == (54, 0, ["not_a_minimum"])
            )
        },
        {"ends at the true minimum": lambda r: r.title == "Restart" and r.ends_at(0, -0.5)},
    ],
    "stopping": [
        {
            "one contour, f = 25, so it holds at once": lambda r: (
                {v.value for v in r.run.record.start} == {25} and not r.moves
            )
        },
        {
            "within 0.003 of its minimum, yet the point is over 0.25 away": lambda r: (
                r.f < 0.003 and math.hypot(*r.x) > 0.25
            )
        },
        {
            "0.01 it fires at the valley's bend, where f is still above 0.9": lambda r: (
                r.f > 0.9 and r.ends_at(0, 0, within=0.1)
            )
        },
        {
            "gap and spread must both be at most 0.0001": lambda r: (
                r.settings.plan.stop == ((("gap", 1e-4), ("spread", 1e-4)), True)
            ),
            "within 0.0001 of (1, 1)": lambda r: r.ends_at(1, 1, within=1e-4),
        },
        {
            "after 183 iterations": lambda r: (r.run.record.reason, len(r.moves)) == ("stalled", 183),
            "twice the evaluations": lambda r: round(r.spent / r.changed(stop=None).spent, 1) == 2,
        },
    ],
    "dimensions": [
        {
            "M is C itself": lambda r: r.now.centroid == r.now.before[0].point,
            "first move is an expansion": lambda r: r.operations[0] == "e" and r.title == "Expand",
        },
        {"lives in the plane": lambda r: r.settings.plan.n == 2 and r.place["view"] == "surface"},
        {"4 vertices": lambda r: len(r.now.before) == 4, "here in an expansion": lambda r: r.now.operation == "expand"},
        {
            "21 vertices": lambda r: len(r.now.before) == 21,
            "takes 12,614 evaluations": lambda r: r.spent == 12_614,
            "very flat": lambda r: min(thinness(it.after) for it in r.moves[::50]) < 0.02,
        },
        {
            "distort the simplex less": lambda r: min(thinness(it.after) for it in r.moves[::50]) > 0.1,
            "γ falls to 1.1": lambda r: r.settings.plan.coefficients.gamma == 1.1,
            "2,259 evaluations": lambda r: r.spent == 2_259,
        },
    ],
}


@pytest.mark.parametrize(
    ("name", "index"),
    [(name, index) for name, lesson in built_in_lessons().items() for index in range(len(lesson.stops))],
)
def test_claims(name, index):
    stop = built_in_lessons()[name].stops[index]
    all_settings = [entrant_settings(stop.settings, run) for run in stop.runs] or [stop.settings]
    facts = [Facts(settings, stop.place) for settings in all_settings]
    unchecked = stop.text
    for quote, holds in CLAIMS[name][index].items():
        assert quote in stop.text
        assert holds(*facts), quote
        unchecked = unchecked.replace(quote, "")
    assert not re.search("[0-9]", unchecked), "A figure in this stop is in no claim."
