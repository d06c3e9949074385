"""The sentences about a log as a whole."""

from collections.abc import Iterator, Mapping, Sequence

from simplexviz import formatting
from simplexviz.checking.branches import unreached
from simplexviz.checking.outcome import Departure
from simplexviz.checking.spots import Spot
from simplexviz.checking.stepping import Move
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice, Operation
from simplexviz.engine.rules import SYMBOLS, Coefficients

_RULES = {
    "haupt": "the rules of the Haupt notes",
    "standard": "the standard rules (SciPy's)",
    "r-optim": "the rules of R's optim",
    "octave": "the rules of Octave's fminsearch",
    "gsl": "GSL's rules",
    "numerical-recipes": "the rules of Numerical Recipes",
}


def rules_in_words(name: str) -> str:
    return _RULES.get(name, f"the {name} rules")


def coefficients_in_play(plan: Plan, iterations: Sequence[Iteration]) -> dict[str, float | None]:
    places = plan.rules.places
    used = {
        name
        for move in iterations
        for trial in move.trials
        if trial.label in places
        for name in places[trial.label].factors
    }
    used |= {"sigma" for move in iterations if move.operation is Operation.SHRINK}
    return {name: value if name in used else None for name, value in plan.coefficients._asdict().items()}


def following(rules: str, iterations: int, coefficients: Mapping[str, float | None], is_whole: bool) -> str:
    unusual = [
        f"{SYMBOLS[name]} = {formatting.number(value)}"
        for name, value in coefficients.items()
        if value not in (None, getattr(Coefficients(), name))
    ]
    extent = (
        "its one iteration" if iterations == 1 else f"{'all' if is_whole else 'the first'} {iterations:,} iterations"
    )
    values = formatting.listing(unusual) or "the usual coefficients"
    return f"It follows {rules_in_words(rules)} for {extent}, with {values}."


def departing(departure: Departure, place: str) -> str:
    """`place` is what the log is counted in: line or call."""
    where = f"{place} {departure.line:,}"
    if departure.slip in ("function", "start"):
        return f"{departure.message} See {where}."
    opening = f"Right up to iteration {departure.iteration:,}" if departure.iteration > 1 else "Wrong in iteration 1"
    return f"{opening} ({where}). {departure.message}"


def branch_notes(plan: Plan, iterations: Sequence[Iteration]) -> Iterator[Notice]:
    if missed := unreached(plan, iterations):
        which = "that branch is" if len(missed) == 1 else "those branches are"
        yield Notice("unreached", f"It never {formatting.listing(missed, 'or')}, so {which} unchecked.")


def repeat_notes(spots: Sequence[Spot], needed: int) -> Iterator[Notice]:
    """A last look at the answer is no waste worth a note."""
    repeats = min(sum(spot.is_repeat for spot in spots), len(spots) - needed)
    if repeats > 2:
        yield Notice("repeats", f"{repeats:,} of its {len(spots):,} evaluations were repeats.")


def bounce_notes(spots: Sequence[Spot], moves: Sequence[Move]) -> Iterator[Notice]:
    """To keep a D that beats only A is to flip straight back, and then go on as an outside contraction would."""

    def returns_to_a(move: Move) -> bool:
        # Reflected twice, A can differ from itself in the last digit.
        own, worst = spots[move.previous.cursor if move.previous else 0 : move.cursor], move.known["A"]
        # A program may evaluate all its vertices at the top of each iteration, so only what follows D counts.
        after_d = [spot for spot in own if spot.line > move.known["D"].line]
        return sum(spot.is_at(worst) for spot in after_d) == 1

    returns = list(map(returns_to_a, moves))
    if any(returns) and returns == ["F" in move.tried for move in moves]:
        message = "It evaluates A again before just the outside contractions. Is D compared with A instead of B?"
        yield Notice("bounce", message)
