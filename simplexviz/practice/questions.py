"""The questions of a problem, with what to say to each answer. All of it is read from the record."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from simplexviz.engine.geometry import Box, along
from simplexviz.engine.record import Comparison
from simplexviz.engine.rules import If, Rule, Try
from simplexviz.letters import Letters, Names
from simplexviz.practice.problems import roles_by_letter
from simplexviz.runs import Run
from simplexviz.story.camera import View
from simplexviz.story.pseudocode import action, relation_sign
from simplexviz.story.wording import Wording

Question = dict[str, Any]
_REFLECT_STEP = 2
_TRIES = {
    "E": "Expand: try {E}",
    "F": "Contract outside: try {F}",
    "G": "Contract inside: try {G}",
    "FG": "Contract: try {F} and {G}",
}


def questions(problem: Run) -> list[Question]:
    words = Wording(problem.record.iterations[0], problem.settings.plan, problem.settings.names)
    return [_worst_vertex(words, problem.settings.letters), _place_d(words), *_decisions(words)]


def views(problem: Run) -> list[View]:
    """Before D is placed, and after. Neither depends on an answer that is still to be given."""
    (iteration,), plan = problem.record.iterations, problem.settings.plan
    assert iteration.centroid is not None
    corners = [vertex.point for vertex in iteration.before]
    middles = [tuple((sum(axis) - own) / 2 for *axis, own in zip(*corners, corner, strict=True)) for corner in corners]
    reflections = [along(middle, corner, plan.t["D"]) for middle, corner in zip(middles, corners, strict=True)]
    line = [along(iteration.centroid, corners[-1], t) for t in plan.t.values()]
    return [View.of(Box.around(corners + points), 1.3) for points in (reflections, line)]


def _worst_vertex(words: Wording, letters: Letters) -> Question:
    role_of = roles_by_letter(words.iteration, letters)
    f = {letter: f"f({letter}) = {words.value(role)}" for letter, role in role_of.items()}
    worst = next(letter for letter, role in role_of.items() if role == "A")
    renaming = ", ".join(
        f"{letter} is {words.names[role]}" for letter, role in sorted(role_of.items(), key=lambda pair: pair[1])
    )
    goal, end = ("maximising", "lowest") if words.plan.problem.maximize else ("minimising", "highest")
    options = [
        {
            "text": f"{letter} = {words.at(role)}, {f[letter]}",
            "right": role == "A",
            "why": f"{f[worst]} is {words.worse} than {'both others' if role == 'A' else f[letter]}. So {renaming}.",
            "hint": f"In {goal}, the worst vertex is the one where f is {end}. Compare the values, with their signs.",
        }
        for letter, role in role_of.items()
    ]
    prompt = f"We are {goal}. Which vertex is the worst?"
    return {"prompt": prompt, "topic": "the worst vertex", "letters": role_of, "step": 0, "options": options}


def _place_d(words: Wording) -> Question:
    iteration, plan = words.iteration, words.plan
    d = iteration.trials[0]
    assert iteration.centroid is not None
    say = words.names.say
    known = f"{', '.join(map(words.located, 'ABC'))} and {words.names['alpha']} = {plan.coefficients.alpha:g}"
    return {
        "prompt": f"Where is the reflection {words.names['D']}? Click on the picture, or type it. {known}.",
        "topic": say("placing {D}"),
        "step": 0,
        "target": d.point,
        "stride": math.dist(iteration.before[-1].point, d.point),
        "midpoint": iteration.centroid,
        "atMidpoint": say("That is {M}, the midpoint of {B} and {C}. {D} lies beyond it."),
        "hint": say(
            "Find {M}, the midpoint of {B} and {C}. Go from {A} to {M}, and then on by {alpha} times that step."
        ),
        "why": f"{words.trial_formula(plan.rules.places['D'], d)}.",
    }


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


def _decisions(words: Wording) -> Iterator[Question]:
    stages = words.plan.rules.stages(words.iteration)
    for step, (rule, made, then) in enumerate(stages, _REFLECT_STEP):
        comparisons = [comparison for _, comparison in made]
        # Where two ways lead to one action, the student is judged by the one nearer the truth.
        agreement: dict[str, int] = {}
        for outcome, way in _outcomes(rule.then):
            said = _action(outcome, words.names)
            agreement[said] = max(_agreeing(way, comparisons), agreement.get(said, 0))
        right = _action(then, words.names)
        options = [
            {"text": action, "right": True, "why": words.reasoning(comparisons, then)}
            if action == right
            else _wrong_option(words, action, comparisons[agreed], right)
            for action, agreed in sorted(agreement.items(), key=lambda option: option[0] == "Shrink")
        ]
        values = " and ".join(words.f(place.label) for place in rule.places)
        topic = f"the move after {' and '.join(words.names[place.label] for place in rule.places)}"
        yield {"prompt": f"{values}. What happens next?", "topic": topic, "step": step, "options": options}


def _agreeing(way: tuple[bool, ...], made: Sequence[Comparison]) -> int:
    pairs = enumerate(zip(way, made, strict=False))
    return next((index for index, (answer, comparison) in pairs if answer != comparison.holds), len(made))


def _wrong_option(words: Wording, action: str, missed: Comparison, right: str) -> dict[str, object]:
    sign = relation_sign(missed.relation, words.plan.problem.maximize)
    test = f"f({words.names[missed.left]}) {sign} f({words.names[missed.right]})"
    verdict, needed = ("holds", "fail") if missed.holds else ("fails", "hold")
    values = f"{words.f(missed.left)} and {words.f(missed.right)}"
    return {
        "text": action,
        "right": False,
        "hint": f"“{action}” needs the test {test} to {needed}. Here {values}. Where do the rules go from there?",
        "why": f"Look again at the test {test}. It {verdict}: {words.comparison(missed)}. The answer is “{right}”.",
    }
