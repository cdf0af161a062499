"""The commands of station distance and single-line working."""

from interlocking.core.commands import MASTER, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.core.wording import REASON
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.terms import Reason
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import AUTOMATIC, LINE_BLOCK, USED_IN_DISORDER


class IntroduceStationDistance(TrackCommand, frozen=True, tag="introduce-station-distance"):
    given_by = MASTER
    label = Text("Indfør kørsel med stationsafstand", "Introduce station distance")
    under = LINE_BLOCK + AUTOMATIC
    track: Name
    reason: Reason = Reason.BLOCK_DISORDER

    def wording(self) -> Text:
        usual = self.reason is Reason.BLOCK_DISORDER
        return self.label if usual else joined((self.label, REASON[self.reason]), ": ")


class LiftStationDistance(TrackCommand, frozen=True, tag="lift-station-distance"):
    given_by = MASTER
    label = Text("Ophæv kørsel med stationsafstand", "Lift station distance")
    under = LINE_BLOCK + AUTOMATIC
    track: Name


class AskToLead(TrackCommand, frozen=True, tag="ask-to-lead"):
    """Ask the arrival station to lead the trains in until only one is left."""

    given_by = MASTER
    label = Text("Bed ankomststationen lede togene ind", "Ask the arrival station to lead the trains in")
    under = USED_IN_DISORDER
    track: Name


class ReportOneTrain(TrackCommand, frozen=True, tag="report-one-train"):
    given_by = MASTER
    label = Text("Meld: kun ét tog", "Report: only one train")
    under = USED_IN_DISORDER
    track: Name


class BeginSingleLine(TrackCommand, frozen=True, tag="begin-single-line"):
    """`track` is the one that can still be used."""

    given_by = MASTER
    label = Text("Indfør enkeltsporkørsel", "Begin single-line working")
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class EndSingleLine(TrackCommand, frozen=True, tag="end-single-line"):
    given_by = MASTER
    label = Text("Afslut enkeltsporkørsel", "End single-line working")
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class Divert(TrackCommand, frozen=True, tag="divert"):
    """Put a train that waits for the impassable `track` onto the other one."""

    given_by = MASTER
    label = Text("Før tog {train} over til venstre spor", "Put train {train} on the wrong line")
    train: TrainNumber
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single
