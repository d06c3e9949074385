"""The method cannot handle constraints. A typed one is refused, and the error suggests a bound or a penalty."""

import re
from itertools import pairwise

from simplexviz.errors import InputError
from simplexviz.functions.reading.names import NAME
from simplexviz.functions.reading.source import Source, Span

RELATION = re.compile(r"<=|>=|==|(?<![-=])>|[<≤≥⩽⩾=∈]|\\(?:[lg]eq?|[lg]t|in)(?![a-z])")
_NUMBER = r"[-−+]?(?:[0-9.]+(?:e-?[0-9]+)?|inf|∞|pi|π)"
_NAMES = rf"{NAME}(?:\s*,\s*{NAME})*"
_BOUND = re.compile(rf"(?:{_NUMBER}\s*[<>]\s*)?{_NAMES}(?:\s*[<>]\s*{_NUMBER}|\s*∈.*)?")


def relations(source: Source, span: Span) -> list[re.Match[str]]:
    """The comparisons in a span that stand outside all brackets."""
    outside = set(source.outside_brackets(*span))
    return [match for match in RELATION.finditer(source.lower, *span) if match.start() in outside]


def _direction(sign: str) -> str:
    if sign in ("∈", r"\in"):
        return "∈"
    return "=" if sign[0] == "=" else "<" if sign[0] in "<≤⩽" or sign.startswith(r"\l") else ">"


def refusal(source: Source, span: Span) -> InputError:
    signs = relations(source, span)
    cuts = [span.start, *(at for sign in signs for at in sign.span()), span.end]
    sides = [" ".join(source.plain[a:b].split()).rstrip(".") for a, b in zip(cuts[::2], cuts[1::2], strict=True)]
    directions = [_direction(sign[0]) for sign in signs]
    simplified = sides[0] + "".join(sign + side for sign, side in zip(directions, sides[1:], strict=True))
    opening = f"{source.shown(*span)} is a constraint, and the method cannot use constraints."
    if "∈" in directions or (signs and _BOUND.fullmatch(simplified)):
        return source.mistake(span.start, f"{opening} Move it to the bounds setting, as it is.")
    terms = [penalty_term(*pair, sign) for pair, sign in zip(pairwise(sides), directions, strict=True)]
    penalty = " + ".join(terms or ["1000*max(0, g)^2, for g ≤ 0"])
    return source.mistake(span.start, f"{opening} In its place, add a penalty to the formula: + {penalty}.")


def penalty_term(left: str, right: str, direction: str) -> str:
    more, less = (right, left) if direction == ">" else (left, right)
    excess = more if less == "0" else f"{more} - " + (less if re.fullmatch(r"[\w.]+", less) else f"({less})")
    return f"1000*({excess})^2" if "=" in direction else f"1000*max(0, {excess})^2"
