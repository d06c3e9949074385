"""Tells a lesson in a book's letters, and says how that book's rules differ from the lesson's."""

import re
from typing import Any

from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.lessons.model import Lesson
from simplexviz.letters import Letters
from simplexviz.settings.books import BOOKS

_NAME_OF = {symbol: name for name, symbol in SYMBOLS.items()}
_SYMBOL = f"[{''.join(_NAME_OF)}]"
_MARKED_COEFFICIENT = re.compile(rf"\{{({_SYMBOL})\}}")


def with_symbols(part: Any, letters: Letters) -> Any:
    """A part of a lesson's file, with the book's symbol for each {α}, {γ}, {ρ} and {σ} outside its settings.

    All are replaced in one pass, because one book's γ is another's ρ.
    """
    if isinstance(part, str):
        return _MARKED_COEFFICIENT.sub(lambda found: letters.symbols[_NAME_OF[found[1]]], part)
    if isinstance(part, list):
        return [with_symbols(item, letters) for item in part]
    if isinstance(part, dict):
        return {key: value if key == "settings" else with_symbols(value, letters) for key, value in part.items()}
    return part


def has_own_letters(part: Any) -> bool:
    """Whether a lesson's file sets its letters, or types a coefficient's symbol without braces.

    In other letters, its texts would then disagree with its pictures.
    """
    if isinstance(part, dict):
        return "letters" in part or has_own_letters(list(part.values()))
    if isinstance(part, list):
        return any(map(has_own_letters, part))
    return isinstance(part, str) and bool(re.search(_SYMBOL, _MARKED_COEFFICIENT.sub("", part)))


def rules_note(lesson: Lesson, rules: str = "") -> list[str]:
    """Paragraphs on how the reader's rules differ from the lesson's. By default they go with the lesson's letters."""
    theirs = RULE_SETS[rules or BOOKS[lesson.letters].rules]
    used = (stop.settings for stop in lesson.stops)
    settings = next((settings for settings in used if settings.plan.rules.name != theirs.name), None)
    has_chosen_book = (lesson.letters, theirs.name) != ("haupt", "haupt")
    if settings is None or not has_chosen_book:
        return []
    own = settings.plan.rules
    note = [f"In this lesson: {own.summary}", f"In your book: {theirs.summary}"]
    if own.name == "haupt" and theirs.name != "standard":
        note[-1] += " It never tries both contractions."
    if own.places["E"] != theirs.places["E"]:
        note.append(settings.names.say("Their formulas for the points agree when {alpha} = 1, the usual value."))
    return note
