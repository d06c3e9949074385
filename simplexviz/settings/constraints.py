"""Error messages for a constraint, such as x + y ≤ 1, that was given as a bound."""

import re

from simplexviz.errors import InputError, quoted
from simplexviz.functions.reading.constraints import penalty_term

_ONLY_RANGES = "bounds keep each variable between two numbers"


def not_a_bound(clause: str) -> InputError:
    """An error that suggests a penalty term for the clause. In `clause`, < and > stand for ≤ and ≥."""
    sides = [side.strip() for side in re.split("([<>]|==?)", clause)]
    shown = quoted(clause.replace("<", " ≤ ").replace(">", " ≥ "), 60)
    if len(sides) < 3 or not all(sides) or len(clause) > 200 or re.search(r"[~:!∈]|\b(?:or|for|if)\b", clause):
        return InputError(f"{shown} is not a bound. Write bounds like 0 <= x <= 5, y >= 0.")
    terms = " + ".join(map(penalty_term, sides[::2], sides[2::2], sides[1::2]))
    advice = f"Add a penalty to the formula instead: + {terms} (with a minus when maximising)."
    return InputError(f"{shown} is a constraint; {_ONLY_RANGES}. {advice}")


def refuse_scipy_constraints(value: object) -> None:
    for item in value if isinstance(value, list) else [value]:
        if hasattr(item, "A") or hasattr(item, "fun") or (isinstance(item, dict) and {"type", "fun"} <= set(item)):
            advice = "For g(x) ≤ 0, add a penalty such as 1000*max(0, g(x))**2 to the function."
            raise InputError(f"This is a constraint; {_ONLY_RANGES}. {advice}")
