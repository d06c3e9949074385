"""Races and maps on behalf of the Compare page."""

import json
from collections.abc import Callable, Sequence

from simplexviz import limits
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.jobs import Key, about_run, key_of, within_time
from simplexviz.computing.workers import SLOW
from simplexviz.engine.batch import Outcomes
from simplexviz.engine.geometry import Box
from simplexviz.player.payload import to_json
from simplexviz.player.race_payload import race_payload
from simplexviz.runs import Run, solve
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.studies import maps, readings
from simplexviz.studies.lineup import entrant_settings, require_raceable
from simplexviz.studies.race import Entrant
from simplexviz.studies.slowdown import Cost, cost_of

Progress = Callable[[float], object]
Lineup = tuple[tuple[str, Key], ...]


def keyed_lineup(shared: Settings, lineup: Sequence[Fields]) -> Lineup:
    require_raceable(shared)
    return tuple((fields["name"], key_of(entrant_settings(shared, fields))) for fields in lineup)


def run_race(lineup: Lineup) -> list[Entrant]:
    seconds = limits.SERVER_SECONDS / len(lineup)
    return [Entrant(name, solve(within_time(read_settings(dict(key)), seconds))) for name, key in lineup]


def _tell_race(lineup: Lineup) -> str:
    return to_json(race_payload(run_race(lineup)))


def race_json(shared: Settings, lineup: Sequence[Fields]) -> str:
    keyed = keyed_lineup(shared, lineup)
    return RESULTS.get(keyed, lambda: SLOW.do(_tell_race, keyed))


def _run_in_worker(fields: Fields, cells: maps.Cells) -> Outcomes:
    return SLOW.do(maps.run_cells, fields, cells)


def _surveyor(progress: Progress, surveys: int = 1) -> maps.Surveyor:
    done = -1

    def survey(settings: Settings, cells: maps.Cells) -> Outcomes:
        nonlocal done
        done += 1
        return maps.survey(settings, cells, _run_in_worker, lambda share: progress((done + share) / surveys))

    return survey


def coefficient_map_json(settings: Settings, grid: maps.Grid, starts_in: Box | None, progress: Progress) -> str:
    def make() -> str:
        return to_json({"maps": [readings.coefficient_map(settings, grid, starts_in, _surveyor(progress))]})

    return RESULTS.get((key_of(settings), grid.names, len(grid.across), starts_in), make)


def basin_maps_json(all_settings: list[Settings], window: Box, size: int, progress: Progress) -> str:
    def make() -> str:
        grid = maps.start_grid(all_settings[0], window, size)
        return to_json(readings.basin_maps(all_settings, grid, _surveyor(progress, len(all_settings))))

    return RESULTS.get((tuple(map(key_of, all_settings)), window, size), make)


def cost(settings: Settings) -> Cost:
    spent, fault = json.loads(about_run(_cost_json, settings))
    return spent, fault


def _cost_json(run: Run) -> str:
    return to_json(cost_of(run))
