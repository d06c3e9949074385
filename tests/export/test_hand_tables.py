"""The tables of a calculation by hand."""

import re

import pytest

from simplexviz.engine.rules import RULE_SETS
from simplexviz.export.calculation import most_trials
from simplexviz.export.formats import FORMATS
from simplexviz.export.worksheet import worksheet
from simplexviz.formatting import point
from simplexviz.practice.problems import seeded_problems
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings


def written(kind, function, **fields):
    run = solve(read_settings({"function": function, "simplex": "0,0; 1.2,0; 0,0.8", "max-iterations": 2, **fields}))
    return "".join(FORMATS[kind].write(run))


def test_the_worked_table_is_the_whole_calculation():
    text = " ".join(re.sub("<[^>]*>", " ", written("table", "x^2 - 4x + y^2 - y - xy")).split())
    assert (
        "A worst (0, 0) 0 B second worst (0, 0.8) −0.16 C best (1.2, 0) −3.36 M (B + C)/2 (0.6, 0.4) "
        "D M + α(M − A) (1.2, 0.8) −4.48 E M + γ(M − A) (1.8, 1.2) −5.88"
    ) in text
    assert "Operation: expand . Keep E in place of A. Iteration 2" in text


@pytest.mark.parametrize(("kind", "first"), [("blank-table", "<section>"), ("blank-tex", "begin{longtable}")])
def test_the_blanks_are_the_same_whatever_happens(kind, first):
    expands, contracts = (written(kind, f).partition(first)[2] for f in ("-x - 2y", "(x - 0.5)^2 + (y - 0.2)^2"))
    assert expands == contracts
    assert "1.2" in expands
    assert "Iteration 2" in expands


@pytest.mark.parametrize("rules", RULE_SETS)
def test_the_key_has_every_centroid_and_the_sheet_has_room_for_every_trial(rules):
    sections = worksheet(3, rules, True).split("<section")[1:]
    for section, problem in zip(sections, seeded_problems(3, rules), strict=True):
        (iteration,) = problem.record.iterations
        assert f"<td>M</td><td>(B + C)/2</td><td>{point(iteration.centroid)}</td>" in section
        assert section.count('class="kept"') == (2 if iteration.operation == "shrink" else 1)
        assert len(iteration.trials) <= most_trials(2)
