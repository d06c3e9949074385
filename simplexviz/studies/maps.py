"""Maps: a run for each cell of a grid of starts, or of two coefficients."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import repeat
from typing import NamedTuple

import numpy as np

from simplexviz import limits
from simplexviz.engine.batch import REASONS, Outcomes, run_batch
from simplexviz.engine.geometry import Array, Box
from simplexviz.engine.rules import SYMBOLS
from simplexviz.engine.starts import build_simplexes, is_flat
from simplexviz.errors import InputError, quoted
from simplexviz.formatting import exact, listing
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.settings.synonyms import name_hint

# With 21 or 41 cells a side, each usual value falls on a cell.
RANGES = {"alpha": (0.2, 2.2), "gamma": (1.2, 5.2), "rho": (0.1, 0.9), "sigma": (0.1, 0.9)}
STARTS = ("start_x", "start_y")
REFUSED = len(REASONS)
"""The reason code of a cell whose start would be flat."""
REASON_NAMES = [*map(str, REASONS), "refused"]
_CHUNK_NUMBERS = 180_000


class Cells(NamedTuple):
    """What varies from run to run. `starts` has the axes (variable, cell)."""

    size: int
    starts: Array | None
    coefficients: Mapping[str, Array]

    def part(self, cells: slice) -> "Cells":
        starts = None if self.starts is None else self.starts[:, cells]
        return Cells(len(range(self.size)[cells]), starts, {k: v[cells] for k, v in self.coefficients.items()})


class Grid(NamedTuple):
    """Two named axes. Cells are counted along the first axis, row by row."""

    names: tuple[str, str]
    across: Array
    up: Array

    @property
    def values(self) -> Array:
        return np.array([axis.ravel() for axis in np.meshgrid(self.across, self.up)])

    @property
    def cells(self) -> Cells:
        values = self.values
        if self.names == STARTS:
            return Cells(values.shape[1], values, {})
        return Cells(values.shape[1], None, dict(zip(self.names, values, strict=True)))


def read_over(text: str, allow_start: bool = True) -> tuple[str, str]:
    """What a map varies: `start`, or two coefficients."""
    by_symbol = {symbol: name for name, symbol in SYMBOLS.items()}
    names = [by_symbol.get(word, word) for word in re.split(r"[\s,;]+", text.strip().lower()[:100])]
    if allow_start and names == ["start"]:
        return STARTS
    if len(names) != 2 or names[0] == names[1] or not set(names) <= set(SYMBOLS):
        hints = "".join(name_hint(name, SYMBOLS) for name in names[:2] if name not in SYMBOLS)
        wanted = f"{'start, or over ' * allow_start}two of {listing(list(SYMBOLS))}"
        raise InputError(f"A map is over {wanted}, such as alpha,gamma; not {quoted(text)}.{hints}", "over")
    return names[0], names[1]


def _ticks(low: float, high: float, size: int) -> Array:
    """Evenly spaced, and rounded so that a cell's settings are short enough to type."""
    decimals = 5 - int(np.floor(np.log10((high - low) / size)))
    return np.array([min(max(round(x, decimals), low), high) + 0.0 for x in np.linspace(low, high, size).tolist()])


def coefficient_grid(names: tuple[str, str], size: int) -> Grid:
    return Grid(names, _ticks(*RANGES[names[0]], size), _ticks(*RANGES[names[1]], size))


def start_region(settings: Settings, window: Box) -> Box:
    bounds = settings.problem.bounds
    region = Box(*map(bounds.clip, window)) if bounds else window
    if any(low >= high for low, high in region.sides):
        raise InputError("The window lies outside the bounds, so it holds no start.", "window")
    return region


def start_grid(settings: Settings, window: Box, size: int) -> Grid:
    if settings.problem.n != 2:
        raise InputError(f"A map over the start needs two variables, and this function has {settings.problem.n}.")
    across, up = (_ticks(low, high, size) for low, high in start_region(settings, window).sides)
    return Grid(STARTS, across, up)


def unhonoured(settings: Settings, varies_start: bool) -> dict[str, str]:
    """The settings in use that a map cannot honour, and why."""
    reasons = {
        "restarts": "Maps do not restart.",
        "time-limit": "A map's cells run together, so none has a time of its own.",
        "simplex": "A typed simplex cannot be moved to each start; a start shape can." if varies_start else "",
    }
    return {name: why for name, why in reasons.items() if why and settings.chosen.get(name)}


def most_work(settings: Settings, runs: int) -> float:
    """The operations that so many runs take if each goes on to the iteration limit."""
    return runs * settings.problem.max_iterations * (settings.function.effort + settings.problem.n**2)


def require_affordable(settings: Settings, runs: int) -> None:
    work = most_work(settings, runs)
    if work > limits.MAP_WORK:
        raise InputError(
            f"This map could take {work:.1e} operations; the limit is {limits.MAP_WORK:.0e}. "
            "Choose a smaller grid, a lower iteration limit or a shorter formula."
        )


def run_cells(fields: Fields, cells: Cells) -> Outcomes:
    """Takes the settings as text, so that it can be sent to another process."""
    settings = read_settings(fields)
    if cells.starts is None:
        simplexes = np.repeat(np.array(settings.problem.simplex)[:, :, None], cells.size, axis=2)
    else:
        simplexes = build_simplexes(cells.starts, *settings.shape, settings.problem.bounds)
    outcomes = run_batch(settings.noise.added_on(settings.function.on), settings.plan, simplexes, cells.coefficients)
    if settings.noise.deviation:
        outcomes.f[:] = settings.function.on(outcomes.x)  # A cell is judged by the true f.
    # A start shape can be flat only where its size is almost lost in rounding.
    doubtful = (np.ptp(simplexes, axis=0) <= 1e-12 * np.abs(simplexes[0])).any(axis=0)
    flat = [cell for cell in np.flatnonzero(doubtful) if is_flat(simplexes[:, :, cell])]
    outcomes.reasons[flat], outcomes.iterations[flat], outcomes.evaluations[flat] = REFUSED, 0, 0
    outcomes.x[:, flat] = outcomes.f[flat] = np.nan
    return outcomes


Surveyor = Callable[[Settings, Cells], Outcomes]


def survey(
    settings: Settings,
    cells: Cells,
    run: Callable[[Fields, Cells], Outcomes] = run_cells,
    progress: Callable[[float], object] = lambda share: None,
) -> Outcomes:
    """All the cells, in chunks that bound the memory and let progress be shown."""
    require_affordable(settings, cells.size)
    chunk = max(200, _CHUNK_NUMBERS // (settings.problem.n + 1) ** 2)
    parts = []
    for first in range(0, cells.size, chunk):
        progress(first / cells.size)
        parts.append(run(settings.fields, cells.part(slice(first, first + chunk))))
    return Outcomes(*(np.concatenate(column, axis=-1) for column in zip(*parts, strict=True)))


def map_csv_lines(grid: Grid, outcomes: Outcomes) -> Iterator[str]:
    n = len(outcomes.x)
    answer = list("xyz"[:n]) if n <= 3 else [f"x{axis + 1}" for axis in range(n)]
    yield ",".join([*grid.names, *answer, "f", "iterations", "evaluations", "reason"]) + "\n"
    across, up = (list(map(exact, axis.tolist())) for axis in (grid.across, grid.up))
    # A whole row of cells is formatted at once. One at a time, writing would take longer than the runs.
    for row, height in enumerate(up):
        cells = slice(row * len(across), (row + 1) * len(across))
        floats = (map(exact, column[cells].tolist()) for column in (*outcomes.x, outcomes.f))
        counts = (map(str, column[cells].tolist()) for column in (outcomes.iterations, outcomes.evaluations))
        reasons = map(REASON_NAMES.__getitem__, outcomes.reasons[cells].tolist())
        yield "\n".join(map(",".join, zip(across, repeat(height), *floats, *counts, reasons, strict=False))) + "\n"
