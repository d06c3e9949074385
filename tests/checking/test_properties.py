"""The verdicts on generated programs. `python -m benchmarks.verdicts --dump SEED` prints a failing log."""

import os

import pytest

from benchmarks.students import oracle
from benchmarks.students.cases import GROUPS, case
from benchmarks.students.harder_cases import harder_case
from benchmarks.students.outcomes import outcome, rates
from simplexviz import check

# For a longer search, set SIMPLEXVIZ_SEEDS.
SEEDS = int(os.environ.get("SIMPLEXVIZ_SEEDS", "240"))
TARGETS = {
    "logs without a crash": 1,
    "correct programs not accused": 1,
    "passes that replay": 1,
    "correct programs passed, plain logs": 0.95,
    "slips found at their step": 0.9,
}
pytestmark = pytest.mark.slow


def test_the_verdicts_meet_their_targets():
    # This is one test, so that parallel workers do not each check every log.
    measured = rates([outcome(seed) for seed in range(SEEDS)])
    assert all(len(measured[name].among) >= SEEDS // 40 for name in TARGETS)
    missed = [
        "\n  ".join([f"{name}: {measured[name].share:.1%}", *map(str, measured[name].failures)])
        for name, target in TARGETS.items()
        if measured[name].share < target
    ]
    assert not missed, "\n".join(missed)


def test_the_harder_logs_accuse_nobody_and_most_unlisted_slips_are_found():
    measured = rates([outcome(seed, harder_case) for seed in range(SEEDS // 2)])
    assert not measured["correct programs not accused"].failures
    assert measured["unlisted slips found at their step"].share > 0.6
    assert measured["slips in best points found in time"].share > 0.2


EASY_TO_MISJUDGE = {
    "various": [133, 180, 221, 288, 313, 1280, 2304, 2433, 5517, 5640, 6105, 10009, 10117, 711277, 711549],
    "a coefficient that the log hides": [23636, 40981],
    "one variable": [202488, 100901, 21392, 63293, 22253, 22757, 37012],
    "only the kept points": [24693, 25337, 25797, 37021, 39689, 501897, 549737, 551117, 561973],
    "a value on the line above its point": [700177],
    "a second run in too few digits": [21573],
    "a second run among best points": [32793, 410269],
    "best points in one variable that pair up like simplexes": [411041],
    "a counter that begins late": [60533, 66513],
    "a counter that begins again": [52301, 53309],
    "a close comparison in single precision": [51960, 2002192],
    "a misreading in which a slip explains some steps": [52277, 542821],
    "a closing message that looks like a call": [322897, 329981],
    "a second run that hides a coefficient": [348813, 350105],
    "a slip that spends many iterations on few lines": [800997],
    "a late start that one wrong place would explain": [777581],
    "a slip under other rules that stops where the second run begins": [401437],
}
EASY_TO_MISREAD = {
    "columns in another order": [20157, 20425, 20696, 21813],
    "commas between numbers with decimal points": [60876],
    "a centroid beside the vertices that stays where it is": [580625],
    "a line for D beside each simplex, without values": [930237, 730137, 900061],
    "settings before the run": [165, 23257],
    "best points whose numbers also fill a matrix": [730177, 731097],
    "a second run": [20745, 25989],
    "coefficients that are hard to measure": [69269, 20257, 21257, 23976, 30877, 32012, 37392],
    "a vertex that has reached the centroid": [25996],
    "a shrink that keeps a reflection before any point has shown α": [551785],
    "one variable, where a contraction lands on the centre": [500340, 500900, 502220],
}
HARD_TO_REPLAY = {
    "best points": [50656, 51060, 55304, 69156, 308573, 315333, 328445, 333277, 336401],
    "rules that need a coefficient which the report leaves out": [300025, 305973],
    "rules that fit only if the program remembers its values": [711881],
}
HARD_TO_DATE = {
    "a slip that disturbs much": [100062, 100350, 100567, 102367, 100498, 101578, 101163, 103251, 200722, 201059],
    "a slip that looks like an unusual coefficient": [100119, 200199, 200911],
    "a wrong formula in one variable": [730895, 730075],
    "a slip that explains many steps, but not all": [730034],
    "a run that collapses after many wrong steps": [500310, 501246, 501679, 710134],
}


def seeds_of(kinds):
    return [pytest.param(seed, id=f"{kind}: {seed}") for kind, seeds in kinds.items() for seed in seeds]


@pytest.mark.parametrize("seed", seeds_of(EASY_TO_MISJUDGE))
def test_a_correct_program_with_a_doubtful_log_is_not_accused(seed):
    assert outcome(seed).verdict in ("follows", "refused")


@pytest.mark.parametrize("seed", [2100144, 2100160, 2100209, 2100769, 2101125])
def test_a_centroid_or_a_probe_is_not_taken_for_one_wrong_call(seed):
    assert outcome(seed, harder_case).verdict in ("follows", "refused")


@pytest.mark.parametrize("seed", seeds_of(EASY_TO_MISREAD))
def test_a_correct_program_with_an_awkward_log_is_passed(seed):
    assert outcome(seed).verdict == "follows"


@pytest.mark.parametrize("seed", seeds_of(HARD_TO_REPLAY))
def test_each_rule_set_that_is_named_repeats_the_log(seed):
    assert outcome(seed).replay_fault == ""


@pytest.mark.parametrize("seed", seeds_of(HARD_TO_DATE))
def test_a_slip_is_found_at_its_own_step(seed):
    found = outcome(seed)
    assert found.blamed in found.blamable


@pytest.mark.parametrize("seed", [501426, 515179, 515759])
def test_in_one_variable_a_needless_shrink_does_not_pass_for_a_look_at_the_centre(seed):
    assert outcome(seed).verdict in ("departs", "refused")


@pytest.mark.parametrize("seed", [900654, 901375, 901519, 901806])
def test_a_run_that_stands_still_on_short_numbers_is_not_passed(seed):
    assert outcome(seed).verdict in ("departs", "refused")


def test_one_step_that_needs_a_coefficient_of_its_own_passes_nothing():
    assert outcome(500027).verdict in ("departs", "refused")


@pytest.mark.parametrize("seed", [400351, 400926])
def test_a_bounce_under_haupts_rules_gives_the_right_calls_and_is_noted(seed):
    one = case(seed)
    assert outcome(seed).replay_fault == ""
    assert "bounce" in [note.code for note in check(one.function, one.log, **one.settings).notes]


def test_the_engine_repeats_the_correct_programs_but_not_with_another_coefficient():
    cases = [case(seed) for seed in range(0, 800, len(GROUPS))]
    cases = [one for one in cases if oracle.can_replay(one, one.printer.kind, 15)]
    assert len({one.printer.program.rules for one in cases}) >= 8
    for one in cases:
        rules, coefficients = [one.printer.program.rules], one.printer.program.coefficients._asdict()
        assert not oracle.replay_fault(one, rules, coefficients, 15), one
        assert oracle.blamable(one) == set(), one
        if one.printer.kind == "calls":
            assert oracle.replay_fault(one, rules, coefficients | {"alpha": 0.77}, 15), one
