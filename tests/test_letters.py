import csv
import html
import json
import re

import pytest

from simplexviz.engine.record import Operation
from simplexviz.engine.rules import RULE_SETS
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.errors import InputError
from simplexviz.export.latex import latex_lines
from simplexviz.export.tables import csv_lines, terminal_lines
from simplexviz.export.worksheet import worksheet
from simplexviz.figures.animation import animated_figure
from simplexviz.lessons.reader import read_lesson
from simplexviz.letters import LETTERS, Letters, as_latex, as_plain, names_in_use
from simplexviz.player.lesson_payload import stop_payload
from simplexviz.practice.problems import seeded_set
from simplexviz.practice.questions import questions
from simplexviz.runs import solve
from simplexviz.settings.model import read_settings
from simplexviz.story.chapters import tell_chapter
from simplexviz.story.outline import outline_of
from simplexviz.studies.lineup import describes_settings, telling_names
from simplexviz.studies.race import NelderMeadEntrant, describe_method, parting
from simplexviz.studies.sweeps import SLIDERS, slider_of
from simplexviz.ui.state.race_runs import RaceRuns
from tests.questions.reading import markings, words

MADE_UP = Letters("Made up", "Ж Б Я Щ Д Э Ф Г", "ж б я щ", "Ш#", "Ю", "Ц", "И", "ЛПЧ")
# LaTeX spells a made-up letter by its code, such as U+044F.
OUR_NAME = re.compile(r"(?<![A-Za-z])(?<!U\+\d{3})[A-GMPQRVX](?![A-Za-z])|[αγρσ]")
RIDGED = "|x^2 - 9| + 3|y^2 - 4| + sin(9x y)"
CASES = [
    {"function": RIDGED, "start": "0.3,0.2", "restarts": 1},
    {
        "function": RIDGED,
        "start": "1,1",
        "gamma": 0.8,
        "alpha": 0.9,
        "rho": 0.95,
        "maximize": True,
        "bounds": "0,2;0,2",
    },
    {"function": "sqrt(x) + sqrt(y)", "start": "1,1"},
    {"function": "0x + 0y + 1", "stop": "step=0.1; change=0.1"},
    {"function": "|x| + sin(20x)", "start": "3"},
    {"function": "floor(x) ^ 2 + floor(y) ^ 2 + floor(z) ^ 2", "start": "2,2,2", "restarts": 1},
    {"function": "sphere", "start": [1] * 20, "max-iterations": 5},
    {"function": "sphere", "start": [0] * 20, "stop": "gap=100", "restarts": 1, "max-iterations": 3},
]


@pytest.fixture(autouse=True)
def made_up_letters(monkeypatch):
    monkeypatch.setitem(LETTERS, "made-up", MADE_UP)


def run_of(letters, **given):
    return solve(read_settings({"max-iterations": 60, **given, "letters": letters}))


def read_in(run):
    whole = outline_of(run)
    yield from [whole["method"], *whole["warnings"], *whole["names"].values(), whole["ending"]["text"]]
    yield from (text for _, text in whole["pseudocode"])
    for section in tell_chapter(run, 0, in_full=False)["sections"]:
        assert set(section["names"]) <= set(whole["names"])
        yield from section.get("row", [])
        for step in section["steps"]:
            yield from [step["title"], step["text"], *step["formulas"]]
    yield from [*terminal_lines(run), *latex_lines(run), describe_method(run.settings)]
    yield from (slider_of(name, run.settings)["symbol"] for name in SLIDERS)
    yield from (run.settings.names.say(test.meaning) for test in STOP_TESTS.values())


def read_in_practice(rules, letters):
    for problem in seeded_set(1, rules, letters):
        for question in questions(problem):
            asked = question["question"]
            said = [marking[part] for marking in markings(question) for part in ("hint", "why")]
            yield from (question["topic"], *map(words, [asked["prompt"], *asked.get("choices", []), *said]))
    for with_answers in (False, True):
        yield html.unescape(re.sub("<[^>]*>", " ", worksheet(1, rules, with_answers, letters)))


def leaks(texts, letters):
    """Our names in these texts, less those that the book uses too."""
    book = LETTERS[letters]
    shared = set(OUR_NAME.findall(" ".join(book[1:-1]) + " " + " ".join(book.unranked)))
    return [
        text
        for text in texts
        if set(OUR_NAME.findall(text)) - shared or re.search(r"\{[A-Za-z]′?\}(?<!_\{.\})(?<!bar\{[xv]\})", text)
    ]


@pytest.mark.parametrize("letters", ["made-up", *list(LETTERS)[1:]])
@pytest.mark.parametrize("rules", RULE_SETS)
def test_none_of_our_names_is_read_in_a_run(rules, letters):
    runs = [run_of(letters, rules=rules, **case) for case in CASES]
    assert {Operation.SHRINK, Operation.RESTART} <= {move.operation for run in runs for move in run.record.iterations}
    # R is also a language.
    assert leaks((text.replace("R's optim", "") for run in runs for text in read_in(run)), letters) == []


@pytest.mark.parametrize("rules", RULE_SETS)
def test_none_of_our_names_is_read_in_practice(rules):
    assert leaks((text.replace("R's optim", "") for text in read_in_practice(rules, "made-up")), "made-up") == []


def test_the_search_for_leaks_finds_our_names():
    assert len(leaks(read_in(run_of("haupt")), "made-up")) > 100


@pytest.mark.parametrize("letters", LETTERS)
@pytest.mark.parametrize("n", [2, 3, 20])
def test_no_two_points_share_a_name(letters, n):
    shown = [*names_in_use(LETTERS[letters], n).points.values(), *LETTERS[letters].unranked]
    assert len(set(shown)) == len(shown)


@pytest.mark.parametrize(("n", "wanted"), [(1, "x₁ x₁ x₂"), (2, "x₁ x₂ x₃"), (20, "x₁ x₂₀ x₂₁")])
def test_vertices_are_numbered_by_rank(n, wanted):
    assert names_in_use(LETTERS["wikipedia"], n).say("{C} {B} {A}") == wanted


def test_letters_that_change_jobs():
    steps = tell_chapter(run_of("mathews-fink"), 0)["sections"][1]["steps"]
    assert re.match("W is the worst vertex: .* G is the second worst: .* B is the best", steps[0]["text"])
    assert steps[2]["formulas"][0].startswith("R = M + α(M − W) = ")
    assert steps[2]["formulas"][1] == "In short: R = G + B − W"
    whole = outline_of(run_of("lagarias", rules="standard", alpha=1.5, rho=0.25))
    assert whole["method"].startswith("Rules: Standard · Letters: Lagarias et al. · ρ = 1.5, χ = 2, γ = 0.25, σ = 0.5")
    assert "x_e = x̄ + χρ(x̄ − x₃)" in [as_plain(text) for _, text in whole["pseudocode"]]
    with pytest.raises(InputError, match=r"^γ \(contraction\) must be"):
        run_of("lagarias", rho=2)


@pytest.mark.parametrize(
    ("letters", "signs"), [("haupt", ""), ("rao", "r e oc ic"), ("lagarias", "r e c cc"), ("mathews-fink", "R E C₂ C₁")]
)
def test_the_timeline_has_the_books_letters(letters, signs):
    assert list(outline_of(run_of(letters))["signs"].values()) == signs.split()


def test_files_keep_our_names_and_latex_sets_theirs():
    assert list(csv_lines(run_of("rao"))) == list(csv_lines(run_of("haupt")))
    names = names_in_use(LETTERS["lagarias"], 20)
    assert [as_latex(names[ours]) for ours in ("M", "G", "A′", "D′")] == [r"\bar{x}", "x_{cc}", "x_{21}'", "x_{r}'"]
    assert animated_figure(run_of("rao")).frames[1].data[1].text[0] == "x<sub>r</sub>"


@pytest.mark.parametrize("change", [{"alpha": 1.5}, {"rho": 0.3}, {"rules": "r-optim"}])
def test_a_race_is_told_in_the_letters(change):
    runs = [run_of("made-up"), run_of("made-up", **change)]
    names = telling_names([run.settings for run in runs])
    texts = [*names, parting(list(map(NelderMeadEntrant, names, runs))).text]
    assert leaks([text.replace(RULE_SETS["r-optim"].title, "") for text in texts], "made-up") == []


def test_the_names_of_runs_follow_a_change_of_letters():
    race = RaceRuns([{"name": "γ = 3", "gamma": "3"}, {"name": "Usual"}])
    for letters in ("haupt", "lagarias"):
        race.fit(read_settings({"letters": letters}))
    assert race.fields == [{"name": "χ = 3", "gamma": "3"}, {"name": "Usual"}]
    assert race.forms[0].settings.names["gamma"] == "χ"
    assert describes_settings("χ = 3")


def test_a_lesson_shows_the_letters_that_it_sets():
    lesson = """format = 2
        title = "t"
        settings = { letters = "mathews-fink" }
        [[stops]]
        title = "s"
        text = "{C} is best."
        iteration = 1
        ask = { prompt = "Click {D}.", click = "D", answer = "There." }"""
    stop = stop_payload(read_lesson(lesson.encode()), 1)
    assert stop["text"][0][1][0] == ("point", "C", "B")
    assert ("point", "D", "R") in stop["ask"]["question"]["prompt"]
    assert '["point", "A", "W"]' in json.dumps(stop["ask"]["key"])


@pytest.mark.parametrize("letters", LETTERS)
@pytest.mark.parametrize("function", ["x1^2 + x2^2", "x0^2 + x1^2 + x2^2 + x3^2", "v1^2 + v2^2"])
def test_no_point_has_the_name_of_an_axis(letters, function):
    settings = read_settings({"function": function, "letters": letters})
    assert not set(settings.names.points.values()) & set(settings.function.variables)


@pytest.mark.parametrize("book", LETTERS)
def test_a_csv_in_a_books_letters_renames_the_columns_and_names_the_book(book):
    run = run_of(book)
    ours, theirs = (list(csv.DictReader(csv_lines(run, chosen))) for chosen in (False, True))
    assert [[*row.values(), LETTERS[book].title] for row in ours] == [list(row.values()) for row in theirs]
    best = {"haupt": "C", "mathews-fink": "B", "rao": "x_l"}.get(book, "x1")
    assert float(theirs[0][f"f({best})"]) == run.record.start[0].value
