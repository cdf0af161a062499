"""Offer, answer and arrival report (SR 26)."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.core.wording import SPECIAL_WORK_TRAIN, TRAIN_KIND, capital, name_of
from interlocking.state import OpenOffer
from interlocking.state.messages import WORK_VEHICLE
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Topic, TrainKind
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import REFUSING, notify_block_posts, other_master, send
from interlocking.working.movement.events import ReportedBack
from interlocking.working.offers.commands import Accept, Offer, Reject, ReportArrived, Withdraw
from interlocking.working.offers.events import OfferChanged
from interlocking.working.offers.rules import crossing_sharply


class Wording(NamedTuple):
    offer: Text
    accept: Text
    arrived: Text
    receipt: Text | None
    subject: str = ""


def wording(s: OnTrack, number: str, kind: TrainKind, after: str | None = None) -> Wording:
    """The telegrams that take this train over the track, under the line's rulebook."""
    book, station = s.network.book, s.track.posts[0 if kind is TrainKind.WRONG_LINE else -1].name
    values: dict[str, Text | str] = {"train": number, "other": after or "", "station": station}
    if kind is TrainKind.TROLLEY and book.work_vehicles:
        values["driver"] = name_of(s.state.holder(guard_of(number)))
        values["way"] = "" if s.track.single else formulas.about(formulas.VEHICLE_WAY, s.track)
        vehicle = (
            formulas.VEHICLE_OFFER,
            formulas.VEHICLE_ACCEPT,
            formulas.VEHICLE_ARRIVED,
            formulas.VEHICLE_RECEIPT,
        )
        offer, accept, arrived, receipt = (formula.fill(**values) for formula in vehicle)
        return Wording(offer, accept, arrived, receipt, WORK_VEHICLE)
    service = s.network.services.get(number)
    through = service and any(
        then.through and leg.track == s.track.id for leg, then in pairwise(service.legs)
    )
    return Wording(
        (formulas.SHARP_CROSSING if after else book.offer).fill(**values),
        book.accept.fill(**values),
        (book.passed if through else book.arrived).fill(**values),
        book.arrival_receipt.fill(**values) if book.arrival_receipt else None,
    )


def offer_of(s: OnTrack, number: str) -> OpenOffer:
    train = s.named_train
    kind, backwards = (train.kind, train.backwards) if train else (TrainKind.ORDINARY, False)
    signalled, after = train is not None and train.signalled, crossing_sharply(s, number)
    return OpenOffer(number, kind, backwards, s.ref, s.now_ms, after=after, signalled=signalled)


def tell_posts_of_special(s: OnTrack, offer: OpenOffer) -> Iterator[BaseEvent]:
    if offer.kind is not TrainKind.ORDINARY and not offer.signalled:
        special_work_train = offer.kind is TrainKind.WORK and not s.track.single  # SR 36
        kind = SPECIAL_WORK_TRAIN if special_work_train else TRAIN_KIND[offer.kind]
        backward = formulas.BACKWARD_ON_SINGLE_TRACK if s.track.single else formulas.BACKWARD_TRAIN
        formula = backward if offer.backwards else formulas.SPECIAL_TRAIN
        notice = formulas.about(formula, s.track, kind=capital(kind), train=offer.train)
        yield from notify_block_posts(s, Topic.SPECIAL_TRAIN, notice, offer.train)


@effect(Offer)
def _offer(s: OnTrack, command: Offer) -> Iterator[BaseEvent]:
    offer = offer_of(s, command.train)
    words = wording(s, offer.train, offer.kind, offer.after)
    yield OfferChanged(s.track.id, offer)
    yield from send(s, other_master(s), Topic.OFFER, words.offer, train=offer.train, subject=words.subject)
    yield from tell_posts_of_special(s, offer)


@effect(Accept)
def _accept(s: OnTrack, command: Accept) -> Iterator[BaseEvent]:
    offer = offer_of(s, command.train)
    words = wording(s, offer.train, offer.kind)
    yield OfferChanged(s.track.id, replace(offer, accepted=True))
    yield from send(s, other_master(s), Topic.ANSWER, words.accept, train=offer.train, subject=words.subject)


@effect(Reject)
def _reject(s: OnTrack, command: Reject) -> Iterator[BaseEvent]:
    if s.track_state.offer and s.track_state.offer.train == command.train:
        yield OfferChanged(s.track.id, None)
    text = joined((formulas.REJECT.fill(train=command.train), verbatim(command.reason.strip())), ". ")
    yield from send(s, other_master(s), Topic.ANSWER, text, train=command.train, subject=REFUSING)


@effect(Withdraw)
def _withdraw(s: OnTrack, command: Withdraw) -> Iterator[BaseEvent]:
    if offer := s.track_state.offer:
        yield OfferChanged(s.track.id, None)
    if offer and not offer.unsent:
        yield from send(
            s, other_master(s), Topic.REPORT, formulas.WITHDRAW.fill(train=offer.train), train=offer.train
        )


@effect(ReportArrived)
def _report_arrived(s: OnTrack, command: ReportArrived) -> Iterator[BaseEvent]:
    train = command.train
    words = wording(
        s, train, next((a.kind for a in s.track_state.awaited if a.train == train), TrainKind.ORDINARY)
    )
    yield ReportedBack(s.track.id, train)
    yield from send(
        s,
        other_master(s),
        Topic.ARRIVAL,
        words.arrived,
        train=train,
        subject=words.subject,
        receipt=words.receipt,
    )
