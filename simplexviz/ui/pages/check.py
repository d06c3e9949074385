"""The Check page. The browser posts the log to a route, so it never reaches this session."""

from simplexviz import limits
from simplexviz.checking.samples import samples
from simplexviz.engine.rules import RULE_SETS
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.player.messages import CheckFormData, SampleLog
from simplexviz.settings.viewing import unknown
from simplexviz.ui.component import Event, show_in_browser
from simplexviz.ui.state.visitor import current_visitor


def show() -> None:
    visitor = current_visitor()
    if link := visitor.take_link():
        visitor.report(unknown(link, {}))
    data = CheckFormData(
        samples=[SampleLog(title=sample.title, function=sample.function, log=sample.log) for sample in samples()],
        functions=list(BUILT_IN),
        rules={name: rules.title for name, rules in RULE_SETS.items()},
        letters=visitor.form.settings.fields.get("letters", "haupt"),
        symbols=visitor.form.settings.letters.symbols,
        mostBytes=limits.LOG_BYTES,
        mostClassBytes=limits.FILE_BYTES,
    )

    def open_homework(event: Event) -> None:
        if event.get("page") == "homework":
            visitor.leave_for("homework", {"rules": visitor.form.settings.plan.rules.name, "letters": data["letters"]})

    show_in_browser("check", data, {}, open_homework)
