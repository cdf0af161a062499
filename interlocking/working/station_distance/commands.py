"""The commands of station distance and single-line working."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import MASTER, STARTS_AN_IRREGULARITY, Menu, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.core.wording import REASON
from interlocking.state.way_of_working import obstructed, reason_applies
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.terms import Reason
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import AUTOMATIC, LINE_BLOCK, USED_IN_DISORDER
from interlocking.working.disorder.commands import declares_station_distance


class IntroduceStationDistance(TrackCommand, frozen=True, tag="introduce-station-distance"):
    given_by = MASTER
    label = Text("Indfør kørsel med stationsafstand", "Introduce station distance")
    confirmation = STARTS_AN_IRREGULARITY
    under = LINE_BLOCK + AUTOMATIC
    track: Name
    reason: Reason = Reason.BLOCK_DISORDER

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        if s.track_state.distance or not declares_station_distance(s):
            return []
        reasons = Reason if s.here == 0 else (Reason.BLOCK_DISORDER,)
        return [cls(s.track.id, reason) for reason in reasons if reason_applies(s.track_state, reason)]

    def wording(self) -> Text:
        usual = self.reason is Reason.BLOCK_DISORDER
        return self.label if usual else joined((self.label, REASON[self.reason]), ": ")


class LiftStationDistance(TrackCommand, frozen=True, tag="lift-station-distance"):
    given_by = MASTER
    label = Text("Ophæv kørsel med stationsafstand", "Lift station distance")
    under = LINE_BLOCK + AUTOMATIC
    menu = Menu.ROUTINE
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.track_state.distance and declares_station_distance(s) else []


class AskToLead(TrackCommand, frozen=True, tag="ask-to-lead"):
    """Ask the arrival station to lead the trains in until only one is left."""

    given_by = MASTER
    label = Text("Bed ankomststationen lede togene ind", "Ask the arrival station to lead the trains in")
    under = USED_IN_DISORDER
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.here == 0 and not s.track_state.distance else []


class ReportOneTrain(TrackCommand, frozen=True, tag="report-one-train"):
    given_by = MASTER
    label = Text("Meld: kun ét tog", "Report: only one train")
    under = USED_IN_DISORDER
    menu = Menu.ROUTINE
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        leading = s.track_state.leading and not s.track_state.distance
        return [cls(s.track.id)] if leading and not declares_station_distance(s) else []


class BeginSingleLine(TrackCommand, frozen=True, tag="begin-single-line"):
    """`track` is the one that can still be used."""

    given_by = MASTER
    label = Text("Indfør enkeltsporkørsel", "Begin single-line working")
    confirmation = STARTS_AN_IRREGULARITY
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.here == 0 and not s.track_state.single_line else []

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class EndSingleLine(TrackCommand, frozen=True, tag="end-single-line"):
    given_by = MASTER
    label = Text("Afslut enkeltsporkørsel", "End single-line working")
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.here == 0 and s.track_state.single_line else []

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class Divert(TrackCommand, frozen=True, tag="divert"):
    """Put a train that waits for the impassable `track` onto the other one."""

    given_by = MASTER
    label = Text("Før tog {train} over til venstre spor", "Put train {train} on the wrong line")
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        train = approaching(s.track_state, 0) if s.here == 0 else None
        return [cls(train.number, s.track.id)] if train and obstructed([s.track_state]) else []

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single
