"""The questions that a class can be asked at any place in any run."""

from typing import NotRequired, TypedDict

from simplexviz.engine.record import Iteration, Operation
from simplexviz.errors import InputError
from simplexviz.practice.problems import as_problem, is_fair
from simplexviz.practice.questions import PracticeQuestion, decisions, questions, views
from simplexviz.runs import Run
from simplexviz.story.camera import View
from simplexviz.story.wording import Wording


class NextQuestions(TypedDict):
    iteration: int
    questions: list[PracticeQuestion]
    views: NotRequired[list[View]]
    """In the plane: before D is placed, and after."""


def next_questions(run: Run, iteration: int, step: int) -> NextQuestions:
    """Those of one iteration whose answers the steps up to this one have not told."""
    first = max(iteration, 1)
    for number, move in enumerate(run.record.iterations[first - 1 :], first):
        if ahead := [one for one in _askable(run, move) if (number, one["answerStep"]) > (iteration, step)]:
            found = NextQuestions(iteration=number, questions=ahead)
            return found | {"views": views(as_problem(run, move))} if run.settings.problem.n == 2 else found
    raise InputError("The run has no step left to ask about. Go back to an earlier one.")


def _askable(run: Run, move: Iteration) -> list[PracticeQuestion]:
    """A tie or a bound would make the first two questions unfair, and so would a picture that cannot be tapped."""
    if move.operation is Operation.RESTART:
        return []
    if run.settings.problem.n == 2 and is_fair(move):
        return questions(as_problem(run, move))
    return list(decisions(Wording(move, run.settings.plan, run.settings.names)))
