"""What a slider or a dragged start asks for."""

from simplexviz.computing.cache import RESULTS
from simplexviz.computing.jobs import Key, about_run, is_light, key_of
from simplexviz.computing.workers import SLOW
from simplexviz.player.payload import to_json
from simplexviz.runs import Run
from simplexviz.settings.model import Settings
from simplexviz.story.path import path_of
from simplexviz.studies.sweeps import cost_curves, sweep


def path_json(settings: Settings) -> str:
    return about_run(_path_json, settings)


def _path_json(run: Run) -> str:
    return to_json(path_of(run))


def sweep_json(settings: Settings, name: str) -> str:
    """Empty for a heavy function: its paths are asked for one at a time."""
    if not is_light(settings):
        return to_json({})
    key = tuple(field for field in key_of(settings) if field[0] != name)
    return RESULTS.get((_sweep_json, key, name), lambda: SLOW.do(_sweep_json, key, name))


def _sweep_json(key: Key, name: str) -> str:
    return to_json(sweep(dict(key), name))


def costs_json(settings: Settings) -> str:
    key = key_of(settings)
    return RESULTS.get((_costs_json, key), lambda: SLOW.do(_costs_json, key))


def _costs_json(key: Key) -> str:
    return to_json(cost_curves(dict(key)))
