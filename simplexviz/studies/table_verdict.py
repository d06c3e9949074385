"""Which row of a table is best, and whether one choice wins on every problem."""

import math
from collections import Counter
from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from simplexviz.formatting import count, listing, number
from simplexviz.settings.model import Fields
from simplexviz.studies.readings import slack
from simplexviz.studies.table import CONDITIONS, Row, label_of, some_settings

ARRIVING = (
    "A run has arrived once it is very close to the best value that any row reached with the same function and start. "
    "Runs are compared by the evaluations that they need to arrive, because methods stop by different tests."
)
_MOST_NAMED = 3


class Standing(NamedTuple):
    """How one method, or one choice of coefficients, did over all the problems."""

    name: str
    problems: int
    arrivals: int
    median_cost: float | None
    """Over the problems on which it arrived."""
    wins: int


class Verdict(NamedTuple):
    sentence: str
    best: set[int]
    """The rows that are marked."""
    standings: list[Standing]
    """Empty unless several choices met on several problems."""


def _part(row: Row, of_problem: bool) -> Fields:
    return {name: text for name, text in row.values.items() if (name in CONDITIONS) == of_problem}


def grouped(rows: Sequence[Row], by_problem: bool) -> list[list[int]]:
    """The places of the rows that share a problem or, otherwise, of those that share a way to solve it."""
    groups: dict[tuple[str, ...], list[int]] = {}
    for index, row in enumerate(rows):
        groups.setdefault(tuple(_part(row, by_problem).values()), []).append(index)
    return list(groups.values())


def _first_to_arrive(rows: Sequence[Row], among: Sequence[int]) -> list[int]:
    costs = {index: cost for index in among if (cost := rows[index].arrived) is not None}
    least = min(costs.values(), default=None)
    return [index for index, cost in costs.items() if cost == least]


def _named(names: Sequence[str]) -> str:
    """Names that hold commas of their own are put in quotation marks."""
    shown = [f"“{name}”" if ", " in name else name for name in names]
    others = len(shown) - _MOST_NAMED
    return listing(shown if others <= 1 else [*shown[:_MOST_NAMED], f"{others} others"])


def verdict_of(rows: Sequence[Row]) -> Verdict:
    problems, choices = grouped(rows, by_problem=True), grouped(rows, by_problem=False)
    if all(row.arrived is None for row in rows):
        return Verdict("No winner: no run arrived.", set(), [])
    if len(choices) == 1:
        return _of_one_choice(rows)
    best = {index for problem in problems for index in _first_to_arrive(rows, problem)}
    if len(problems) == 1:
        return Verdict(_of_one_problem(rows, sorted(best)), best, [])
    standings = [_standing(rows, choice, best) for choice in choices]
    standings.sort(key=lambda standing: (-standing.arrivals, -standing.wins, standing.median_cost or math.inf))
    noun = "method" if list(_part(rows[0], of_problem=False)) == ["method"] else "choice"
    return Verdict(_across_problems(standings, noun), best, standings)


def _labels(rows: Sequence[Row], places: Sequence[int]) -> str:
    settings = some_settings(rows)
    return _named([label_of(rows[index].values, settings) for index in places])


def _of_one_problem(rows: Sequence[Row], winners: Sequence[int]) -> str:
    spent = count(rows[winners[0]].arrived or 0, "evaluation")
    missing = [index for index, row in enumerate(rows) if row.arrived is None]
    told = f"First to arrive{' (tied)' * (len(winners) > 1)}: {_labels(rows, winners)}, after {spent}."
    if following := _first_to_arrive(rows, [index for index in range(len(rows)) if index not in winners]):
        told += f" Next: {_labels(rows, following)}, after {rows[following[0]].arrived:,}."
    return told + (f" Did not arrive: {_labels(rows, missing)}." if missing else "")


def _of_one_choice(rows: Sequence[Row]) -> Verdict:
    """With no rival a run arrives at its own result, so the rows are also held against the best value of them all."""
    arrived = {index: row.run for index, row in enumerate(rows) if row.run and row.arrived is not None}
    if len(rows) == 1:
        return Verdict("There is only one run. Vary a setting to compare several.", set(), [])
    landscapes = {(run.settings.function.text, run.settings.problem.maximize) for run in arrived.values()}
    if len(landscapes) > 1:
        cost = _amount(median(rows[index].arrived or 0 for index in arrived))
        told = f"{len(arrived)} of {len(rows)} runs arrived, after a median of {cost} evaluations."
        return Verdict(f"{told} Also vary the method or a coefficient, to see which is best.", set(), [])
    costs = {index: run.result.cost for index, run in arrived.items()}
    leader = arrived[min(costs, key=costs.__getitem__)]
    near = min(costs.values()) + slack(leader.settings, of_distance=False)
    reaching = [index for index, cost in costs.items() if cost <= near]
    winners = _first_to_arrive(rows, reaching)
    return Verdict(
        f"{len(reaching)} of {len(rows)} runs arrived and ended near f = {number(leader.result.value)}, the best value "
        f"among those that arrived. First of these: {_labels(rows, winners)}, "
        f"after {count(rows[winners[0]].arrived or 0, 'evaluation')}.",
        set(winners),
        [],
    )


def _amount(cost: float) -> str:
    return f"{cost:,.1f}".removesuffix(".0")


def _standing(rows: Sequence[Row], places: Sequence[int], best: set[int]) -> Standing:
    costs = [cost for index in places if (cost := rows[index].arrived) is not None]
    name = label_of(_part(rows[places[0]], of_problem=False), some_settings(rows))
    return Standing(name, len(places), len(costs), median(costs) if costs else None, len(best.intersection(places)))


def _across_problems(standings: Sequence[Standing], noun: str) -> str:
    problems = standings[0].problems
    every = "both problems" if problems == 2 else f"all {problems} problems"
    has_ties = sum(standing.wins for standing in standings) > problems
    unbeaten = [standing.name for standing in standings if standing.wins == standing.problems]
    if len(unbeaten) > 1:
        return f"{_named(unbeaten)} tie: they arrive first, together, on {every}."
    if unbeaten:
        return f"{_named(unbeaten)} wins everywhere: it arrives first{', or ties,' * has_ties} on {every}."
    (first, most), *others = Counter({standing.name: standing.wins for standing in standings}).most_common(_MOST_NAMED)
    shares = [f"{_named([first])} arrives first on {most} of {problems} problems"]
    shares += [f"{_named([name])} on {wins}" for name, wins in others if wins]
    reliable = [standing.name for standing in standings if standing.arrivals == standing.problems]
    if len(reliable) == len(standings):
        arriving = f"Every {noun} arrives on {every}."
    elif reliable:
        arriving = f"Only {_named(reliable)} arrive{'s' * (len(reliable) == 1)} on {every}."
    else:
        arriving = f"No {noun} arrives on {every}."
    return f"No {noun} wins everywhere: {listing(shares)}{', counting ties' * has_ties}. {arriving}"


def standing_cells(standings: Sequence[Standing]) -> list[list[str]]:
    """The standings as people read them, under a row of headings."""
    cells = [
        [name, f"{arrivals} of {problems}", "–" if cost is None else _amount(cost), f"{wins} of {problems}"]
        for name, problems, arrivals, cost, wins in standings
    ]
    return (
        [["Over all problems", "Arrived", "Median evaluations to arrive", "First to arrive"], *cells] if cells else []
    )
