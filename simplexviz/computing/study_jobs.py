"""Races and maps for the Compare page."""

from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor

from simplexviz import limits
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.jobs import Key, key_of, within_limits
from simplexviz.computing.libraries import load_for
from simplexviz.computing.process import JobResult
from simplexviz.computing.work import Work, result_of, shared
from simplexviz.computing.workers import SLOW, complete
from simplexviz.engine.batch import Outcomes
from simplexviz.engine.geometry import Box
from simplexviz.player.payload import to_json
from simplexviz.player.race_payload import race_payload
from simplexviz.runs import Run
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.studies import maps, readings
from simplexviz.studies.entrants import Entrant, entrant_of
from simplexviz.studies.lineup import entrant_settings, method_of, require_raceable
from simplexviz.studies.slowdown import cost_of

Progress = Callable[[float], object]
LineupKey = tuple[tuple[str, str, Key], ...]
"""The name, the method and the settings of each run."""
# A map's outcomes are gathered in the server's own memory, so only a few are under way at once.
_MAP_THREADS = ThreadPoolExecutor(5)
_map_jobs: dict[Hashable, "_MapJob"] = {}


def keyed_lineup(common: Settings, lineup: Sequence[Fields]) -> LineupKey:
    require_raceable(common)
    return tuple((run["name"], method_of(run), key_of(entrant_settings(common, run).fields)) for run in lineup)


def run_race(lineup: LineupKey) -> list[Entrant]:
    load_for(method for _, method, _ in lineup)
    seconds = limits.SERVER_SECONDS / len(lineup)
    return [entrant_of(name, within_limits(read_settings(dict(key)), seconds), method) for name, method, key in lineup]


def _race_as_json(lineup: LineupKey) -> str:
    return to_json(race_payload(run_race(lineup)))


def race_json(common: Settings, lineup: Sequence[Fields]) -> Work[str]:
    return shared(_race_as_json, keyed_lineup(common, lineup))


class _Cancelled(Exception):
    pass


class _MapJob:
    """A map that is being computed. Its chunks queue one at a time, so that other work gets its turns between them."""

    def __init__(self, make: Callable[[maps.Surveyor], readings.Maps], surveys: int) -> None:
        self.future: Future[str] = Future()
        self._make, self._surveys, self._done = make, surveys, 0
        self.share = 0.0

    def run(self) -> None:
        try:
            complete(self.future, JobResult(to_json(self._make(self._survey)), None))
        except Exception as error:
            complete(self.future, JobResult(None, error))

    def _survey(self, settings: Settings, cells: maps.Cells) -> Outcomes:
        outcomes = maps.survey(settings, cells, self._in_worker, self._report)
        self._done += 1
        return outcomes

    def _report(self, share: float) -> None:
        self._stop_if_cancelled()
        self.share = (self._done + share) / self._surveys

    def _in_worker(self, fields: Fields, cells: maps.Cells) -> Outcomes:
        return result_of(SLOW.submit(maps.run_cells, fields, cells), self._stop_if_cancelled)

    def _stop_if_cancelled(self) -> None:
        if self.future.cancelled():
            raise _Cancelled


def _map_json(key: Hashable, make: Callable[[maps.Surveyor], readings.Maps], surveys: int, progress: Progress) -> str:
    def start() -> Future[str]:
        job = _map_jobs[key] = _MapJob(make, surveys)
        job.future.add_done_callback(lambda _: _map_jobs.pop(key, None))
        _MAP_THREADS.submit(job.run)
        return job.future

    return result_of(RESULTS.get(key, start), lambda: progress(getattr(_map_jobs.get(key), "share", 1.0)))


def coefficient_map_json(settings: Settings, grid: maps.Grid, starts_in: Box | None, progress: Progress) -> str:
    def make(survey: maps.Surveyor) -> readings.Maps:
        return {"maps": [readings.coefficient_map(settings, grid, starts_in, survey)]}

    return _map_json((key_of(settings.fields), grid.names, len(grid.across), starts_in), make, 1, progress)


def basin_maps_json(all_settings: list[Settings], window: Box, size: int, progress: Progress) -> str:
    def make(survey: maps.Surveyor) -> readings.Maps:
        return readings.basin_maps(all_settings, maps.start_grid(all_settings[0], window, size), survey)

    keys = tuple(key_of(settings.fields) for settings in all_settings)
    return _map_json((keys, window, size), make, len(all_settings), progress)


def cost_json(run: Run) -> str:
    return to_json(cost_of(run))
