"""A train on, or at either end of, one track."""

from enum import StrEnum

from msgspec import Struct

from interlocking.layout.timetable import Leg
from interlocking.vocabulary.terms import TrainKind

AT_DEPARTURE_STATION = -1


class Leave(StrEnum):
    """How far a train has come towards passing its next signal at stop."""

    NONE = "none"
    ASKED = "asked"
    GRANTED = "granted"  # the guard has it, and has yet to shunt the train past
    PASS = "pass"
    ON_SIGHT = "on-sight"  # the section ahead may be occupied (LB IX D 14)


class Breakdown(StrEnum):
    NONE = "none"
    ON_FIRE = "on-fire"
    STOPPED = "stopped"  # it can go neither on nor back
    ASKED_IN_REAR = "asked-in-rear"
    ASKED_AHEAD = "asked-ahead"


class Dwell(Struct, frozen=True):
    """A train stands at a halt."""

    km: float
    from_ms: int
    to_ms: int


class Run(Struct, frozen=True, omit_defaults=True):
    """When the train moves, and to what timetable. No rule of the line block reads this."""

    since_ms: int
    due_ms: int  # at its next signal, or ready to leave the station
    day_ms: int | None = None  # the midnight that its timetable counts from; None if it has none
    leg_ms: int = 0  # its leg is the first booked to leave at or after this
    platform: str | None = None  # the track at the next station, where it has been told of a change
    legs: tuple[Leg, ...] = ()  # of a train that the line's timetable does not have
    on_sight: bool = False  # it looks out for a train ahead (SR 49 A 3, A1 I 7)
    past_signals: bool = False  # it has form S 101 for the block signals as far as the next station
    dwells: tuple[Dwell, ...] = ()  # before its next signal


class Train(Struct, frozen=True, omit_defaults=True):
    number: str
    run: Run
    kind: TrainKind = TrainKind.ORDINARY
    position: int = AT_DEPARTURE_STATION  # a block section; one past the last is the arrival station
    backwards: bool = False  # running against the track's direction
    standing: bool = True
    leave: Leave = Leave.NONE
    guard_called: bool = False
    tail: bool = True
    checked: bool = False  # its guard has reported it divided; of wagons, that the stations know of them
    left_wagons: bool = False  # and its guard has yet to say so
    hauling: str | None = None  # a relief train with this train's wagons
    stalled: bool = False
    no_route: bool = False
    warned: bool = False
    has_key: bool = False  # to the track's siding
    in_hazard: bool = False
    breakdown: Breakdown = Breakdown.NONE
    platform: str | None = None  # that it stands on at a simple station, or is to take at the next
    signalled: bool = False  # it is not an ordinary train, but has the signals like one (SR 39)

    @property
    def next_signal(self) -> int:
        return self.position if self.backwards else self.position + 1

    @property
    def special(self) -> bool:
        """The signals stay at stop for it."""
        return self.kind is not TrainKind.ORDINARY and not self.signalled

    @property
    def keeps_station_distance(self) -> bool:
        """Also behind other trains on a block. An ordinary work train does not (SR 5.4, 57.2.2.4.2)."""
        return self.special or self.kind in (TrainKind.SNOWPLOUGH, TrainKind.TROLLEY)

    @property
    def in_doubt(self) -> bool:
        """Seen without its tail signal, and nobody yet knows why."""
        return not self.tail and not self.checked
