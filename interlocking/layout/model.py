"""A line as its file defines it."""

from typing import Annotated, Literal, get_args

from msgspec import Meta, field

from interlocking.layout.plan import Label, Plan, Table
from interlocking.layout.vehicles import Designation, Formation, Gradient, Tables, VehicleType
from interlocking.vocabulary.fields import Kmh, TrainNumber
from interlocking.vocabulary.terms import AdvanceSignal, System

MOST_NAMED_TRACKS = 40

PostId = Annotated[str, Meta(pattern=r"\A[a-z0-9][a-z0-9-]{0,39}\Z")]
Title = Annotated[str, Meta(max_length=80, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f]+\Z")]
Remark = Annotated[str, Meta(max_length=200, pattern=r"\A(?=.*\S)[^\x00-\x1f\x7f-\x9f]+\Z")]
Count = Annotated[int, Meta(ge=1, le=999)]
TimeOfDay = Annotated[str, Meta(pattern=r"\A[0-4]?[0-9][:.][0-5][0-9](:[0-5][0-9])?\Z")]


Weekday = Literal["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
WEEKDAYS: tuple[Weekday, ...] = get_args(Weekday)


class Post(Table, frozen=True):
    id: PostId
    name: Title
    kind: Literal["station", "halt", "block-post", "locking-post", "signal", "control-centre"]
    km: Annotated[float, Meta(ge=-10_000, le=10_000)]
    block_by_hand: bool = False  # a block post's special permission (LB IV B 2)
    fields: Literal[2, 4] = 4  # of a block post (SA 112)
    direction: Literal["both", "up", "down"] = "both"  # that a block post serves; up is rising km (LB II)
    covers: PostId | None = None  # the station that a block post covers (SA 115)
    under: PostId | None = None  # the station that a locking post answers to (SA 116)
    remote: PostId | None = None  # the control centre that works a station (SR A2)
    through_block: bool = False  # SA 107, 113
    cut_out: bool = False  # SA 117
    plan: PostId | None = None  # a station without one is simple
    frame: Literal["key", "mechanical", "electric"] = "mechanical"
    station_block: Literal["none", "alternating-current", "command-contacts", "direct-current"] = "none"
    occupation_lock: bool = False  # SA 32
    route_lock_with_handle: bool = False  # SA 26, 42; otherwise it falls in with the signal
    signal_coupling: bool = False  # SA 27; an electric frame always has it
    through_signals: bool = False  # SA 28
    distant_signals: bool = False
    # Of alternating-current station block.
    signal_fields: Literal["each", "common", "group"] = "each"  # SA 78, 79
    platform_consent: bool = False  # SA 76
    # Of a simple station. One that names its tracks has room on those alone, and is worked from one seat.
    tracks: Annotated[tuple[Label, ...], Meta(max_length=MOST_NAMED_TRACKS)] = ()

    @property
    def is_station(self) -> bool:
        return self.kind == "station"

    @property
    def advance_signals(self) -> tuple[AdvanceSignal, ...]:
        """Those that each of its entry signals is fitted with."""
        fitted = {AdvanceSignal.DISTANT: self.distant_signals, AdvanceSignal.THROUGH: self.through_signals}
        return tuple(signal for signal in fitted if fitted[signal])


class Siding(Table, frozen=True):
    """On the open line, off the track that runs from the section's first station, which keeps its key."""

    name: Title
    km: Annotated[float, Meta(ge=-10_000, le=10_000)]


class Section(Table, frozen=True, kw_only=True):
    start: PostId = field(name="from")
    end: PostId = field(name="to")
    via: tuple[PostId, ...] = ()
    halts: tuple[PostId, ...] = ()
    system: System
    tracks: Literal[1, 2] | None = None  # where the system has a choice; one by default
    line_ringing: bool = False  # SR 26.1 a
    wrong_line: bool = False  # it has signals for the left-hand track (SR A1 III)
    locking_post: PostId | None = None
    siding: Siding | None = None
    gradient: Gradient | None = None  # the figure for the brake tables (SR 17.1.11)
    speed: Kmh | None = None  # SR 24.1

    @property
    def single(self) -> bool:
        return self.system is not System.DOUBLE_BLOCK and self.tracks != 2


class Call(Table, frozen=True):
    """With only a departure time, the train runs through a station (SR 33.2) but stops at a halt."""

    at: PostId
    arr: TimeOfDay | None = None
    dep: TimeOfDay | None = None
    track: Label | None = None  # the station track that it is booked to use (SR 31)
    remark: Remark | None = None


class TurnPart(Table, frozen=True, kw_only=True):
    """Where an engine, a set of wagons or a driver's duty works a train: by default, all the way."""

    name: Title
    start: PostId | None = field(name="from", default=None)
    end: PostId | None = field(name="to", default=None)
    begins: TimeOfDay | None = None
    ends: TimeOfDay | None = None
    place: Count | None = None  # in the train, from the front
    remark: Remark | None = None


MOST_PARTS, MOST_CLASSES = 40, 12
Parts = Annotated[tuple[TurnPart, ...], Meta(max_length=MOST_PARTS)]


class TimetabledTrain(Table, frozen=True):
    number: TrainNumber
    calls: tuple[Call, ...]
    every: TimeOfDay | None = None
    until: TimeOfDay | None = None
    days: tuple[Weekday, ...] = WEEKDAYS  # on which it starts
    goods: bool = False  # it carries no passengers (SR 33.4.2)
    formation: Designation | None = None
    # What follows is shown and printed, and no rule depends on it.
    name: Title | None = None
    classes: Annotated[tuple[Title, ...], Meta(max_length=MOST_CLASSES)] = ()  # in the planner's own words
    max_speed: Count | None = None
    max_axles: Count | None = None
    engines: Parts = ()
    wagons: Parts = ()
    duties: Parts = ()


class Line(Table, frozen=True, kw_only=True):
    format: Literal[1]
    name: Title
    rulebook: Literal["SR", "TR"] = "SR"
    illustrative: bool = False
    first_day: Weekday = "mon"  # of a railway on it
    posts: tuple[Post, ...] = field(name="post")
    sections: tuple[Section, ...] = field(name="section")
    trains: tuple[TimetabledTrain, ...] = field(name="train", default=())
    plans: tuple[Plan, ...] = field(name="plan", default=())  # with a copy of each ready-made one in use
    vehicles: tuple[VehicleType, ...] = field(name="vehicle", default=())
    formations: tuple[Formation, ...] = field(name="formation", default=())
    tables: Tables = Tables()

    @property
    def halt_ids(self) -> frozenset[str]:
        return frozenset(post.id for post in self.posts if post.kind == "halt")

    def single_track_to(self, station: str) -> set[str]:
        ends = ({s.start, s.end} for s in self.sections if s.single)
        return {other for pair in ends if station in pair for other in pair} - {station}

    def sides_of(self, station: Post) -> tuple[list[str], list[str]]:
        """The next stations towards lower kilometres, and towards higher."""
        neighbours = self.neighbours(station.id)
        lower = [name for name, km in neighbours.items() if km < station.km]
        return lower, [name for name in neighbours if name not in lower]

    def neighbours(self, station: str) -> dict[str, float]:
        """The next stations, each with the kilometre of the first post on the way to it."""
        km = {post.id: post.km for post in self.posts}
        chains = ((s.start, *s.via, s.end)[::way] for s in self.sections for way in (1, -1))
        return {chain[-1]: km[chain[1]] for chain in chains if chain[0] == station}
