"""The commands of taking and leaving seats, and of the clock."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.admission import is_staff_seat
from interlocking.core.commands import CLOCK, INSTRUCTOR, MAX_CLOCK_RATE, ON_DUTY, BaseCommand
from interlocking.core.refusals import NO_SEAT
from interlocking.core.situation import Situation
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.hardware import MAX_FOLLOWED_RATE
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Person
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text


class NoteSilence(BaseCommand, frozen=True, tag="note-silence"):
    """The holder's console has gone silent, or is back."""

    given_by = CLOCK
    seat: Name
    silent: bool = True

    def locate(self, s: Situation) -> Situation | Refusal:
        return s if is_staff_seat(s.network, s.state, self.seat) else NO_SEAT


class SignOn(BaseCommand, frozen=True, tag="sign-on"):
    """Take a seat that automatic staff work, or one whose holder has gone silent."""

    given_by = ON_DUTY
    takes_a_seat = True


class AskToRelieve(BaseCommand, frozen=True, tag="ask-to-relieve"):
    """Ask the holder of a seat to hand it over."""

    given_by = ON_DUTY
    takes_a_seat = True


class WithdrawAsk(BaseCommand, frozen=True, tag="withdraw-ask"):
    """Take back an ask to relieve, or put away its refusal."""

    given_by = ON_DUTY
    takes_a_seat = True


class NoteAskerGone(BaseCommand, frozen=True, tag="note-asker-gone"):
    """Whoever asked to relieve is no longer at a console."""

    given_by = CLOCK
    seat: Name


class HandOver(BaseCommand, frozen=True, tag="hand-over", omit_defaults=True):
    """Be relieved: by the person who asked or, if nobody did, by automatic staff."""

    given_by = ON_DUTY
    label = Text("Overdrag pladsen til {successor}", "Hand over to {successor}")
    leaves_a_seat = True
    to: Name | None = None  # the id of the person who is meant, in case the ask has changed meanwhile


class KeepSeat(BaseCommand, frozen=True, tag="keep-seat"):
    given_by = ON_DUTY
    label = Text("Bliv på pladsen", "Keep the seat")
    leaves_a_seat = True


class SignOff(BaseCommand, frozen=True, tag="sign-off"):
    given_by = ON_DUTY
    label = Text("Slut tjenesten", "Sign off")
    leaves_a_seat = True


class Assign(BaseCommand, frozen=True, tag="assign"):
    """Give a seat to a person or, with none, to automatic staff."""

    given_by = INSTRUCTOR + CLOCK
    seat: Name
    person: Person | None = None

    def locate(self, s: Situation) -> Situation | Refusal:
        return s if is_staff_seat(s.network, s.state, self.seat) else NO_SEAT


class SetClock(BaseCommand, frozen=True, tag="set-clock"):
    given_by = INSTRUCTOR
    # An MRclock may have left the railway at a rate with a fraction.
    rate: Annotated[int, Meta(ge=1, le=MAX_CLOCK_RATE)] | Annotated[float, Meta(gt=0, le=MAX_FOLLOWED_RATE)]
    paused: bool = False


class SetMode(BaseCommand, frozen=True, tag="set-mode"):
    given_by = INSTRUCTOR
    mode: Mode
