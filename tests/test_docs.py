"""The examples in the manual are run, and its lists held against the code."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from simplexviz import limits
from simplexviz.functions.builtin import BUILT_IN, read_function
from simplexviz.functions.operations import FUNCTIONS
from simplexviz.lessons.reader import read_lesson
from simplexviz.player.lesson_payload import require_sound
from simplexviz.settings.viewing import VIEWING
from simplexviz.settings.vocabulary import NAMES

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def blocks(language):
    found = [block for text in PAGES.values() for block in re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)]
    assert found
    return found


@pytest.mark.parametrize("example", re.split(r"(?m)^\$ ", "".join(blocks("console")))[1:], ids=lambda text: text[:40])
def test_shell_examples(shell, example, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command, _, expected = example.partition("\n")
    answer = shell(*shlex.split(command)[1:])
    assert doctest.OutputChecker().check_output(expected, answer.stdout, doctest.ELLIPSIS), answer.output[:900]


def test_python_examples():
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks("pycon")), {}, "docs", None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_formula_examples():
    assert {read_function(line).at((2, 3)) for line in blocks("formula")[0].splitlines()} == {101}


def test_the_lesson_example():
    assert [len(stop.runs) for stop in read_lesson(blocks("toml")[0].encode()).stops] == [0, 2]


@pytest.mark.parametrize("stop", blocks("toml")[1:])
def test_the_examples_of_a_stop(stop):
    require_sound(read_lesson(f'format = 2\ntitle = "Example"\n{stop}'.encode()))


def test_the_limits_are_those_in_the_code():
    rows = re.findall(r"\| (\S+) \| `(\w+)` \|", PAGES[ROOT / "docs/limits.md"])
    stated = {name: float(figure.replace(",", "")) for figure, name in rows}
    assert stated == {name: value for name, value in vars(limits).items() if name.isupper()}


@pytest.mark.parametrize(("page", "names"), [("reference", [*NAMES, *VIEWING]), ("formulas", [*BUILT_IN, *FUNCTIONS])])
def test_every_name_is_documented(page, names):
    in_code_type = " ".join(re.findall(r"`([^`\n]+)`", PAGES[ROOT / f"docs/{page}.md"]))
    assert set(names) <= set(re.findall(r"[\w-]+", in_code_type))


def test_links_lead_to_files():
    for path, text in PAGES.items():
        for target in re.findall(r"\]\(([^)#]+)", text):
            assert (path.parent / target).exists(), target
