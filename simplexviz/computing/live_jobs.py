"""What a slider or a dragged start asks for."""

from simplexviz.computing.jobs import Key, about_run, is_light, key_of
from simplexviz.computing.work import Work, shared
from simplexviz.computing.workers import LIVE
from simplexviz.player.payload import to_json
from simplexviz.runs import Run
from simplexviz.settings.model import Fields, read_settings
from simplexviz.story.path import path_of
from simplexviz.studies.sweeps import cost_curves, sweep


def path_json(fields: Fields) -> Work[str]:
    return about_run(_path_json, fields, quick=LIVE)


def _path_json(run: Run) -> str:
    return to_json(path_of(run))


def sweep_json(fields: Fields, name: str) -> Work[str]:
    return shared(_sweep_json, key_of({own: text for own, text in fields.items() if own != name}), name, rank=1)


def _sweep_json(key: Key, name: str) -> str:
    """The answer is empty for a slow function, whose paths are asked for one at a time."""
    return to_json(sweep(dict(key), name) if is_light(read_settings(dict(key))) else {})


def costs_json(fields: Fields) -> Work[str]:
    return shared(_costs_json, key_of(fields), rank=2)


def _costs_json(key: Key) -> str:
    return to_json(cost_curves(dict(key)))
