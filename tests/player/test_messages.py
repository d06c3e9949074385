"""A key that changes on one side of the boundary alone must fail a check."""

import os
import re
import runpy
import shutil
import subprocess
from pathlib import Path
from typing import get_type_hints

import pytest

from simplexviz.figures.backdrop import backdrop
from simplexviz.player.check_payload import Checked, ShownLog, check_payload
from simplexviz.player.messages import Answers, AppData, CheckFormData, Envelope, Live, OpenerData, PageEvent, RunData
from simplexviz.server.routes import routes
from simplexviz.story.outline import Outline
from simplexviz.story.path import path_of
from simplexviz.story.steps import Step
from simplexviz.studies.sweeps import CostCurve, cost_curves, sweep

ROOT = Path(__file__).resolve().parents[2]
RENAMED = [
    (Envelope, "jumpId"),
    (AppData, "mostFrames"),
    (RunData, "welcomes"),
    (Live, "sliders"),
    (OpenerData, "mostBytes"),
    (CheckFormData, "symbols"),
    (Checked, "wrongLine"),
    (ShownLog, "readAs"),
    (Outline, "chapterLength"),
    (Step, "formulas"),
    (CostCurve, "failures"),
    (PageEvent, "recallForms"),
    (PageEvent, "coefficients"),
]


def complaints_of_tsc(folder):
    if not (tsc := shutil.which("tsc")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("tsc is not installed")
    static = shutil.copytree(ROOT / "simplexviz/player/static", folder / "simplexviz/player/static")
    declarations = runpy.run_path(str(ROOT / ".ci/payload_types.py"))["declarations"]()
    (static / "payloads.d.ts").write_text(declarations, encoding="utf-8")
    (folder / ".ci").mkdir()
    shutil.copy(ROOT / ".ci/tsconfig.json", folder / ".ci")
    return subprocess.run([tsc, "--project", ".ci"], cwd=folder, capture_output=True, text=True, check=False).stdout


def test_the_javascript_agrees_with_the_types(tmp_path):
    assert complaints_of_tsc(tmp_path) == ""


def test_a_key_renamed_in_python_alone_fails_tsc(tmp_path, monkeypatch):
    for owner, key in RENAMED:
        monkeypatch.setitem(owner.__annotations__, f"renamed{len(key)}", owner.__annotations__[key])
        monkeypatch.delitem(owner.__annotations__, key)
    complaints = complaints_of_tsc(tmp_path)
    assert [key for _, key in RENAMED if f"'{key}'" not in complaints] == []


def test_python_reads_only_the_declared_keys_of_an_event():
    """mypy lets an unknown key pass in `event.get(…)` and in `… in event`."""
    source = "".join(path.read_text("utf-8") for path in (ROOT / "simplexviz/ui").rglob("*.py"))
    read = {got or tested for got, tested in re.findall(r'event\.get\("(\w+)"|"(\w+)" in event\b', source)}
    assert "simplex" in read
    assert read <= set(PageEvent.__annotations__)


def test_each_declared_answer_has_a_route():
    assert set(get_type_hints(Answers)) <= {route.path.lstrip("/") for route in routes()[0].routes}


@pytest.mark.parametrize(
    ("route", "maker"),
    [("backdrop", backdrop), ("path", path_of), ("sweep", sweep), ("costs", cost_curves), ("check", check_payload)],
)
def test_an_answer_has_the_type_that_its_maker_returns(route, maker):
    assert get_type_hints(Answers)[route] == get_type_hints(maker)["return"]
