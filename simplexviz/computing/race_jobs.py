"""What a dragged start asks for in a race: one run's path, by any method."""

from simplexviz.computing.jobs import Key, key_of, within_limits
from simplexviz.computing.libraries import load_for
from simplexviz.computing.work import Work, shared
from simplexviz.engine.geometry import Point
from simplexviz.player.payload import to_json
from simplexviz.player.race_payload import entrant_path
from simplexviz.settings.model import Fields, read_settings
from simplexviz.settings.numbers import read_point
from simplexviz.studies.entrants import entrant_of
from simplexviz.studies.lineup import method_of, require_raceable
from simplexviz.studies.moved_start import moved_start

_MOST_SECONDS = 2.0


def path_json(fields: Fields) -> Work[str]:
    """`fields` are the run's settings, its `method`, and the point to which its start is `moved`."""
    settings = {name: text for name, text in fields.items() if name not in ("method", "moved")}
    return shared(_path_json, key_of(settings), method_of(fields), read_point(fields.get("moved", "")))


def _path_json(key: Key, method: str, moved: Point) -> str:
    settings = read_settings(dict(key))
    require_raceable(settings)
    load_for([method])
    settings = within_limits(settings.changed(moved_start(settings, moved)), _MOST_SECONDS)
    return to_json(entrant_path(entrant_of("", settings, method)))
