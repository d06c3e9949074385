"""The runs of a race: each one's own settings, how a link gives them, and names that tell the runs apart."""

import re
from collections.abc import Mapping, Sequence

from simplexviz import formatting, limits
from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.errors import InputError
from simplexviz.letters import LETTERS
from simplexviz.settings.model import Fields, Settings, read_valid_settings
from simplexviz.settings.numbers import write_point, write_rows
from simplexviz.settings.points import write_size
from simplexviz.studies.entrants import METHOD_TITLES, NELDER_MEAD, read_method, require_able

METHOD = ("rules", *SYMBOLS, "adaptive")
_SHAPING = ("start", "shape", "size")
START = ("simplex", *_SHAPING)
_LIMITS = ("max-iterations", "max-evaluations", "time-limit")
ENDING = ("like", "stop", "stop-when", *_LIMITS, "restarts")
OWN = (*METHOD, *START, *ENDING)
"""The settings in which the runs of a race may differ, besides their `method`."""
OWN_SETTINGS: dict[str, tuple[str, ...]] = dict.fromkeys(METHOD_TITLES, (*START, "stop", *_LIMITS)) | {
    NELDER_MEAD: OWN,
    "bfgs": ("start", *_LIMITS),
}
"""Those that each method uses. Of the stop tests, a rival has only `gap`."""
AGAINST_OTHERS: list[Fields] = [
    {"name": METHOD_TITLES[NELDER_MEAD]},
    *({"name": METHOD_TITLES[method], "method": method} for method in ("compass", "steepest-descent")),
]
"""A first race against a direct search and a gradient method. Each of them can keep to bounds."""
EXAMPLES: dict[str, list[Fields]] = {
    "Two sizes of contraction": [{"name": "ρ = 0.75", "rho": "0.75"}, {"name": "ρ = 0.3", "rho": "0.3"}],
    "Two sizes of reflection": [{"name": "α = 0.6", "alpha": "0.6"}, {"name": "α = 1.5", "alpha": "1.5"}],
    "Haupt's notes against SciPy": [{"name": "Haupt's notes"}, {"name": "SciPy", "rules": "standard"}],
}
"""No name says which run will win."""
_RUN_FIELDS = ("name", "method", *OWN)
_PARAMETER = re.compile(r"run([1-9][0-9]{0,2})\.([\w-]+)")
# The coefficients that go with each name that the app gives. Links from releases 1.0 and 1.1 hold the later ones.
_NAMED_RUNS: dict[str, Fields] = {
    "Usual": {},
    "Haupt's notes": {},
    "SciPy": {},
    "Haupt notes": {},
    "Slow": {"rho": "0.75"},
    "Fast": {"rho": "0.3"},
    "Timid": {"alpha": "0.6"},
    "Bold": {"alpha": "1.5"},
}
_ANY_SYMBOL = "".join(symbol for letters in LETTERS.values() for symbol in letters.symbols.values())
_NUMBER = r"−?[\d.]+(?:×10\S+?)?"
_COEFFICIENT = re.compile(rf"[{_ANY_SYMBOL}] = {_NUMBER}")
# Released links name a run by the key of its rules, as in "gsl rules".
_RULES = "|".join(f"{re.escape(rules.title)}|{name} rules" for name, rules in RULE_SETS.items())
_TRAIT = re.compile(
    rf"{_COEFFICIENT.pattern}|start \({_NUMBER}, {_NUMBER}\)|{_RULES}|{'|'.join(METHOD_TITLES.values())}|…"
)
_BETWEEN_TRAITS = re.compile(rf", (?={_TRAIT.pattern}|(?:{'|'.join(ENDING)}) )")


def examples_under(rules: str) -> dict[str, list[Fields]]:
    """The example races. Those that compare coefficients use these rules."""
    common = {} if rules == "haupt" else {"rules": rules}
    return {
        title: runs if any("rules" in run for run in runs) else [run | common for run in runs]
        for title, runs in EXAMPLES.items()
    }


def require_raceable(settings: Settings) -> None:
    if settings.problem.n != 2:
        raise InputError(f"A race needs two variables, and this function has {settings.problem.n}.", "function")
    if settings.problem.max_iterations > limits.RACE_ITERATIONS:
        raise InputError(f"In a race the iteration limit is {limits.RACE_ITERATIONS:,} at most.", "max-iterations")


def tidy_name(text: str) -> str:
    name = " ".join("".join(char if char.isprintable() else " " for char in text[:1000]).split())
    if len(text) > 1000 or len(name) > limits.NAME_LENGTH:
        raise InputError(f"A run's name can have {limits.NAME_LENGTH} characters at most.", "name")
    return name


def only(fields: Mapping[str, str], names: Sequence[str]) -> Fields:
    return {name: text for name, text in fields.items() if name in names}


def shared_fields(settings: Settings) -> Fields:
    return {name: text for name, text in settings.fields.items() if name not in METHOD}


def method_of(run: Mapping[str, str]) -> str:
    """The key of a run's method."""
    return read_method(run["method"]) if run.get("method", "").strip() else NELDER_MEAD


def with_method(run: Fields, method: str) -> Fields:
    """The run with this method, and without the settings that it does not use."""
    used = [name for name in OWN_SETTINGS[method] if name != "stop" or _can_stop_by(method, run)]
    return only(run, ["name"]) | ({} if method == NELDER_MEAD else {"method": method}) | only(run, used)


def entrant_settings(shared: Settings, fields: Fields) -> Settings:
    """A run's own vertices replace the shared start. Its own start, shape or size replaces just that."""
    changes: dict[str, str | None] = dict.fromkeys(METHOD)
    if "simplex" in fields:
        changes |= dict.fromkeys(_SHAPING)
    elif only(fields, _SHAPING):
        changes |= {"simplex": None, "start": write_point(shared.start)}
    settings = shared.changed({**changes, **only(fields, OWN)})
    require_able(settings, method_of(fields))
    return settings


def read_lineup(link: Mapping[str, str]) -> tuple[list[Fields], Fields, list[InputError]]:
    """The runs that a link names, as run1.alpha and the like; its other parameters; and the errors.

    A setting with no run's prefix holds for every run that lacks its own.
    """
    given: dict[int, Fields] = {}
    rest, errors = {}, []
    for parameter, text in link.items():
        if not (match := _PARAMETER.fullmatch(parameter)):
            rest[parameter] = text
        elif int(match[1]) > limits.RACE_RUNS:
            errors.append(InputError(f"A race has {limits.RACE_RUNS} runs at most.", parameter))
        elif (name := match[2].replace("_", "-")) not in _RUN_FIELDS:
            errors.append(InputError(f"A run has only its own {formatting.listing(_RUN_FIELDS)}.", parameter))
        else:
            given.setdefault(int(match[1]), {})[name] = text
    common = only(read_valid_settings(only(rest, METHOD))[0].fields, METHOD)
    letters = only(read_valid_settings(only(rest, ["letters"]))[0].fields, ["letters"])
    lineup: list[Fields] = []
    for number, fields in sorted(given.items()):
        try:
            name = tidy_name(fields.pop("name", ""))
        except InputError as error:
            name = ""
            errors.append(InputError(str(error), f"run{number}.name"))
        try:
            method = method_of(fields)
        except InputError as error:
            errors.append(InputError(str(error), f"run{number}.method"))
            continue
        unused = _unused_by(method, fields)
        fields = {name: text for name, text in fields.items() if name not in [error.field for error in unused]}
        rules, refused = read_valid_settings(letters | common | only(fields, METHOD))
        own = only(fields, (*START, *ENDING))
        own, unfit = what_fits(read_valid_settings(rest)[0], own) if own else ({}, [])
        errors += [InputError(str(error), f"run{number}.{error.field}") for error in unused + refused + unfit]
        is_by_title = any(run.get("method") for run in given.values())
        title = METHOD_TITLES[method] if is_by_title else ""
        name = name or (title if title and title not in [run["name"] for run in lineup] else f"Run {number}")
        lineup.append(with_method({"name": name, **only(rules.fields, METHOD), **own}, method))
    if not lineup and common:
        lineup = [{"name": "Yours", **common}]
    if len(lineup) == 1:
        lineup.append({"name": METHOD_TITLES[NELDER_MEAD] if "method" in lineup[0] else "Usual"})
    return lineup, rest, errors


def _unused_by(method: str, fields: Fields) -> list[InputError]:
    """An error for each of a run's settings that its method would ignore."""
    title, used = METHOD_TITLES[method], OWN_SETTINGS[method]
    errors = [
        InputError(f"{title} does not use {name}. Its own settings are {formatting.listing(used)}.", name)
        for name, text in only(fields, OWN).items()
        if name not in used and text.strip()
    ]
    if "stop" in used and not _can_stop_by(method, fields):
        errors.append(InputError(f"{title} has only the stop test gap.", "stop"))
    return errors


def _can_stop_by(method: str, run: Fields) -> bool:
    """Whether the method can follow the run's own stop tests. A rival needs `gap` among them, or none at all."""
    if method == NELDER_MEAD or "stop" not in run:
        return True
    tests = read_valid_settings(only(run, ["stop"]))[0].chosen.get("stop")
    return not tests or "gap" in tests


def what_fits(shared: Settings, own: Fields) -> tuple[Fields, list[InputError]]:
    """Those of a run's own settings that can go with the shared ones, and why the others cannot."""
    own, errors = {name: text for name, text in own.items() if text.strip()}, list[InputError]()
    while own:
        try:
            settings = entrant_settings(shared, own)
            if "max-iterations" in own:
                require_raceable(settings)
        except InputError as error:
            errors.append(error)
            own = {name: text for name, text in own.items() if name != error.field} if error.field in own else {}
        else:
            return only(settings.fields, list(own)), errors
    return {}, errors


def write_lineup(lineup: Sequence[Fields]) -> Fields:
    return {f"run{number}.{name}": text for number, fields in enumerate(lineup, 1) for name, text in fields.items()}


def race_link(names: Sequence[str], all_settings: Sequence[Settings], methods: Sequence[str] = ()) -> Fields:
    """The link parameters of a race between these runs. The last one's start is the shared one.

    Without `methods`, every run is of Nelder–Mead.
    """
    methods = methods or [NELDER_MEAD] * len(names)
    last = all_settings[-1]
    apart = _differing_endings(all_settings)
    lineup = [
        with_method(
            {
                "name": name,
                **only(own.fields, (*METHOD, *apart)),
                **({} if only(own.fields, START) == only(last.fields, START) else _whole_start(own, method)),
            },
            method,
        )
        for name, own, method in zip(names, all_settings, methods, strict=True)
    ]
    return {name: text for name, text in shared_fields(last).items() if name not in apart} | write_lineup(lineup)


def _differing_endings(all_settings: Sequence[Settings]) -> list[str]:
    return [name for name in ENDING if len({own.fields.get(name) for own in all_settings}) > 1]


def _whole_start(settings: Settings, method: str) -> Fields:
    """The fields that give this run's start in full, so that it takes nothing from the shared start."""
    if "simplex" not in OWN_SETTINGS[method]:
        return {"start": write_point(settings.start)}
    if not only(settings.fields, _SHAPING):
        return {"simplex": write_rows(settings.problem.simplex)}
    shape, size = settings.shape
    return {"start": write_point(settings.start), "shape": shape, "size": write_size(size)}


def telling_names(all_settings: Sequence[Settings], methods: Sequence[str] = ()) -> list[str]:
    """For each run, a name that says how it differs from the others. Without `methods`, all are of Nelder–Mead."""
    methods = methods or [NELDER_MEAD] * len(all_settings)
    names: list[str] = []
    for run, method in enumerate(methods):
        alike = [own for own, other in zip(all_settings, methods, strict=True) if other == method]
        title = [METHOD_TITLES[method]] * (len(set(methods)) > 1)
        name = _shortened(title + _traits(alike)[methods[:run].count(method)])
        names.append(name if name and name not in names else f"Run {run + 1}")
    return names


def _traits(all_settings: Sequence[Settings]) -> list[list[str]]:
    """For each of some runs by one method, the settings in which they differ, in words."""
    plans = [settings.plan for settings in all_settings]
    traits = [[plan.rules.title for plan in plans]]
    for name, symbol in all_settings[-1].letters.symbols.items():
        traits.append([f"{symbol} = {formatting.number(getattr(plan.coefficients, name), 6)}" for plan in plans])
    vertices = zip(*((own.start, *own.problem.simplex) for own in all_settings), strict=True)
    starts = ([f"start {formatting.point(vertex, 4)}" for vertex in alike] for alike in vertices)
    traits.append(next((texts for texts in starts if len(set(texts)) > 1), [""] * len(plans)))
    for name in _differing_endings(all_settings):
        traits.append([f"{name} {own.fields.get(name, 'as usual')}" for own in all_settings])
    return [[texts[run] for texts in traits if len(set(texts)) > 1] for run in range(len(plans))]


def _shortened(parts: list[str]) -> str:
    wordings = (", ".join(parts[:kept] + ["…"] * (kept < len(parts))) for kept in range(len(parts), 0, -1))
    return next((name for name in wordings if len(name) <= limits.NAME_LENGTH), "")


def names_a_coefficient(name: str) -> bool:
    return bool(_COEFFICIENT.search(name))


def describes_settings(name: str) -> bool:
    """Whether the whole name is one that `telling_names` could give, as "stop none" is and "stop early" is not."""
    return bool(re.fullmatch(r"Run \d", name)) or all(map(_is_trait, _BETWEEN_TRAITS.split(name)))


def _is_trait(text: str) -> bool:
    setting, _, value = text.partition(" ")
    if setting not in ENDING:
        return bool(_TRAIT.fullmatch(text))
    return value == "as usual" or read_valid_settings({setting: value})[0].fields.get(setting) == value


def has_our_name(run: Mapping[str, str]) -> bool:
    """Whether the app named this run. "Slow" is ours only with the coefficients that its example gave it."""
    if run["name"] in _NAMED_RUNS:
        return only(run, list(SYMBOLS)) == _NAMED_RUNS[run["name"]]
    return describes_settings(run["name"])
