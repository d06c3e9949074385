"""The sentences about a log as a whole."""

from collections.abc import Iterator, Mapping, Sequence

from simplexviz import formatting
from simplexviz.checking.branches import unreached
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.outcome import Departure
from simplexviz.checking.reading import Reading
from simplexviz.checking.stepping import Move
from simplexviz.checking.verifying import Verification
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice, Operation, Record
from simplexviz.engine.rules import RULE_SETS, SYMBOLS, Coefficients

_RULES = {name: f"the {name} rules" for name in RULE_SETS} | {
    "haupt": "the rules of the Haupt notes",
    "standard": "the standard rules (SciPy's)",
    "r-optim": "the rules of R's optim",
    "octave": "the rules of Octave's fminsearch",
    "gsl": "GSL's rules",
    "numerical-recipes": "the rules of Numerical Recipes",
}


def coefficients_in_play(plan: Plan, iterations: Sequence[Iteration]) -> dict[str, float | None]:
    tried = {trial.label for move in iterations for trial in move.trials}
    used = {name for label, place in plan.rules.places.items() if label in tried for name in place.factors}
    used |= {"sigma" for move in iterations if move.operation is Operation.SHRINK}
    return {name: value if name in used else None for name, value in plan.coefficients._asdict().items()}


def following(rules: str, iterations: int, coefficients: Mapping[str, float | None], is_whole: bool) -> str:
    changed = (name for name, value in coefficients.items() if value not in (None, getattr(Coefficients(), name)))
    unusual = [f"{SYMBOLS[name]} = {formatting.number(coefficients[name] or 0)}" for name in changed]
    extent = f"{'all' if is_whole else 'the first'} {iterations:,} iterations" if iterations > 1 else "one iteration"
    values = formatting.listing(unusual) or "the usual coefficients"
    return f"It follows {_RULES[rules]} for {extent}, with {values}."


def departing(departure: Departure, place: str) -> str:
    """`place` is what the log is counted in: line or call."""
    where = f"{place} {departure.line:,}"
    if departure.slip in ("function", "start"):
        return f"{departure.message} See {where}."
    return f"First mistake in iteration {departure.iteration:,} ({where}). {departure.message}"


def notes_on_departure(reading: Reading, departure: Departure, rules: str) -> Iterator[Notice]:
    if len(reading.required.rule_sets) > 1 and departure.iteration > 1:
        yield Notice("rules_assumed", f"That is by {_RULES[rules]}, which fit the log best.")
    if reading.entries and not reading.points.printed and departure.slip in ("ranking", "comparison", None):
        yield Notice("no_values", "The log has no values, so check too that your f is the one given here.")


def notes_on_following(reading: Reading, verified: Verification, plan: Plan, record: Record) -> Iterator[Notice]:
    estimates, line = reading.points.estimates, verified.last.lines[1]
    if verified.ending == "coarse" and any(one.line > line and not one.is_repeat for one in estimates):
        why = "the log's digits can no longer tell the moves apart" if reading.entries else "rounding decides the moves"
        yield Notice("precision", f"After {reading.unit} {line:,} it is unchecked: {why}.")
    yield from _coefficient_notes(plan, reading.required.coefficients)
    yield from branch_notes(plan, record)
    if reading.kind == "calls":
        yield from _bounce_notes(estimates, verified.last.history()[1:])
        checked = [one for one in estimates if verified.ending == "end" or one.line <= line]
        yield from _repeat_notes(checked, record.evaluations)


def _coefficient_notes(plan: Plan, given: Mapping[str, float]) -> Iterator[Notice]:
    """Some slips give exactly the points of an unusual coefficient, so only the author knows which it is."""
    (alpha, gamma, *_), n = plan.coefficients, plan.problem.n
    if "alpha" not in given and abs(alpha - (n - 1) / (n + 1)) < 1e-3:
        message = f"α = {formatting.number(alpha)} is also what comes of counting A in the centroid M. Was it meant?"
        yield Notice("meant", message)
    elif "gamma" not in given and gamma == 3:
        yield Notice("meant", "γ = 3 is also what E = D + 2(D − M) gives, in place of M + 2(D − M). Was it meant?")


def branch_notes(plan: Plan, record: Record) -> Iterator[Notice]:
    if missed := unreached(plan, record.iterations):
        which = "that branch is" if len(missed) == 1 else "those branches are"
        yield Notice("unreached", f"It never {formatting.listing(missed, 'or')}, so {which} unchecked.")


def _repeat_notes(estimates: Sequence[Estimate], needed: int) -> Iterator[Notice]:
    """A last look at the answer is no waste worth a note."""
    repeats = min(sum(one.is_repeat for one in estimates), len(estimates) - needed)
    if repeats > 2:
        yield Notice("repeats", f"{repeats:,} of its {len(estimates):,} evaluations were repeats.")


def _bounce_notes(estimates: Sequence[Estimate], moves: Sequence[Move]) -> Iterator[Notice]:
    """A program that keeps a D which beats only A flips straight back, and then makes the right points."""

    def returns_to_a(move: Move) -> bool:
        # Reflected twice, A can differ from itself in the last digit.
        own, worst = estimates[move.previous.cursor if move.previous else 0 : move.cursor], move.known["A"]
        # A program may evaluate all its vertices at the top of each iteration, so only what follows D counts.
        after_d = [one for one in own if one.line > move.known["D"].line]
        return sum(one.is_at(worst) for one in after_d) == 1

    returns = list(map(returns_to_a, moves))
    if any(returns) and returns == ["F" in move.tried for move in moves]:
        message = "It evaluates A again before just the outside contractions. Is D compared with A instead of B?"
        yield Notice("bounce", message)
