"""The LaTeX table stays on the page."""

import os
import re
import shutil
import subprocess

import pytest

from simplexviz.export.latex import blank_latex_lines, latex_lines
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.letters import LETTERS
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings

FORMULAS = {
    "(x^2)^3 - sqrt(y)/2": r"f(x,\allowbreak y)=(x^{2})^{3}-\frac{\sqrt y}{2}",
    "f(α, k_a) = sin(α) + k_a # \\input{secret}": r"\mathrm{sin}(\alpha )+\mathrm{k\_a}",
    "floor(x/2) + root(y, 3) if x <= 0 else pi": r"\lfloor \frac{x}{2}\big\rfloor +\sqrt[{3}]{y}",
}


def of_formula(formula):
    return "".join(latex_lines(solve(read_settings({"function": formula, "max-iterations": "1"}))))


def table(n, centre="1", start="-1.2345", scale="1", write=latex_lines, **fields):
    formula = f"{scale} * ({' + '.join(f'{i} * abs(x{i} - ({centre}))' for i in range(1, n + 1))})"
    given = {"function": formula, "start": ",".join([start] * n), "max-iterations": "6", **fields}
    return "".join(write(solve(read_settings(given))))


def longest_numbers(n):
    return table(n, "1e-100", "-1.2345678901234e-100", "-1.234e-100", size="1e-111", stop="spread=1e-300")


@pytest.mark.parametrize("formula", FORMULAS)
def test_the_function_is_typeset_and_no_typed_text_is_copied(formula):
    assert FORMULAS[formula] in of_formula(formula)
    assert "secret" not in of_formula(formula)


def test_an_iteration_has_its_centroid_its_trials_and_what_is_kept():
    given = {"function": "x^2 - 4x + y^2 - y - xy", "simplex": "0,0; 1.2,0; 0,0.8", "max-iterations": "1"}
    text = "".join(latex_lines(solve(read_settings(given))))
    assert r"$M$ & \raggedright (${0.6}$, ${0.4}$) &  \\" in text
    assert r"$D$ & \raggedright (${1.2}$, ${0.8}$) & $-4.48$ \\" in text
    assert r"$E$ & \raggedright (${1.8}$, ${1.2}$) & $-5.88$ \\" in text
    assert "Keep $E$ in place of $A$." in text


def test_short_points_take_only_the_room_that_they_need():
    lines = table(2, start="0", size="1", shape="axes").partition("\\end{flushleft}")[2].splitlines()
    assert lines[1] == r"\begin{longtable}{@{}llr@{}}"
    assert lines[5].startswith(r"\multicolumn{3}{@{}l}{Iteration 1: ")
    assert lines[6] == r"$A$ & \raggedright (${0}$, ${0}$) & $3$ \\"


@pytest.mark.parametrize("n", [8, 30])
def test_long_points_wrap_in_what_the_line_leaves_and_lose_no_coordinate(n):
    text = table(n)
    assert r"p{\dimexpr\linewidth-" in text
    assert {len(row.split(", ")) for row in re.findall(r"raggedright \((.*)\)", text)} == {n}


@pytest.mark.slow
@pytest.mark.parametrize("options", ["10pt", "12pt,a4paper"])
def test_pdflatex_finds_nothing_too_wide_or_too_tall(tmp_path, options):
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("pdflatex is not installed.")
    tables = [table(n) for n in range(1, 31)]
    tables += [longest_numbers(n) for n in (1, 2, 3, 30)]
    tables += [table(n, letters=letters) for letters in LETTERS for n in (1, 2, 12)]
    tables += [table(2, **{"max-iterations": "300"}), table(2, scale="sqrt(x1 + 1.3)"), table(2, scale="0")]
    tables += [table(n, write=blank_latex_lines, bounds="-9, 9") for n in (1, 2, 30)]
    tables += [of_formula(formula) for formula in (*BUILT_IN, *FORMULAS)]
    start = rf"\documentclass[{options}]{{article}}\usepackage{{longtable}}\begin{{document}}"
    (tmp_path / "tables.tex").write_text("\n".join([start, *tables, r"\end{document}"]), encoding="ascii")
    # The second pass has the columns' final widths.
    for _ in range(2):
        command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "tables"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert (done.returncode, re.findall(r"(?m)^(?:!|Overfull).*", done.stdout)) == (0, [])
