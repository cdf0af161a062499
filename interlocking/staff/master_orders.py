"""The orders and permissions that a station master gives."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.apparatus.parts import Field
from interlocking.refusal import Outcome
from interlocking.rulebook.passing_at_stop import permitting_station
from interlocking.situation import OnTrack
from interlocking.staff import advice
from interlocking.staff.block_systems import block_in_use
from interlocking.staff.intent import Intent
from interlocking.staff.signaller import exit_wanted, why_not_clear
from interlocking.state import Blocking, OpenRequest, TrackState, facts
from interlocking.terms import LINE_BLOCK, Act, Part, Reason, Trouble
from interlocking.times import MINUTE
from interlocking.traffic.train import Leave, Train


def intents(s: OnTrack) -> Iterator[Intent]:
    for request in s.ts.requests:
        if request.to == s.actor.seat:
            yield from _answer(s, request)
    for post in (0, *s.track.block_posts, s.track.last):
        yield from _standing_orders(s, post)
    for train in s.ts.trains:
        if s.ts.train(train.number) is train and not s.ts.arrived(train):
            yield from _departure(s, train) if s.ts.waiting(train) else _on_the_line(s, train)


def _order(s: OnTrack, post: int, act: Act, part: Part | None = None) -> cmd.Order:
    return cmd.Order(s.track.posts[post].id, s.track.id, act, part)


def _called_for(ts: TrackState, request: OpenRequest) -> bool:
    """The rules say when an order may be given; this is whether anything is wrong at all."""
    apparatus, watch = ts.apparatus[request.post], ts.watches[request.post]
    match request.act:
        case Act.UNBLOCK_BY_HAND if request.part:
            ahead_free = request.post < ts.last and facts.section_known_free(ts, request.post)
            in_the_way = ts.distance is not None and ahead_free and request.part is not Part.APPROACH
            return apparatus.field(request.part) is Field.BLOCKED and (
                request.part in watch.missed or in_the_way
            )
        case Act.RELEASE_LOCK:
            return not apparatus.lock_released and facts.train_is_in_or_set_back(ts, request.post)
        case Act.DUMMY_SIGNAL if request.post == 0:
            return facts.waits_without_a_route(ts)
        case Act.OVERTAKING_BUTTON:
            return apparatus.tripped
        case Act.BLOCK_BY_HAND:
            return Trouble.CANNOT_BLOCK in watch.reported
    return True


def _answer(s: OnTrack, request: OpenRequest) -> Iterator[Intent]:
    decline = cmd.Decline(s.track.posts[request.post].id, s.track.id)
    if not _called_for(s.ts, request):
        yield Intent(decline, advice.DECLINE)
        return
    yield Intent(_order(s, request.post, request.act, request.part), advice.GIVE_ORDER)
    if not s.ts.alerted and (s.ts.distance is None or facts.distance_introduced(s.ts)):
        yield Intent(decline, not_before_ms=max(request.since_ms + 5 * MINUTE, s.ts.changed_ms + MINUTE))


def _standing_orders(s: OnTrack, post: int) -> Iterator[Intent]:
    ts, watch, block_post = s.ts, s.ts.watches[post], post in s.track.block_posts
    if ts.leading and block_post:
        if not watch.held and s.here == s.track.last:
            yield Intent(_order(s, post, Act.HOLD), advice.ORDER_HOLD)
        return
    settled = post == s.track.last or (
        not ts.alerted and (ts.distance is None or facts.distance_introduced(ts))
    )
    stopped = watch.held or (watch.blocking is Blocking.FORBIDDEN and ts.distance is None)
    if stopped and settled and not ts.apparatus[post].lever_reversed:
        yield Intent(
            _order(s, post, Act.RESUME), advice.ORDER_RESUME, not_before_ms=ts.changed_ms + MINUTE // 2
        )
    if ts.distance is None or s.track.single:
        return
    disorder = not ts.distance.in_order and (
        ts.distance.reason is Reason.BLOCK_DISORDER or bool(watch.troubles)
    )
    able = not any(facts.cannot_block(ts, other) for other in range(post + 1))
    if watch.blocking is Blocking.FORBIDDEN and able:
        yield Intent(_order(s, post, Act.BLOCK), advice.ORDER_BLOCK)
    elif block_post and disorder and watch.blocking is not (Blocking.ORDERED if able else Blocking.FORBIDDEN):
        yield Intent(
            _order(s, post, Act.BLOCK if able else Act.NO_BLOCK),
            advice.ORDER_BLOCK if able else advice.ORDER_NO_BLOCK,
        )


def _departure(s: OnTrack, train: Train) -> Iterator[Intent]:
    ts = s.ts
    if not facts.accepted(ts, train.number) or train.leave is Leave.PASS:
        return
    permit = Intent(cmd.Permit(train.number, s.track.id), advice.PERMIT_DEPARTURE, train.number)
    if train.special:
        yield Intent(cmd.HandOutKey(train.number, s.track.id), advice.HAND_OUT_KEY, train.number)
        yield permit
        return
    if ts.order(0, Act.DUMMY_SIGNAL) or ts.apparatus[0].lever_reversed or s.track.automatic:
        return
    if not ts.notes[0].announced and (s.system in LINE_BLOCK or s.track.line_ringing):
        permit = permit._replace(not_before_ms=ts.changed_ms + MINUTE)
    if train.no_route:
        yield permit
        yield Intent(_order(s, 0, Act.DUMMY_SIGNAL), advice.ORDER_DUMMY, train.number)
    elif Trouble.SIGNAL_DEAD in ts.watches[0].troubles:
        yield permit
    elif s.track.by_telegram:
        yield from [] if block_in_use(ts) else [permit]
    elif (refusal := why_not_clear(s, 0)) and refusal.outcome is Outcome.LOCKED:
        by_hand_instead = exit_wanted(ts) and ts.apparatus[0].outward is Field.BLOCKED
        yield permit._replace(not_before_ms=ts.changed_ms + 5 * MINUTE) if by_hand_instead else permit


def _on_the_line(s: OnTrack, train: Train) -> Iterator[Intent]:
    ts, number, signal = s.ts, train.number, facts.place_of(s.ts, train)
    permit = Intent(cmd.Permit(number, s.track.id), advice.PERMIT, number)
    if (
        any(other.stalled and other.leave is Leave.ASKED and not other.backwards for other in ts.trains)
        and not train.backwards
    ):
        behind_it = any(o.stalled and (o is train or facts.is_ahead(ts, o, train)) for o in ts.trains)
        if behind_it:
            yield Intent(cmd.SetBack(number, s.track.id), advice.SET_BACK, number)
            return
    if train.stalled and not train.backwards:
        return
    if train.backwards and not train.special:
        if train.leave is Leave.ASKED:
            yield permit
    elif signal not in s.track.block_posts:
        dead = Trouble.SIGNAL_DEAD in ts.watches[signal].troubles
        fetching = train.hauling is None and ts.wagons is not None and train.backwards
        signalled = facts.signalled_on_the_wrong_line(ts, train)
        if train.standing and not (fetching or signalled) and (train.special or train.no_route or dead):
            yield permit
    elif train.leave is Leave.ASKED and not ts.apparatus[signal].clear:
        yield from _train_at_block_post(s, train, signal, permit)


def _train_at_block_post(s: OnTrack, train: Train, post: int, permit: Intent) -> Iterator[Intent]:
    ts, apparatus = s.ts, s.ts.apparatus[post]
    in_hand = any(order.post == post and order.part is Part.SIGNAL for order in ts.orders)
    if apparatus.outward is Field.BLOCKED and not in_hand and not apparatus.jammed:
        wait_ms = 0 if Part.SIGNAL in ts.watches[post].missed else ts.changed_ms + MINUTE
        yield Intent(
            _order(s, post, Act.UNBLOCK_BY_HAND, Part.SIGNAL), advice.ORDER_D12, train.number, wait_ms
        )
    if s.here == permitting_station(ts, train):
        yield permit if ts.leading else permit._replace(not_before_ms=ts.changed_ms + 2 * MINUTE)
