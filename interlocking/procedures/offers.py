"""Offer, answer and arrival report (SR 26)."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import events as ev
from interlocking import formulas
from interlocking.commands import Accept, Offer, Reject, ReportArrived, Withdraw
from interlocking.procedures.messages import REFUSING, notify_block_posts, other_master, send
from interlocking.registry import effect
from interlocking.situation import OnTrack
from interlocking.state import OpenOffer
from interlocking.terms import Topic, TrainKind
from interlocking.text import joined, verbatim
from interlocking.wording import TRAIN_KIND, capital


def _offer_of(s: OnTrack, number: str) -> OpenOffer:
    train = s.named_train
    kind, backwards = (train.kind, train.backwards) if train else (TrainKind.ORDINARY, False)
    return OpenOffer(number, kind, backwards, s.ref, s.now_ms)


@effect(Offer)
def _offer(s: OnTrack, command: Offer) -> Iterator[ev.BaseEvent]:
    offer = _offer_of(s, command.train)
    yield ev.OfferChanged(s.track.id, offer)
    yield from send(
        s, other_master(s), Topic.OFFER, formulas.OFFER.fill(train=offer.train), train=offer.train
    )
    if offer.kind is not TrainKind.ORDINARY:
        notice = formulas.about(
            formulas.BACKWARD_TRAIN if offer.backwards else formulas.SPECIAL_TRAIN,
            s.track,
            kind=capital(TRAIN_KIND[offer.kind]),
            train=offer.train,
        )
        yield from notify_block_posts(s, Topic.SPECIAL_TRAIN, notice, offer.train)


@effect(Accept)
def _accept(s: OnTrack, command: Accept) -> Iterator[ev.BaseEvent]:
    yield ev.OfferChanged(s.track.id, replace(_offer_of(s, command.train), accepted=True))
    yield from send(
        s, other_master(s), Topic.ANSWER, formulas.ACCEPT.fill(train=command.train), train=command.train
    )


@effect(Reject)
def _reject(s: OnTrack, command: Reject) -> Iterator[ev.BaseEvent]:
    if s.ts.offer and s.ts.offer.train == command.train:
        yield ev.OfferChanged(s.track.id, None)
    text = joined((formulas.REJECT.fill(train=command.train), verbatim(command.reason.strip())), ". ")
    yield from send(s, other_master(s), Topic.ANSWER, text, train=command.train, subject=REFUSING)


@effect(Withdraw)
def _withdraw(s: OnTrack, command: Withdraw) -> Iterator[ev.BaseEvent]:
    if offer := s.ts.offer:
        yield ev.OfferChanged(s.track.id, None)
        yield from send(
            s, other_master(s), Topic.REPORT, formulas.WITHDRAW.fill(train=offer.train), train=offer.train
        )


@effect(ReportArrived)
def _report_arrived(s: OnTrack, command: ReportArrived) -> Iterator[ev.BaseEvent]:
    yield ev.ReportedBack(s.track.id, command.train)
    text = formulas.ARRIVED.fill(train=command.train, station=s.track.posts[s.here].name)
    yield from send(s, other_master(s), Topic.ARRIVAL, text, train=command.train)
