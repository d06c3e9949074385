import io
import json
import time

import numpy as np
import pytest
from PIL import Image

import simplexviz
from simplexviz import InputError, limits
from simplexviz.export.pictures import as_gif, split_pictures


def test_export_writes_each_format(shell, tmp_path):
    def exported(name):
        assert shell("export", "himmelblau", "--max-iterations", "4", "--output", str(tmp_path / name)).exit_code == 0
        return (tmp_path / name).read_text(encoding="utf-8")

    assert exported("run.CSV").startswith("\ufeffiteration,operation")
    assert json.loads(exported("run.json"))["result"]["evaluations"] == 14
    assert r"$A'$ & \raggedright (${1.125}$, ${0.5}$) & $116.9$ \\" in exported("run.tex")
    assert "Iteration" in exported("run.html")


@pytest.mark.parametrize(("name", "cause"), [("run.xlsx", ".html, .csv"), ("missing/run.csv", "cannot be written")])
def test_export_refusals(shell, tmp_path, name, cause):
    answer = shell("export", "sphere", "--output", str(tmp_path / name))
    assert answer.exit_code == 2
    assert cause in answer.stderr


def test_a_refused_export_leaves_the_old_file(shell, tmp_path):
    (old := tmp_path / "run.html").write_text("old")
    endless = [
        "--gamma",
        "0.5",
        "--size",
        "1e-4",
        "--stop",
        "none",
        "--max-iterations",
        str(limits.PAGE_ITERATIONS + 1),
    ]
    assert "a page can hold" in shell("export", "rosenbrock", *endless, "--output", str(old)).stderr
    assert old.read_text() == "old"


def test_no_typed_text_starts_a_cell_of_the_csv(shell):
    lines = shell(
        "run", "lambda cmd, sum: -cmd + sum^2", "--max-iterations", "3", "--format", "csv"
    ).stdout.splitlines()
    assert lines[0].startswith("iteration,operation,evaluations,A_cmd,A_sum,f(A)")
    assert not any(cell.startswith(("=", "+", "@", "-c")) for line in lines for cell in line.split(","))


def test_the_figure_of_a_callable():
    run = simplexviz.minimize(lambda p: (p[0] - 1) ** 2 + 3 * p[1] ** 2, [4, 3])
    figure = simplexviz.figure(run)
    assert len(figure.frames) == run.nit + 1
    triangle = figure.frames[5].data[0]
    assert list(zip(triangle.x, triangle.y, strict=True))[:3] == list(run.iterations[4].points)
    assert figure.data[figure.frames[5].traces[0]].name == "triangle"
    with pytest.raises(InputError, match="two variables"):
        simplexviz.figure(simplexviz.minimize("x^2"))


def test_a_slow_callable_is_not_sampled_for_the_notebook():
    calls = []
    run = simplexviz.minimize(lambda p: (calls.append(p), time.sleep(0.01), p @ p)[2], [1, 2], max_iterations=3)
    assert run._repr_html_().startswith("<iframe")
    # It is timed four times, where contours would take thousands of calls.
    assert len(calls) == run.nfev + 4


def png(size, shade):
    Image.fromarray(np.full((size, size, 3), shade, np.uint8)).save(buffer := io.BytesIO(), "PNG")
    return len(buffer.getvalue()).to_bytes(4) + buffer.getvalue()


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "no pictures"),
        (png(9, 0)[:-5], "damaged"),
        (png(9, 0)[:30] + b"x" * (len(png(9, 0)) - 30), "damaged"),
        (png(9, 0) + png(8, 0), "one size"),
        (png(2000, 0), "pixels"),
        (png(2, 0) * (limits.GIF_FRAMES + 1), "at most"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_pictures_are_refused(body, cause):
    with pytest.raises(InputError, match=cause):
        as_gif(split_pictures(io.BytesIO(body)))
