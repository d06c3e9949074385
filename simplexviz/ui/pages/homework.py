"""The Homework page. The browser posts the class's files to routes, so they never reach this session."""

from simplexviz import limits
from simplexviz.player.messages import HomeworkFormData
from simplexviz.settings.model import Fields
from simplexviz.settings.viewing import read_parameters, unknown
from simplexviz.ui.component import show_in_browser
from simplexviz.ui.controls.versions import LETTER_CHOICES, RULE_CHOICES
from simplexviz.ui.pages.practice import VERSION
from simplexviz.ui.state.visitor import current_visitor


def show() -> None:
    visitor = current_visitor()
    linked: Fields = visitor.kept("homework", dict)
    if (link := visitor.take_link()) is not None:
        chosen, rest, errors = read_parameters(link, VERSION)
        linked.clear()
        linked.update(chosen)
        visitor.report(errors + unknown(rest, VERSION))
    settings = visitor.form.settings
    version = {"rules": settings.plan.rules.name, "letters": settings.fields.get("letters", "haupt")} | linked
    data = HomeworkFormData(
        version=version,
        rules=RULE_CHOICES,
        letters=LETTER_CHOICES,
        mostProblems=limits.HOMEWORK_PROBLEMS,
        mostIterations=limits.HOMEWORK_ITERATIONS,
        mostBytes=limits.FILE_BYTES,
    )
    show_in_browser("homework", data, linked)
