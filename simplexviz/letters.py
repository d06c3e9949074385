"""Each book's names for the points and the coefficients. The engine and every file's keys use ours."""

from typing import NamedTuple


class Letters(NamedTuple):
    title: str


LETTERS = {
    "haupt": Letters("The Haupt notes"),
    "wikipedia": Letters("Wikipedia"),
    "mathews-fink": Letters("Mathews and Fink"),
    "rao": Letters("Rao"),
    "lagarias": Letters("Lagarias et al."),
}
