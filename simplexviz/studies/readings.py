"""What a map's numbers mean: which cells failed, and which minimum each start reached."""

import math
import random
from functools import partial
from typing import NotRequired, TypedDict

import numpy as np

from simplexviz import formatting
from simplexviz.engine.batch import REASONS, Indexes, Outcomes
from simplexviz.engine.geometry import Array, Box, Point
from simplexviz.engine.record import Reason, Vertex
from simplexviz.engine.rules import Coefficients
from simplexviz.engine.stopping import STOP_TESTS
from simplexviz.runs import Run, has_settled, solve
from simplexviz.settings.model import Settings, read_settings
from simplexviz.settings.numbers import write_point
from simplexviz.studies import map_sentences
from simplexviz.studies.maps import REASON_NAMES, Cells, Grid, Surveyor, start_region
from simplexviz.studies.noisy_basins import Basin, scattered_basins
from simplexviz.studies.sweeps import SLIDERS

MEDIAN_STARTS = 25
MOST_MINIMA = 9
_CONVERGED = REASONS.index(Reason.CONVERGED)
_PLAIN_ENDINGS = {
    "max_iterations": "reached the iteration limit",
    "max_evaluations": "reached the evaluation limit",
    "undefined": "f is undefined",
    "evaluation_failed": "f could not be evaluated",
    "refused": "the starting triangle is flat",
}
_HIGHER = len(REASON_NAMES)
_ENDS_WITHOUT_A_TEST = [REASONS.index(end) for end in (Reason.MAX_ITERATIONS, Reason.MAX_EVALUATIONS, Reason.STALLED)]


class CellMap(TypedDict):
    """Cells are counted along `across`, row by row."""

    titles: list[str]
    across: list[float]
    up: list[float]
    evaluations: list[int]
    endings: list[int]
    """Indexes into `endingNames`, where 0 is convergence or, with no stop test, the run's usual end."""
    endingNames: list[str]
    failures: NotRequired[list[int] | None]
    """How many of the seeded starts failed."""
    starts: NotRequired[list[Point]]
    """The seeded starts."""
    advice: NotRequired[str]
    """What to change, if every median fails."""
    usual: NotRequired[int | None]
    """The cell of the usual coefficients."""
    cheapest: NotRequired[int | None]
    """Of the cells that do not fail, one with the fewest evaluations. In a tie it is the usual one."""
    summary: str
    basins: NotRequired[list[int]]


class MapMinimum(TypedDict):
    at: Point
    text: str


class Maps(TypedDict):
    maps: list[CellMap]
    minima: NotRequired[list[MapMinimum]]


def slack(settings: Settings, of_distance: bool) -> float:
    """How far two answers may differ, in position or in value, and still be the same one."""
    tests = settings.plan.stop.tolerances
    asked = [tolerance for name, tolerance in tests if STOP_TESTS[name].is_distance == of_distance]
    return 10 * max([1e-3, *asked]) if asked else 0.1


def _slack_with_noise(settings: Settings) -> float:
    return slack(settings, of_distance=False) + settings.noise.deviation


def _judged(settings: Settings, outcomes: Outcomes) -> Outcomes:
    """With no stop test a run is meant to go on as long as it can, so only the place where it ends can fail it."""
    settled = [code for code, reason in enumerate(REASONS) if has_settled(settings, reason)]
    has_ended = np.isin(outcomes.reasons, settled if settings.plan.stop.tolerances else _ENDS_WITHOUT_A_TEST)
    return outcomes._replace(reasons=np.where(has_ended, _CONVERGED, outcomes.reasons))


def _ending_names(settings: Settings) -> list[str]:
    names = [_PLAIN_ENDINGS.get(name, name.replace("_", " ")) for name in REASON_NAMES]
    return names if settings.plan.stop.tolerances else ["ended", *names[1:]]


def seeded_starts(region: Box) -> Array:
    # Of Python's generator only random() is promised to stay the same in later versions.
    draw = random.Random(1965).random
    return np.array([[low + (high - low) * draw() for low, high in region.sides] for _ in range(MEDIAN_STARTS)]).T


def coefficient_map(settings: Settings, grid: Grid, window: Box | None, survey: Surveyor) -> CellMap:
    """Evaluations for each cell. Given a window, the median over seeded starts in it."""
    cells = grid.cells
    seeded = seeded_starts(start_region(settings, window)) if window else np.empty((2, 0))
    if window:
        starts = np.repeat(seeded, cells.size, axis=1)
        repeated = {name: np.tile(values, MEDIAN_STARTS) for name, values in cells.coefficients.items()}
        cells = Cells(starts.shape[1], starts, repeated)
    outcomes = _judged(settings, survey(settings, cells))
    costs, endings, spent = (
        column.reshape(-1, grid.cells.size)
        for column in (settings.problem.sign * outcomes.f, outcomes.reasons.copy(), outcomes.evaluations)
    )
    # A run has failed if it stops above the value that the best quarter of the cells reach from the same start.
    for row, order in enumerate(np.argsort(costs, axis=1)):
        reference = order[np.count_nonzero(~np.isnan(costs[row])) // 4]
        is_no_minimum = endings[row, reference] == _CONVERGED and not _found_minimum(
            _replay(settings, cells, row * len(order) + reference)
        )
        allowed = costs[row, reference] + _slack_with_noise(settings) * (-1 if is_no_minimum else 1)
        endings[row, (endings[row] == _CONVERGED) & (costs[row] > allowed)] = _HIGHER
    failed = endings != _CONVERGED
    median = np.sort(np.where(failed, np.inf, spent), axis=0)[len(spent) // 2]
    commonest = [np.bincount(column[column != _CONVERGED], minlength=1).argmax() for column in endings.T]
    names = _ending_names(settings)
    names.append(f"{names[_CONVERGED]} too early, or at a worse place")
    usual, cheapest = _usual_and_cheapest(grid, median)

    def choice(cell: int | None) -> map_sentences.Choice | None:
        if cell is None:
            return None
        words = map_sentences.choice_in_words(
            [settings.names[name] for name in grid.names], grid.values[:, cell].tolist()
        )
        return words, int(median[cell]) if np.isfinite(median[cell]) else None

    return {
        "titles": [coefficient_title(settings, name) for name in grid.names],
        "across": grid.across.tolist(),
        "up": grid.up.tolist(),
        "evaluations": np.where(np.isfinite(median), median, np.sort(spent, axis=0)[len(spent) // 2]).tolist(),
        "endings": np.where(np.isfinite(median), _CONVERGED, commonest).tolist(),
        "endingNames": names,
        "starts": list(map(tuple, seeded.T.tolist())),
        "advice": _advice(endings[failed], names) if window and not np.isfinite(median).any() else "",
        "failures": failed.sum(axis=0).tolist() if window else None,
        "usual": usual,
        "cheapest": cheapest,
        "summary": map_sentences.about_coefficients(choice(cheapest), choice(usual), is_median=bool(window)),
    }


def coefficient_title(settings: Settings, name: str) -> str:
    return f"{settings.names[name]} ({SLIDERS[name].role})"


def _usual_and_cheapest(grid: Grid, costs: Array) -> tuple[int | None, int | None]:
    """The two cells, if the map has them. A cell that fails has an infinite cost."""
    is_usual = np.isclose(grid.values.T, [getattr(Coefficients(), name) for name in grid.names]).all(axis=1)
    cheapest = int(np.lexsort((~is_usual, costs))[0])
    return int(is_usual.argmax()) if is_usual.any() else None, cheapest if np.isfinite(costs[cheapest]) else None


def _advice(failures: Indexes, names: list[str]) -> str:
    commonest = int(np.bincount(failures).argmax())
    is_limit = commonest in (REASONS.index(Reason.MAX_ITERATIONS), REASONS.index(Reason.MAX_EVALUATIONS))
    change = "raise that limit" if is_limit else "set a window or bounds close around the optimum"
    return (
        f"Every cell fails, because most of the {MEDIAN_STARTS} starts do (most often: {names[commonest]}). "
        f"The starts are spread over the window. Under More settings, {change}; or turn the median off."
    )


def _found_minimum(run: Run) -> bool:
    if run.settings.plan.stop.tolerances:
        return run.is_sound
    return _minimum_near(run.settings, run.record.best.point, slack(run.settings, of_distance=True)) is not None


def _replay(settings: Settings, cells: Cells, cell: int) -> Run:
    start = {} if cells.starts is None else {"start": cells.starts[:, cell]}
    values = settings.plan.coefficients._asdict() | {name: column[cell] for name, column in cells.coefficients.items()}
    return solve(settings.changed({**start, **values, "adaptive": None}))


def goal_of(settings: Settings) -> str:
    return "maximum" if settings.problem.maximize else "minimum"


def basin_maps(all_settings: list[Settings], grid: Grid, survey: Surveyor) -> Maps:
    """One map for each of the settings. They share their list of minima, and so their colours."""
    surveyed = [_judged(settings, survey(settings, grid.cells)) for settings in all_settings]
    together = Outcomes(*(np.concatenate(column, axis=-1) for column in zip(*surveyed, strict=True)))
    radius = max(slack(all_settings[0], of_distance=True), 2e-3 * float(np.ptp(grid.across)))
    minima, basins = _basins(all_settings[0], together, radius)
    return {
        "minima": minima,
        "maps": [
            {
                "titles": list(all_settings[0].function.variables),
                "across": grid.across.tolist(),
                "up": grid.up.tolist(),
                "evaluations": outcomes.evaluations.tolist(),
                "endings": outcomes.reasons.tolist(),
                "endingNames": _ending_names(settings),
                "basins": basin.tolist(),
                "summary": map_sentences.about_starts(
                    outcomes.evaluations.tolist(), outcomes.reasons.tolist(), basin.tolist(), goal_of(settings)
                ),
            }
            for settings, outcomes, basin in zip(all_settings, surveyed, np.split(basins, len(surveyed)), strict=True)
        ],
    }


def _most_visited(settings: Settings, outcomes: Outcomes, radius: float) -> list[Basin]:
    unassigned = outcomes.reasons == _CONVERGED
    if settings.plan.is_noisy:
        descend = partial(_minimum_near, settings, radius=radius, may_move=True)
        return scattered_basins(outcomes, unassigned, descend, radius, _slack_with_noise(settings))[:MOST_MINIMA]
    squares = np.rint(outcomes.x / radius)
    found: list[Basin] = []
    for _ in range(3 * MOST_MINIMA):
        if len(found) == MOST_MINIMA or not unassigned.any():
            break
        occupied, counts = np.unique(squares[0, unassigned] + 1j * squares[1, unassigned], return_counts=True)
        busiest = radius * occupied[counts.argmax()]
        near = np.hypot(outcomes.x[0] - busiest.real, outcomes.x[1] - busiest.imag) <= 2 * radius
        members = np.flatnonzero(unassigned & near)
        if not len(members):
            break
        unassigned[members] = False
        best = members[(settings.problem.sign * outcomes.f[members]).argmin()]
        minimum = _minimum_near(settings, tuple(outcomes.x[:, best].tolist()), radius)
        if minimum and all(math.dist(minimum.point, at) > 2 * radius for at, _, _ in found):
            found.append((minimum.point, minimum.value, members))
    return found


def _basins(settings: Settings, outcomes: Outcomes, radius: float) -> tuple[list[MapMinimum], Indexes]:
    """The most visited minima, sorted by position, and each cell's index among them: −1 for any other end."""
    found = _most_visited(settings, outcomes, radius)
    found.sort(key=lambda minimum: np.rint(np.array(minimum[0]) / radius).tolist())
    basins = np.full(len(outcomes.f), -1)
    for index, (_, _, members) in enumerate(found):
        basins[members] = index
    decimals = 1 - int(np.floor(np.log10(radius)))
    return [
        {
            "at": at,
            "text": f"{formatting.point(tuple(round(x, decimals) for x in at))}, f = {formatting.number(round(f, 4))}",
        }
        for at, f, _ in found
    ], basins


def _minimum_near(settings: Settings, point: Point, radius: float, may_move: bool = False) -> Vertex | None:
    """Many runs can stall at one point, so it is a minimum only if a new, stricter run stays there with no warning."""
    base = {name: text for name, text in settings.fields.items() if name in ("function", "bounds", "maximize")}
    size = max(radius / 10, 1e-9 * max(map(abs, point)))
    run = solve(
        read_settings(
            {**base, "start": write_point(point), "size": size, "rules": "standard", "stop": {"gap": size / 1e4}}
        )
    )
    is_near = may_move or math.dist(run.record.best.point, point) <= 2 * radius
    return run.record.best if run.is_sound and is_near else None
