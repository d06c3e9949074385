"""The narration, the lit line and the picture's data must agree with the record."""

import json
import math
import re

import numpy as np
import pytest

from simplexviz import formatting
from simplexviz.engine.record import KEPT_POINT, named_points
from simplexviz.engine.rules import RULE_SETS
from simplexviz.figures.backdrop import REACH, levelled_contours, sample
from simplexviz.player.payload import story_payload, to_json
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.story.camera import MOST_SHRINKAGE, View, action

NUMBER = r"−?[0-9.]+(?:×10[⁻⁰¹²³⁴-⁹]+)?"
CASES = [
    {"function": "himmelblau"},
    {"function": "rosenbrock", "alpha": 1.3, "gamma": 2.4, "rho": 0.4, "sigma": 0.7, "stop": "gap=1e-11"},
    {"function": "haupt", "start": "9.5,9.8", "size": 3, "restarts": 1},
    {"function": "7 - (x-2)^2 - (y+1)^4", "maximize": True},
    {"function": "1e6 + sqrt(x) + y^2", "max-iterations": 80},
    {"function": "|x - 3| + sin(9x)"},
    {"function": "rastrigin", "start": "1.3,2.1,0.4,3.3,2.6", "max-iterations": 120},
]


def told(given, offline=True):
    run = solve(read_settings(given))
    story = json.loads(to_json(story_payload(run, offline)))
    sections = [(section, chapter) for chapter in story["chapters"] for section in chapter["sections"]]
    return run, story, sections


def read(text):
    mantissa, _, power = text.replace("−", "-").rstrip(".").partition("×10")
    return float(mantissa) * 10.0 ** int(power.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")) or 0)


@pytest.fixture(params=[{**case, "rules": rules} for case in CASES for rules in RULE_SETS], scope="module")
def iterations(request):
    run, story, sections = told(request.param)
    assert len(sections) == len(run.record.iterations) + 2 > 10
    return [(it, *section, story) for it, section in zip(run.record.iterations, sections[1:], strict=False)]


def test_every_number_and_comparison_in_a_sentence_is_true(iterations):
    claims = {
        "is lower than": float.__lt__,
        "is not lower than": float.__ge__,
        "is higher than": float.__gt__,
        "is not higher than": float.__le__,
        "ties with": float.__eq__,
    }
    checked = 0
    for iteration, section, _, _ in iterations:
        known = named_points(iteration)
        for step in section["steps"]:
            for name, shown in re.findall(rf"f\((\S+)\) = ({NUMBER})", step["text"]):
                assert read(shown) == pytest.approx(known[name].value, rel=6e-4)
            if subject := re.search(rf"f\(\S+\) = ({NUMBER}) (?:is|only|ties)", step["text"]):
                pattern = rf"({'|'.join(claims)}) [a-z ,]*f\(\S+\) = ({NUMBER})( \(they differ only by rounding)?"
                for claim, rival, is_close in re.findall(pattern, step["text"]):
                    if is_close:
                        assert read(subject[1]) == pytest.approx(read(rival), rel=1e-3), step["text"]
                        continue
                    # As shown, not as computed: never "0.000 is lower than 0.000".
                    assert claims[claim](read(subject[1]), read(rival)), step["text"]
                    checked += 1
    assert checked >= len(iterations) / 2


def test_steps_end_in_the_recorded_operation_on_the_line_that_does_it(iterations):
    for iteration, section, chapter, story in iterations:
        last = section["steps"][-1]
        kept = KEPT_POINT.get(iteration.operation)
        assert (last["operation"], last["evaluations"]) == (iteration.operation, iteration.evaluations)
        assert (f"keep {kept}" if kept else iteration.operation) in story["pseudocode"][last["line"]][1]
        assert sorted(tuple(chapter["points"][number]) for number in section["after"]) == sorted(iteration.points)
        assert set(last["rejected"]) == {trial.label for trial in iteration.trials} & set("DEFG") - {kept}
        assert [holds for _, holds in last["checks"]] == [comparison.holds for comparison in iteration.comparisons]
        for (line, _), (left, _, right, _) in zip(last["checks"], iteration.comparisons, strict=True):
            assert re.search(rf"if f\({left}\) . f\({right}\)", story["pseudocode"][line][1])


def test_the_picture_has_every_value_that_a_sentence_gives(iterations):
    for _, section, _, _ in iterations:
        for step in section["steps"]:
            given = set(re.findall(r"f\((\S+)\) = ", step["text"]))
            assert given <= set(step["quoted"]) & {"A", "B", "C", *step["shown"]}, step["text"]


def test_a_worked_formula_begins_as_its_line_of_pseudocode(iterations):
    for _, section, _, story in iterations:
        trials = [step for step in section["steps"] if re.match("Reflect|Expand|Contract", step["title"])]
        for step in trials:
            for line, worked in zip(story["pseudocode"][step["line"]][1].split(",  "), step["formulas"], strict=False):
                assert worked.startswith(f"{line} = ")


def test_headings_name_the_operation():
    titles = [section["steps"][-1]["title"] for section, _ in told({})[2][1:6]]
    assert titles == [
        "Keep D: reflect",
        "Keep E: expand",
        "Keep G: contract inside",
        "Keep the shrink",
        "Keep F: contract outside",
    ]


def test_a_local_minimum_is_not_headed_as_a_success():
    ending = told({"function": "rastrigin", "start": "2,2", "size": 0.1})[1]["ending"]
    assert ending["title"] == "Only a local minimum"
    assert ending["text"].startswith("This is only a local minimum: f is lower at (0, 0), where it is 0.")


def test_every_vertex_of_a_tetrahedron_has_a_name():
    for section, _ in told({"function": "x^2 + 2y^2 + z^4"})[2]:
        assert [section["names"][name] for name in ("C", "V₂", "B", "A")] == section["before"]


def test_the_camera_shows_every_trial_at_a_readable_size(iterations):
    for iteration, section, chapter, _ in iterations:
        centre, radius = chapter["views"][section["view"]]
        view, needed = View(tuple(centre), radius).box, action(iteration)
        assert view.union(needed) == view
        assert view.extent <= 1.25 * MOST_SHRINKAGE * needed.extent or radius < 1e-12


@pytest.mark.parametrize("function", ["himmelblau", "rosenbrock", "booth"])
def test_the_camera_moves_seldom(function):
    run, story, _ = told({"function": function})
    assert len(story["chapters"][0]["views"]) <= len(run.record.iterations) / 3


def test_formulas_have_the_numbers_put_in():
    assert told({})[2][2][0]["steps"][3]["formulas"] == [
        "E = M + γ(M − A) = (0.25, 3) + 2((0.25, 3) − (−1.5, 5)) = (3.75, −1)",
        "In short: E = 3/2 (B + C) − 2A",
    ]
    assert told({"alpha": 1.5})[2][1][0]["steps"][2]["formulas"] == [
        "D = M + α(M − A) = (−1.5, 3.5) + 1.5((−1.5, 3.5) − (−5, 3)) = (3.75, 4.25)"
    ]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"function": "x + y", "bounds": "0,4; 0,4"}, "outside the bounds"),
        ({"function": "sqrt(x) + y^2"}, "f is undefined at D"),
        ({"function": "mckinnon", "restarts": 1}, "build a new one"),
        ({"function": "sphere", "start": "1,1"}, "In a tie"),
    ],
)
def test_special_cases_are_explained(given, words):
    assert any(words in step["text"] for section, _ in told(given)[2] for step in section["steps"])


@pytest.mark.parametrize(
    "given",
    [
        *({"function": formula} for formula in ("5", "sqrt(-x^2-y^2-1)", "1/(x-y)", "x+2y", "-exp(x y)", "ln|x y|")),
        *({"function": formula} for formula in ("1e308 x y", "tan(x)/0", "1e-320 x^2", "-exp(x) + y z", "sqrt(-x)")),
        {"function": "-1e308 cos(x) - 5e307 cos(y)", "start": "3,3", "maximize": True},
        {"function": "sphere", "stop": "none", "max-iterations": 1500},
        {"function": "x + y", "bounds": "0,1; 0,inf", "start": "0,0", "stop": "none"},
        {"function": "sphere", "max-evaluations": 1},
        {"function": "sphere", "max-iterations": 0},
        {"function": "sphere", "start": "1e100,1e100", "size": "1e99", "alpha": 999, "gamma": 999},
        {"function": "sphere", "start": "0,0", "size": "1e-320"},
    ],
    ids=str,
)
def test_awkward_runs_can_be_told_in_strict_json(given):
    run, _, sections = told(given)
    assert sections[-1][0]["steps"][0]["text"].startswith(run.message)


def test_contours_follow_the_function_and_leave_out_where_it_is_undefined():
    view = View((0.0, 0.0), 1.0)
    levels, undefined = levelled_contours(
        sample(read_settings({"function": "x^2+y^2-3+0sqrt(1-x)"}).function, view, REACH, 160)
    )
    radii = np.hypot(*((2 * levels[4].outline - 1) * REACH).T)
    assert np.nanmax(radii) - np.nanmin(radii) < 0.01
    assert np.nanmin((2 * undefined[:, 0] - 1) * REACH) == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize(
    ("value", "text"), [(-0.0, "0"), (-1.5, "−1.5"), (12345.6, "12346"), (1.2e-7, "1.2×10⁻⁷"), (math.nan, "undefined")]
)
def test_numbers_as_shown(value, text):
    assert formatting.number(value) == text
