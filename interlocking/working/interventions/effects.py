"""Requests, orders, and the work by hand that uses them up."""

from collections.abc import Iterator

from interlocking.core import station_facts
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import AtStation, OnTrack
from interlocking.core.wording import act_name, route_name, seat_title
from interlocking.layout.apparatus import Role
from interlocking.state import Blocking, OpenOrder, OpenRequest
from interlocking.state.reach import goes_by_guard, master_at, ordering_station, pliers_with, station_in_reach
from interlocking.state.troubles import troubles_at
from interlocking.state.whereabouts import standing_at
from interlocking.vocabulary.seats import LINEMAN, SeatKind, guard_of, kind_of
from interlocking.vocabulary.terms import DISORDER, NOT_UNBLOCKED, PLAN_ACTS, Act, Part, Topic, Trouble
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.traits import SECTION_FIELDS
from interlocking.working.disorder.reports import (
    CALLS_FOR_STATION_DISTANCE,
    mark_reported,
    report,
    report_text,
)
from interlocking.working.interventions.commands import Decline, HandPliers, Order, Request
from interlocking.working.interventions.orders import INTERVENTIONS
from interlocking.working.messages import formulas
from interlocking.working.messages.events import (
    Alerted,
    BlockingOrdered,
    FormCarriedOut,
    OrderGiven,
    RequestClosed,
    Requested,
    Resumed,
    order_subject,
)
from interlocking.working.messages.sending import REFUSING, send
from interlocking.working.movement.journeys import then_release
from interlocking.working.signals.commands import BlockByHand, BreakSeal, ReleaseLock, Reseal, UnblockByHand
from interlocking.working.signals.effects import blocking, order_used, seal_broken_without_order, seen
from interlocking.working.signals.events import (
    FieldUnblocked,
    LockReleased,
    PliersHanded,
    Resealed,
    SealBroken,
    SignalHeld,
)

_DECLINED = Text("Nej, der gives ikke ordre til {act}", "No, no order is given for {act}")

_IN_BOX = Text("{act} hos {box}", "{act} at {box}")
_OF_ROUTE = Text("{act} for togvej {id} {name}", "{act} for route {id} {name}")


def act_at(s: OnTrack, act: Act, part: Part | None) -> Text:
    """An act on a station's frame, with the box and the route whose seal it concerns."""
    words, station = act_name(act, part), s.network.stations.get(s.track.posts[s.post].id)
    if act not in PLAN_ACTS or station is None:
        return words
    if act is not Act.TRAILING_KEY and (
        route := station_facts.route_in_hand(AtStation(s, station), s.track.id)
    ):
        words = _OF_ROUTE.fill(act=words, id=route.id, name=route_name(s.network, route))
    return _IN_BOX.fill(act=words, box=seat_title(s.network, s.track.seats[s.post]))


@effect(Request)
def _request(s: OnTrack, command: Request) -> Iterator[BaseEvent]:
    """It doubles as the report of the trouble behind it, which asking the neighbour has confirmed."""
    act, part = command.act, command.field
    station = ordering_station(s.track_state, s.post, act, part)
    assert station is not None
    master = master_at(s.track, station)
    confirmed = {NOT_UNBLOCKED[part]} if part in s.post_state.missed else set()
    troubles = ((troubles_at(s.track_state, s.post) | confirmed) & DISORDER) - s.post_state.reported
    yield from mark_reported(s, troubles)
    if troubles & CALLS_FOR_STATION_DISTANCE:
        yield Alerted(s.track.id, master)
    yield Requested(s.track.id, OpenRequest(s.post, act, part, master, s.ref, s.now_ms))
    text = formulas.request(s.track, act_at(s, act, part))
    yield from send(
        s, master, Topic.REQUEST, joined((report_text(s, troubles), text), ". ") if troubles else text
    )


@effect(Decline)
def _decline(s: OnTrack, command: Decline) -> Iterator[BaseEvent]:
    request = next(request for request in s.track_state.requests if request.post == s.post)
    yield RequestClosed(s.track.id, s.post)
    text = _DECLINED.fill(act=act_name(request.act, request.part))
    if command.reason:
        text = joined((text, verbatim(command.reason.strip())), ". ")
    yield from send(s, s.track.seats[s.post], Topic.ANSWER, text, subject=REFUSING)


@effect(Order)
def _order(s: OnTrack, command: Order) -> Iterator[BaseEvent]:
    track, act, part = s.track.id, command.act, command.field
    request = next(
        (r for r in s.track_state.requests if (r.post, r.act, r.part) == (s.post, act, part)), None
    )
    train = standing_at(s.track_state, s.post) if goes_by_guard(s.track_state, s.post, act, part) else None
    if act in (*INTERVENTIONS, *PLAN_ACTS, Act.OVERTAKING_BUTTON):
        order = OpenOrder(
            s.post,
            act,
            part,
            s.ref,
            request.ref if request else None,
            s.now_ms,
            train.number if train else None,
        )
        yield OrderGiven(track, order)
    elif act is Act.HOLD:
        yield SignalHeld(track, s.post)
    elif act is Act.RESUME:
        yield Resumed(track, s.post)
    else:
        yield BlockingOrdered(track, s.post, Blocking.ORDERED if act is Act.BLOCK else Blocking.FORBIDDEN)
    if request:
        yield RequestClosed(track, s.post)
    to = guard_of(train.number) if train else s.track.seats[s.post]
    yield from send(
        s,
        to,
        Topic.ORDER,
        formulas.order(s.track, s.post, act_at(s, act, part)),
        subject=order_subject(act, part),
    )


@effect(BreakSeal)
def _break_seal(s: OnTrack, command: BreakSeal) -> Iterator[BaseEvent]:
    yield SealBroken(s.track.id, s.post, command.part)
    if s.system in SECTION_FIELDS:  # with or without an order, the lineman must come (SA 126 p, 130)
        yield from seen(s, Trouble.SEAL_BROKEN)
    elif (
        command.part is not Part.APPROACH and s.track_state.order_covering_seal(s.post, command.part) is None
    ):
        yield from seal_broken_without_order(s)


@effect(UnblockByHand)
def _unblock_by_hand(s: OnTrack, command: UnblockByHand) -> Iterator[BaseEvent]:
    order = s.track_state.order(s.post, Act.UNBLOCK_BY_HAND, command.field)
    yield FieldUnblocked(s.track.id, s.post, command.field, by_hand=True)
    if command.field is not Part.SIGNAL or (order and order.on_form):  # a direct one stands (LB IX D 17)
        yield from order_used(s, Act.UNBLOCK_BY_HAND, command.field)
    if order and order.on_form:
        yield FormCarriedOut(s.track.id, s.post)
    if command.field is Part.APPROACH:
        failed = Trouble.APPROACH_NOT_UNBLOCKED
        in_reach = station_in_reach(s.track_state, s.post, 0) is not None
        yield from report(s, frozenset({failed})) if in_reach else seen(s, failed)


@effect(BlockByHand)
def _block_by_hand(s: OnTrack, command: BlockByHand) -> Iterator[BaseEvent]:
    yield from blocking(s, by_hand=command.field)
    yield from order_used(s, Act.BLOCK_BY_HAND, command.field)


@effect(ReleaseLock)
def _release_lock(s: OnTrack, command: ReleaseLock) -> Iterator[BaseEvent]:
    yield LockReleased(s.track.id, s.post, by_hand=True)
    yield from order_used(s, Act.RELEASE_LOCK)


@effect(Reseal)
def _reseal(s: OnTrack, command: Reseal) -> Iterator[BaseEvent]:
    yield Resealed(s.track.id, s.post, s.actor.seat)


@effect(HandPliers)
def _hand_pliers(s: OnTrack, command: HandPliers) -> list[BaseEvent]:
    by_guard = kind_of(s.actor.seat) is SeatKind.GUARD
    train = standing_at(s.track_state, s.post) if s.role is Role.BLOCK else None
    to = s.track.arrival_master if by_guard else guard_of(train.number) if train else LINEMAN
    posts = pliers_with(s.track_state, s.actor.seat)
    events: list[BaseEvent] = [PliersHanded(s.track.id, post, to, by_guard) for post in posts]
    return then_release(s, events) if by_guard else events
