"""The JSON that passes between a room, its teacher and its phones. All that arrives is checked against these types."""

from typing import Annotated, Literal, NotRequired, TypedDict, TypeVar

import msgspec
from msgspec import Meta

from simplexviz.errors import InputError
from simplexviz.questions.model import Answer, Key, Question, Spans
from simplexviz.settings.model import Fields

T = TypeVar("T")
Count = Annotated[int, Meta(ge=0, lt=2**53)]
Token = Annotated[str, Meta(pattern=r"^[0-9a-f]{32}\Z")]
"""128 random bits that a browser has made up."""
Coordinate = Annotated[float, Meta(gt=-1e150, lt=1e150)]
Position = tuple[Coordinate, Coordinate]
Square = tuple[Position, Annotated[float, Meta(gt=1e-300, lt=1e150)]]
"""A centre and a radius."""
Phase = Literal["waiting", "open", "votes", "answer", "closed"]
"""No question is shown; it can be answered; the votes are shown; the answer is shown too; the room has ended."""


class PicturePoint(TypedDict):
    at: Position
    label: Annotated[str, Meta(max_length=60)]
    role: str
    """Our name for it, if that gives it a colour."""


class Picture(TypedDict):
    """What the projector shows, for the server to draw for the phones."""

    fields: Fields
    """The run's settings."""
    view: Square
    isFoggy: bool
    minima: list[Position]
    triangles: Annotated[list[list[Position]], Meta(max_length=4)]
    """One for each run."""
    points: Annotated[list[PicturePoint], Meta(max_length=200)]


class Asked(TypedDict):
    topic: str
    """Where in the lecture it was asked, for the tallies."""
    lead: list[Spans]
    """The paragraphs that come before the prompt."""
    question: Question
    key: Key
    explanation: NotRequired[list[Spans]]
    """The paragraphs that a lesson shows with the answer."""
    picture: NotRequired[Picture]


class TeacherSecret(TypedDict):
    secret: Token


class Instruction(TeacherSecret):
    """The whole state that the teacher wants, so that sending it again mends a lost message or a restarted server."""

    turn: Count
    """It rises with each change. An instruction from an earlier turn changes nothing."""
    phase: Phase
    poll: Count
    """Names one round of votes on one question."""
    number: Count
    round: Count
    asked: NotRequired[Asked]


class Tally(TypedDict):
    counts: list[int]
    """For each choice."""
    points: list[Position]
    right: int
    total: int
    csvHeading: str
    csvRows: str


class RoomReport(TypedDict):
    """What the teacher is told."""

    turn: int
    present: int
    answered: int
    tally: NotRequired[Tally]
    """Only once voting has ended."""


class RoomAddress(TypedDict):
    code: str
    hosts: list[str]
    """This computer's addresses on the network, for a teacher who sits at it."""


class Vote(TypedDict):
    member: Token
    poll: Count
    answer: Answer


class ShownQuestion(TypedDict):
    """All that a phone learns before the reveal."""

    lead: list[Spans]
    question: Question
    picture: NotRequired[str]
    """As SVG."""
    view: NotRequired[Square]


class RoomNews(TypedDict):
    """What a phone is told when it connects, and at each change."""

    phase: Phase
    poll: int
    round: int
    shown: NotRequired[ShownQuestion]
    """Sent once for each poll and connection."""
    yours: NotRequired[Answer]
    key: NotRequired[Key]
    explanation: NotRequired[list[Spans]]


class RoomRefusal(TypedDict):
    message: str
    mayPass: bool
    """Whether it is worth trying again."""


def read_message(body: bytes, kind: type[T]) -> T:
    """Keys that the type does not name are dropped."""
    try:
        return msgspec.json.decode(body, type=kind)
    except (msgspec.MsgspecError, UnicodeError, RecursionError) as error:
        raise InputError(f"The message cannot be read: {str(error)[:200]}.") from None
