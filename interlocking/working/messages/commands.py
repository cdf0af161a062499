"""The commands of messages and their receipts."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import STAFF, TO_BE_TYPED, Blanks, Menu, Prompt, TrackCommand
from interlocking.core.refusals import NO_SEAT
from interlocking.core.situation import OnTrack
from interlocking.core.wording import seat_title
from interlocking.layout import Network
from interlocking.vocabulary import seats
from interlocking.vocabulary.fields import Name, Words
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.text import Text


def parties(s: OnTrack) -> list[str]:
    """The seats that can be spoken to about this track."""
    return [*s.track.seat_index, *filter(None, [s.track.keeper]), seats.LINEMAN, seats.CONTROLLER]


class Acknowledge(TrackCommand, frozen=True, tag="acknowledge"):
    given_by = STAFF
    label = Text("Kvittér", "Acknowledge")
    menu = Menu.APART
    track: Name


class NoteRefusal(TrackCommand, frozen=True, tag="note-refusal"):
    """Take a refusal off the desk, once it has been read."""

    given_by = STAFF
    label = Text("Set", "Seen")
    menu = Menu.APART
    track: Name


class Say(TrackCommand, frozen=True, tag="say"):
    """A free-text message to another seat along the track."""

    given_by = STAFF
    label = Text("Skriv til {to}", "Write to {to}")
    prompt = Prompt("words", Text("Besked", "Message"))
    menu = Menu.LAST
    track: Name
    to: Name
    words: Words

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        controller = s.actor.seat == seats.CONTROLLER
        receivers = (s.track.departure_master, s.track.arrival_master) if controller else parties(s)
        return (cls(s.track.id, to, TO_BE_TYPED) for to in receivers if to != s.actor.seat)

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if self.to in parties(s) and self.to != s.actor.seat else NO_SEAT

    def blanks(self, network: Network, seat: str) -> Blanks:
        return super().blanks(network, seat) | {"to": seat_title(network, self.to)}
