"""Runs of letters in a formula: `sin`, `x`, but also `xy` and `xsiny`."""

import unicodedata
from collections.abc import Collection

from simplexviz.functions.operations import ALIASES, CONSTANTS, FUNCTIONS

_GREEK_NAMES = "alpha beta gamma delta epsilon eta theta kappa mu nu xi rho sigma tau phi chi psi omega"
GREEK = {name: unicodedata.lookup(f"GREEK SMALL LETTER {name}") for name in _GREEK_NAMES.split()}
GREEK["lambda"] = "λ"
_SPELLINGS = {"π": "pi", "infty": "inf", "infinity": "inf", **ALIASES, **GREEK}
KNOWN = {*FUNCTIONS, *CONSTANTS, *_SPELLINGS}
_LONGEST_FIRST = sorted(KNOWN - {"e", "if", "inf", "nan"} - set(GREEK), key=lambda name: (-len(name), name))


def canonical(name: str) -> str:
    return _SPELLINGS.get(name, name)


def split_word(word: str, letters: Collection[str], following: str) -> list[str] | None:
    """The names that make up a word, or None if it is more likely a slip than a product.

    `letters` are those known to be variables. Without that check, `sine` would be sin(e) and any word
    at all a product of its letters.
    """
    if word in KNOWN or word in letters or len(word) == 1:
        return [word]
    pieces: list[str] = []
    rest = word
    while rest:
        piece = next((name for name in _LONGEST_FIRST if rest.startswith(name)), rest[0])
        is_power_of_e = rest == "e" and following in ("^", "*")
        if len(piece) == 1 and piece not in letters and piece != "π" and not is_power_of_e:
            return list(word) if len(word) == 2 and following != "(" else None
        pieces.append(piece)
        rest = rest[len(piece) :]
    return pieces
