"""A station master's commands."""

from interlocking.commands.instructor import number_taken
from interlocking.commands.signaller import act_applies, act_misfit
from interlocking.core.commands import MASTER, BaseCommand, Blanks, Prompt, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.core.wording import REASON, act_name
from interlocking.layout import Network
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.fields import Name, TrainNumber, Words
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import AUTOMATIC, DOUBLE_BLOCK, LINE_BLOCK, WITH_SIGNALS, Act, Part, Reason
from interlocking.vocabulary.text import Text, joined


def _has_staff(s: OnTrack) -> bool:
    return not (s.track.automatic and s.role is Role.BLOCK)


class Order(TrackCommand, frozen=True, tag="order"):
    given_by = MASTER
    label = Text("Ordre til {post}: {act}", "Order {post}: {act}")
    post: Name
    track: Name
    act: Act
    field: Part | None = None

    def applies(self, s: OnTrack) -> bool:
        return act_applies(s, self.act) and _has_staff(s)

    def misfit(self, s: OnTrack) -> Refusal | None:
        return act_misfit(s, self.act, self.field)

    def needs_a_person(self) -> bool:
        """Unless it touches no seal and no lock."""
        return self.act not in (Act.HOLD, Act.RESUME, Act.BLOCK, Act.NO_BLOCK)

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"act": act_name(self.act, self.field)}


class Decline(TrackCommand, frozen=True, tag="decline"):
    given_by = MASTER
    label = Text("Afslå", "Decline")
    post: Name
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return _has_staff(s)


class IntroduceStationDistance(TrackCommand, frozen=True, tag="introduce-station-distance"):
    given_by = MASTER
    label = Text("Indfør stationsafstand", "Introduce station distance")
    under = LINE_BLOCK + AUTOMATIC
    track: Name
    reason: Reason = Reason.BLOCK_DISORDER

    def wording(self) -> Text:
        usual = self.reason is Reason.BLOCK_DISORDER
        return self.label if usual else joined((self.label, REASON[self.reason]), ": ")


class LiftStationDistance(TrackCommand, frozen=True, tag="lift-station-distance"):
    given_by = MASTER
    label = Text("Ophæv stationsafstand", "Lift station distance")
    under = LINE_BLOCK + AUTOMATIC
    track: Name


class Offer(TrackCommand, frozen=True, tag="offer"):
    given_by = MASTER
    label = Text("Afmeld tog {train}", "Offer train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    train: TrainNumber
    track: Name


class Accept(TrackCommand, frozen=True, tag="accept"):
    given_by = MASTER
    label = Text("Modtag tog {train}", "Accept train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    train: TrainNumber
    track: Name


class Reject(TrackCommand, frozen=True, tag="reject"):
    given_by = MASTER
    label = Text("Afvis tog {train}", "Reject train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    prompt = Prompt("reason", Text("Grund", "Reason"))
    train: TrainNumber
    track: Name
    reason: Words


class ReportArrived(TrackCommand, frozen=True, tag="report-arrived"):
    given_by = MASTER
    label = Text("Tilbagemeld tog {train}", "Report train {train} arrived")
    train_may_be_absent = True
    train: TrainNumber
    track: Name


class Withdraw(TrackCommand, frozen=True, tag="withdraw"):
    """Take back the offer that stands."""

    given_by = MASTER
    label = Text("Tag afmeldingen tilbage", "Withdraw the offer")
    track: Name


class CallLineman(TrackCommand, frozen=True, tag="call-lineman"):
    given_by = MASTER
    label = Text("Tilkald fejlretningen", "Call the lineman")
    track: Name


class AskToLead(TrackCommand, frozen=True, tag="ask-to-lead"):
    """Ask the arrival station to lead the trains in until only one is left."""

    given_by = MASTER
    label = Text("Bed ankomststationen lede togene ind", "Ask the arrival station to lead the trains in")
    under = DOUBLE_BLOCK
    track: Name


class ReportOneTrain(TrackCommand, frozen=True, tag="report-one-train"):
    given_by = MASTER
    label = Text("Meld: kun ét tog", "Report: only one train")
    under = DOUBLE_BLOCK
    track: Name


class Permit(TrackCommand, frozen=True, tag="permit"):
    """Let a train pass its next signal at stop."""

    given_by = MASTER
    label = Text("Lad tog {train} passere stop", "Let train {train} pass at stop")
    left_to_people = True
    under = WITH_SIGNALS
    train: TrainNumber
    track: Name


class SetBack(TrackCommand, frozen=True, tag="set-back"):
    """Order a train on the line back towards the departure station."""

    given_by = MASTER
    label = Text("Før tog {train} tilbage", "Set train {train} back")
    left_to_people = True
    train: TrainNumber
    track: Name


class ReportComplete(TrackCommand, frozen=True, tag="report-complete"):
    """Tell the posts that a train seen without its tail signal has left nothing behind."""

    given_by = MASTER
    label = Text("Meld hele tog {train} i behold", "Report train {train} complete")
    train_may_be_absent = True
    train: TrainNumber
    track: Name


class Warn(TrackCommand, frozen=True, tag="warn"):
    """Tell a driver in writing that a distant signal is out."""

    given_by = MASTER
    label = Text("Underret tog {train} om signalet", "Tell train {train} of the signal")
    train: TrainNumber
    track: Name


class SendRelief(TrackCommand, frozen=True, tag="send-relief"):
    """Stand a relief train ready at the arrival station, to fetch wagons from the line."""

    given_by = MASTER
    label = Text("Gør hjælpetog {train} klar", "Make relief train {train} ready")
    train_may_be_absent = True
    train: TrainNumber
    track: Name

    def misfit(self, s: OnTrack) -> Refusal | None:
        return number_taken(s, self.train)


class BeginSingleLine(TrackCommand, frozen=True, tag="begin-single-line"):
    """`track` is the one that can still be used."""

    given_by = MASTER
    label = Text("Indfør enkeltsporet kørsel", "Begin single-line working")
    track: Name

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single


class EndSingleLine(TrackCommand, frozen=True, tag="end-single-line"):
    given_by = MASTER
    label = Text("Afslut enkeltsporet kørsel", "End single-line working")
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


class HandOutKey(TrackCommand, frozen=True, tag="hand-out-key"):
    """Give a siding's key to a train's guard."""

    given_by = MASTER
    label = Text("Udlevér sidesporets nøgle til tog {train}", "Hand the siding's key to train {train}")
    train: TrainNumber
    track: Name


class ReturnKey(TrackCommand, frozen=True, tag="return-key"):
    """Send a siding's key back to the station that keeps it."""

    given_by = MASTER
    label = Text("Send sidesporets nøgle tilbage", "Send the siding's key back")
    track: Name


class CloseStation(BaseCommand, frozen=True, tag="close-station"):
    """Lock the through tracks and leave the station unstaffed."""

    given_by = MASTER
    label = Text("Lad stationen stå ubetjent", "Leave the station unstaffed")


class HandToAttendant(BaseCommand, frozen=True, tag="hand-to-attendant"):
    """Lock the through tracks, and leave the signals to an attendant or night watchman."""

    given_by = MASTER
    label = Text("Overlever stationen til stationspasser", "Hand the station to an attendant")


class ReopenStation(BaseCommand, frozen=True, tag="reopen-station"):
    given_by = MASTER
    label = Text("Betjen stationen igen", "Reopen the station")


class ChangeTrack(TrackCommand, frozen=True, tag="change-track"):
    """Tell a train on form S 6 that it will use another track than its booked one at the next station."""

    given_by = MASTER
    label = Text(
        "Formular S 6: tog {train} til spor {platform} på næste station",
        "Form S 6: train {train} to track {platform} at the next station",
    )
    train: TrainNumber
    track: Name
    platform: Name
