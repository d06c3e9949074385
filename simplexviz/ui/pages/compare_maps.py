"""The Compare page's two maps."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NotRequired, TypedDict

import streamlit as st

from simplexviz import limits
from simplexviz.computing import jobs, study_jobs
from simplexviz.engine.geometry import Box
from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.formatting import exact, number
from simplexviz.player.messages import OfferedUndo
from simplexviz.settings.model import Fields, Settings
from simplexviz.settings.numbers import read_point, write_point
from simplexviz.settings.points import write_size
from simplexviz.settings.viewing import ParameterReader, one_of, switch, whole
from simplexviz.story.camera import View
from simplexviz.studies import maps
from simplexviz.studies.entrants import NELDER_MEAD
from simplexviz.studies.lineup import entrant_settings, method_of
from simplexviz.studies.race import describe_method
from simplexviz.studies.readings import MEDIAN_STARTS, coefficient_title, goal_of
from simplexviz.studies.sweeps import with_own_coefficients
from simplexviz.ui.component import Event
from simplexviz.ui.controls.race import method_fields
from simplexviz.ui.controls.undo import show_with_undo
from simplexviz.ui.controls.widgets import bound, choice, progress_bar
from simplexviz.ui.state.race_runs import RaceRuns
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for

_COEFFICIENT_GRID = 21
_NONE = "0"
OPTIONS: dict[str, ParameterReader] = {
    "show": one_of("part of the page", "race", "table", "coefficients", "basins"),
    "over": lambda text: ",".join(maps.read_over(text, allow_start=False)),
    "median": switch,
    "colour": one_of("colouring", "minimum", "cost"),
    "grid": whole("The grid", 2, limits.MAP_GRID),
    "of": whole("The run", 0, limits.RACE_RUNS),
    "beside": whole("The run", 0, limits.RACE_RUNS),
    "map-rules": one_of("rule set", *RULE_SETS),
}


class ShownMaps(TypedDict):
    maps: str
    """The JSON of a `Maps`."""
    question: str
    captions: list[str]
    """For each map, its settings in words."""
    remark: str
    byCost: bool
    undo: NotRequired[OfferedUndo]
    varied: tuple[str, str] | None
    """The two coefficients, or None if the start varies."""


class MapsPageData(ShownMaps):
    title: str
    formula: str
    fields: list[Fields]
    """For each map, the settings that its cells share."""
    story: str
    """The JSON of the first map's own run, which is shown beside the map until a cell is pointed at."""
    view: View
    backdrop: str


def _mapped_runs(race: RaceRuns, options: Fields) -> list[Fields]:
    numbers = [int(options.get("of", _NONE)), int(options.get("beside", _NONE))]
    # A map is of Nelder–Mead, so a run of another method counts as not chosen.
    chosen = (race.fields[:number][number - 1 :] for number in numbers)
    first, second = ([run for run in runs if method_of(run) == NELDER_MEAD] for runs in chosen)
    rules = {"rules": options["map-rules"]} if options.get("map-rules") else {}
    return (first or [{"name": "Usual", **rules}]) + second


def choose_view(view: str, shared: Settings, race: RaceRuns, options: Fields) -> None:
    """A map of the usual coefficients takes the rules that the race's runs share, or else those of the book.

    The link names these rules, because a link that names none means the Haupt rules, whatever its letters and runs.
    """
    in_race = {
        entrant_settings(shared, fields).plan.rules.name for fields in race.fields if method_of(fields) == NELDER_MEAD
    }
    rules = in_race.pop() if len(in_race) == 1 else shared.plan.rules.name
    is_implied = view in ("race", "table") or rules == entrant_settings(shared, {}).plan.rules.name
    options.update({"show": view, "map-rules": "" if is_implied else rules})


def _mappable(shared: Settings, run: Fields, varies_start: bool) -> tuple[Settings, str]:
    """The run's settings less those that a map cannot honour, and a sentence that names each of those."""
    settings = entrant_settings(shared, run)
    left_out = maps.unhonoured(settings, varies_start)
    remarks = "".join(f" Your {name} setting is not used: {why[0].lower()}{why[1:]}" for name, why in left_out.items())
    shaped = {"start": write_point(settings.start), "shape": settings.shape[0]} if varies_start else {}
    return settings.changed({**dict.fromkeys(left_out), **shaped}), remarks


def _start_shape(settings: Settings) -> str:
    shape, size = settings.shape
    return f"Each run starts with a triangle of the shape “{shape}” and the size {write_size(size)}."


def _window(shared: Settings, run: Fields) -> Box:
    return jobs.as_window(wait_for(jobs.about_run(jobs.window_json, entrant_settings(shared, run).fields)))


def _show(
    mapped: list[Settings], window: Box, shown: ShownMaps, link: Fields, on_event: Callable[[Event], None]
) -> None:
    function, view = mapped[0].function, View.of(window, 1.0)
    data: MapsPageData = {
        **shown,
        "title": function.title,
        "formula": function.mathml,
        "story": wait_for(jobs.about_run(jobs.story_json, mapped[0].fields)),
        "view": view,
        "backdrop": wait_for(jobs.backdrop_json(mapped[0].fields, view)),
        "fields": list(map(with_own_coefficients, mapped)),
    }
    show_with_undo("maps", data, link, on_event)


def coefficient_view(shared: Settings, race: RaceRuns, options: Fields, link: Fields) -> None:
    run = _mapped_runs(race, options)[0]
    names, is_median = maps.read_over(options.get("over", "alpha,rho")), bool(options.get("median"))
    settings, remarks = _mappable(shared, run, is_median)
    window = _window(shared, run)
    with progress_bar("Mapping the coefficients") as progress:
        text = study_jobs.coefficient_map_json(
            settings, maps.coefficient_grid(names, _COEFFICIENT_GRID), window if is_median else None, progress
        )
    coefficients = settings.plan.coefficients._asdict()
    held = ", ".join(
        f"{shared.names[name]} = {number(value)}" for name, value in coefficients.items() if name not in names
    )
    starts = f"the median over {MEDIAN_STARTS} starts" if is_median else "one run from your start"
    caption = f"Each cell is {starts} ({settings.plan.rules.title}; {held})."
    remark = _start_shape(settings) if is_median else "Another start can give a different map."

    def add_to_race(event: Event) -> None:
        # The second click of a double click can arrive after the first has left the map.
        if options.pop("show", None) is None:
            return
        options.pop("map-rules", None)
        picked = dict(zip(names, read_point(event.get("at")), strict=True))
        name = ", ".join(f"{shared.names[key]} = {number(value)}" for key, value in picked.items())
        method = {key: exact(value) for key, value in (coefficients | picked).items()}
        race.add({**run, "name": name, "rules": settings.plan.rules.name, "adaptive": "", **method})
        if is_median:
            current_visitor().notices.append(
                f"The map's count for {name} was a median over {MEDIAN_STARTS} other starts. "
                "The race runs from its own start, so its count can differ."
            )

    shown: ShownMaps = {
        "maps": text,
        "question": f"Which {shared.names[names[0]]} and {shared.names[names[1]]} need the fewest evaluations?",
        "captions": [caption],
        "remark": remark + remarks,
        "byCost": True,
        "varied": names,
    }
    # Beside the map is the run that a click would add to the race, from the race's own start.
    _show([_mappable(shared, run, varies_start=False)[0]], window, shown, link, add_to_race)


def basin_view(shared: Settings, race: RaceRuns, options: Fields, link: Fields) -> None:
    runs = _mapped_runs(race, options)
    mappable = [_mappable(shared, run, varies_start=True) for run in runs]
    all_settings = [settings for settings, _ in mappable]
    window = _window(shared, runs[0])
    with progress_bar("Running every start") as progress:
        text = study_jobs.basin_maps_json(all_settings, window, int(options.get("grid", "200")), progress)

    def open_in_explore(event: Event) -> None:
        fields = all_settings[-1 if event.get("map") else 0].fields
        current_visitor().leave_for("", {**fields, "start": write_point(read_point(event.get("at")))})

    by_cost = options.get("colour") == "cost"
    asked = (
        "How many evaluations does each start need?" if by_cost else f"Which {goal_of(shared)} does each start reach?"
    )
    shown: ShownMaps = {
        "maps": text,
        "question": asked,
        "captions": [f"{run['name']} ({describe_method(own)})" for run, own in zip(runs, all_settings, strict=True)],
        "remark": _start_shape(all_settings[0]) + mappable[0][1],
        "byCost": by_cost,
        "varied": None,
    }
    _show(all_settings, window, shown, link, open_in_explore)


def _option(options: Fields, name: str, label: str, choices: Mapping[str, str]) -> None:
    """The first choice is the default, and stays out of the link."""
    default = next(iter(choices))
    value = options[name] if options.get(name) in choices else default
    choice(label, choices, value, lambda chosen: options.update({name: "" if chosen == default else chosen}))


def _run_choices(race: RaceRuns) -> dict[str, str]:
    runs = enumerate(race.forms, 1)
    return {str(number): f"Race run {number}: {run.name}" for number, run in runs if run.method == NELDER_MEAD}


def _mapped_run_fields(race: RaceRuns, options: Fields, choices: list[str], coefficients: list[str]) -> None:
    """Shows fields only for the runs that are being mapped."""
    for position, run in enumerate(race.forms, 1):
        if str(position) in map(options.get, choices) and run.method == NELDER_MEAD:
            method_fields(race, run, coefficients)


def coefficient_options(race: RaceRuns, options: Fields) -> None:
    names = list(maps.read_over(options.get("over", "alpha,rho")))
    titles = {name: coefficient_title(current_visitor().form.settings, name) for name in SYMBOLS}

    def set_axis(axis: int, name: str) -> None:
        if name in names:
            names.reverse()
        names[axis] = name
        options["over"] = ",".join(names)

    for axis, label in enumerate(("Horizontal axis", "Vertical axis")):
        choice(label, titles, names[axis], partial(set_axis, axis))
    binding = bound("median", bool(options.get("median")), lambda on: options.update(median="1" if on else ""))
    st.checkbox(f"Use {MEDIAN_STARTS} starts, not one", **binding)
    _option(options, "of", "Rules and other coefficients", {_NONE: "The usual ones", **_run_choices(race)})
    _mapped_run_fields(race, options, ["of"], [name for name in SYMBOLS if name not in names])


def basin_options(race: RaceRuns, options: Fields) -> None:
    _option(options, "colour", "The colour shows", {"minimum": "Where the run ends", "cost": "The evaluations needed"})
    _option(options, "of", "Rules and coefficients", {_NONE: "The usual ones", **_run_choices(race)})
    _option(options, "beside", "A second map, to compare", {_NONE: "None", **_run_choices(race)})
    sizes = dict.fromkeys(["200", "50", "100", str(limits.MAP_GRID), options.get("grid", "200")])
    _option(options, "grid", "Number of starts", {size: f"{size} × {size}" for size in sizes})
    _mapped_run_fields(race, options, ["of", "beside"], list(SYMBOLS))
