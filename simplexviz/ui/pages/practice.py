"""The Practice page: predict an iteration before it is shown."""

import secrets
from functools import partial
from urllib.parse import urlencode

import streamlit as st

from simplexviz import limits
from simplexviz.computing import jobs
from simplexviz.computing.work import shared
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError
from simplexviz.letters import LETTERS
from simplexviz.player.files import PREFIX
from simplexviz.player.practice_payload import Practice, own_problem_json, seeded_set_json
from simplexviz.practice.problems import MOST_SEED
from simplexviz.settings.books import BOOKS, book_of
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import one_of, read_parameters, unknown, whole
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.controls import versions
from simplexviz.ui.controls.widgets import bound, button, choice, note, refusals_shown
from simplexviz.ui.state.visitor import current_visitor
from simplexviz.ui.state.waiting import wait_for

_PARAMETERS = {
    "from": one_of("source of problems", "seed", "run"),
    "seed": whole("The seed", 0, MOST_SEED),
    "problem": whole("The problem", 1, limits.ITERATIONS),
}
VERSION = {"rules": one_of("rule set", *RULE_SETS), "letters": one_of("set of letters", *LETTERS)}
_SOURCES = {"seed": "A set for the class", "run": "The run in Explore"}


def show() -> None:
    visitor = current_visitor()
    options = visitor.kept("practice", lambda: {"from": "seed", "seed": "1", "problem": "1"})
    if (link := visitor.take_link()) is not None:
        visitor.report(_follow_link(options, link))
    form, number = visitor.form, int(options["problem"])
    own = options if options["from"] == "seed" else {}
    rules = own.get("rules") or form.settings.plan.rules.name
    letters = own.get("letters") or form.settings.fields.get("letters", "haupt")

    def turn_to(event: Event) -> None:
        options.update(read_parameters({"problem": str(event.get("problem"))}, _PARAMETERS)[0])

    with refusals_shown():
        if options["from"] == "run":
            identity = {"from": "run", **form.settings.fields}
            data = Practice(
                set=identity, problem=wait_for(jobs.about_run(own_problem_json, form.settings.fields, number))
            )
        else:
            identity = _seeded(options, rules, letters)
            problems = wait_for(shared(seeded_set_json, int(options["seed"]), rules, letters))
            data = Practice(set=identity, problems=problems.splitlines(), number=number)
        show_in_browser("practice", data, {**identity, "problem": str(number)}, turn_to)
    with st.sidebar:
        _controls(options, rules, letters)


def _seeded(options: Fields, rules: str, letters: str) -> Fields:
    return {"seed": options["seed"], "rules": rules} | ({} if letters == "haupt" else {"letters": letters})


def _follow_link(options: Fields, link: Fields) -> list[InputError]:
    chosen, rest, errors = read_parameters(link, _PARAMETERS)
    options.update({"from": "seed", "problem": "1", **chosen})
    form = current_visitor().form
    if options["from"] == "run":
        return errors + form.open(rest)
    method, rest, refused = read_parameters(rest, VERSION)
    options.update(dict.fromkeys(VERSION, "haupt") | method)
    return errors + refused + unknown(rest, _PARAMETERS)


def _controls(options: Fields, rules: str, letters: str) -> None:
    def set_option(name: str, value: object) -> None:
        options.update({name: str(value), "problem": "1"})

    form, is_own_run = current_visitor().form, options["from"] == "run"

    def set_version(setting: str, name: str) -> None:
        if is_own_run:
            form.change({setting: name})
        set_option(setting, name)

    def follow(name: str) -> None:
        if is_own_run:
            versions.follow(form, name)
        options.update(book=name, rules=BOOKS[name].rules, letters=BOOKS[name].letters, problem="1")

    # A seeded problem has no start and no stop, so several books fit it. The one that was chosen comes first.
    chosen = (options.get("book"), book_of(form.settings), *BOOKS)
    fitting = (name for name in chosen if name and (BOOKS[name].rules, BOOKS[name].letters) == (rules, letters))

    book = book_of(form.settings) if is_own_run else next(fitting, None)
    versions.ask_for_book(book, rules, follow, with_ends=is_own_run)
    if options["from"] == "seed":
        tie = bound("seed", int(options["seed"]), lambda seed: set_option("seed", seed))
        st.number_input(
            "Seed",
            0,
            MOST_SEED,
            help="The number of this set of problems. The same seed and rules give the same problems.",
            **tie,
        )
        button("New problems", lambda: set_option("seed", secrets.randbelow(10_000)))
    with st.expander("More settings", expanded=is_own_run):
        choice("Problems", _SOURCES, options["from"], lambda source: set_option("from", source))
        choice("Rules", versions.RULE_CHOICES, rules, partial(set_version, "rules"))
        choice("Letters", versions.LETTER_CHOICES, letters, partial(set_version, "letters"))
    if options["from"] == "seed":
        with st.expander("For teachers"):
            key = f"{PREFIX.strip('/')}/worksheet?{urlencode(_seeded(options, rules, letters))}&key=1"
            st.link_button("Answer key", key)
            note("Anyone who knows the seed can open its key. For marked work, give each student their own problems:")
            version = {"rules": rules, "letters": letters}
            button("Set and mark homework", lambda: current_visitor().leave_for("homework", version))
