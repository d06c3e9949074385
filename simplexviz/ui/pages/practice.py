"""The Practice page: predict an iteration before it is shown."""

import secrets

import streamlit as st

from simplexviz import limits
from simplexviz.computing import jobs
from simplexviz.computing.cache import RESULTS
from simplexviz.computing.workers import SLOW
from simplexviz.engine.rules import RULE_SETS
from simplexviz.errors import InputError
from simplexviz.player.files import PREFIX
from simplexviz.player.practice_payload import own_problem_json, seeded_set_json
from simplexviz.practice.problems import MOST_SEED
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import one_of, take, unknown, whole
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.controls import versions
from simplexviz.ui.controls.widgets import bound, button, choice, note, refusals_shown
from simplexviz.ui.state.visitor import current_visitor

_PARAMETERS = {
    "from": one_of("source of problems", "seed", "run"),
    "seed": whole("The seed", 0, MOST_SEED),
    "problem": whole("The problem", 1, limits.ITERATIONS),
}
_SOURCES = {"seed": "A set for the class", "run": "The run in Explore"}


def show() -> None:
    visitor = current_visitor()
    options = visitor.kept("practice", lambda: {"from": "seed", "seed": "1", "problem": "1"})
    if (link := visitor.take_link()) is not None:
        visitor.report(_follow_link(options, link))
    form, number = visitor.form, int(options["problem"])
    rules = options.get("rules", "") if options["from"] == "seed" else ""
    rules = rules or form.settings.plan.rules.name

    def turn_to(event: Event) -> None:
        options.update(take({"problem": str(event.get("problem"))}, _PARAMETERS)[0])

    data: dict[str, object]
    with refusals_shown():
        if options["from"] == "run":
            identity = {"from": "run", **form.settings.fields}
            data = {"problem": jobs.about_run(own_problem_json, form.settings, number)}
        else:
            identity = {"seed": options["seed"], "rules": rules}
            choices = int(options["seed"]), rules
            problems = RESULTS.get((seeded_set_json, choices), lambda: SLOW.do(seeded_set_json, *choices))
            data = {"problems": problems.splitlines(), "number": number}
        show_in_browser("practice", {**data, "set": identity}, {**identity, "problem": str(number)}, turn_to)
    with st.sidebar:
        _controls(options, rules)


def _follow_link(options: Fields, link: Fields) -> list[InputError]:
    chosen, rest, errors = take(link, _PARAMETERS)
    options.update({"from": "seed", "problem": "1", **chosen})
    form = current_visitor().form
    if options["from"] == "run":
        return errors + form.open(rest)
    method, rest, refused = take(rest, {"rules": one_of("rule set", *RULE_SETS)})
    options["rules"] = method.get("rules", "haupt")
    return errors + refused + unknown(rest, _PARAMETERS)


def _controls(options: Fields, rules: str) -> None:
    def set_option(name: str, value: object) -> None:
        options.update({name: str(value), "problem": "1"})

    def set_rules(name: str) -> None:
        if options["from"] == "run":
            current_visitor().form.change({"rules": name})
        set_option("rules", name)

    choice("Problems", _SOURCES, options["from"], lambda source: set_option("from", source))
    choice("Rules", versions.RULE_CHOICES, rules, set_rules)
    note(RULE_SETS[rules].summary)
    if options["from"] == "seed":
        tie = bound("seed", int(options["seed"]), lambda seed: set_option("seed", seed))
        st.number_input("Seed", 0, MOST_SEED, help="The same seed gives everyone the same problems.", **tie)
        button("New problems", lambda: set_option("seed", secrets.randbelow(10_000)))
        with st.expander("For teachers"):
            key = f"{PREFIX.strip('/')}/worksheet?seed={options['seed']}&rules={rules}&key=1"
            st.link_button("Answer key", key)
            note("Anyone who knows the seed can open its key. For marked work, print a seed that you have not shared.")
