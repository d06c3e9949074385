"""Reads a lesson's file."""

import json
import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from simplexviz import limits
from simplexviz.errors import InputError, quoted
from simplexviz.lessons import values
from simplexviz.lessons.activities import MOMENT, PLACE, read_ask, read_controls, read_moment
from simplexviz.lessons.facts import FACTS_OF_ARRIVAL
from simplexviz.lessons.lettering import has_own_letters, with_symbols
from simplexviz.lessons.model import CONVERGENCE, PANELS, START, Lesson, Stop
from simplexviz.settings.model import Fields, Settings, read_settings
from simplexviz.studies.lineup import METHOD, read_lineup, require_raceable
from simplexviz.textfiles import decode

FORMATS = (1, 2)
_FIRST_KEYS = ("title", "text", "settings", "runs", *PLACE)
_KEYS = ("title", "text", "settings", "runs", *MOMENT, "panels", "controls", "ask")
_USUAL_PANELS = {1: ("sentence", "pseudocode", "line", "timeline"), 2: ("sentence", "timeline")}
BACKSLASH_ADVICE = "A text is not LaTeX: type the sign itself, such as β. To keep a backslash, use 'single quotes'."
# A tab or a new line may really be meant, so for those only known commands count.
_COMMAND = re.compile(r"(?<!\\)\\(?:[bfr][a-z]+|(?:theta|tau|times|text|tfrac|tilde|to|nu|nabla|neq?)(?![a-z]))")


@cache
def built_in_files() -> dict[str, bytes]:
    """By name. A file's leading number only sets the order."""
    paths = sorted((Path(__file__).parent / "course").glob("*.toml"))
    return {path.stem.partition("-")[2]: path.read_bytes() for path in paths}


def built_in_lessons(letters: str = "haupt") -> dict[str, Lesson]:
    return {name: read_lesson(content, letters) for name, content in built_in_files().items()}


@lru_cache(maxsize=64)
def read_lesson(content: bytes, letters: str = "haupt") -> Lesson:
    try:
        document = tomllib.loads(source := decode(content, limits.LESSON_BYTES))
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        why = str(error)[:200] if isinstance(error, tomllib.TOMLDecodeError) else "It nests or counts too far"
        advice = f" {BACKSLASH_ADVICE}" if "Unescaped" in why or "hex value" in why else ""
        raise InputError(f"The lesson is not valid TOML. {why}.{advice}") from None
    if isinstance(version := document.get("format", 1), str):
        raise InputError("The format is a number without quotes, as in format = 2.")
    if version not in FORMATS:
        raise InputError(f"The lesson has format {quoted(version)}, and this version reads formats 1 and 2.")
    values.table(document, "The lesson", ("format", "title", "summary", "cover", "settings", "stops"))
    stops = document.get("stops")
    if not isinstance(stops, list) or not 1 <= len(stops) <= limits.LESSON_STOPS:
        raise InputError(f"A lesson needs from 1 to {limits.LESSON_STOPS} stops, each under a line [[stops]].")
    common = values.table(document.get("settings", {}), "The lesson's settings")
    keeps_letters = version == 1 or has_own_letters(document)
    if letters != "haupt" and not keeps_letters:
        common = {**common, "letters": letters}
    numbered = tuple(_numbered_stop(number, stop, common, int(version)) for number, stop in enumerate(stops, 1))
    told = document if version == 1 else with_symbols(document, numbered[0].settings.letters)
    title, summary = values.text(told, "title"), values.text(told, "summary", required=False)
    if type(cover := document.get("cover", 1)) is not int or not 1 <= cover <= len(stops):
        raise InputError(f"The cover must be a stop's number, from 1 to {len(stops)}.")
    return Lesson(
        title, summary, numbered, int(version), cover, _lost_command(source, document), letters, keeps_letters
    )


def _lost_command(source: str, document: dict[str, Any]) -> str:
    # JSON writes control characters as TOML does, so a command that was read as one comes out unchanged.
    return next((found for found in _COMMAND.findall(json.dumps(document)) if found in source), "")


def at_stop(number: int, error: InputError) -> InputError:
    return InputError(f"Stop {number}{error.field and f', {quoted(error.field)}'}: {error}")


def _numbered_stop(number: int, given: Any, common: dict[str, Any], version: int) -> Stop:
    try:
        table = values.table(given, "It", _KEYS)
        if version == 1 and (newer := next((key for key in table if key not in _FIRST_KEYS), None)):
            raise InputError("This needs the line format = 2 at the top of the file.", newer)
        return _consistent(_stop(table, common, version))
    except InputError as error:
        raise at_stop(number, error) from None


def _stop(table: dict[str, Any], common: dict[str, Any], version: int) -> Stop:
    settings = _settings(common, values.table(table.get("settings", {}), "Its settings"))
    if version > 1:
        table = with_symbols(table, settings.letters)
    opening = read_moment(table)
    runs = _runs(table["runs"], settings) if "runs" in table else []
    controls = read_controls(table.get("controls", []), settings)
    usual = [] if controls or opening.frame == CONVERGENCE else list(_USUAL_PANELS[version])
    listed = values.items(table.get("panels", usual), "panels", 0, len(PANELS))
    panels = tuple(values.one_of(panel, PANELS, "panels") for panel in listed)
    ask = read_ask(table["ask"], opening, bool(controls)) if "ask" in table else None
    title, text = values.text(table, "title"), values.text(table, "text", keeps_paragraphs=version > 1)
    return Stop(title, text, settings, runs, opening, panels, controls, ask)


def _settings(common: dict[str, Any], own: dict[str, Any]) -> Settings:
    """A stop's own way of starting replaces the lesson's."""
    shaping = ("start", "shape", "size")
    replaced = shaping if "simplex" in own else ("simplex",) if set(shaping) & set(own) else ()
    return read_settings({**common, **dict.fromkeys(replaced), **own})


def _consistent(stop: Stop) -> Stop:
    kind = stop.ask.kind if stop.ask else ""
    needs_plane = {
        "controls": bool(stop.controls) and stop.frames != {CONVERGENCE},
        "click": kind == "click",
        "budget": kind == "budget",
        "fog": any(moment.fog for moment in stop.moments),
        "frame": any(moment.frame == "run" for moment in stop.moments),
    }
    is_surface = any(moment.place.get("view") == "surface" for moment in stop.moments)
    for key in (key for key, is_used in needs_plane.items() if is_used):
        if stop.settings.problem.n != 2 or is_surface:
            raise InputError("This needs two variables, seen as contours.", key)
        if stop.runs and key in ("click", "budget"):
            raise InputError("This needs a single run, not a race.", key)
    _require_fit_for_its_runs(stop)
    if stop.controls and "timeline" in stop.panels:
        raise InputError("A stop with controls shows one moment, so it has no timeline.", "panels")
    is_late = stop.place.get("iteration", "0") not in ("0", "1") and stop.opening.frame != "run"
    if is_late and any(control.name == START for control in stop.controls):
        raise InputError('The start can be dragged only at iteration 1, or with frame = "run".', "controls")
    return stop


def _require_fit_for_its_runs(stop: Stop) -> None:
    """What only a race can have, and what a race cannot."""
    if not stop.runs:
        if CONVERGENCE in stop.frames:
            raise InputError("The convergence plot needs a race. Give the stop its runs.", "frame")
        if stop.ask and (stop.ask.of or stop.ask.about in FACTS_OF_ARRIVAL):
            raise InputError("This needs a race. Give the stop its runs.", "of" if stop.ask.of else "about")
        return
    if stop.ask and stop.ask.of:
        values.one_of(stop.ask.of, [run["name"] for run in stop.runs], "of")
    if stop.frames != {CONVERGENCE}:
        require_raceable(stop.settings)
    if CONVERGENCE in stop.frames and stop.panels:
        raise InputError("The convergence plot has no panels. Write panels = [].", "panels")
    if own := next((control.name for control in stop.controls if control.name in (START, *METHOD)), None):
        raise InputError(f"A control for {own} needs a single run, not a race.", "controls")
    if stop.controls and (stop.panels or not stop.frames <= {"run", CONVERGENCE}):
        raise InputError('A race with controls needs frame = "run" or "convergence", and no panels.', "controls")


def _runs(given: Any, settings: Settings) -> list[Fields]:
    if not isinstance(given, list) or not 2 <= len(given) <= limits.RACE_RUNS:
        raise InputError(f"A race has from 2 to {limits.RACE_RUNS} runs.", "runs")
    link = {
        f"run{number}.{name}": str(value)
        for number, run in enumerate(given, 1)
        for name, value in {"name": "", **values.table(run, "A run")}.items()
    }
    runs, rest, errors = read_lineup({**settings.fields, **link})
    for error in [*errors, *(InputError("A run has no such setting.", name) for name in rest if name in link)]:
        raise error
    return runs
