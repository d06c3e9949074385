"""The one palette. Hues follow Okabe and Ito's colour-blind-safe set, darkened to read on white."""

from typing import NamedTuple, TypedDict

from simplexviz.engine.record import KEPT_POINT, Operation


class Colour(NamedTuple):
    light: str
    dark: str


class Look(NamedTuple):
    """Colour is never an operation's only cue: it also has a sign, and a height on the timeline."""

    colour: Colour
    sign: str
    height: float


class OperationStyle(TypedDict):
    name: Operation
    words: str
    point: str | None
    colour: Colour
    sign: str
    height: float


class Palette(TypedDict):
    roles: dict[str, Colour]
    runs: list[Colour]
    areas: list[str]
    operations: list[OperationStyle]


OPERATION_LOOKS = {
    Operation.REFLECT: Look(Colour("#0068a8", "#56b4e9"), "R", 0.8),
    Operation.EXPAND: Look(Colour("#007a58", "#2fd0a0"), "E", 1.0),
    Operation.CONTRACT_OUTSIDE: Look(Colour("#946600", "#f0c242"), "O", 0.66),
    Operation.CONTRACT_INSIDE: Look(Colour("#a8478a", "#e79bc8"), "I", 0.54),
    Operation.SHRINK: Look(Colour("#bf4300", "#ff8a50"), "S", 0.42),
    Operation.RESTART: Look(Colour("#525a66", "#b9c0cc"), "↻", 1.0),
}
ROLES = {
    "ink": Colour("#1b2230", "#f2f4f8"),
    "muted": Colour("#59637a", "#a3adc2"),
    "paper": Colour("#ffffff", "#171615"),
    "ground": Colour("#41648f", "#7ea3d4"),
    "simplex": Colour("#ffc21a", "#ffd24d"),
    "accent": Colour("#2b55c7", "#8fb0ff"),
    "tap": Colour("#7a2fc0", "#cfa6ff"),
    "good": Colour("#007a58", "#2fd0a0"),
    "bad": Colour("#b3261e", "#ff8a80"),
}
RUNS = [
    Colour("#5b3fc4", "#b3a0ff"),
    Colour("#b35400", "#ffab52"),
    Colour("#00777f", "#4fd8e0"),
    Colour("#b81e5b", "#ff85b3"),
]
# For areas, not text: Paul Tol's "bright" and "muted" schemes.
AREAS = ["#4477aa", "#ee6677", "#228833", "#ccbb44", "#66ccee", "#aa3377", "#44aa99", "#ee8866", "#332288"]


def palette() -> Palette:
    """The palette as the player reads it. Operations are listed in the order of their timeline digits."""
    return {
        "roles": ROLES,
        "runs": RUNS,
        "areas": AREAS,
        "operations": [
            {
                "name": operation,
                "words": operation.words,
                "point": KEPT_POINT.get(operation),
                "colour": look.colour,
                "sign": look.sign,
                "height": look.height,
            }
            for operation, look in OPERATION_LOOKS.items()
        ],
    }
