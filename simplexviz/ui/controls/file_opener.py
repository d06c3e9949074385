"""Opening a saved run. The browser posts the file to a route, so that no session holds its megabytes."""

from collections.abc import Mapping

from simplexviz import limits
from simplexviz.player.messages import OpenerData
from simplexviz.settings.model import read_valid_settings
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.state.visitor import current_visitor

_DIFFERS = "The settings in this file give a different result from the one saved in it. It may have been edited."


def saved_run_opener() -> None:
    show_in_browser("opener", OpenerData(mostBytes=limits.FILE_BYTES), on_event=_open)


def _open(event: Event) -> None:
    if isinstance(fields := event.get("fields"), Mapping):
        settings, _ = read_valid_settings({str(name): str(text) for name, text in fields.items()})
        remarks = [_DIFFERS] if event.get("differs") else []
        current_visitor().leave_for("" if settings.problem.n == 2 else "dimensions", settings.fields, remarks)
