import csv
import io
import json
import shutil
import subprocess

import pytest

from simplexviz import limits
from simplexviz.computing import table_jobs
from simplexviz.computing.file_jobs import Files
from simplexviz.computing.workers import Busy
from simplexviz.errors import InputError
from simplexviz.player.convergence_payload import convergence_of
from simplexviz.player.payload import to_json
from simplexviz.player.table_payload import table_payload
from simplexviz.settings.model import read_settings
from simplexviz.studies.entrants import entrant_of
from simplexviz.studies.table import outcome_of, row_of, with_arrivals
from simplexviz.studies.table_verdict import verdict_of
from simplexviz.studies.variations import combinations, read_variations


def flags(*varied):
    return [word for text in varied for word in ("--vary", text)]


def csv_rows(result):
    assert result.exit_code == 0, result.output
    return list(csv.DictReader(io.StringIO(result.stdout)))


def rows_of(function, *varied, **fields):
    wanted = combinations({"function": function, **fields}, read_variations(varied)[0])
    return with_arrivals([row_of(each, outcome_of(each.fields, each.method)) for each in wanted])


def test_each_combination_has_a_row_and_the_first_name_varies_slowest(shell):
    varied = flags("method=compass", "start=0,0", "method=bfgs", "start=-4,1")
    rows = csv_rows(shell("table", "himmelblau", *varied, "--format", "csv"))
    assert list(rows[0]) == ["method", "start", "x", "y", "f", "iterations", "evaluations", "reason", "arrived"]
    assert [(row["method"], row["start"]) for row in rows] == [
        (method, start) for method in ("compass", "bfgs") for start in ("0,0", "-4,1")
    ]


def test_a_row_is_the_run_with_its_settings(shell):
    (row,) = csv_rows(shell("table", "rosenbrock", "--like", "scipy", *flags("start=-1.2,1"), "--format", "csv"))
    # SciPy's own count from this start.
    assert (row["evaluations"], row["reason"]) == ("159", "converged")
    assert 0 < int(row["arrived"]) <= 159


def test_the_function_is_the_first_value_and_rows_may_differ_in_their_variables(shell):
    thirty = " + ".join(f"x{i}^2" for i in range(1, 31))
    varied = flags("function=-cos(x)", f"function={thirty}")
    rows = csv_rows(shell("table", "booth", "--method", "compass", *varied, "--format", "csv"))
    assert [row["function"] for row in rows] == ["booth", "'-cos(x)", thirty]
    assert [(bool(row["x2"]), bool(row["x30"])) for row in rows] == [(True, False), (False, False), (True, True)]


def test_a_refused_run_costs_only_its_row(shell):
    result = shell("table", "booth", "--bounds", "0,5;0,5", *flags("method=bfgs", "method=compass"), "--format", "csv")
    assert [row["reason"] for row in csv_rows(result)] == ["refused", "converged"]
    assert "BFGS cannot keep to bounds" in result.stderr


def test_a_run_that_ends_its_worker_costs_only_its_row_but_a_busy_server_is_reported():
    gathered = table_jobs.Gathered(combinations({"function": "booth"}, {"rho": ["0.3", "0.5"]}))
    _, second = gathered.row_jobs()
    with gathered.costing_one_row():
        raise InputError("Out of memory.")
    gathered.add(second.job(*second.arguments))
    work = gathered.table_json()
    assert [row["obstacle"] for row in json.loads(work.job(*work.arguments))["rows"]] == ["Out of memory.", ""]
    with pytest.raises(Busy), gathered.costing_one_row():
        raise Busy


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (flags("strat=0,0"), "cannot vary “strat”"),
        (flags("start"), "give one value"),
        (flags("method=newton"), "no method “newton”"),
        (flags("rho=2"), "below 1"),
        (flags("start=1,2,3"), "No row of the table can be run"),
        (["--rho", "0.3", *flags("rho=0.5")], "no row would use --rho"),
        (flags(*(f"noise-seed={i}" for i in range(limits.TABLE_ROWS + 1))), f"{limits.TABLE_ROWS} rows at most"),
    ],
)
def test_bad_input_is_refused_by_name(shell, words, message):
    result = shell("table", "booth", *words)
    assert result.exit_code == 2
    assert message in result.stderr


def test_a_varied_size_takes_the_place_of_the_vertices():
    rows = rows_of("booth", "size=0.5", "size=2", simplex="1,1; 4,1; 1,4")
    assert [row.run.settings.problem.simplex[1] for row in rows] == [(1.5, 1), (3, 1)]


def test_a_run_is_measured_only_against_those_with_its_function_and_start():
    alone = rows_of("rastrigin", "start=0.1,0.1", "start=3,3", size="0.1")
    assert all(row.arrived for row in alone)
    assert verdict_of(alone).best == {0}
    assert "1 of 2 runs" in verdict_of(alone).sentence
    stuck, free = rows_of("(x^2 - 1)^2 - x/2", "size=0.1", "size=2", start="-1")
    assert (stuck.ending, stuck.arrived) == ("Converged", None)
    assert free.arrived


@pytest.mark.parametrize(
    ("arrived", "sentence"),
    [
        ([5, 6, 7, 8], "Compass search wins everywhere: it arrives first on both problems."),
        ([5, 6, 5, 8], "Compass search wins everywhere: it arrives first, or ties, on both problems."),
        ([5, 6, 5, 6], "Compass search and BFGS tie"),
        ([5, None, 7, 8], "BFGS arrives first on 1 of 2 problems and Compass search on 1. Only BFGS arrives"),
        ([5, None, 7, None], "No method arrives on both problems."),
        ([None] * 4, "No winner"),
    ],
)
def test_the_verdict_says_whether_one_method_wins_everywhere(arrived, sentence):
    rows = rows_of("booth", "method=compass", "method=bfgs", "start=0,0", "start=5,5")
    assert sentence in verdict_of([row._replace(arrived=n) for row, n in zip(rows, arrived, strict=True)]).sentence


def test_a_standing_has_the_median_of_the_runs_that_arrived():
    rows = rows_of("booth", "rho=0.3", "rho=0.5", *(f"start={x},0" for x in range(4)))
    costs = [10, 20, 90, None, 15, 15, 15, 15]
    standings = verdict_of([row._replace(arrived=n) for row, n in zip(rows, costs, strict=True)]).standings
    assert standings == [("ρ = 0.5", 4, 4, 15, 3), ("ρ = 0.3", 4, 3, 20, 1)]


@pytest.mark.parametrize("function", ["x + y", "sqrt(-1 - x^2) + y", "log(x) + y^2", "1 + 0*x"])
def test_runs_that_go_wrong_still_make_a_table(function):
    table = json.loads(to_json(table_payload(rows_of(function, "method=nelder-mead", "method=bfgs", "method=compass"))))
    assert len(table["rows"]) == 3
    assert not any(row["isBest"] for row in table["rows"])


@pytest.mark.parametrize(
    ("fields", "title", "baseline"),
    [
        ({"function": "rosenbrock"}, "Best f so far", 0),
        ({"function": "x^2 + y^2 - 7"}, "Gap to the best f known", -7),
        ({"function": "x^2 + y^2 + 3", "start": "900,900"}, "Gap to the best f known", 3),
        ({"function": "5 - x^2 - y^2", "maximize": "1"}, "Gap to the best f known", 5),
    ],
)
def test_the_plot_measures_from_the_best_value_where_that_is_not_zero(fields, title, baseline):
    entrant = entrant_of("A", read_settings(fields))
    plot = convergence_of([entrant])
    (curve,) = plot["curves"]
    assert plot["title"] == title
    assert curve["gaps"] == pytest.approx([abs(value - baseline) for value in curve["values"]], abs=1e-6)
    assert (curve["evaluations"][-1], curve["values"][-1]) == (entrant.history.evaluations, entrant.true_value)


def test_a_race_is_exported_with_its_names_as_text(tmp_path):
    files, race = Files(tmp_path / "given", tmp_path / "made"), {"run1.name": "=1+1", "run2.method": "compass"}

    def exported(name):
        table_jobs.write_race_table(files, {"function": "himmelblau", "start": "0,0", "size": "0.5", **race}, name)
        return files.made.read_text(encoding="utf-8-sig")

    first, _ = csv.DictReader(io.StringIO(exported("csv")))
    assert (first["run"], first["method"]) == ("'=1+1", "nelder-mead")
    assert ",3,4,1.5,0,106.8125\n" in exported("iterations")
    assert "Compass search" in exported("tex")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_whatever_was_typed(shell, tmp_path):
    varied = flags(
        "function=x^2+y^2 # \\input{a} % $ & ж ~", "rho=0.3", "rho=0.5", "method=hooke-jeeves", "method=bfgs"
    )
    text = shell("table", "booth", *varied, "--format", "tex").stdout
    assert "\\input" not in text
    document = f"\\documentclass{{article}}\\usepackage{{longtable}}\\begin{{document}}\n{text}\\end{{document}}"
    (tmp_path / "a.tex").write_text(document, encoding="ascii")
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, capture_output=True)
