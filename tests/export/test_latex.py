"""The LaTeX table stays on the page."""

import os
import re
import shutil
import subprocess

import pytest

from simplexviz.export.tables import latex_lines
from simplexviz.letters import LETTERS
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings


def table(n, centre="1", start="-1.2345", scale="1", **fields):
    formula = f"{scale} * ({' + '.join(f'{i} * abs(x{i} - ({centre}))' for i in range(1, n + 1))})"
    given = {"function": formula, "start": ",".join([start] * n), "max-iterations": "6", **fields}
    return "".join(latex_lines(solve(read_settings(given))))


def longest_numbers(n):
    return table(n, "1e-100", "-1.2345678901234e-100", "-1.234e-100", size="1e-111", stop="spread=1e-300")


def test_short_points_take_only_the_room_that_they_need():
    lines = table(2, start="0", size="1", shape="axes").splitlines()
    assert lines[1] == r"\begin{longtable}{@{}llr@{}}"
    assert lines[5].startswith(r"\multicolumn{3}{@{}l}{Iteration 1: ")
    assert lines[6] == r"$A$ & \raggedright (${0}$, ${0}$) & $3$ \\"


@pytest.mark.parametrize("n", [8, 30])
def test_long_points_wrap_in_what_the_line_leaves_and_lose_no_coordinate(n):
    text = table(n)
    assert r"p{\dimexpr\linewidth-" in text.splitlines()[1]
    assert {len(row.split(", ")) for row in re.findall(r"\((.*)\)", text)} == {n}


@pytest.mark.slow
@pytest.mark.parametrize("options", ["10pt", "12pt,a4paper"])
def test_pdflatex_finds_nothing_too_wide_or_too_tall(tmp_path, options):
    if not shutil.which("pdflatex"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("pdflatex is not installed.")
    tables = [table(n) for n in range(1, 31)]
    tables += [longest_numbers(n) for n in (1, 2, 3, 30)]
    tables += [table(n, letters=letters) for letters in LETTERS for n in (1, 2, 12)]
    tables += [table(2, **{"max-iterations": "300"}), table(2, scale="sqrt(x1 + 1.3)"), table(2, scale="0")]
    start = rf"\documentclass[{options}]{{article}}\usepackage{{longtable}}\begin{{document}}"
    (tmp_path / "tables.tex").write_text("\n".join([start, *tables, r"\end{document}"]), encoding="ascii")
    # The second pass has the columns' final widths.
    for _ in range(2):
        command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "tables"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert (done.returncode, re.findall(r"(?m)^(?:!|Overfull).*", done.stdout)) == (0, [])
