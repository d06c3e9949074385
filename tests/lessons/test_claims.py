"""Every factual claim of a lesson, quoted and checked against the engine. The keys of questions come from it anyway."""

import math
import re

import numpy as np
from pytest import approx, mark
from scipy.optimize import minimize

from simplexviz.engine.rules import RULE_SETS
from simplexviz.lessons.reader import built_in_lessons
from simplexviz.studies.lineup import entrant_settings, method_of
from tests.lessons.facts import (
    Facts,
    RivalFacts,
    by_distance,
    part,
    reflections_scale_area_by,
    thinness,
    times_as_many,
    to_arrive,
    usual_true_f,
    width,
)


def d_is_b_plus_c_minus_a(r):
    c, b, a = (np.array(vertex.point) for vertex in r.now.before)
    return r.now.trials[0].point == approx(tuple(b + c - a))


def centred(r, x, y):
    start = np.array(r.settings.problem.simplex)
    return r.changed(simplex=(start - start.mean(axis=0) + (x, y)).tolist(), start=None)


def first_difference_step(bfgs):
    start, probe = bfgs.entrant.history.evaluated[:2]
    return math.dist(start.point, probe.point)


def slopes(f, point, step):
    return (np.array([f(tuple(point + step * axis)) for axis in np.eye(len(point))]) - f(point)) / step


def seeds(r, count=9, **changes):
    return [r.settings.changed({**changes, "noise-seed": seed}) for seed in range(count)]


def usual_error_in_slope(bfgs, noise):
    start, step = bfgs.settings.start, first_difference_step(bfgs)
    found = [slopes(noisy.measured, start, step) for noisy in seeds(bfgs, 50, noise=noise)]
    return np.std(found - slopes(bfgs.at, start, step))


def first_differences(r):
    return np.ptp([r.at(vertex) for vertex in r.settings.problem.simplex])


def usual_true_f_with_step(r, step):
    ends = [minimize(noisy.measured, noisy.start, method="BFGS", options={"eps": step}).x for noisy in seeds(r)]
    return np.median([r.at(tuple(end)) for end in ends])


def error_of_a_mean(r, count):
    errors = [noisy.measured((0.0, 0.0)) for noisy in seeds(r, 200 * count)]
    return np.reshape(errors, (-1, count)).mean(axis=1).std() / r.settings.noise.deviation


def is_stuck_on_the_kink(r):
    return abs(r.x[0] - r.x[1]) < 0.01 and r.entrant.true_value > 0.01


# Figures for BFGS are loose, because they depend on SciPy's version.
# By lesson and stop: each quotation, and what must hold of the stop's runs.
CLAIMS = {
    ("dark", 1): {"time for only 16": lambda r: r.spent == built_in_lessons()["dark"].stops[0].ask.wanted == 16},
    ("dark", 3): {"That costs one value": lambda r: r.tried == "D" and r.operations[:2] == "rr"},
    ("dark", 4): {"16 values": lambda r: r.spent == 16, "expands": lambda r: {"e", "i"} < set(r.operations)},
    ("dark", 5): {
        "f = 0 at the bottom": lambda r: r.at((2.6, -1.7)) == approx(0),
        "best value is f = 0.069": lambda r: round(r.f, 3) == 0.069,
    },
    ("dark", 6): {"reaches the minimum": lambda r: r.ends_at(2.6, -1.7)},
    ("operations", 2): {"It is better than B": lambda r: r.C < r.D < r.B},
    ("operations", 3): {
        "At α = 1, the usual value, the two formulas agree. Since M = (B + C)/2": lambda r: d_is_b_plus_c_minus_a(
            r.changed(alpha=None)
        )
    },
    ("operations", 4): {
        "D is better than C": lambda r: r.D < r.C,
        "twice as far from M, and is better than D": lambda r: r.t["E"] == 2 and r.E < r.D,
    },
    ("operations", 5): {
        "D is worse than B": lambda r: r.B < r.D < r.A,
        "F is better": lambda r: r.operations[0] == "o",
    },
    ("operations", 6): {"F is better than A": lambda r: r.G < r.F < r.A and r.D > r.B},
    ("operations", 7): {
        "D, F and G are all worse than A": lambda r: r.A < r.G < min(r.D, r.F),
        "halfway": lambda r: r.growth == approx(0.25),
    },
    ("operations", 8): {
        "Put the middle of the triangle on the hill": lambda r: all(
            centred(r, -0.27 + across, -0.92 + up).operations[0] == "s"
            for across in (-0.5, 0, 0.5)
            for up in (-0.5, 0, 0.5)
        )
    },
    ("valley", 1): {"contracts, and keeps F": lambda r: r.D > r.A and r.operations[0] == "o"},
    ("valley", 2): {
        "first 9 iterations, 6 are contractions and none is an expansion": lambda r: (
            sorted(r.operations.replace("o", "i")) == list("iiiiiirrr")
        ),
        "very thin": lambda r: thinness(r.now.after) < 0.1,
    },
    ("valley", 3): {
        "contracts 9 times in a row": lambda r: re.fullmatch("r[oi]{9}e", r.operations[22:33]),
        "less than 0.01 wide": lambda r: width(r.now.after) < 0.01,
        "f is still above 0.9": lambda r: r.C > 0.9,
    },
    ("valley", 4): {
        "4 expansions in a row": lambda r: r.operations[:5] == "eeeer",
        "a closer view": lambda r: np.allclose(
            [vertex.point for vertex in r.now.before],
            r.changed(simplex=None, **{"max-iterations": 32}).moves[-1].points,
            atol=1e-6,
        ),
    },
    ("valley", 5): {
        "γ = 1.1 the triangle grows very slowly, and the run takes 285": lambda r: (r.t["E"], r.spent) == (1.1, 285),
        "fewer than 200": lambda r: r.changed(gamma=3).spent < 200,
        "usual γ = 2": lambda r: r.changed(gamma=None).t["E"] == 2,
    },
    ("valley", 6): {
        "After 99 iterations the triangle is at (1, 1)": lambda r: len(r.moves) == 99 and r.ends_at(1, 1),
        "never shrinks": lambda r: "s" not in r.operations,
    },
    ("four-minima", 1): {
        "is 0 at each of the four stars": lambda r: [round(r.at(m), 9) for m in by_distance(r)] == [0] * 4,
        "nearest minimum": lambda r: r.ends_at(*by_distance(r)[0]),
    },
    ("four-minima", 2): {
        "to the lower left of the hill": lambda r: all(
            math.dist(centred(r, x, y).x, (-3.78, -3.28)) < 0.01 for x in (-3, -2, -1) for y in (-4, -3, -2)
        )
    },
    ("four-minima", 3): {
        "one expansion carries it": lambda r: r.operations[1] == "e" and r.moves[1].points[0][0] > 3,
        "furthest": lambda r: r.ends_at(*by_distance(r)[-1]),
    },
    ("four-minima", 5): {
        "three different minima": lambda *runs: len({tuple(np.round(r.x)) for r in runs if r.run.is_sound}) == 3
    },
    ("coefficients", 1): {
        "multiplies the area by α. Only α = 1": lambda r: all(
            reflections_scale_area_by(r.changed(alpha=a), a) for a in (0.5, 1)
        )
    },
    ("coefficients", 2): {"α = 0.5 each reflection halves": lambda small, _: reflections_scale_area_by(small, 0.5)},
    ("coefficients", 4): {
        "285 evaluations. The other needs 241": lambda low, usual: (low.spent, usual.spent) == (285, 241)
    },
    ("coefficients", 5): {"multiplies the area by ρ": lambda r: r.changed(rho=0.3).growth == approx(0.3)},
    ("coefficients", 6): {
        "ρ = 0.1 the run stops sooner, but not at the minimum": lambda fast, usual, _: (
            fast.spent < usual.spent and fast.doubts
        ),
        "very thin triangle": lambda fast, *_: thinness(fast.run.record.final) < 0.01,
        "ρ = 0.9 it takes over three times": lambda _, usual, slow: slow.run.is_sound and slow.spent > 3 * usual.spent,
    },
    ("coefficients", 7): {"the area is multiplied by σ²": lambda r: r.growth == approx(0.8**2)},
    ("coefficients", 8): {
        "never shrinks, so the two are the same": lambda p, q: not part(p, q) and "s" not in p.operations
    },
    ("coefficients", 9): {"usual values 1, 2, ½ and ½": lambda r: r.settings.plan.coefficients == (1, 2, 0.5, 0.5)},
    ("size", 1): {
        "is 0.001 wide": lambda r: r.settings.shape == ("axes", 0.001),
        "first 17 iterations are all expansions": lambda r: r.operations[:18] == "e" * 17 + "r",
        "175 evaluations. With size 1 it takes 113": lambda r: (r.spent, r.changed(size=1).spent) == (175, 113),
    },
    ("size", 2): {"f is about 9": lambda r: r.run.is_only_local and round(r.f, 1) == 9},
    ("size", 4): {
        "differ by at most 0.0001": lambda r: r.settings.plan.stop == ((("gap", 1e-4), ("spread", 1e-4)), True),
        "no iteration at all, at f = 13": lambda r: (r.run.record.reason, r.moves, r.f) == ("converged", (), 13),
    },
    ("five-algorithms", 1): {
        "The Haupt notes find G, and keep it. SciPy never looks there, and keeps F": lambda p, q: (
            (p.operations[0], q.operations[0], q.tried) == ("i", "o", "DF")
        )
    },
    ("five-algorithms", 2): {
        "share only their final answer": lambda p, q: (
            p.ends_at(*q.x) and not {i.after for i in p.moves} & {i.after for i in q.moves}
        ),
        "241 evaluations, and SciPy needs 159": lambda p, q: (p.spent, q.spent) == (241, 159),
    },
    ("five-algorithms", 3): {"SciPy keeps D, the lower point": lambda p, q: p.D < p.E < p.C and q.operations[0] == "r"},
    ("five-algorithms", 4): {
        "SciPy looks outside and finds F": lambda p, q: (p.tried, q.tried) == ("DG", "DF") and q.F < p.G
    },
    ("five-algorithms", 5): {
        "F is a little lower than D, so optim contracts and SciPy reflects": lambda p, q: (
            p.F < p.D < p.B and (p.operations[0], q.operations[0]) == ("o", "r")
        ),
    },
    ("five-algorithms", 6): {"the app has nine": lambda *_: len(RULE_SETS) == 9},
    ("mckinnon", 1): {"is worse than A": lambda r: r.D > r.A},
    ("mckinnon", 2): {"contracts inside for ever": lambda r: set(r.operations) == {"i"} and r.x == (0, 0)},
    ("mckinnon", 3): {
        "After 54 iterations the stop tests are met, at f = 0": lambda r: (
            (len(r.moves), r.f, r.doubts) == (54, 0, ["not_a_minimum"])
        ),
        "The minimum, −0.25, lies straight below": lambda r: r.at((0, -0.5)) == -0.25,
    },
    ("mckinnon", 4): {"One restart is enough": lambda r: r.changed(restarts=1).ends_at(0, -0.5)},
    ("stopping", 1): {
        "f = 25, so the test is met at once": lambda r: {v.value for v in r.run.record.start} == {25} and not r.moves
    },
    ("stopping", 2): {
        "within 0.003 of its minimum. But its best vertex, C, is over 0.25 away": lambda r: (
            r.f < 0.003 and math.hypot(*r.x) > 0.25
        )
    },
    ("stopping", 3): {
        "a gap of 0.01 stops this run too early": lambda r: r.changed(stop="gap=0.01").doubts == ["not_a_minimum"]
    },
    ("stopping", 4): {
        "takes 241 evaluations": lambda r: r.changed(stop=None).spent == 241 and r.run.record.reason == "stalled"
    },
    ("stopping", 5): {
        "both must be at most 0.0001": lambda r: r.settings.plan.stop == ((("gap", 1e-4), ("spread", 1e-4)), True)
    },
    ("dimensions", 1): {"It expands to E": lambda r: r.operations[0] == "e" and r.D < r.C},
    ("dimensions", 3): {"here in an expansion": lambda r: r.now.operation == "expand"},
    ("dimensions", 4): {
        "69 evaluations in two variables": lambda r: r.changed(start=[1, 1]).spent == 69,
        "takes 12,614 evaluations": lambda r: r.spent == 12_614,
        "21 vertices": lambda r: len(r.now.before) == 21,
        "very thin": lambda r: min(thinness(it.after) for it in r.moves[::50]) < 0.02,
    },
    ("dimensions", 5): {
        "stays wide": lambda r: min(thinness(it.after) for it in r.moves[::50]) > 0.1,
        "γ falls to 1.1": lambda r: r.settings.plan.coefficients.gamma == 1.1,
        "2,259 evaluations": lambda r: r.spent == 2_259,
    },
    ("rivals", 2): {
        "one line is enough": lambda nm, _, descent: descent.entrant.history.ends[1].kept.value < 1e-6,
        "needs 15 evaluations, and Nelder–Mead needs over three times as many": lambda nm, compass, descent: (
            to_arrive(nm, compass, descent)[2] == 15 and times_as_many(nm, descent, compass) > 3
        ),
    },
    ("rivals", 3): {
        "arrives after 59 evaluations": lambda *runs: to_arrive(*runs)[0] == 59,
        "need over three times as many": lambda nm, p, q: min(times_as_many(p, nm, q), times_as_many(q, nm, p)) > 3,
    },
    ("rivals", 4): {"less than half as many evaluations": lambda nm, bfgs: times_as_many(nm, bfgs) > 2},
    ("rivals", 5): {
        "Only Nelder–Mead arrives": lambda *runs: np.isfinite(to_arrive(*runs)).tolist() == [True, False, False],
        "reach the kink and stop on it": lambda _, *others: all(map(is_stuck_on_the_kink, others)),
        "every step along an axis goes up": lambda _, compass, __: all(
            min(step * slopes(compass.at, (-1.0, -1.0), step)) > 0 for step in (1, -1, 1e-6, -1e-6)
        ),
    },
    ("rivals", 6): {
        "in ten variables": lambda nm, *_: nm.settings.problem.n == 10,
        "about 1,000 evaluations, over three times as many as BFGS": lambda nm, compass, bfgs: (
            to_arrive(nm, compass, bfgs)[0] == approx(1000, rel=0.1) and times_as_many(nm, bfgs, compass) > 3
        ),
    },
    ("noise", 1): {
        "At the start f is 23, and the noise is only about 0.001": lambda nm, _: (
            (round(nm.at(nm.settings.start)), nm.settings.noise.deviation) == (23, 0.001)
        ),
        "Without noise, the gradient method BFGS wins": lambda *runs: (
            times_as_many(*(r.changed(noise=0) for r in runs)) > 1
        ),
        "BFGS stops far from the minimum": lambda _, bfgs: min(bfgs.entrant.true_value, usual_true_f(bfgs)) > 1,
        "The triangle still arrives": lambda *runs: to_arrive(*runs)[0] < 100,
    },
    ("noise", 2): {
        "1e−9 means 10⁻⁹": lambda nm, _: nm.changed(noise="1e-9").settings.noise.deviation == approx(10**-9),
        "a true f above 1": lambda _, bfgs: usual_true_f(bfgs, noise=1e-9) < 1 < usual_true_f(bfgs, noise=1e-6),
        "Its step is about 10⁻⁸ long": lambda _, bfgs: 0.5e-8 < first_difference_step(bfgs) < 6e-8,
        "noise of 10⁻⁶ makes an error of about 100": lambda _, bfgs: 30 < usual_error_in_slope(bfgs, 1e-6) < 300,
        "only about 10,": lambda nm, _: round(np.linalg.norm(slopes(nm.at, nm.settings.start, 1e-6)), -1) == 10,
    },
    ("noise", 3): {
        "a true f above 1": lambda nm: usual_true_f(nm, noise=1) < 1 < usual_true_f(nm, noise=10),
        "It takes noise of 10, about as large as the differences": lambda nm: (
            nm.changed(noise=1).entrant.true_value < 1 < nm.changed(noise=10).entrant.true_value
            and 5 < first_differences(nm) < 20
        ),
    },
    ("noise", 4): {
        "now 0.3, and that was no problem for the large triangle": lambda r: (
            r.settings.noise.deviation == 0.3 and usual_true_f(r, size=1) < 1
        ),
        "only 0.01 wide": lambda r: r.settings.shape == ("axes", 0.01),
        "it would expand and find the minimum": lambda r: r.changed(noise=0).ends_at(0, 0),
        "changes by less than 0.2": lambda r: first_differences(r) < 0.2 and usual_true_f(r) > 15,
    },
    ("noise", 5): {
        "a true f below 1": lambda r: usual_true_f(r, size=1) < 1,
        "Restarts change little here": lambda r: all(
            usual_true_f(r, size=size, restarts=3) > 0.9 * usual_true_f(r, size=size) for size in (0.01, 0.1)
        ),
    },
    ("noise", 6): {
        "With a step of 0.1 (SciPy's option eps), it gets near the minimum": lambda _, bfgs: (
            usual_true_f_with_step(bfgs, 0.1) < 0.1 and usual_true_f(bfgs) > 1
        ),
        "Four measurements halve the noise": lambda nm, _: error_of_a_mean(nm, 4) == approx(0.5, rel=0.2),
        "The best measured value is usually too low": lambda nm, _: (
            sum(r.f < r.entrant.true_value for r in (Facts(noisy, {}) for noisy in seeds(nm))) > 6
        ),
    },
}
STOPS = {
    (name, number): stop for name, lesson in built_in_lessons().items() for number, stop in enumerate(lesson.stops, 1)
}


def all_said(stop):
    ask = stop.ask
    asked = [ask.prompt, ask.hint, ask.answer, *(choice.why for choice in ask.choices)] if ask else []
    return re.sub(r"[{}]|\*\*", "", " ".join([stop.text, *asked]))


@mark.parametrize("place", sorted({*STOPS, *CLAIMS}), ids=lambda place: "{}-{}".format(*place))
def test_claims(place):
    stop = STOPS[place]
    runs = [(entrant_settings(stop.settings, run), method_of(run)) for run in stop.runs]
    facts = [
        Facts(settings, stop.place) if method == "nelder-mead" else RivalFacts(settings, method)
        for settings, method in runs or [(stop.settings, "nelder-mead")]
    ]
    unchecked = all_said(stop)
    for quote, holds in CLAIMS.get(place, {}).items():
        assert quote in all_said(stop)
        assert holds(*facts), quote
        unchecked = unchecked.replace(quote, "")
    assert not re.search("[0-9]", unchecked), "A figure in this stop is in no claim."
