"""Which version of the method: one question, and the separate settings behind it."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.letters import LETTERS
from simplexviz.settings.books import BOOKS, KINDS, book_of
from simplexviz.settings.numbers import write_point
from simplexviz.ui.controls.widgets import choice, note
from simplexviz.ui.state.edits import change_with
from simplexviz.ui.state.form import Form

QUESTION = "Which book or library do you follow?"
RULE_CHOICES = {name: rules.title for name, rules in RULE_SETS.items()}
LETTER_CHOICES = {name: letters.title for name, letters in LETTERS.items()}
BOOK_CHOICES = {name: book.label for kind in KINDS for name, book in BOOKS.items() if book.kind == kind}
_MIXED = "mixed"
# What would override a library's own ways.
_OVERRIDING = (
    *SYMBOLS,
    "adaptive",
    "simplex",
    "shape",
    "size",
    "stop",
    "stop-when",
    "max-iterations",
    "max-evaluations",
    "time-limit",
    "restarts",
)


def book_control(form: Form) -> None:
    ask_for_book(book_of(form.settings), form.settings.plan.rules.name, partial(follow, form))


def ask_for_book(name: str | None, rules: str, choose: Callable[[str], None], with_ends: bool = True) -> None:
    """`name` is None for a mix that is no one book's. `with_ends` is off where nothing starts or stops."""
    titles = BOOK_CHOICES | ({} if name else {_MIXED: "Your own settings"})
    choice(QUESTION, titles, name or _MIXED, lambda chosen: None if chosen == _MIXED else choose(chosen))
    difference = BOOKS[name].difference(with_ends) if name else RULE_SETS[rules].summary
    note(difference) if difference else st.empty()


def follow(form: Form, name: str) -> None:
    book = BOOKS[name]
    changes: dict[str, str | None] = {
        "like": book.like,
        "rules": None if book.like or book.rules == "haupt" else book.rules,
        "letters": None if book.letters == "haupt" else book.letters,
    }
    following: dict[str, str | None] = {}
    if book.like:
        following |= dict.fromkeys(_OVERRIDING)
        following |= {"start": write_point(form.settings.start)} if "simplex" in form.fields else {}
    change_with(form, changes, following, "Some of your settings were replaced.")


def rules_control(form: Form) -> None:
    choice("Rules", RULE_CHOICES, form.settings.plan.rules.name, lambda name: form.change({"rules": name}))


def letters_control(form: Form) -> None:
    choice("Letters", LETTER_CHOICES, form.fields.get("letters", "haupt"), lambda name: form.change({"letters": name}))
