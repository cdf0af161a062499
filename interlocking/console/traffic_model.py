"""What a console is told about train working: conversations, forms, the working list and the train graph."""

from typing import Literal

from msgspec import Struct

from interlocking.state.messages import Paragraph
from interlocking.vocabulary.text import Text


class TalkView(Struct, frozen=True):
    """An exchange that this seat is party to, and whose turn it is."""

    train: str
    title: Text
    turn: Text
    mine: bool


class FormView(Struct, frozen=True):
    code: str  # "S 1"; empty where the regulation names no form
    title: Text
    train: str
    text: Text
    issuer: Text
    holder: Text
    at_ms: int
    status: Literal["owed", "applies", "void"]
    day: Text  # of `at_ms`: "Monday, day 1"
    paragraphs: tuple[Paragraph, ...]  # `text`, with its figures and timings in rows


class ListedTrain(Struct, frozen=True, omit_defaults=True):
    train: str
    origin: str  # the station before; empty where it starts here
    onward: str  # the station after
    arrival_ms: int | None = None  # None also for a train that runs through
    departure_ms: int | None = None
    platform: str = ""
    remarks: tuple[Text, ...] = ()
    cancelled: bool = False


class WorkingList(Struct, frozen=True):
    """One station's trains on one day."""

    title: Text
    watch: Text | None  # the hours that it keeps telephone watch (SR 7)
    trains: tuple[ListedTrain, ...]


class PlannedRun(Struct, frozen=True):
    train: str
    points: tuple[tuple[int, float], ...]  # time and kilometre
    kind: Literal["booked", "extra", "cancelled"]
    tracks: tuple[str, ...] = ()  # one for each point, since branches share their kilometres


class MeetingMark(Struct, frozen=True):
    trains: tuple[str, str]
    at_ms: int
    km: float
    crossing: bool
    moved: bool = False
    post: str = ""


class ClosureMark(Struct, frozen=True):
    from_km: float
    to_km: float
    from_ms: int
    to_ms: int
    track: str = ""


class Graph(Struct, frozen=True):
    """Time against distance, as planned."""

    from_ms: int
    to_ms: int
    runs: tuple[PlannedRun, ...]
    meetings: tuple[MeetingMark, ...]
    closures: tuple[ClosureMark, ...]


class Stretch(Struct, frozen=True):
    """A train between two stations as it really ran. One that is not in yet ends at its next signal."""

    train: str
    from_ms: int
    from_km: float
    to_ms: int
    to_km: float
    arrived: bool
    track: str = ""
