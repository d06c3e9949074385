"""The settings of the short demonstration in Present, and the start that traps the method on McKinnon's function."""

from simplexviz.engine.rules import SYMBOLS
from simplexviz.settings.model import Fields
from simplexviz.ui.state.form import OF_ONE_FUNCTION, Form

# The third vertex is ((1 + √33)/8, (1 − √33)/8).
_TRAP = {"function": "mckinnon", "simplex": "0,0; 1,1; 0.8430703308172536,-0.5930703308172536"}
_OPENING = {"function": "himmelblau"}
_PARTS = {"operations": _OPENING, "failure": _TRAP, "coefficient": _OPENING}
_LIMITS = ("stop", "stop-when", "max-iterations", "max-evaluations", "time-limit", "restarts")
# A library is among these because it brings its own start, coefficients and stop tests.
_CLEARED = {**OF_ONE_FUNCTION, **dict.fromkeys((*SYMBOLS, "adaptive", "like", "noise", *_LIMITS))}


def demonstrate(form: Form, part: str, set_aside: Fields) -> None:
    """Set up one part, in the user's letters and rules.

    Only the rules of the Haupt notes escape the trap. So the failure borrows the standard rules, and notes in
    `set_aside` that the next part has to give them back.
    """
    if part not in _PARTS:
        return
    rules = form.settings.plan.rules.name
    rest = {name: text for name, text in form.fields.items() if name not in ("rules", "letters")}
    # Going from one part to the next replaces nothing that the user has entered.
    is_own = rest not in _PARTS.values()
    if (own_rules := set_aside.pop("rules", None)) and rules == "standard":
        rules = own_rules
    changes = {**_CLEARED, **_PARTS[part], "rules": None if rules == "haupt" else rules}
    message = "Some of your settings were replaced." if is_own and form.would_replace(changes) else ""
    if part == "failure" and rules == "haupt":
        set_aside["rules"], changes["rules"] = rules, "standard"
        message = "This failure uses the standard rules."
    form.change(changes, message)


def can_offer_trap(form: Form) -> bool:
    return form.settings.function.text == _TRAP["function"] and form.fields.get("simplex") != _TRAP["simplex"]
