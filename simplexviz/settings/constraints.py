"""What to say of a constraint that was given as a bound."""

import re

from simplexviz.errors import InputError, quoted

_ONLY_RANGES = "bounds keep each variable between two numbers"


def not_a_bound(clause: str) -> InputError:
    """A refusal with the penalty that would stand for the clause, in which < and > mean ≤ and ≥."""
    sides = [side.strip() for side in re.split("([<>]|==?)", clause)]
    shown = quoted(clause.replace("<", " ≤ ").replace(">", " ≥ "), 60)
    if len(sides) < 3 or not all(sides) or len(clause) > 200 or re.search(r"[~:!∈]|\b(?:or|for|if)\b", clause):
        return InputError(f"{shown} is not a bound. Write bounds like 0 <= x <= 5, y >= 0.")
    terms = " ".join(map(_penalty, sides[::2], sides[1::2], sides[2::2]))
    advice = f"Add a penalty to the formula instead: {terms} (with a minus when maximising)."
    return InputError(f"{shown} is a constraint; {_ONLY_RANGES}. {advice}")


def _penalty(left: str, relation: str, right: str) -> str:
    small, large = (right, left) if relation == ">" else (left, right)
    taken = large if re.fullmatch(r"[\w.]+", large) else f"({large})"
    excess = small if large == "0" else f"{small} - {taken}"
    return f"+ 1000*({excess})^2" if "=" in relation else f"+ 1000*max(0, {excess})^2"


def refuse_scipy_constraints(value: object) -> None:
    for item in value if isinstance(value, list) else [value]:
        if hasattr(item, "A") or hasattr(item, "fun") or (isinstance(item, dict) and {"type", "fun"} <= set(item)):
            advice = "For g(x) ≤ 0, add a penalty such as 1000*max(0, g(x))**2 to the function."
            raise InputError(f"This is a constraint; {_ONLY_RANGES}. {advice}")
