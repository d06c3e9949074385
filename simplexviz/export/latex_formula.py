"""A formula as LaTeX. It is made from our MathML, with known signs only, so no user's text becomes a command."""

import re
import unicodedata
from xml.etree import ElementTree

_SIGNS = {
    "−": "-",
    "·": r"\cdot ",
    "×": r"\times ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "…": r"\ldots ",
    "∞": r"\infty ",
    "√": r"\surd ",
    "⌊": r"\lfloor ",
    "⌋": r"\rfloor ",
    "⌈": r"\lceil ",
    "⌉": r"\rceil ",
    "_": r"\_",
    "\u00a0": r"\ ",
}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon "
    "phi chi psi omega"
)
_GREEK_CAPITALS = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
# Unicode spells lambda without its b.
_SIGNS |= {
    unicodedata.lookup(f"GREEK {case} LETTER {name.upper().replace('MBD', 'MD')}"): f"\\{name} "
    for case, names in (("SMALL", _GREEK), ("CAPITAL", _GREEK_CAPITALS))
    for name in names.split()
}
_LAYOUTS = {
    "msub": "{0}_{{{1}}}",
    "msup": "{0}^{{{1}}}",
    "msubsup": "{0}_{{{1}}}^{{{2}}}",
    "mfrac": r"\frac{{{0}}}{{{1}}}",
    "mroot": r"\sqrt[{{{1}}}]{{{0}}}",
}


def latex_formula(mathml: str) -> str:
    return _latex(ElementTree.fromstring(mathml))


def latex_signs(text: str) -> str:
    """A letter that plain LaTeX lacks is given by its code, as in [U+0436]."""
    return re.sub(
        r"[^A-Za-z0-9.,+\-=<>()|/]", lambda sign: _SIGNS.get(sign[0], rf"\mbox{{[U+{ord(sign[0]):04X}]}}"), text
    )


def latex_variable(name: str) -> str:
    """Such as x, or x₁."""
    stem = name.rstrip("₀₁₂₃₄₅₆₇₈₉")
    index = unicodedata.normalize("NFKC", name[len(stem) :])
    return latex_signs(stem) + (f"_{{{index}}}" if index else "")


def _latex(element: ElementTree.Element) -> str:
    parts, text = list(map(_latex, element)), element.text or ""
    if element.tag in _LAYOUTS:
        # A base that is empty, or that has an exponent of its own, needs braces.
        if element.tag.startswith("msu") and (not parts[0] or element[0].tag.startswith("msu")):
            parts[0] = f"{{{parts[0]}}}"
        return _LAYOUTS[element.tag].format(*parts)
    if element.tag == "msqrt":
        inside = "".join(parts)
        return rf"\sqrt {inside}" if len(inside) == 1 else rf"\sqrt{{{inside}}}"
    if element.tag == "mspace":
        return r"\,"
    if element.get("stretchy") == "true":
        return _fence(text)
    if len(text) > 1:
        return rf"\mathrm{{{latex_signs(text)}}}" if re.search("[A-Za-z]", text) else latex_signs(text)
    return latex_signs(text) + "".join(parts) + (r"\allowbreak " if text == "," else "")


def _fence(sign: str) -> str:
    """A tall bracket. Unlike \\left and \\right, it lets a long formula break into lines."""
    return rf"\big{latex_signs(sign)}"
