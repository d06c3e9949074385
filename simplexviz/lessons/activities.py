"""Reads what the reader is to do at a stop: its controls and its question."""

import math
from typing import Any

from simplexviz import limits
from simplexviz.engine.rules import SYMBOLS
from simplexviz.errors import InputError
from simplexviz.formatting import exact
from simplexviz.lessons import values
from simplexviz.lessons.facts import FACTS, POINTS
from simplexviz.lessons.model import FRAMES, START, Ask, Choice, Control, Moment
from simplexviz.settings.model import Settings
from simplexviz.settings.viewing import VIEWING, read_parameters
from simplexviz.settings.vocabulary import SETTINGS

PLACE = ("iteration", "step", "view", "layout", "clock")
MOMENT = (*PLACE, "frame", "fog")
_CHOICE_KEYS = ("text", "is", "right", "why")
_KINDS = ("choices", "click", "reach", "budget")
# First value, step and count.
_USUAL_VALUES = {"alpha": (0.2, 0.1, 19), "gamma": (1.2, 0.2, 15), "rho": (0.05, 0.05, 19), "sigma": (0.05, 0.05, 19)}
PREPARED_STARTS = 4


def read_moment(given: dict[str, Any], before: Moment | None = None) -> Moment:
    """What is not given stays as it was `before`, except that a new iteration begins at its first step."""
    place, _, errors = read_parameters({name: str(given[name]) for name in PLACE if name in given}, VIEWING)
    for error in errors:
        raise error
    before = before or Moment({})
    kept = {name: text for name, text in before.place.items() if name != "step" or "iteration" not in place}
    if not isinstance(fog := given.get("fog", before.fog), bool):
        raise InputError("It must be true or false, without quotes.", "fog")
    return Moment(
        kept | place, values.one_of(given["frame"], FRAMES, "frame") if "frame" in given else before.frame, fog
    )


def read_controls(given: Any, settings: Settings) -> tuple[Control, ...]:
    entries = values.items(given, "controls", 0, 2)
    controls = tuple(_control(entry, settings, len(entries)) for entry in entries)
    if len({control.name for control in controls}) < len(controls):
        raise InputError("Both are for the same setting.", "controls")
    if (runs := math.prod(len(control.values) or PREPARED_STARTS for control in controls)) > limits.LESSON_VARIANTS:
        raise InputError(f"Their values make {runs} runs; the limit is {limits.LESSON_VARIANTS}.", "controls")
    return controls


def changes_for(name: str, value: str) -> dict[str, str | None]:
    if name == START:
        return {"simplex": value, "start": None, "shape": None, "size": None}
    return {name: value} | ({"simplex": None} if name in ("size", "shape") else {})


def _control(entry: Any, settings: Settings, beside: int) -> Control:
    given = {"name": entry} if isinstance(entry, str) else values.table(entry, "A control", ("name", "values", "label"))
    name = values.one_of(given.get("name"), [name for name in SETTINGS if name != "simplex"], "controls")
    label = values.text(given, "label", required=False)
    if "values" in given:
        setting = "simplex" if name == START else name
        listed = values.items(given["values"], "values", 2, 40)
        changed = (settings.changed({**changes_for(name, ""), setting: value}) for value in listed)
        return Control(name, tuple(dict.fromkeys(one.fields.get(setting, "") for one in changed)), label)
    if name == START:
        return Control(name, (), label)
    if name not in SYMBOLS:
        raise InputError(f'Give {name} its values, as in {{ name = "{name}", values = [1, 2, 3] }}.', "controls")
    first, step, count = _USUAL_VALUES[name]
    stops = {round(first + step * at, 2) for at in range(0, count, beside)} | {
        getattr(settings.plan.coefficients, name)
    }
    return Control(name, tuple(map(exact, sorted(stops))), label)


def read_ask(entry: Any, opening: Moment, has_controls: bool) -> Ask:
    given = values.table(entry, "The question", ("prompt", "answer", "hint", "then", "about", "of", *_KINDS))
    kinds = [kind for kind in _KINDS if kind in given]
    if len(kinds) != 1:
        raise InputError("A question needs exactly one of choices, click, reach and budget.", "ask")
    kind = kinds[0]
    ask = Ask(
        kind,
        values.text(given, "prompt"),
        values.text(given, "answer", required=False, keeps_paragraphs=True),
        values.text(given, "hint", required=False),
        read_moment(values.table(given.get("then", {}), "Its then", MOMENT), opening),
    )
    if "of" in given and kind in ("click", "budget"):
        raise InputError("This goes with about, in a question with choices or a goal.", "of")
    if kind == "click":
        return ask._replace(wanted=values.one_of(given[kind], POINTS, kind))
    if kind == "budget":
        return ask._replace(wanted=values.whole(given[kind], kind, 1, 100))
    if kind == "choices" and "about" not in given:
        return ask._replace(choices=_choices_with_key(given))
    ask = ask._replace(
        about=values.one_of(given.get("about", ""), FACTS, "about"), of=values.text(given, "of", required=False)
    )
    if kind == "choices":
        return ask._replace(choices=tuple(map(_choice, values.items(given[kind], kind, 2, 6))))
    if not has_controls:
        raise InputError("A goal needs controls to reach it with.", kind)
    return ask._replace(wanted=given[kind])


def _choice(entry: Any) -> Choice:
    given = values.table(entry, "A choice", _CHOICE_KEYS)
    if "right" in given:
        raise InputError("With about, the run says which choice is right. Leave out either right or about.", "choices")
    if "is" not in given:
        raise InputError('Each choice says when it is right, as in is = "expand".', "choices")
    return Choice(values.text(given, "text"), given["is"], values.text(given, "why", required=False))


def _choices_with_key(ask: dict[str, Any]) -> tuple[Choice, ...]:
    """A concept question, which no run can settle. Each choice's value says whether it is right."""
    entries = [values.table(entry, "A choice", _CHOICE_KEYS) for entry in values.items(ask["choices"], "choices", 2, 6)]
    if "of" in ask or any("is" in entry for entry in entries):
        raise InputError(
            "Say which fact of the run the question is about, or mark a choice with right = true.", "about"
        )
    rights = [entry.get("right", False) for entry in entries]
    if not all(isinstance(right, bool) for right in rights):
        raise InputError("It must be true or false, without quotes.", "right")
    if sum(rights) != 1:
        raise InputError(f"Exactly one choice must have right = true, and {sum(rights)} have.", "choices")
    return tuple(
        Choice(values.text(entry, "text"), right, values.text(entry, "why", required=False))
        for entry, right in zip(entries, rights, strict=True)
    )
