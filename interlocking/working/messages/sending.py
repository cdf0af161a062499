"""Sending, carrying and acknowledging messages: one mechanism for every procedure."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, lock
from interlocking.core.situation import NOWHERE, OnTrack, Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.state import WAITING_FOR_A_GUARD, Message, Paper
from interlocking.state.reach import can_telephone
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Form, Topic
from interlocking.vocabulary.text import Text, verbatim
from interlocking.working.messages.commands import Acknowledge, NoteRefusal, Say
from interlocking.working.messages.events import (
    Alerted,
    FormWritten,
    MessageAcknowledged,
    MessageMoved,
    MessageSent,
    RefusalNoted,
)

MOST_UNANSWERED_NOTES = 10
REFUSING = "no"  # the subject of an answer that says no


def send(
    s: OnTrack,
    to: str,
    topic: Topic,
    text: Text,
    *,
    train: str | None = None,
    subject: str = "",
    carrier: str | None = None,
    sender: str | None = None,
    receipt: Text | None = None,
) -> Iterator[BaseEvent]:
    message = Message(
        topic, sender or s.actor.seat, to, text, s.ref, s.now_ms, train, subject, carrier, receipt
    )
    yield MessageSent(s.track.id, replace(message, unread=subject == REFUSING))
    yield from _heard(s, message)


def _heard(s: OnTrack, message: Message) -> Iterator[BaseEvent]:
    if message.topic is Topic.DISORDER and message.carrier is None:
        yield Alerted(s.track.id, message.to)


def notify_block_posts(s: OnTrack, topic: Topic, text: Text, train: str | None = None) -> Iterator[BaseEvent]:
    """A post that cannot be reached gets the notice from the next train's guard (LB VIII A, IX A 1, 3)."""
    for post in s.track.block_posts:
        carrier = None if can_telephone(s.track_state, s.here, post) else WAITING_FOR_A_GUARD
        yield from send(s, s.track.seats[post], topic, text, train=train, carrier=carrier)


def other_master(s: OnTrack) -> str:
    return s.track.arrival_master if s.here == 0 else s.track.departure_master


def write(s: OnTrack, form: Form, holder: str, train: str, text: Text) -> FormWritten:
    return FormWritten(s.track.id, Paper(form, s.actor.seat, holder, train, text, s.now_ms))


def deliver(s: OnTrack, messages: list[Message]) -> Iterator[BaseEvent]:
    for message in messages:
        delivered = replace(message, carrier=None)
        yield MessageMoved(s.track.id, delivered)
        yield from _heard(s, delivered)


def can_reach(s: Situation, seat: str) -> bool:
    """From the actor's station to that seat's. The controller and the lineman can use the public
    telephone.
    """
    here, there = post_of(s.actor.seat), post_of(seat)
    return not (s.state.traffic.cut and here and there) or s.in_touch(s.network.way(here, there))


def _unacknowledged(s: OnTrack) -> list[Message]:
    return [
        message for message in s.track_state.messages if message.to == s.actor.seat and message.awaits_receipt
    ]


@lock(
    "receipt-needs-connection",
    "SR 49, TR 29",
    on=Acknowledge,
    da="Der er ingen forbindelse til afsenderen, så kvitteringen må vente.",
    en="There is no connection to the sender, so the receipt must wait.",
)
def sender_can_be_reached(s: OnTrack, command: Acknowledge) -> Verdict:
    waiting = _unacknowledged(s) if s.state.traffic.cut else []
    return met_if(any(can_reach(s, message.sender) for message in waiting)) if waiting else NOT_CONCERNED


@effect(Acknowledge)
def _acknowledge(s: OnTrack, command: Acknowledge) -> Iterator[BaseEvent]:
    for message in _unacknowledged(s):
        if can_reach(s, message.sender):
            yield MessageAcknowledged(s.track.id, message)


@fact("no-refusal-to-note", on=NoteRefusal, da="Du har intet ulæst afslag.", en="You have no unread refusal.")
def a_refusal_is_unread(s: OnTrack, command: NoteRefusal) -> Verdict:
    return met_if(any(answer.unread and answer.to == s.actor.seat for answer in s.track_state.answers))


@effect(NoteRefusal)
def _note_refusal(s: OnTrack, command: NoteRefusal) -> Iterator[BaseEvent]:
    yield RefusalNoted(s.track.id, s.actor.seat)


@fact("no-telephone", on=Say, da="Der er ikke telefonforbindelse.", en="There is no telephone connection.")
def telephone_reaches_the_receiver(s: OnTrack, command: Say) -> Verdict:
    there = s.track.seat_index.get(command.to, NOWHERE)
    return met_if(
        can_reach(s, command.to)
        and (NOWHERE in (s.here, there) or can_telephone(s.track_state, s.here, there))
    )


@fact(
    "too-many-notes",
    on=Say,
    da="Dine tidligere beskeder skal først være kvitteret.",
    en="Your earlier messages must first be acknowledged.",
)
def earlier_notes_are_acknowledged(s: OnTrack, command: Say) -> Verdict:
    mine = (Topic.NOTE, s.actor.seat, command.to)
    return met_if(
        sum((m.topic, m.sender, m.to) == mine for m in s.track_state.messages) < MOST_UNANSWERED_NOTES
    )


@effect(Say)
def _say(s: OnTrack, command: Say) -> Iterator[BaseEvent]:
    return send(s, command.to, Topic.NOTE, verbatim(command.words.strip()))
