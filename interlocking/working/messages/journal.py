"""Telegrams, orders and forms, written at both ends with the other person's name (LB I, SR 8)."""

from collections.abc import Iterator
from typing import Any

from interlocking.core.events import DistanceIntroduced
from interlocking.core.journal import Pen, writes
from interlocking.core.wording import REASON, form_name, name_of
from interlocking.state import Message
from interlocking.state.messages import WORK_VEHICLE
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Book, EntryKind, Reason, Topic
from interlocking.vocabulary.text import Text, joined
from interlocking.working.messages import formulas
from interlocking.working.messages.events import (
    FormWritten,
    MessageAcknowledged,
    MessageMoved,
    MessageSent,
    OrderGiven,
    PaperHanded,
    Reminded,
    RequestClosed,
    Requested,
)

_TO = Text("Til {party}: {text}", "To {party}: {text}")
_FROM = Text("Fra {party}: {text}", "From {party}: {text}")
_BY_GUARD = Text(
    "(Ingen telefonforbindelse; sendes med togføreren)", "(No telephone connection; goes with the guard)"
)
_BROUGHT = Text("(Overbragt af togføreren for tog {train})", "(Brought by the guard of train {train})")
_BECAUSE = Text("(Grund: {reason})", "(Reason: {reason})")
_SIGNED = Text("{text}. {place}, {name}", "{text}. {place}, {name}")
_FORM = Text("{form} fra {issuer} til {holder}: {text}", "{form} from {issuer} to {holder}: {text}")

_KIND = {
    Topic.STATION_DISTANCE: EntryKind.STATION_DISTANCE,
    Topic.BLOCK_DISTANCE: EntryKind.STATION_DISTANCE,
    Topic.REQUEST: EntryKind.REQUEST,
    Topic.ORDER: EntryKind.ORDER,
    Topic.DISORDER: EntryKind.DISORDER,
    Topic.LINEMAN: EntryKind.REPAIR,
}


def _is_train_working(message: Message) -> bool:
    """Offers, their answers and arrival reports go in the train journal (SR 26.7)."""
    between_masters = message.sender.endswith(".master") and message.to.endswith(".master")
    return between_masters and message.topic in (Topic.OFFER, Topic.ANSWER, Topic.ARRIVAL)


def _one_end(
    pen: Pen, track: str, message: Message, seat: str, other: str, kind: EntryKind, text: Text, **links: Any
) -> Iterator[Entry]:
    book = Book.TRAIN if _is_train_working(message) else None
    kind = EntryKind.WORK_VEHICLE if message.subject == WORK_VEHICLE else kind
    yield from pen.at_seat(
        seat, kind, text, track, book, train=message.train, other_party=pen.name_at(other), **links
    )


def _signed(pen: Pen, text: Text, seat: str) -> Text:
    """With the station's name and the person's (SR 8.4)."""
    post = post_of(seat)
    if post is None:
        return text
    return _SIGNED.fill(text=text, place=pen.network.posts[post].name, name=name_of(pen.before.worker(seat)))


def _links(pen: Pen, event: MessageSent) -> dict[str, int | None]:
    closed = pen.also(RequestClosed)
    answered = next(
        (r.ref for r in pen.track_state(event).requests if closed and r.post == closed.post), None
    )
    if event.message.topic is Topic.ORDER:
        return {"order": pen.record.sequence, "request": answered}
    return {"request": pen.record.sequence if pen.also(Requested) else answered}


@writes(MessageSent)
def _sent(pen: Pen, event: MessageSent) -> Iterator[Entry]:
    message, links = event.message, _links(pen, event)
    kind, text = _KIND.get(message.topic, EntryKind.TELEGRAM), message.text
    if _is_train_working(message) and message.topic is not Topic.OFFER:
        text = _signed(pen, text, message.sender)
    introduced = pen.also(DistanceIntroduced)
    if (
        introduced
        and message.topic is Topic.STATION_DISTANCE
        and introduced.reason is not Reason.BLOCK_DISORDER
    ):
        text = joined((text, _BECAUSE.fill(reason=REASON[introduced.reason])))
    sent = _TO.fill(party=pen.party(message.to), text=text)
    if message.carrier is not None:
        sent = joined((sent, _BY_GUARD))
    yield from _one_end(pen, event.track, message, message.sender, message.to, kind, sent, **links)
    if message.carrier is None:
        received = _FROM.fill(party=pen.party(message.sender), text=text)
        yield from _one_end(pen, event.track, message, message.to, message.sender, kind, received, **links)


@writes(MessageMoved)
def _delivered(pen: Pen, event: MessageMoved) -> Iterator[Entry]:
    message = event.message
    if message.carrier is None:
        carrier = next((m.carrier for m in pen.track_state(event).messages if message.supersedes(m)), None)
        text = _FROM.fill(party=pen.party(message.sender), text=message.text)
        if carrier:
            text = joined((text, _BROUGHT.fill(train=carrier)))
        kind = _KIND.get(message.topic, EntryKind.TELEGRAM)
        yield from _one_end(pen, event.track, message, message.to, message.sender, kind, text)


@writes(MessageAcknowledged)
def _acknowledged(pen: Pen, event: MessageAcknowledged) -> Iterator[Entry]:
    message = event.message
    text = _signed(pen, formulas.receipt(message), message.to)
    links = {"order": message.ref} if message.topic is Topic.ORDER else {}
    for seat, other, words in ((message.to, message.sender, _TO), (message.sender, message.to, _FROM)):
        line = words.fill(party=pen.party(other), text=text)
        yield from _one_end(pen, event.track, message, seat, other, EntryKind.RECEIPT, line, **links)


@writes(FormWritten)
@writes(PaperHanded)
def _form(pen: Pen, event: FormWritten | PaperHanded) -> Iterator[Entry]:
    paper, given = event.paper, pen.also(OrderGiven)
    text = _FORM.fill(
        form=form_name(pen.network, paper.form),
        issuer=pen.party(paper.issuer),
        holder=pen.party(paper.holder),
        text=paper.text,
    )
    links: dict[str, Any] = {"order": given.order.ref, "request": given.order.request} if given else {}
    for seat, other in ((paper.issuer, paper.holder), (paper.holder, paper.issuer)):
        yield from pen.at_seat(
            seat,
            EntryKind.FORM,
            text,
            event.track if isinstance(event, FormWritten) else None,
            train=paper.train or None,
            other_party=pen.name_at(other),
            **links,
        )


@writes(Reminded)
def _overdue(pen: Pen, event: Reminded) -> Iterator[Entry]:
    for seat in event.seats:
        yield from pen.at_seat(seat, EntryKind.OVERDUE, event.text, event.track)
