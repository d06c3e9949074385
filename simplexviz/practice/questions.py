"""The questions of a problem, with what to say to each answer. All of it is read from the record."""

import math
from collections.abc import Iterator, Sequence
from typing import NotRequired, TypedDict

from simplexviz import formatting
from simplexviz.engine.geometry import Box, Point, along
from simplexviz.engine.record import Comparison
from simplexviz.engine.rules import If, Rule, Try
from simplexviz.letters import Letters, Names
from simplexviz.practice.problems import roles_by_letter
from simplexviz.questions.model import (
    Key,
    Marking,
    Question,
    Tolerance,
    key_of_choices,
    key_of_points,
    plain,
    right,
    wrong,
)
from simplexviz.runs import Run
from simplexviz.story.camera import View
from simplexviz.story.pseudocode import action, relation_sign
from simplexviz.story.wording import Wording

_REFLECT_STEP = 2
_TRIES = {
    "E": "Expand: try {E}",
    "F": "Contract outside: try {F}",
    "G": "Contract inside: try {G}",
    "FG": "Contract: try {F} and {G}",
}


class PracticeQuestion(TypedDict):
    question: Question
    key: Key
    title: str
    topic: str
    """What the summary calls it."""
    isMove: NotRequired[bool]
    """Whether it asks for one of the decisions that make the operation."""
    step: int
    """The step of the story that is on screen while it is asked."""
    answerStep: int
    """The first step that tells its answer."""
    values: NotRequired[str]
    """Those that the answer rests on."""
    letters: NotRequired[dict[str, str]]
    """While the vertices are not ranked yet: their neutral names, in the order of the choices, and their roles."""


def questions(problem: Run) -> list[PracticeQuestion]:
    words = Wording(problem.record.iterations[0], problem.settings.plan, problem.settings.names)
    return [
        _worst_vertex(words, problem.settings.letters),
        _place_d(words, problem.settings.function.variables),
        *decisions(words),
    ]


def views(problem: Run) -> list[View]:
    """Before D is placed, and after. Neither depends on an answer that is still to be given."""
    (iteration,), plan = problem.record.iterations, problem.settings.plan
    assert iteration.centroid is not None
    vertices = [vertex.point for vertex in iteration.before]
    middles = [
        tuple((sum(axis) - own) / 2 for *axis, own in zip(*vertices, vertex, strict=True)) for vertex in vertices
    ]
    reflections = [along(middle, vertex, plan.t["D"]) for middle, vertex in zip(middles, vertices, strict=True)]
    line = [along(iteration.centroid, vertices[-1], t) for t in plan.t.values()]
    return [View.of(Box.around(vertices + points), 1.3) for points in (reflections, line)]


def _worst_vertex(words: Wording, letters: Letters) -> PracticeQuestion:
    role_of = roles_by_letter(words.iteration, letters)
    f = {letter: f"f({letter}) = {words.value(role)}" for letter, role in role_of.items()}
    worst = next(letter for letter, role in role_of.items() if role == "A")
    renaming = ", ".join(
        f"{letter} is {words.names[role]}" for letter, role in sorted(role_of.items(), key=lambda pair: pair[1])
    )
    goal, end = ("maximum", "lowest") if words.plan.problem.maximize else ("minimum", "highest")
    hint = f"The worst vertex is the one where f is {end}. Compare the values, with their signs."
    markings = [
        right(plain(f"{f[worst]} is {words.worse} than the other two values. So {renaming}."))
        if letter == worst
        else wrong(plain(hint), plain(f"{f[worst]} is {words.worse} than {f[letter]}. So {renaming}."))
        for letter in role_of
    ]
    question = Question(
        prompt=plain(f"We are looking for a {goal}. Which vertex is the worst?"),
        choices=[plain(f"{letter} = {words.at(role)}, {f[letter]}") for letter, role in role_of.items()],
    )
    key = key_of_choices(markings)
    return {
        "question": question,
        "key": key,
        "title": "Rank the vertices",
        "topic": "the worst vertex",
        "step": 0,
        "answerStep": 0,
        "letters": role_of,
    }


def _place_d(words: Wording, variables: Sequence[str]) -> PracticeQuestion:
    iteration, plan, say = words.iteration, words.plan, words.names.say
    d = iteration.trials[0]
    assert iteration.centroid is not None
    known = f"{', '.join(map(words.located, 'ABC'))} and {words.names['alpha']} = {plan.coefficients.alpha:g}"
    question = Question(
        prompt=plain(say("Where is the reflection {D}?")),
        point={"variables": variables, "action": say("Place {D}")},
    )
    why = plain(f"{words.trial_formula(plan.rules.places['D'], d)}.")
    at_midpoint = say("That is the centroid {M}, halfway between {B} and {C}. {D} lies beyond it.")
    hint = say(
        "Find {M}, halfway between {B} and {C}. Go from {A} to {M}. Then continue for {alpha} times that distance."
    )
    key = key_of_points(
        [(d.point, right(why)), (iteration.centroid, wrong(plain(at_midpoint), why))],
        wrong(plain(hint), why),
        _tolerance([vertex.point for vertex in iteration.before], d.point),
    )
    return {
        "question": question,
        "key": key,
        "title": "Reflect",
        "topic": say("placing {D}"),
        "step": 0,
        "answerStep": _REFLECT_STEP,
        "values": f"{known}.",
    }


def _tolerance(vertices: Sequence[Point], d: Point) -> Tolerance:
    a_to_d = math.dist(vertices[-1], d)
    if all(float(x).is_integer() for point in (*vertices, d) for x in point):
        # On whole numbers the answer is exact, and a click nearer another grid point means that point.
        return {"clicked": min(0.1 * a_to_d, 0.5), "typed": 0.01}
    return {"clicked": 0.06 * a_to_d, "typed": 0.02 * a_to_d}


def _outcomes(rule: Rule, way: tuple[bool, ...] = ()) -> Iterator[tuple[Rule, tuple[bool, ...]]]:
    """Each thing that can happen next, with the answers to the comparisons that lead to it."""
    if isinstance(rule, If):
        yield from _outcomes(rule.yes, (*way, True))
        yield from _outcomes(rule.no, (*way, False))
    else:
        yield rule, way


def _action(rule: Rule, names: Names) -> str:
    if isinstance(rule, Try):
        return names.say(_TRIES["".join(place.label for place in rule.places)])
    said = action(rule, names)
    return said[0].upper() + said[1:]


def decisions(words: Wording) -> Iterator[PracticeQuestion]:
    stages = words.plan.rules.stages(words.iteration)
    known = [name for name in words.ranked if name in "ABC"]
    for step, (rule, made, then) in enumerate(stages, _REFLECT_STEP):
        comparisons = [comparison for _, comparison in made]
        # Where two ways lead to one action, the student is judged by the one nearer the truth.
        agreement: dict[str, int] = {}
        for outcome, way in _outcomes(rule.then):
            said = _action(outcome, words.names)
            agreement[said] = max(_agreeing(way, comparisons), agreement.get(said, 0))
        done = _action(then, words.names)
        choices = sorted(agreement, key=lambda choice: choice == "Shrink")
        markings = [
            right(plain(words.reasoning(comparisons, then)))
            if choice == done
            else _missed_comparison(words, choice, comparisons[agreement[choice]], done)
            for choice in choices
        ]
        values = " and ".join(words.f(place.label) for place in rule.places)
        question = Question(prompt=plain(f"{values}. What happens next?"), choices=list(map(plain, choices)))
        topic = f"the decision after {' and '.join(words.names[place.label] for place in rule.places)}"
        yield {
            "question": question,
            "key": key_of_choices(markings),
            "title": "Compare and decide",
            "topic": topic,
            "isMove": True,
            "step": step,
            "answerStep": step,
            "values": formatting.listing([words.f(name) for name in known]) + ".",
        }
        known += [place.label for place in rule.places]


def _agreeing(way: tuple[bool, ...], made: Sequence[Comparison]) -> int:
    pairs = enumerate(zip(way, made, strict=False))
    return next((index for index, (answer, comparison) in pairs if answer != comparison.holds), len(made))


def _missed_comparison(words: Wording, choice: str, missed: Comparison, done: str) -> Marking:
    sign = relation_sign(missed.relation, words.plan.problem.maximize)
    test = f"f({words.names[missed.left]}) {sign} f({words.names[missed.right]})"
    verdict, needed = ("true", "false") if missed.holds else ("false", "true")
    values = f"{words.f(missed.left)} and {words.f(missed.right)}"
    return wrong(
        plain(f"“{choice}” needs {test} to be {needed}. Here {values}. What do the rules say in this case?"),
        plain(f"The test {test} is {verdict}: {words.comparison(missed)}. The answer is “{done}”."),
    )
