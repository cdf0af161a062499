"""Commands open to several kinds of seat."""

from interlocking.core.commands import (
    GUARD,
    LINEMAN,
    MASTER,
    SIGNALLER,
    STAFF,
    BaseCommand,
    Blanks,
    Prompt,
    TrackCommand,
)
from interlocking.core.refusals import NO_SEAT
from interlocking.core.situation import OnTrack
from interlocking.core.wording import seat_title
from interlocking.layout import Network
from interlocking.vocabulary import seats
from interlocking.vocabulary.fields import Name, Words
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import BY_HAND, DOUBLE_BLOCK, SHUNTING
from interlocking.vocabulary.text import Text


def parties(s: OnTrack) -> list[str]:
    """The seats that can be spoken to about this track."""
    return [*s.track.seat_index, *filter(None, [s.track.keeper]), seats.LINEMAN, seats.CONTROLLER]


class Acknowledge(TrackCommand, frozen=True, tag="acknowledge"):
    given_by = STAFF
    label = Text("Kvittér", "Acknowledge")
    track: Name


class Say(TrackCommand, frozen=True, tag="say"):
    """A free-text message to another seat along the track."""

    given_by = STAFF
    label = Text("Skriv til {to}", "Write to {to}")
    prompt = Prompt("words", Text("Besked", "Message"))
    track: Name
    to: Name
    words: Words

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if self.to in parties(s) and self.to != s.actor.seat else NO_SEAT

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"to": seat_title(network, self.to)}


class SignOn(BaseCommand, frozen=True, tag="sign-on"):
    """Take a seat that automatic staff work, or one whose holder has gone silent."""

    given_by = STAFF
    takes_a_seat = True


class AskToRelieve(BaseCommand, frozen=True, tag="ask-to-relieve"):
    """Ask the holder of a seat to hand it over."""

    given_by = STAFF
    takes_a_seat = True


class HandOver(BaseCommand, frozen=True, tag="hand-over"):
    """Be relieved: by the person who asked or, if nobody did, by automatic staff."""

    given_by = STAFF
    label = Text("Overdrag pladsen til {successor}", "Hand over to {successor}")
    leaves_a_seat = True


class KeepSeat(BaseCommand, frozen=True, tag="keep-seat"):
    given_by = STAFF
    label = Text("Bliv på pladsen", "Keep the seat")
    leaves_a_seat = True


class SignOff(BaseCommand, frozen=True, tag="sign-off"):
    given_by = STAFF
    label = Text("Slut tjenesten", "Sign off")
    leaves_a_seat = True


class AskStationDistance(TrackCommand, frozen=True, tag="ask-station-distance"):
    """Ask the departure station to introduce it."""

    given_by = MASTER + LINEMAN
    label = Text("Bed om stationsafstand", "Ask for station distance")
    under = BY_HAND + SHUNTING
    track: Name


class HandPliers(TrackCommand, frozen=True, tag="hand-pliers"):
    """Pass sealing pliers on: signaller to guard, guard to arrival station, station to lineman."""

    given_by = SIGNALLER + GUARD + MASTER
    label = Text("Aflevér plombertangen", "Hand over the pliers")
    under = DOUBLE_BLOCK
    track: Name
