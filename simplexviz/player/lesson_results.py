"""How the runs of a stop's race end. It is small, so one is sent for each value of the stop's controls."""

from collections.abc import Sequence
from typing import TypedDict

from simplexviz import formatting
from simplexviz.lessons.facts import FACTS_OF_ARRIVAL
from simplexviz.lessons.model import CONVERGENCE, Stop
from simplexviz.lessons.stop_runs import has_rival
from simplexviz.player.convergence_payload import Convergence, convergence_of
from simplexviz.player.race_payload import entrant_path
from simplexviz.story.path import Path
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import Entrant


class RunResult(TypedDict):
    name: str
    headline: str
    hasFailed: bool
    detail: str


class RaceResults(TypedDict):
    runs: list[RunResult]
    paths: list[Path]
    """Only where controls change them."""
    convergence: Convergence | None


def race_results(stop: Stop, entrants: Sequence[Entrant]) -> RaceResults | None:
    """There are none for one run, or for a plain race of Nelder–Mead alone, whose stories tell how they end."""
    is_plotted, asks_who_arrives = CONVERGENCE in stop.frames, bool(stop.ask and stop.ask.about in FACTS_OF_ARRIVAL)
    if not (stop.runs and (has_rival(stop) or stop.controls or is_plotted or asks_who_arrives)):
        return None
    # In strong noise the least bad run still arrives, so the true value tells more.
    by_value = "noise" in stop.settings.fields and not asks_who_arrives
    return {
        "runs": list(map(_by_value, entrants) if by_value else map(_by_arrival, entrants, arrivals(entrants))),
        "paths": list(map(entrant_path, entrants)) if stop.controls else [],
        "convergence": convergence_of(entrants) if is_plotted else None,
    }


def _ending(entrant: Entrant) -> str:
    value = formatting.number(entrant.true_value, 2 if abs(entrant.true_value) < 1 else 3)
    return f"ends at {'true ' * entrant.settings.plan.is_noisy}f = {value}"


def _by_value(entrant: Entrant) -> RunResult:
    spent = formatting.count(entrant.history.evaluations, "evaluation")
    return {"name": entrant.name, "headline": _ending(entrant), "hasFailed": False, "detail": spent}


def _by_arrival(entrant: Entrant, needed: int | None) -> RunResult:
    headline = f"arrives after {formatting.count(needed, 'evaluation')}" if needed else "does not arrive"
    return {"name": entrant.name, "headline": headline, "hasFailed": not needed, "detail": _ending(entrant)}
