"""The orders and permissions that a station master gives."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Field
from interlocking.staff.signaller import why_not_clear
from interlocking.state import Blocking, OpenRequest, TrackState
from interlocking.state.train import Leave, Train
from interlocking.state.troubles import block_in_use, cannot_block
from interlocking.state.way_of_working import accepted, distance_introduced, signalled_on_the_wrong_line
from interlocking.state.whereabouts import (
    is_ahead,
    place_of,
    section_known_free,
    train_is_in_or_set_back,
    waits_without_a_route,
)
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.terms import Act, Part, Reason, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import LINE_BLOCK
from interlocking.working import advice
from interlocking.working.disorder.symptoms import exit_wanted
from interlocking.working.passing_at_stop.rules import permitting_station


def intents(s: OnTrack) -> Iterator[Intent]:
    for request in s.track_state.requests:
        if request.to == s.actor.seat:
            yield from _answer(s, request)
    for post in (0, *s.track.block_posts, s.track.last):
        yield from _standing_orders(s, post)
    for train in s.track_state.trains:
        if s.track_state.train(train.number) is train and not s.track_state.arrived(train):
            yield from _departure(s, train) if s.track_state.waiting(train) else _on_the_line(s, train)


def _order(s: OnTrack, post: int, act: Act, part: Part | None = None) -> cmd.Order:
    return cmd.Order(s.track.posts[post].id, s.track.id, act, part)


def _called_for(track_state: TrackState, request: OpenRequest) -> bool:
    """The rules say when an order may be given; this is whether anything is wrong at all."""
    apparatus, post_state = track_state.apparatus[request.post], track_state.post_states[request.post]
    match request.act:
        case Act.UNBLOCK_BY_HAND if request.part:
            ahead_free = request.post < track_state.last and section_known_free(track_state, request.post)
            in_the_way = track_state.distance is not None and ahead_free and request.part is not Part.APPROACH
            return apparatus.field(request.part) is Field.BLOCKED and (
                request.part in post_state.missed or in_the_way
            )
        case Act.RELEASE_LOCK:
            return not apparatus.lock_released and train_is_in_or_set_back(track_state, request.post)
        case Act.DUMMY_SIGNAL if request.post == 0:
            return waits_without_a_route(track_state)
        case Act.OVERTAKING_BUTTON:
            return apparatus.tripped
        case Act.BLOCK_BY_HAND:
            return Trouble.CANNOT_BLOCK in post_state.reported
    return True


def _answer(s: OnTrack, request: OpenRequest) -> Iterator[Intent]:
    decline = cmd.Decline(s.track.posts[request.post].id, s.track.id)
    if not _called_for(s.track_state, request):
        yield Intent(decline, advice.DECLINE)
        return
    yield Intent(_order(s, request.post, request.act, request.part), advice.GIVE_ORDER)
    if not s.track_state.alerted and (s.track_state.distance is None or distance_introduced(s.track_state)):
        yield Intent(
            decline, not_before_ms=max(request.since_ms + 5 * MINUTE, s.track_state.changed_ms + MINUTE)
        )


def _standing_orders(s: OnTrack, post: int) -> Iterator[Intent]:
    track_state, post_state, block_post = (
        s.track_state,
        s.track_state.post_states[post],
        post in s.track.block_posts,
    )
    if track_state.leading and block_post:
        if not post_state.held and s.here == s.track.last:
            yield Intent(_order(s, post, Act.HOLD), advice.ORDER_HOLD)
        return
    settled = post == s.track.last or (
        not track_state.alerted and (track_state.distance is None or distance_introduced(track_state))
    )
    stopped = post_state.held or (post_state.blocking is Blocking.FORBIDDEN and track_state.distance is None)
    if stopped and settled and not track_state.apparatus[post].lever_reversed:
        yield Intent(
            _order(s, post, Act.RESUME),
            advice.ORDER_RESUME,
            not_before_ms=track_state.changed_ms + MINUTE // 2,
        )
    if track_state.distance is None or s.track.single:
        return
    disorder = not track_state.distance.in_order and (
        track_state.distance.reason is Reason.BLOCK_DISORDER or bool(post_state.troubles)
    )
    able = not any(cannot_block(track_state, other) for other in range(post + 1))
    if post_state.blocking is Blocking.FORBIDDEN and able:
        yield Intent(_order(s, post, Act.BLOCK), advice.ORDER_BLOCK)
    elif (
        block_post
        and disorder
        and post_state.blocking is not (Blocking.ORDERED if able else Blocking.FORBIDDEN)
    ):
        yield Intent(
            _order(s, post, Act.BLOCK if able else Act.NO_BLOCK),
            advice.ORDER_BLOCK if able else advice.ORDER_NO_BLOCK,
        )


def _departure(s: OnTrack, train: Train) -> Iterator[Intent]:
    track_state = s.track_state
    if not accepted(track_state, train.number) or train.leave is Leave.PASS:
        return
    permit = Intent(cmd.Permit(train.number, s.track.id), advice.PERMIT_DEPARTURE, train.number)
    if train.special:
        yield permit
        return
    if track_state.order(0, Act.DUMMY_SIGNAL) or track_state.apparatus[0].lever_reversed or s.track.automatic:
        return
    if not track_state.notes[0].announced and (s.system in LINE_BLOCK or s.track.line_ringing):
        permit = permit._replace(not_before_ms=track_state.changed_ms + MINUTE)
    if train.no_route:
        yield permit
        yield Intent(_order(s, 0, Act.DUMMY_SIGNAL), advice.ORDER_DUMMY, train.number)
    elif Trouble.SIGNAL_DEAD in track_state.post_states[0].troubles:
        yield permit
    elif s.track.by_telegram:
        yield from [] if block_in_use(track_state) else [permit]
    elif (refusal := why_not_clear(s, 0)) and refusal.outcome is Outcome.LOCKED:
        by_hand_instead = exit_wanted(track_state) and track_state.apparatus[0].outward is Field.BLOCKED
        yield (
            permit._replace(not_before_ms=track_state.changed_ms + 5 * MINUTE) if by_hand_instead else permit
        )


def _on_the_line(s: OnTrack, train: Train) -> Iterator[Intent]:
    track_state, number, signal = s.track_state, train.number, place_of(s.track_state, train)
    permit = Intent(cmd.Permit(number, s.track.id), advice.PERMIT, number)
    if (
        any(
            other.stalled and other.leave is Leave.ASKED and not other.backwards
            for other in track_state.trains
        )
        and not train.backwards
    ):
        behind_it = any(
            o.stalled and (o is train or is_ahead(track_state, o, train)) for o in track_state.trains
        )
        if behind_it:
            yield Intent(cmd.SetBack(number, s.track.id), advice.SET_BACK, number)
            return
    if train.stalled and not train.backwards:
        return
    if train.backwards and not train.special:
        if train.leave is Leave.ASKED:
            yield permit
    elif signal not in s.track.block_posts:
        dead = Trouble.SIGNAL_DEAD in track_state.post_states[signal].troubles
        fetching = train.hauling is None and track_state.wagons is not None and train.backwards
        signalled = signalled_on_the_wrong_line(track_state, train)
        if train.standing and not (fetching or signalled) and (train.special or train.no_route or dead):
            yield permit
    elif train.leave is Leave.ASKED and not track_state.apparatus[signal].clear:
        yield from _train_at_block_post(s, train, signal, permit)


def _train_at_block_post(s: OnTrack, train: Train, post: int, permit: Intent) -> Iterator[Intent]:
    track_state, apparatus = s.track_state, s.track_state.apparatus[post]
    in_hand = any(order.post == post and order.part is Part.SIGNAL for order in track_state.orders)
    if apparatus.outward is Field.BLOCKED and not in_hand and not apparatus.jammed:
        wait_ms = (
            0 if Part.SIGNAL in track_state.post_states[post].missed else track_state.changed_ms + MINUTE
        )
        yield Intent(
            _order(s, post, Act.UNBLOCK_BY_HAND, Part.SIGNAL), advice.ORDER_D12, train.number, wait_ms
        )
    if s.here == permitting_station(track_state, train):
        yield (
            permit
            if track_state.leading
            else permit._replace(not_before_ms=track_state.changed_ms + 2 * MINUTE)
        )
