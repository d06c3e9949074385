"""The Check page. The browser posts the log to a route, so it never reaches this session."""

from simplexviz import limits
from simplexviz.checking.samples import samples
from simplexviz.engine.rules import RULE_SETS, SYMBOLS
from simplexviz.functions.builtin import BUILT_IN
from simplexviz.settings.viewing import unknown
from simplexviz.ui.component import show_in_browser
from simplexviz.ui.state.visitor import current_visitor


def show() -> None:
    visitor = current_visitor()
    if link := visitor.take_link():
        visitor.report(unknown(link, {}))
    choices = {
        "samples": [sample._asdict() for sample in samples()],
        "functions": list(BUILT_IN),
        "rules": list(RULE_SETS),
        "symbols": SYMBOLS,
        "mostBytes": limits.LOG_BYTES,
    }
    show_in_browser("check", {"choices": choices}, {})
