"""Practice problems, as the JSON that static/pages/practice.js reads."""

from typing import NotRequired, TypedDict

from simplexviz.engine.record import Operation
from simplexviz.errors import InputError
from simplexviz.player.payload import backdrops, to_json
from simplexviz.practice.problems import as_problem, possible_operations, problems_of, seeded_set
from simplexviz.practice.questions import PracticeQuestion, questions, views
from simplexviz.runs import Run
from simplexviz.story.camera import View
from simplexviz.story.chapters import tell_chapter
from simplexviz.story.outline import Outline, outline_of


class Practice(TypedDict):
    set: dict[str, str]
    """The link parameters that name the problems."""
    problems: NotRequired[list[str]]
    """A whole set, each a PracticeProblem as JSON. The page turns them by itself."""
    problem: NotRequired[str]
    """Or one problem of a run, which may have thousands."""
    number: NotRequired[int]
    """Where to open a whole set."""
    files: NotRequired[dict[str, str]]
    """Where a static site has its `overview` and its `worksheet`."""


class PracticeProblem(TypedDict):
    story: Outline
    views: list[View]
    questions: list[PracticeQuestion]
    operation: Operation
    operations: list[Operation]
    """All that its rules can make."""
    number: int
    total: int


def _problem_json(problem: Run, number: int, total: int) -> str:
    seen, story = views(problem), outline_of(problem)
    story["backdrops"] = backdrops(problem.settings, seen, True)
    story["chapters"] = [tell_chapter(problem, 0, in_full=False)]
    payload = PracticeProblem(
        story=story,
        views=seen,
        questions=questions(problem),
        operation=problem.record.iterations[0].operation,
        operations=possible_operations(problem.settings.plan.rules.name),
        number=number,
        total=total,
    )
    return to_json(payload)


def seeded_set_json(seed: int, rules: str, letters: str = "haupt") -> str:
    """One problem to a line."""
    problems = seeded_set(seed, rules, letters)
    return "\n".join(_problem_json(problem, number, len(problems)) for number, problem in enumerate(problems, 1))


def whole_set(seed: int, rules: str, letters: str = "haupt") -> Practice:
    problems = seeded_set_json(seed, rules, letters).splitlines()
    return {"set": {"seed": str(seed), "rules": rules}, "problems": problems}


def own_problem_json(run: Run, number: int) -> str:
    if run.settings.noise.deviation:
        raise InputError("A run with noise cannot be predicted from f. Set the noise to 0 in Explore.", "noise")
    iterations = problems_of(run) if run.settings.problem.n == 2 else []
    if not iterations:
        raise InputError("This run has no iteration to predict: it needs two variables, and a move without a tie.")
    number = min(number, len(iterations))
    return _problem_json(as_problem(run, iterations[number - 1]), number, len(iterations))
