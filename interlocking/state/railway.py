"""A whole railway."""

from msgspec import Struct, field

from interlocking.layout.shunting_duties import ShuntingDuty
from interlocking.state.outside import Outside
from interlocking.state.station import StationState
from interlocking.state.track import TrackState
from interlocking.state.traffic import Traffic
from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text


class Duty(Struct, frozen=True):
    holder: Person
    since_ms: int
    asked_by: Person | None = None
    silent: bool = False
    asked_ms: int = 0
    turned_down: Person | None = None  # whose ask the holder has refused, until they have seen that
    taken_back: bool = False  # the centre has chosen to work the station, though this person is there


class Finding(Struct, frozen=True):
    rule: str
    citation: str
    text: Text
    seat: str
    person: Person | None
    at_ms: int


class Lapse(Struct, frozen=True):
    """An answer, a receipt or a report that did not come in time."""

    text: Text
    owed_by: str
    person: Person | None
    at_ms: int


class Hazard(Struct, frozen=True):
    track: str
    trains: tuple[str, ...]
    text: Text
    at_ms: int


class ClockStop(Struct, frozen=True):
    seat: str
    person: Person | None
    reason: str


class State(Struct, frozen=True, kw_only=True):
    """Its dictionaries are never changed in place."""

    sequence: int = 0
    at_ms: int
    mode: Mode
    rate: int | float = 1  # only a clock that is followed has fractions
    paused: bool = False
    staff_may_stop_clock: bool = False
    clock_stop: ClockStop | None = None  # if it is one of them who has paused it
    ended: bool = False
    timed: bool = True  # False where trains take no time: in scenarios and the exhaustive search
    live: bool = False  # its trains are real, and move only as people or sensors report
    outside: Outside = Outside()
    tracks: dict[str, TrackState]
    stations: dict[str, StationState] = {}  # those with a track plan
    closed: frozenset[str] = (
        frozenset()
    )  # stations; `Network.with_closed` gives the line as it is then worked
    traffic: Traffic = Traffic()
    shunting_duties: tuple[ShuntingDuty, ...] = field(name="stays", default=())  # under way
    # None begins after this, which ends a simulation's timetable.
    shunting_ends_ms: int | None = field(name="stays_end_ms", default=None)
    duties: dict[str, Duty] = {}
    acted_ms: dict[str, int] = {}  # when each post's staff last did something
    finding_count: int = 0
    findings: tuple[Finding, ...] = ()  # the latest
    hazard_count: int = 0
    hazards: tuple[Hazard, ...] = ()  # the latest
    lapses: tuple[Lapse, ...] = ()  # the latest

    def holder(self, seat: str) -> Person | None:
        duty = self.duties.get(seat)
        return duty.holder if duty else None

    def worker(self, seat: str) -> Person | None:
        """Under remote control the centre is station master, and the signal box works by itself (SR A2)."""
        centre = self.traffic.remote.get(seat.partition(".")[0]) if self.traffic.remote else None
        if centre is None:
            return self.holder(seat)
        return self.holder(centre) if seat.endswith(".master") else None

    def track_of(self, train: str) -> str | None:
        return next(
            (name for name, track in self.tracks.items() if track.trains and track.train(train)), None
        )
