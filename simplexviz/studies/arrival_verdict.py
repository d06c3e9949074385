"""The verdict on a race between different methods. It goes by who arrives first, and not by who stops first."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from simplexviz import formatting
from simplexviz.engine.record import Reason
from simplexviz.studies.arrival import arrivals
from simplexviz.studies.entrants import Entrant
from simplexviz.studies.setbacks import are_at_different_minima, goal_of, setback


class Decision(NamedTuple):
    words: str
    spent: Mapping[Entrant, int] = {}
    """The evaluations of the runs that compete for first place."""

    @property
    def winner(self) -> Entrant | None:
        """None after a tie too."""
        firsts = [entrant for entrant, spent in self.spent.items() if spent == min(self.spent.values())]
        return firsts[0] if len(firsts) == 1 else None


def arrival_verdict(entrants: Sequence[Entrant]) -> Decision:
    """Who won, and then a sentence for each run that did not arrive."""
    leader = min(entrants, key=lambda entrant: entrant.true_best.cost)
    arrived = {e: spent for e, spent in zip(entrants, arrivals(entrants), strict=True) if spent is not None}
    if not arrived:
        goal = goal_of(leader)
        runs_away = any(entrant.history.reason is Reason.UNBOUNDED for entrant in entrants)
        why = "there is no best value to reach" if runs_away else f"no run converged to a {goal}"
        return Decision(" ".join([f"No winner: {why}.", *(setback(e, leader) for e in entrants if not e.is_sound)]))
    sentences = [_ranking(arrived, leader)]
    if any(are_at_different_minima(entrant, leader) for entrant in arrived):
        sentences.append("They found that value at different points.")
    if not any(entrant.is_sound for entrant in arrived):
        sentences.append(f"That value may not be a {goal_of(leader)}, because no run converged there.")
    sentences += [setback(entrant, leader) for entrant in entrants if entrant not in arrived]
    return Decision(" ".join(sentences), arrived)


def _ranking(arrived: dict[Entrant, int], leader: Entrant) -> str:
    first, *rest = sorted(arrived, key=arrived.__getitem__)
    tied = [entrant for entrant in rest if arrived[entrant] == arrived[first]]
    spent = formatting.count(arrived[first], "evaluation")
    best = "the best true value" if leader.settings.noise.deviation else "the best value"
    if not rest:
        return f"{first.name} wins: it alone arrives at {best} found, after {spent}."
    if tied:
        names = formatting.listing([entrant.name for entrant in (first, *tied)])
        opening = f"{names} tie: they arrive first at {best} found, after {spent}"
    else:
        opening = f"{first.name} wins: it arrives first at {best} found, after {spent}"
    later = [f"{entrant.name} needs {arrived[entrant]:,}" for entrant in rest if entrant not in tied]
    return f"{opening}. {formatting.listing(later)}." if later else f"{opening}."
