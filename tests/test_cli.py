import csv
import io
import json
import os
import socket
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import click
import pytest

from simplexviz.cli import main
from simplexviz.server.launcher import CONFIG, choose_port


def refuse_constant(word):
    raise AssertionError(f"{word} is not strict JSON")


def test_the_table_follows_a_calculation_by_hand(shell):
    rows = [line.split() for line in shell("run", "Himmelblau", "--max-iterations", "1").output.splitlines()]
    assert rows[3:8] == [
        ["1", "A", "-5", "3", "298", "reflect"],
        ["B", "-1.5", "5", "286.312"],
        ["C", "-1.5", "2", "65.8125"],
        ["M", "-1.5", "3.5"],
        ["D", "2", "4", "130", "(kept)"],
    ]


@pytest.mark.parametrize("start", [["--start", "-1.2,1"], ["--start=-1.2,1"]])
def test_scipys_rosenbrock(shell, start):
    answer = shell("run", "rosenbrock", *start, "--rules", "standard", "--shape", "percent", "--format", "json")
    result = json.loads(answer.output)["result"]
    assert (result["iterations"], result["evaluations"], result["reason"]) == (84, 159, "converged")


def test_json_is_strict(shell):
    answer = shell("run", "-sqrt(x) + 1/y", "--simplex", "-1,1; 1,0; 1,1", "--bounds", "-inf,9;0,9", "--format", "json")
    assert json.loads(answer.output, parse_constant=refuse_constant)["start"]["values"] == [0, "nan", "inf"]


def test_csv_has_a_row_for_each_iteration(shell):
    rows = list(csv.DictReader(io.StringIO(shell("run", "himmelblau", "--format", "csv").output)))
    assert len(rows) == 40
    assert [rows[1][column] for column in ("operation", "A_y", "E_x", "f(E)", "F_x")] == [
        "expand",
        "5",
        "3.75",
        "9.31640625",
        "",
    ]


def test_repeated_stop_replaces_the_default(shell):
    answer = shell("run", "booth", "--stop", "diameter=1/2", "--stop", "change=9", "--format", "json")
    assert json.loads(answer.output)["settings"]["stop"] == {"diameter": 0.5, "change": 9}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["sphere", "--rho", "1.5"], "--rho: ρ (rho) must be above 0 and below 1"),
        (["sphere", "--alpah", "2"], "Did you mean --alpha"),
        (["sphere", "--start", "1", "2"], "quotes"),
        (["open('notes.txt').read()"], "no name “open”"),
        ([" "], "empty"),
    ],
)
def test_refusals_exit_2(shell, words, cause):
    answer = shell("run", *words)
    assert (answer.exit_code, answer.stdout) == (2, "")
    assert cause in answer.stderr


def test_running_loads_neither_streamlit_nor_plotly():
    program = (
        "import sys, simplexviz.cli; simplexviz.cli.main(['run', 'sphere'], standalone_mode=False);"
        "print({'streamlit', 'plotly', 'scipy'} & set(sys.modules))"
    )
    output = subprocess.run([sys.executable, "-c", program], capture_output=True, check=True).stdout
    assert output.splitlines()[-1] == b"set()"


def test_a_port_in_use(shell, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        answer = shell("--port", str(port), "--no-browser")
        monkeypatch.setattr("simplexviz.server.launcher._USUAL_PORTS", range(port, port + 20))
        assert choose_port("127.0.0.1", None) > port
    assert answer.exit_code == 2
    assert f"Port {port} is in use" in answer.stderr


def test_streamlit_run_has_the_launchers_configuration():
    def flattened(table, prefix=""):
        for name, value in table.items():
            yield from flattened(value, f"{prefix}{name}.") if isinstance(value, dict) else [(prefix + name, value)]

    written = tomllib.loads((Path(__file__).parents[1] / ".streamlit/config.toml").read_text(encoding="utf-8"))
    assert dict(flattened(written)) == CONFIG


def test_a_formula_is_no_file_pattern_on_windows(monkeypatch, tmp_path, capsys):
    (tmp_path / "xylophony").touch()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**{**vars(os), "name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["simplexviz", "run", "x*y", "--max-iterations", "0", "--format", "json"])
    main(standalone_mode=False)
    assert json.loads(capsys.readouterr().out)["settings"]["function"] == "x*y"


@pytest.mark.parametrize("command", [["run", "--format", "csv"], ["map", "--over", "start", "--grid", "2"]])
def test_warnings_go_to_standard_error_beside_a_csv(shell, command):
    result = shell(*command, "sphere", "--gamma", "0.9", "--size", "0.5; 2")
    assert "unusual_coefficients" in result.stderr
    assert "Warning" not in result.stdout


def test_the_formula_is_shown_as_it_was_read(shell, tmp_path):
    words = ["2y + x^2", "--max-iterations", "1"]
    reading = json.loads(shell("run", *words, "--format", "json").output)["reading"]
    assert reading.startswith("f(x, y) = ")
    assert shell("run", *words).stdout.startswith(reading)
    assert reading in shell("run", *words, "--format", "csv").stderr
    assert reading in shell("export", *words, "--output", str(tmp_path / "run.tex")).stderr


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [("beta", "--rho"), ("chi", "--gamma"), ("maxiter", "--max-iterations"), ("tol", "--stop"), ("x0", "--start")],
)
def test_other_programs_options_point_to_ours(shell, theirs, ours):
    assert ours in shell("run", "sphere", f"--{theirs}", "1").stderr


def test_seed_points_to_the_seed_of_the_noise(shell):
    assert "--noise-seed" in shell("run", "booth", "--seed", "1").stderr


@pytest.mark.parametrize("option", ["--disp", "--verbose", "--jac", "--plot", "--save", "--args"])
def test_no_unrelated_option_is_suggested(shell, option):
    assert shell("run", "sphere", option, "1").stderr == f"Error: There is no option “{option}”.\n"


def test_a_long_run_shows_progress_on_a_terminal_only(shell, monkeypatch):
    monkeypatch.setattr("simplexviz.cli.printing._SECONDS_BETWEEN_REPORTS", 0)
    plain = shell("run", "himmelblau", "--max-iterations", "3")
    monkeypatch.setattr("simplexviz.cli.printing._has_terminal", lambda: True)
    watched = shell("run", "himmelblau", "--max-iterations", "3")
    assert "Iteration 2 of at most 3, best f = 9.31641" in watched.stderr
    assert (plain.stderr, plain.stdout) == ("", watched.stdout)


def test_a_csv_says_when_its_letters_are_not_the_chosen_ones(shell):
    assert "Mathews and Fink" in shell("run", "sphere", "--letters", "mathews-fink", "--format", "csv").stderr
    assert "letters" not in shell("run", "sphere", "--format", "csv").stderr


def test_vertices_as_columns_are_refused_with_the_rows_to_write(shell):
    assert "transpose it: write 6,1; 3,0; 3,5." in shell("run", "booth", "--simplex", "[6 3 3; 1 0 5]").stderr
