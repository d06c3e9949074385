"""The top of the JSON that passes between Python and the browser.

.ci/payload_types.py turns these types into TypeScript, so a key that changes on one side alone fails mypy or tsc.
"""

from typing import Literal, NotRequired, TypedDict

from simplexviz.checking.class_logs import LogRow
from simplexviz.engine.geometry import Point
from simplexviz.figures.palette import Palette
from simplexviz.player.check_payload import Checked
from simplexviz.practice.next_step import NextQuestions
from simplexviz.settings.model import Fields
from simplexviz.story.camera import Backdrop
from simplexviz.story.path import Path
from simplexviz.studies.sweeps import CostCurve, SliderData

PageKind = Literal[
    "run",
    "race",
    "maps",
    "table",
    "slowdown",
    "course",
    "practice",
    "check",
    "checked",
    "dock",
    "opener",
    "noise",
    "homework",
]
DemonstrationPart = Literal["operations", "failure", "coefficient"]


class Envelope(TypedDict):
    """What every page is sent, beside its own data."""

    kind: PageKind
    palette: Palette
    app: NotRequired["AppData"]
    """An exported page has none."""
    plotly: NotRequired[str]
    """The address of the library, in a page of a static site."""
    link: NotRequired[Fields]
    """The settings, for the address. Only one component on a page carries them."""
    state: NotRequired[Fields]
    """The place and view to open at. The page jumps there again whenever `jumpId` changes."""
    jumpId: NotRequired[str]
    warnings: NotRequired[list[str]]
    heard: NotRequired[str]
    """The `serial` of the last event that the server has acted on."""


class AppData(TypedDict):
    page: str
    routes: str
    files: str
    visitor: str
    """It changes if the server has forgotten this visitor."""
    events: int
    listensLocally: bool
    mostFrames: int
    forms: NotRequired[dict[str, Fields]]
    """The tab keeps these, and sends them back if the server has forgotten them."""
    hasRecalledForms: bool


class Live(TypedDict):
    """The sliders of one run, and the settings that they change."""

    sliders: list[SliderData]
    fields: Fields


class OfferedUndo(TypedDict):
    id: str
    """The page sends it back as `undo`."""
    message: str


class RunData(TypedDict):
    story: str
    """An `Outline`, as JSON."""
    live: NotRequired[Live]
    undo: NotRequired[OfferedUndo]
    welcomes: NotRequired[bool]


class NoiseData(TypedDict):
    slider: SliderData


class OpenerData(TypedDict):
    mostBytes: int


class OpenedRun(TypedDict):
    fields: Fields
    differs: bool


class SampleLog(TypedDict):
    title: str
    function: str
    log: str


class CheckFormData(TypedDict):
    samples: list[SampleLog]
    functions: list[str]
    rules: Fields
    """The title of each rule set."""
    letters: str
    symbols: Fields
    """The Greek letter of each coefficient."""
    mostBytes: int
    mostClassBytes: int


class CheckedClass(TypedDict):
    """The CSV is attached to it."""

    summary: str
    rows: list[LogRow]


class HomeworkFormData(TypedDict):
    version: Fields
    """The rules and the letters that are chosen at first."""
    rules: Fields
    letters: Fields
    mostProblems: int
    mostIterations: int
    mostBytes: int


class HomeworkReport(TypedDict):
    """What came of setting or marking. A ZIP is attached to it."""

    heading: str
    remarks: list[str]
    attention: list[str]
    """The files that the teacher must look at."""
    columns: list[str]
    rows: list[list[str]]


class CheckedData(TypedDict):
    """A verdict with no form, as a notebook shows it."""

    checked: Checked


class OfferedStart(TypedDict):
    function: str
    simplex: str
    message: str


Answers = TypedDict(
    "Answers",
    {
        "backdrop": Backdrop,
        "path": Path,
        "sweep": dict[str, Path],
        "costs": dict[str, CostCurve],
        "saved-run": OpenedRun,
        "check": Checked,
        "thorough-start": OfferedStart,
        "room-questions": NextQuestions,
    },
)
"""The JSON that each of these routes answers with."""


class PageEvent(TypedDict, total=False):
    """What a page asks of Python. It comes from outside, so each value is still checked where it is used."""

    # From any page.
    serial: str
    rerun: bool
    reconnected: bool
    resume: str
    recallForms: dict[str, Fields]
    noise: str
    # From a run.
    begin: bool
    demonstration: DemonstrationPart
    undo: str
    coefficients: Fields
    simplex: list[Point]
    race: Fields
    # From a lesson or an opened file.
    page: str
    fields: Fields
    differs: bool
    # From a map.
    map: int
    at: Point
    # From a table.
    row: int
    # From practice.
    problem: int
