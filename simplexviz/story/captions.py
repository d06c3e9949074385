"""What a picture or a table must say to stand alone: the function, the start and the method's settings."""

import re

from simplexviz.formatting import digits_to_tell_apart, listing, number, point
from simplexviz.letters import OURS
from simplexviz.runs import Run
from simplexviz.settings.vocabulary import SETTINGS

_MOST_VERTICES = 4
_ENDING_SETTINGS = {
    "stop": "Stop tests",
    "stop-when": "Tests that must hold",
    "restarts": "Restarts",
    "max-iterations": "Iteration limit",
    "max-evaluations": "Evaluation limit",
    "time-limit": "Time limit in seconds",
}


def function_caption(run: Run) -> str:
    """The function on one line, and the start on the next."""
    goal = "Maximising " if run.settings.problem.maximize else ""
    return f"{goal}{_formula(run)}\n{' · '.join(filter(None, [_start(run), bounds_caption(run), noise_caption(run)]))}"


def _formula(run: Run) -> str:
    function = run.settings.function
    variables = ", ".join(function.variables)
    if function.teaches:
        return f"{function.title}: {function.reading or f'f({variables})'}"
    if not function.text:
        return f"{function.title}({variables})"
    typed = " ⏎ ".join(" ".join(line.split()) for line in function.text.splitlines() if line.strip())
    is_bare = not (function.goal or function.takes_any_n or re.search(r"[=:@⏎]|function", typed))
    return f"f({variables}) = {typed}" if is_bare else typed


def _start(run: Run) -> str:
    simplex = run.settings.problem.simplex
    digits = max(digits_to_tell_apart(axis, 6) for axis in zip(*simplex, strict=True))
    shown = [point(vertex, digits) for vertex in simplex]
    if len(shown) > _MOST_VERTICES:
        shown = [shown[0], f"{len(shown) - 1} more vertices"]
    return f"Start: {listing(shown)}"


def bounds_caption(run: Run) -> str:
    """Empty if there are no bounds."""
    if not (bounds := run.settings.problem.bounds):
        return ""
    sides = zip(run.settings.function.variables, bounds.sides, strict=True)
    return "Bounds: " + ", ".join(f"{number(low, 6)} ≤ {name} ≤ {number(high, 6)}" for name, (low, high) in sides)


def noise_caption(run: Run) -> str:
    """Empty if there is no noise."""
    deviation, seed = run.settings.noise
    return f"Values are measured with noise {number(deviation, 6)}, seed {seed}" if deviation else ""


def rules_caption(run: Run) -> str:
    """What decides an iteration: the rules and the coefficients."""
    plan, symbols = run.settings.plan, run.settings.letters.symbols
    values = ", ".join(f"{symbol} = {number(getattr(plan.coefficients, name), 6)}" for name, symbol in symbols.items())
    book = run.settings.letters.title
    # A title may go on after a colon, with the programs that use those rules.
    return f"Rules: {plan.rules.title.partition(':')[0]} · {f'Letters: {book} · ' * (book != OURS.title)}{values}"


def method_caption(run: Run) -> str:
    """The rules and the coefficients, and then any setting that changes when the run stops."""
    chosen = run.settings.in_use
    ending = [
        f"{words}: {SETTINGS[name].write(chosen[name])}" for name, words in _ENDING_SETTINGS.items() if name in chosen
    ]
    return " · ".join([rules_caption(run), *ending])
