"""The answers to "Which book or library do you follow?". docs/method.md says how each is known."""

from typing import NamedTuple

from simplexviz.engine.rules import RULE_SETS
from simplexviz.settings.model import Settings
from simplexviz.settings.programs import PROGRAMS

KINDS = ("", "Book", "Paper", "Library")
"""The groups of the menu, in order. The first needs no name."""


class Book(NamedTuple):
    title: str
    rules: str = "haupt"
    letters: str = "haupt"
    remark: str = ""
    like: str = ""
    start_and_stop: str = ""
    kind: str = "Book"

    @property
    def label(self) -> str:
        return f"{self.kind}: {self.title}" if self.kind else self.title

    def difference(self, with_start_and_stop: bool) -> str:
        """A few sentences on how this book's method differs from the one in the Haupt notes."""
        summary = "" if self.rules == "haupt" else RULE_SETS[self.rules].summary
        return " ".join(filter(None, [summary, self.start_and_stop if with_start_and_stop else "", self.remark]))


_OWN_START_AND_STOP = "It has its own start, stop tests and limits."


def _library(title: str, like: str, start_and_stop: str = _OWN_START_AND_STOP, remark: str = "") -> Book:
    rules = PROGRAMS[like].settings["rules"]
    return Book(title, rules, remark=remark, like=like, start_and_stop=start_and_stop, kind="Library")


BOOKS = {
    "haupt": Book("The Haupt notes", kind=""),
    "wikipedia": Book("Wikipedia", "standard", "wikipedia", kind=""),
    "mathews-fink": Book(
        "Mathews and Fink",
        letters="mathews-fink",
        remark="This uses their letters and the rules of the Haupt notes. Their own program matches none of our rules.",
    ),
    "lagarias": Book(
        "Lagarias et al.",
        "standard",
        "lagarias",
        "Their ρ is for reflection, and their γ is for contraction.",
        kind="Paper",
    ),
    "rao": Book("Rao", "gsl", "rao"),
    "nocedal-wright": Book("Nocedal and Wright, NLopt, Commons Math", "standard"),
    "numerical-recipes": Book("Numerical Recipes, Kochenderfer and Wheeler", "numerical-recipes"),
    "martins-ning": Book("Martins and Ning", "greedy"),
    "nelder-mead": Book("Nelder and Mead (1965)", "gsl", remark="These are most likely their rules.", kind="Paper"),
    "scipy": _library("SciPy", "scipy"),
    "matlab": _library("MATLAB's fminsearch", "matlab"),
    "r": _library("R's optim", "r", "It has its own start and stop test.", "Its β is σ, and 1 − ρ."),
    "octave": _library("Octave's fminsearch", "octave"),
    "gsl": _library("GSL", "gsl", "In GSL you choose the start and the tolerance."),
    "diffid": Book("diffid", "inside-only", kind="Library"),
    "gradient-free": Book(
        "Gradient-Free-Optimizers", "better-side", remark="Its β is 1 − ρ, and its σ is 1 − σ.", kind="Library"
    ),
}


def book_of(settings: Settings) -> str | None:
    """The key in BOOKS that has these settings' rules, letters and `like`, or None if no book has them."""
    chosen = (settings.plan.rules.name, settings.chosen.get("letters", "haupt"), settings.chosen.get("like", ""))
    return next((name for name, book in BOOKS.items() if (book.rules, book.letters, book.like) == chosen), None)
