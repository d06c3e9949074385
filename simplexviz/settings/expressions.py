"""Works out coordinates that are written with roots, such as McKinnon's (1 + √33)/8."""

import re

from simplexviz.errors import InputError, quoted
from simplexviz.formatting import exact
from simplexviz.functions.formula import read_formula

_ROOT = re.compile("sqrt|√")
_MOST_ROOTS = 200


def with_roots_worked_out(text: str) -> str:
    """The text with a plain number in place of each coordinate that has a root in it."""
    if len(_ROOT.findall(text)) > _MOST_ROOTS:
        raise InputError(f"There can be {_MOST_ROOTS} roots at most.")
    parts = re.split(r"([,;\n])", text)
    return "".join(_worked_out(part) if _ROOT.search(part) else part for part in parts)


def _worked_out(part: str) -> str:
    """A bracket with no partner belongs to the point and stays, so "(√4" becomes "(2"."""
    inner, before, after = part.strip(), "", ""
    while inner[:1] in ("[", "{") or (inner.startswith("(") and inner.count("(") > inner.count(")")):
        inner, before = inner[1:].strip(), before + inner[0]
    while inner[-1:] in ("]", "}") or (inner.endswith(")") and inner.count(")") > inner.count("(")):
        inner, after = inner[:-1].strip(), inner[-1] + after
    try:
        constant = read_formula(f"f(q) = {inner}")
    except InputError:
        raise InputError(f"{quoted(inner)} is not a number. Write a root like (1 + sqrt(33))/8.") from None
    value = constant.at((float("nan"),))
    return f" {before}{exact(value)}{after}"
