"""What a lesson is made of. docs/lessons.md describes the file."""

from typing import Any, NamedTuple

from simplexviz.settings.model import Fields, Settings

CONVERGENCE = "convergence"
FRAMES = ("move", "window", "run", CONVERGENCE)
PANELS = ("sentence", "pseudocode", "line", "timeline", "search")
START = "start"


class Moment(NamedTuple):
    """What the picture shows."""

    place: Fields
    frame: str = ""
    """One of FRAMES. Without one, the camera follows the run as it does in Explore."""
    fog: bool = False


class Control(NamedTuple):
    """A setting that the reader may change, and the values at which its runs are made."""

    name: str
    values: tuple[str, ...]
    """For the start, prepared simplexes; none if they are to be chosen automatically."""
    label: str = ""


class Choice(NamedTuple):
    text: str
    value: Any
    why: str


class Ask(NamedTuple):
    kind: str
    """`choices`, `click`, `reach` or `budget`, after the key that it was given with."""
    prompt: str
    answer: str
    hint: str
    then: Moment
    about: str = ""
    """The fact that a choice or a goal is about. A concept question has none."""
    choices: tuple[Choice, ...] = ()
    wanted: Any = None
    """The point to click, the value to reach, or the number of values that may be bought."""
    of: str = ""
    """The name of the run in a race that the fact is about, if it is not the first."""


class Stop(NamedTuple):
    title: str
    text: str
    settings: Settings
    runs: list[Fields]
    """Empty unless the stop shows a race."""
    opening: Moment
    panels: tuple[str, ...]
    controls: tuple[Control, ...] = ()
    ask: Ask | None = None

    @property
    def place(self) -> Fields:
        return self.opening.place

    @property
    def moments(self) -> list[Moment]:
        return [self.opening, *([self.ask.then] if self.ask else [])]

    @property
    def frames(self) -> set[str]:
        return {moment.frame for moment in self.moments}


class Lesson(NamedTuple):
    title: str
    summary: str
    stops: tuple[Stop, ...]
    format: int = 1
    cover: int = 1
    """The stop whose picture stands for the lesson."""
    lost_command: str = ""
    """A LaTeX command whose beginning TOML took for an escape."""
    letters: str = "haupt"
    """The reader's book, whose letters it is told in unless it has its own."""
    has_own_letters: bool = False
