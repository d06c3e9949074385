"""Each book's names for the points and the coefficients. The engine and every file's keys use ours."""

import html
import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from simplexviz.formatting import subscript

# Unicode has no subscript c. So a name reads x_c, with an unseen word joiner after the underscore that
# tells it from a user's text. static/drawing/subscripts.js sets it in the browser.
_LOWERING = "_\u2060"
_LOWERED = re.compile(f"{_LOWERING}([a-z]+)")
_POINTS = "CBAMDEFG"
_COEFFICIENTS = {"alpha": "reflection", "gamma": "expansion", "rho": "contraction", "sigma": "shrink"}


class Letters(NamedTuple):
    """One book's names. A # stands for a vertex's rank, so x# is x₁ for the best vertex."""

    title: str
    points: str = "C B A M D E F G"
    coefficients: str = "α γ ρ σ"
    middle: str = "V#"
    """The vertices between C and B."""
    any_vertex: str = "X"
    shrunk_worst: str = ""
    """The book's own name for A′, if it has one."""
    fresh: str = "R"
    """The letter for the new vertices of a restart, as in R₁ and R₂."""
    unranked: str = "PQR"
    """The vertices of a practice problem, before they are ranked."""

    @property
    def symbols(self) -> dict[str, str]:
        return dict(zip(_COEFFICIENTS, self.coefficients.split(), strict=True))

    def titled(self, coefficient: str) -> str:
        """A label such as "ρ (rho)". Another book's symbol gets its job, as in "γ (contraction)"."""
        is_ours = self.coefficients == OURS.coefficients
        return f"{self.symbols[coefficient]} ({coefficient if is_ours else _COEFFICIENTS[coefficient]})"


OURS = Letters("The Haupt notes")
LETTERS = {
    "haupt": OURS,
    "wikipedia": Letters("Wikipedia", "x# x# x# x_o x_r x_e x_oc x_ic", middle="x#", any_vertex="x_i"),
    "mathews-fink": Letters("Mathews and Fink", "B G W M R E C₂ C₁", shrunk_worst="S", fresh="N", unranked="JKL"),
    "rao": Letters("Rao", "x_l x_s x_h x₀ x_r x_e x_oc x_ic", "α γ β σ", "x#", "x_i"),
    "lagarias": Letters("Lagarias et al.", "x# x# x# x̄ x_r x_e x_c x_cc", "ρ χ γ σ", "x#", "x_i"),
}


class Names:
    """What people read for each of our names, in a run of n variables."""

    def __init__(self, letters: Letters, n: int) -> None:
        theirs = dict(zip(_POINTS, letters.points.split(), strict=True))
        ranks = {"C": 1, "B": n, "A": n + 1}
        for rank in range(2, n):
            theirs[f"V{subscript(rank)}"], ranks[f"V{subscript(rank)}"] = letters.middle, rank
        theirs |= {ours: theirs[ours].replace("#", subscript(rank)) for ours, rank in ranks.items()}
        theirs["X"] = letters.any_vertex
        theirs |= {f"{ours}′": f"{theirs[ours]}′" for ours in (*ranks, "D", "X")}
        theirs["A′"] = letters.shrunk_worst or theirs["A′"]
        theirs |= {f"R{subscript(axis)}": letters.fresh + subscript(axis) for axis in range(1, n + 1)}
        self.points = {ours: name.replace("_", _LOWERING) for ours, name in theirs.items()}
        self._all = self.points | letters.symbols

    def __getitem__(self, ours: str) -> str:
        """For a point, such as D or A′, or a coefficient, such as rho."""
        return self._all[ours]

    def say(self, template: str) -> str:
        """A sentence of ours, with {A} or {rho} wherever it needs a name."""
        return template.format_map(self._all)

    def retell(self, sentence: str) -> str:
        """A sentence in our own letters. It must hold no text of the user's, whose letters would change too."""
        by_symbol = self.points | {symbol: self[name] for name, symbol in OURS.symbols.items()}
        return re.sub(r"\b[A-GMXαγρσ]\b", lambda letter: by_symbol[letter[0]], sentence)


@cache
def names_in_use(letters: Letters, n: int) -> Names:
    return Names(letters, n)


def apart_from(letters: Letters, variables: Sequence[str]) -> Letters:
    """Changes a book's x to v if the variables are x₁, x₂, …, so that x₁ does not also name a vertex."""
    if not any(re.fullmatch("x[₀-₉]+", variable) for variable in variables):
        return letters
    texts = (letters.points, letters.middle, letters.any_vertex)
    points, middle, any_vertex = (text.replace("x", "v") for text in texts)
    return letters._replace(points=points, middle=middle, any_vertex=any_vertex)


def in_brief(name: str) -> str:
    """A name where there is room for only a letter or two: x_oc is oc, and R stays R."""
    return name.rpartition(_LOWERING)[2]


def as_plain(text: str) -> str:
    return text.replace(_LOWERING, "_")


def as_html(text: str) -> str:
    """The text with its subscripts as <sub>, which Plotly understands too."""
    return _LOWERED.sub(r"<sub>\1</sub>", html.escape(text))


def as_svg(text: str) -> str:
    """For a label, which has one subscript at most."""
    lowered = r'<tspan dy="0.3em" font-size="75%">\1</tspan><tspan dy="-0.225em">\2</tspan>'
    return re.sub(f"{_LOWERED.pattern}(.*)", lowered, html.escape(text))


def as_latex(name: str) -> str:
    stem, index = re.split(r"_|(?=[₀-₉])|$", as_plain(name).rstrip("′"), maxsplit=1)
    stem = re.sub("(.)\u0304", r"\\bar{\1}", stem)
    return stem + (f"_{{{unicodedata.normalize('NFKC', index)}}}" if index else "") + "'" * name.endswith("′")


def length_shown(text: str) -> int:
    return sum(not unicodedata.combining(sign) for sign in text.replace(_LOWERING, ""))
