"""The sentences about a log as a whole."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from simplexviz import formatting
from simplexviz.checking.branches import unreached
from simplexviz.checking.estimates import Estimate
from simplexviz.checking.outcome import Departure, Outcome
from simplexviz.checking.reading import Reading
from simplexviz.checking.stepping import Move
from simplexviz.engine.plan import Plan
from simplexviz.engine.record import Iteration, Notice, Operation, Record
from simplexviz.engine.rules import RULE_SETS, SYMBOLS, Coefficients
from simplexviz.runs import Run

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


def described(rules: str, coefficients: Mapping[str, float | None], extent: str = "") -> str:
    changed = {name: x for name, x in coefficients.items() if x and x != getattr(Coefficients(), name)}
    values = formatting.listing([f"{SYMBOLS[name]} = {formatting.number(x)}" for name, x in changed.items()])
    return f"{_RULES[rules]}{extent}, with {values or 'the usual coefficients'}"


def outcome(
    reading: Reading, plan: Plan, record: Record, rules: Iterable[str], fault: Departure | None, notes: Sequence[Notice]
) -> Outcome:
    settings, count = reading.required.settings, len(record.iterations)
    told, in_play = settings.names.retell, coefficients_in_play(plan, record.iterations)
    if fault and fault.slip in ("function", "start"):
        headline = f"{fault.message} See {reading.unit} {fault.line:,}."
    elif fault:
        headline = f"First mistake in iteration {fault.iteration:,} ({reading.unit} {fault.line:,}). {fault.message}"
    else:
        share = "the first" if any(note.code in ("precision", "unchecked") for note in notes) else "all"
        extent = f"{share} {count:,} iterations" if count > 1 else "one iteration"
        headline = f"It follows {described(plan.rules.name, in_play, f' for {extent}')}."
    fault, headline = fault and fault._replace(message=told(fault.message)), told(headline)
    notes = tuple(Notice(note.code, told(note.message)) for note in notes)
    run, named = Run(replace(settings, plan=plan), record, headline, ()), dict.fromkeys([plan.rules.name, *rules])
    return Outcome(reading.kind, count, tuple(named), in_play, fault, notes, headline, run, reading.entries)


def notes_on_departure(reading: Reading, departure: Departure, rules: str) -> Iterator[Notice]:
    if len(reading.required.rule_sets) > 1 and departure.iteration > 1:
        yield Notice("rules_assumed", f"That is by {_RULES[rules]}, which fit the log best.")
    could_be_f = departure.slip in ("ranking", "comparison", None) and not reading.other_version
    if reading.entries and not reading.points.printed and could_be_f:
        yield Notice("no_values", "No values of f were read, so check too that your f is the one given here.")


def notes_on_following(reading: Reading, plan: Plan, record: Record) -> Iterator[Notice]:
    estimates, verified, line = reading.points.estimates, reading.best, reading.best.last.lines[1]
    if verified.ending == "coarse" and any(one.line > line and not one.is_repeat for one in estimates):
        why = "the log's digits can no longer tell the moves apart" if reading.entries else "rounding decides the moves"
        yield Notice("precision", f"After {reading.unit} {line:,} it is unchecked: {why}.")
    if verified.starts_flat:
        yield Notice("flat", "Its first simplex looks flat. If it is, some directions can never be searched.")
    yield from _coefficient_notes(reading, plan)
    yield from branch_notes(plan, record)
    if reading.kind == "calls":
        yield from _bounce_notes(estimates, verified.last.history()[1:])
        checked = [one for one in estimates if verified.ending == "end" or one.line <= line]
        # A last look at the answer is no waste worth a note.
        if (repeats := min(sum(one.is_repeat for one in checked), len(checked) - record.evaluations)) > 2:
            yield Notice("repeats", f"{repeats:,} of its {len(checked):,} evaluations were repeats.")


def _coefficient_notes(reading: Reading, plan: Plan) -> Iterator[Notice]:
    """Some slips give exactly the points of an unusual coefficient, so only the author knows which it is."""
    (alpha, gamma, *_), n, given = plan.coefficients, plan.problem.n, reading.required.coefficients
    with_usual = replace(reading, required=reading.required._replace(coefficients=Coefficients(**given)._asdict()))
    if "alpha" not in given and abs(alpha - (n - 1) / (n + 1)) < 0.01:
        message = f"α = {formatting.number(alpha)} is also what comes of counting A in the centroid M. Was it meant?"
        yield Notice("meant", message)
    elif "gamma" not in given and gamma == 3:
        yield Notice("meant", "γ = 3 is also what E = D + 2(D − M) gives, in place of M + 2(D − M). Was it meant?")
    elif reading.best.candidate.unusual and (found := with_usual.reproducing_slip) and not found.fitted:
        mistake = f"a wrong {found.slip.code} in iteration {found.move.number:,}"
        yield Notice("meant", f"The usual coefficients and {mistake} give the same points. Were these ones meant?")


def branch_notes(plan: Plan, record: Record) -> Iterator[Notice]:
    if missed := unreached(plan, record.iterations):
        which = "that branch is" if len(missed) == 1 else "those branches are"
        yield Notice("unreached", f"It never {formatting.listing(missed, 'or')}, so {which} unchecked.")


def _bounce_notes(estimates: Sequence[Estimate], moves: Sequence[Move]) -> Iterator[Notice]:
    """A program that keeps a D which beats only A flips straight back, and then makes the right points."""

    def returns_to_a(move: Move) -> bool:
        # Reflected twice, A can differ from itself in the last digit.
        own, worst = estimates[move.previous.cursor if move.previous else 0 : move.cursor], move.known["A"]
        # A program may evaluate all its vertices at the top of each iteration, so only what follows D counts.
        after_d = [one for one in own if one.line > move.known["D"].line]
        return sum(one.is_at(worst) for one in after_d) == 1

    outside = ["F" in move.tried and move.known["D"].high < move.known["A"].high for move in moves]
    if any(outside) and outside == list(map(returns_to_a, moves)):
        message = "It evaluates A again before just the outside contractions. Is D compared with A instead of B?"
        yield Notice("bounce", message)
