"""Correct programs are never accused, and planted slips are found where they are."""

import os
import random

import pytest

from simplexviz import check
from simplexviz.functions.builtin import read_function
from tests.checking.programs import (
    BUMPY,
    SLIPS,
    calls_of,
    correct_run,
    first_difference,
    printed,
    random_start,
    simplexes_of,
    student,
)

# For a longer search, set SIMPLEXVIZ_SEEDS.
SEEDS = int(os.environ.get("SIMPLEXVIZ_SEEDS", "80"))
pytestmark = pytest.mark.slow


@pytest.mark.parametrize("kind", ["calls", "simplexes"])
@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_correct_run_is_never_accused(kind, seed):
    rng = random.Random(seed)
    run = correct_run(rng)
    log = printed(rng, calls=calls_of(run, rng)) if kind == "calls" else printed(rng, simplexes=simplexes_of(run))
    report = check(run.settings.function.text, log)
    assert (report.verdict, report.read_as) == ("follows", kind), report
    assert run.settings.plan.rules.name in report.rules or kind == "simplexes"
    is_cut_short = "precision" in [note.code for note in report.notes]
    assert report.iterations >= (10 if is_cut_short else 0.8 * len(run.record.iterations)), report


@pytest.mark.parametrize("kind", ["calls", "simplexes"])
@pytest.mark.parametrize("slip", SLIPS)
@pytest.mark.parametrize("seed", range(SEEDS // 20))
def test_a_planted_slip_is_found_at_its_iteration(kind, slip, seed):
    rng, f = random.Random(f"{slip} {seed}"), read_function(BUMPY).at
    wrong = None
    while wrong is None or wrong > 20:
        start = random_start(rng, 2)
        calls, simplexes, _ = theirs = student(f, start, slip)
        wrong = first_difference(theirs, student(f, start), kind == "calls")
    log = printed(rng, **{kind: calls if kind == "calls" else simplexes}, formats=["{!r}", "{:.8f}"])
    # Held to its coefficients, for a misplaced point is otherwise just another coefficient.
    held = {"alpha": 1, "rho": 0.5} if SLIPS[slip] == "place" else {}
    report = check(BUMPY, log, rules="standard", **held)
    if (slip, kind) == ("d against a", "calls"):
        # It goes through the same points as a correct program, with one repeat, until it has to shrink.
        assert report.departure or {"bounce", "repeats"} & {note.code for note in report.notes}
        return
    assert report.verdict == "departs", report
    assert report.departure.iteration == wrong, report
    is_hidden = kind == "simplexes" and slip == "centroid undivided"  # All its points may have been refused.
    assert report.departure.slip == SLIPS[slip] or slip == "unsorted" or is_hidden, report


def test_a_counter_is_not_taken_for_a_coordinate_of_one_vertex():
    test_a_planted_slip_is_found_at_its_iteration("simplexes", "g against d", 8)
