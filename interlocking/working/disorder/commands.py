"""The commands of faults in the block and their repair."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import INSTRUCTOR, LINEMAN, MASTER, SIGNALLER, Blanks, Menu, TrackCommand
from interlocking.core.refusals import NO_PART, NOT_YOUR_JOB
from interlocking.core.situation import OnTrack
from interlocking.core.wording import fault_name
from interlocking.layout import Network
from interlocking.layout.apparatus import Role
from interlocking.state.troubles import reported_troubles
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import FaultKind, Part
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import (
    AUTOMATIC,
    BY_HAND,
    LINE_BLOCK,
    USED_IN_DISORDER,
    WITH_SIGNALS,
    WITHOUT_SIGNALS,
    Trait,
)
from interlocking.working.signals.commands import lacks

_FIELD_FAULTS = (FaultKind.NO_UNBLOCK, FaultKind.NO_UNBLOCK_ONCE)
_LOCK_FAULTS = (
    FaultKind.LOCK_STUCK,
    FaultKind.LOCK_WONT_ENGAGE,
    FaultKind.LOCK_EARLY,
    FaultKind.BLOCKED_EARLY,
)
# The systems under which a fault can arise, where that is not all of them.
_FAULTS_UNDER: dict[FaultKind, Trait] = {
    **dict.fromkeys((FaultKind.SIGNAL_DEAD, FaultKind.IMPASSABLE), WITH_SIGNALS),
    **dict.fromkeys((FaultKind.CANNOT_BLOCK, FaultKind.PHONE_DOWN, FaultKind.SEAL_BROKEN), LINE_BLOCK),
    **dict.fromkeys((FaultKind.SIGNAL_WONT_DROP, FaultKind.LAMP_OUT, FaultKind.DISTANT_OUT), BY_HAND),
    FaultKind.BLOCKED_EARLY: USED_IN_DISORDER,
    FaultKind.CIRCUIT_FAILED: AUTOMATIC,
}


class Report(TrackCommand, frozen=True, tag="report"):
    """Tell those whom it concerns of every trouble seen and not yet reported."""

    given_by = SIGNALLER
    label = Text("Meld fejlen", "Report the trouble")
    menu = Menu.ROUTINE
    track: Name


class WriteS101(TrackCommand, frozen=True, tag="write-s101"):
    """Written permission for the standing train to pass a signal that is out of order."""

    given_by = SIGNALLER
    label = Text("Udsted formular S 101", "Write form S 101")
    left_to_people = True
    under = BY_HAND
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if s.role is Role.BLOCK else NOT_YOUR_JOB


class CallLineman(TrackCommand, frozen=True, tag="call-lineman"):
    given_by = MASTER
    label = Text("Tilkald fejlretningspersonalet", "Call the lineman")
    track: Name


class Warn(TrackCommand, frozen=True, tag="warn"):
    """Tell a driver in writing that a distant signal is out."""

    given_by = MASTER
    label = Text("Underret tog {train} om signalet", "Tell train {train} of the signal")
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        train = approaching(s.track_state, 0) if s.here == 0 else None
        return [cls(train.number, s.track.id)] if train and reported_troubles(s.track_state) else []


def declares_station_distance(s: OnTrack) -> bool:
    return s.here == 0 or s.track.single or s.track.arrival.remote is not None


class AskStationDistance(TrackCommand, frozen=True, tag="ask-station-distance"):
    """Ask the departure station to introduce it."""

    given_by = MASTER + LINEMAN
    label = Text("Bed om kørsel med stationsafstand", "Ask for station distance")
    under = BY_HAND + WITHOUT_SIGNALS
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        unasked = not (s.track_state.distance or s.track_state.leading or declares_station_distance(s))
        return [cls(s.track.id)] if unasked or kind_of(s.actor.seat) is SeatKind.LINEMAN else []


class Fault(TrackCommand, frozen=True, tag="fault"):
    given_by = INSTRUCTOR
    label = Text("{track}: {fault}", "{track}: {fault}")
    post: Name
    track: Name
    kind: FaultKind
    field: Part | None = None

    def applies(self, s: OnTrack) -> bool:
        return self.kind not in _FAULTS_UNDER or s.system in _FAULTS_UNDER[self.kind]

    def misfit(self, s: OnTrack) -> Refusal | None:
        if self.kind is FaultKind.SEAL_BROKEN and self.field is Part.APPROACH:
            return NO_PART  # LB VI 2 attaches nothing to that seal
        if self.kind in _FIELD_FAULTS or self.kind is FaultKind.SEAL_BROKEN:
            return lacks(s, self.field, lock_too=self.kind is FaultKind.SEAL_BROKEN)
        at_exit = s.role is Role.EXIT
        if self.field or (self.kind in _LOCK_FAULTS and Part.LOCK not in s.apparatus.parts):
            return NO_PART
        if self.kind is FaultKind.CIRCUIT_FAILED and s.role is Role.ENTRY:
            return NO_PART
        if self.kind is FaultKind.DISTANT_OUT and at_exit:
            return NO_PART
        return NO_PART if self.kind is FaultKind.SIGNAL_WONT_DROP and not at_exit else None

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"fault": fault_name(self.kind, self.field)}


class Repair(TrackCommand, frozen=True, tag="repair"):
    given_by = LINEMAN
    label = Text("Bring anlægget i orden", "Repair the apparatus")
    under = BY_HAND + WITHOUT_SIGNALS
    menu = Menu.LISTED
    track: Name


class ReportInOrder(TrackCommand, frozen=True, tag="report-in-order"):
    given_by = LINEMAN
    label = Text("Meld blokken i orden", "Report the block in order")
    under = LINE_BLOCK
    track: Name


class Mend(TrackCommand, frozen=True, tag="mend"):
    """Work that touches no seal or interlock: lamps, telephones, the track, returning pliers."""

    given_by = LINEMAN
    label = Text("Efterse lygter, telefon og spor", "See to lamps, telephone and track")
    track: Name
