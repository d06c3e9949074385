"""An iteration cut into the phases that the player steps through."""

from collections.abc import Iterator
from typing import TypedDict

from simplexviz import formatting
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import KEPT_POINT, Operation, Reason, Record, Trial, Vertex
from simplexviz.engine.rules import Keep, Rule, Shrink, Try, may_keep
from simplexviz.engine.starts import is_flat
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.runs import Run
from simplexviz.story.pseudocode import CENTROID_LINE, RANK_LINE, STOP_LINE, pseudocode
from simplexviz.story.wording import Wording, shape_name

_TRIALS = {
    "D": ("Reflect", "Reflect {A} through {M} to {D}.", Operation.REFLECT),
    "E": ("Expand", "{E} is further along the same line.", Operation.EXPAND),
    "F": ("Contract outside", "{F} is between {M} and {D}.", Operation.CONTRACT_OUTSIDE),
    "G": ("Contract inside", "{G} is between {A} and {M}.", Operation.CONTRACT_INSIDE),
    "FG": ("Contract", "{F} is outside and {G} is inside.", None),
}


class Step(TypedDict):
    title: str
    operation: Operation | None
    """Gives the step its colour."""
    text: str
    formulas: list[str]
    line: int
    checks: list[tuple[int, bool]]
    """The lines of pseudocode tested so far in this iteration, with their outcomes."""
    shown: list[str]
    """Points besides the vertices."""
    focus: list[str]
    quoted: list[str]
    """The points whose values the text gives, so that the picture gives them too."""
    rejected: list[str]
    moved: bool
    """Whether the simplex has taken its new place."""
    evaluations: int


def _plain_step(title: str, text: str, formulas: list[str], evaluations: int) -> Step:
    return Step(
        title=title,
        operation=None,
        text=text,
        formulas=formulas,
        line=STOP_LINE,
        checks=[],
        shown=[],
        focus=[],
        quoted=[],
        rejected=[],
        moved=False,
        evaluations=evaluations,
    )


def opening_step(record: Record, plan: Plan) -> Step:
    goal, n = "highest" if plan.problem.maximize else "lowest", plan.problem.n
    text = (
        f"Nelder–Mead looks for the {goal} point of f with a {shape_name(n)}. It knows f only at the "
        f"{n + 1} vertices. Step forward to see it replace the worst one."
    )
    if plan.is_noisy:
        text += " The values are measured, with noise. The landscape shows the true f."
    digits = formatting.digits_to_tell_apart(vertex.value for vertex in record.start)
    return _plain_step("Start", text, [_evaluated(vertex, 6, digits) for vertex in record.start[:4]], len(record.start))


def closing_step(run: Run) -> Step:
    record = run.record
    spent = (
        f"{formatting.count(len(record.iterations), 'iteration')}, {formatting.count(record.evaluations, 'evaluation')}"
    )
    tests = run.settings.plan.stop.tolerances if run.is_sound and record.reason is Reason.CONVERGED else ()
    meanings = [
        f"{name.capitalize()} is the {run.settings.names.say(STOP_TESTS[name].meaning)}." for name, _ in tests[:2]
    ]
    text = " ".join([run.message, *meanings, *(warning.message for warning in run.doubts)])
    title = _closing_title(run)
    best = f"Best: {_evaluated(run.answer, 6, 6, len(record.best.point))}"
    if run.settings.plan.is_noisy:
        best += f" (true), measured as {formatting.number(record.best.value, 6)}"
    return _plain_step(title, text, [best, spent], record.evaluations)


def _closing_title(run: Run) -> str:
    if run.doubts:
        titles = {"plateau": "Stopped where f is flat", "stopped_by_noise": "Stopped by noise"}
        return titles.get(run.doubts[0].code, "Stopped too early")
    if run.is_only_local:
        return "Only a local minimum"
    return "Finished" if run.is_sound else "Stopped"


def _evaluated(vertex: Vertex, for_point: int, for_value: int, most: int = 4) -> str:
    point = formatting.point(vertex.point, for_point, most)
    return f"f{point if len(vertex.point) > 1 else f'({point})'} = {formatting.number(vertex.value, for_value)}"


def iteration_steps(words: Wording) -> list[Step]:
    if words.iteration.operation is Operation.RESTART:
        return _restart_steps(words)
    return list(_Phases(words))


class _Phases:
    """Follows the path that the iteration took through its rule set. Each step builds on the one before."""

    def __init__(self, words: Wording) -> None:
        self.words, self.names = words, words.names
        plan, iteration = words.plan, words.iteration
        self.line_of = pseudocode(plan.rules, plan.problem.maximize, words.n, plan.restarts > 0, words.names).line_of
        self.trials = {trial.label: trial for trial in iteration.trials}
        self.step = _plain_step("", "", [], iteration.evaluations - len(iteration.trials))

    def __iter__(self) -> Iterator[Step]:
        words, n = self.words, self.words.n
        ranked = words.ranked
        formulas = list(map(words.located, ranked))
        yield self._next("Rank", None, words.ranking(), formulas, RANK_LINE, ranked)
        where = {1: "{C} itself, the only other vertex", 2: "the midpoint of {B} and {C}"}.get(
            n, "the average of all vertices except {A}"
        )
        why = "Better points are probably away from {A}, so search on the line from {A} through {M}."
        title, text = self.names.say("Find {M}"), self.names.say("The centroid {M} is " + f"{where}. {why}")
        yield self._next(title, None, text, [words.centroid_formula()], CENTROID_LINE, ["M"])
        for trying, made, then in words.plan.rules.stages(words.iteration):
            checks = [(self.line_of[test], comparison.holds) for test, comparison in made]
            yield self._trial(trying, words.reasoning([comparison for _, comparison in made], then), then, checks)
        yield from self._keep(then) if isinstance(then, Keep) else self._shrink(then)

    def _next(
        self,
        title: str,
        operation: Operation | None,
        text: str,
        formulas: list[str],
        line: int,
        focus: list[str],
    ) -> Step:
        last = self.step
        new = [name for name in focus if name not in last["shown"] and name not in self.words.ranked]
        self.step = last.copy()
        self.step.update({"title": title, "operation": operation, "text": text, "formulas": formulas, "line": line})
        self.step.update({"focus": focus, "shown": last["shown"] + new, "quoted": self.words.quoted_in(text)})
        self.step["evaluations"] += sum(name in self.trials for name in new)
        return self.step

    def _trial(self, rule: Try, reasoning: str, then: Rule, checks: list[tuple[int, bool]]) -> Step:
        labels = [place.label for place in rule.places]
        title, lead, operation = _TRIALS["".join(labels)]
        if labels == ["E"] and self.words.plan.t["E"] <= self.words.plan.t["D"]:
            lead = "With this {gamma}, {E} is not beyond {D}."
        elif labels == ["F"] and self.words.plan.t["F"] >= self.words.plan.t["D"]:
            lead = "{F} is beyond {M}."
        text = f"{self.names.say(lead)} {self.words.clipping([self.trials[label] for label in labels])}{reasoning}"
        formulas = [self.words.trial_formula(place, self.trials[place.label]) for place in rule.places]
        formulas += self.words.short_forms(labels)
        step = self._next(title, operation, text, formulas, self.line_of[rule], labels)
        step["checks"] = step["checks"] + checks
        step["rejected"] = [name for name in step["shown"] if name != "M" and not may_keep(name, then)]
        return step

    def _keep(self, rule: Rule) -> Iterator[Step]:
        words, iteration = self.words, self.words.iteration
        label = KEPT_POINT[iteration.operation]
        is_best = iteration.after[0] is self.trials[label].vertex
        effect = {"D": "flips over", "E": "flips over and grows"}.get(label, "gets smaller")
        if words.is_clipped(self.trials[label]):
            effect = "is now flat. Only a restart can undo that" if is_flat(iteration.points) else "touches the bounds"
        text = f"{self.names[label]} replaces {self.names['A']}, and the {shape_name(words.n)} {effect}. " + (
            f"{words.f(label)} is the new best." if is_best else f"The best is still {words.f('C')}."
        )
        formulas = [f"{self.names['A']} ← {words.located(label)}"]
        title = f"Keep {self.names[label]}: {iteration.operation.words}"
        step = self._next(title, iteration.operation, text, formulas, self.line_of[rule], [label])
        step["moved"] = True
        yield step

    def _shrink(self, rule: Rule) -> Iterator[Step]:
        words, n = self.words, self.words.n
        moved = words.iteration.trials[-n:]
        labels, named = [trial.label for trial in moved], moved[:-3:-1]
        share = formatting.number(words.plan.coefficients.sigma)
        kept = rule.after_keeping if isinstance(rule, Shrink) else ""
        why = "No new point is good enough, so"
        if kept:
            why = f"{self.names[kept]} replaces {self.names['A']}. Then"
        best = self.names["C"]
        text = f"{why} the other vertices move toward the best, {best}. Each distance is multiplied by {share}."
        formulas = list(map(words.shrink_formula, named))
        yield self._next("Shrink", Operation.SHRINK, text, formulas, self.line_of[rule], labels)
        values = formatting.listing([words.f(trial.label) for trial in named])
        text = f"The new vertices are kept, even if they are worse: {values}. {_best_sentence(words, moved)}"
        places = ["A", *(trial.label.rstrip("′") for trial in named[1:])]
        formulas = [f"{self.names[place]} ← {words.located(t.label)}" for place, t in zip(places, named, strict=True)]
        step = self._next("Keep the shrink", Operation.SHRINK, text, formulas, self.line_of[rule], labels)
        step["moved"] = True
        yield step


def _best_sentence(words: Wording, fresh: tuple[Trial, ...]) -> str:
    best = words.iteration.after[0]
    winner = next((words.names[trial.label] for trial in fresh if trial.vertex is best), None)
    return f"{winner} is the new best." if winner else f"The best is still {words.f('C')}."


def _restart_steps(words: Wording) -> list[Step]:
    iteration, shape = words.iteration, shape_name(words.n)
    labels = [trial.label for trial in iteration.trials]
    why = f"The stop tests hold, but a very thin {shape} can pass them far from the answer."
    if words.plan.is_noisy:
        why = f"The {shape} is now too small to tell the slope from the noise."
    text = f"{why} So build a new one at the best point and continue. {_best_sentence(words, iteration.trials)}"
    formulas = list(map(words.located, labels[:3]))
    step = _plain_step("Restart", text, formulas, iteration.evaluations)
    step.update({"operation": Operation.RESTART, "shown": labels, "focus": labels, "moved": True})
    step["quoted"] = words.quoted_in(text)
    return [step]
