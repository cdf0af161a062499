"""A station master's work on one track, at either end of it."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.block_system import system_of
from interlocking.core.feature import staff_work
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.staff import master_orders, train_working
from interlocking.state import TrackState
from interlocking.state.reach import can_telephone, pliers_with
from interlocking.state.train import Train
from interlocking.state.troubles import block_in_step, needs_repair, reported_troubles
from interlocking.state.way_of_working import (
    distance_introduced,
    impassable,
    obstructed,
    offering_end,
    reporting_end,
)
from interlocking.state.whereabouts import approaching, relief_number
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.terms import DISORDER, LAMPS, Bridge, SidingKey, TrainKind, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import AUTOMATIC
from interlocking.working import advice
from interlocking.working.dispatch.room import cause_to_refuse, unless_held
from interlocking.working.messages.sending import REFUSING
from interlocking.working.movement.make_ups import is_unready
from interlocking.working.train_order.rules import has_line_clear, needs_line_clear

NOT_FREE = "Sporet er ikke frit"
OFFER_BEFORE_MS = 2 * MINUTE


def intents(s: OnTrack) -> Iterator[Intent]:
    yield from staff_work(SeatKind.MASTER, s)
    yield from _answers(s)
    yield from system_of(s.track).master(s)
    yield from _departure_station(s) if s.here == 0 else _arrival_station(s)
    yield from train_working.master(s)
    yield from master_orders.intents(s)
    yield from _lineman(s)
    yield from _offers(s)


def _answers(s: OnTrack) -> Iterator[Intent]:
    track_state, track, offer = s.track_state, s.track.id, s.track_state.offer
    if offer and not offer.accepted and s.here != offering_end(track_state, offer.backwards):
        if not cause_to_refuse(s.network, s.state, offer.train, s.track):
            yield Intent(cmd.Accept(offer.train, track), advice.ACCEPT, offer.train)
        yield Intent(cmd.Reject(offer.train, track, NOT_FREE), not_before_ms=offer.since_ms + MINUTE)
    for awaited in track_state.awaited:
        if s.here == reporting_end(track_state, awaited):
            yield Intent(cmd.ReportArrived(awaited.train, track), advice.REPORT_ARRIVED, awaited.train)


def _departure_station(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    first = approaching(track_state, 0)
    if track_state.single_line:
        yield Intent(cmd.EndSingleLine(track), advice.END_SINGLE_LINE)
    elif s.opposite.impassable:  # an obstruction is soon fetched in, so for that it is left to a person
        yield Intent(cmd.BeginSingleLine(track), advice.BEGIN_SINGLE_LINE)
    if first and obstructed(s.section):
        yield Intent(cmd.Divert(first.number, track), advice.DIVERT, first.number)
    if first and not first.warned and Trouble.DISTANT_OUT in reported_troubles(track_state):
        yield Intent(cmd.Warn(first.number, track), advice.WARN, first.number)
    if s.track.siding and not obstructed(s.section):
        for train in filter(track_state.waiting, track_state.trains):
            if train.kind is TrainKind.WORK and not _awaits_line_clear(s, train):
                yield Intent(cmd.HandOutKey(train.number, track), advice.HAND_OUT_KEY, train.number)


def _awaits_line_clear(s: OnTrack, train: Train) -> bool:
    return needs_line_clear(s, train.number, s.track) and not has_line_clear(s, train.number, s.track)


def _arrival_station(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    for post, post_state in enumerate(track_state.post_states):
        if post_state.passed and not post_state.passed.complete and can_telephone(track_state, s.here, post):
            yield Intent(
                cmd.ReportComplete(post_state.passed.train, track),
                advice.REPORT_COMPLETE,
                post_state.passed.train,
            )
    if track_state.siding_key is SidingKey.HANDED_IN:
        yield Intent(cmd.ReturnKey(track), advice.RETURN_KEY)
    if track_state.wagons:
        yield Intent(
            cmd.SendRelief(relief_number(track_state.wagons), track),
            advice.SEND_RELIEF,
            track_state.wagons.number,
        )
    if pliers_with(track_state, s.actor.seat) and (
        track_state.lineman_waiting or track_state.distance is None or track_state.distance.in_order
    ):
        yield Intent(cmd.HandPliers(track), advice.PLIERS_TO_LINEMAN)


def _lifting_expected(track_state: TrackState) -> bool:
    """The last train may have proved the block, once the posts have finished blocking behind it."""
    return (
        track_state.distance is not None
        and track_state.distance.train_sent
        and not needs_repair(track_state)
        and track_state.system not in AUTOMATIC
    )


def _lineman(s: OnTrack) -> Iterator[Intent]:
    track_state, call = s.track_state, cmd.CallLineman(s.track.id)
    if track_state.lineman_called_ms is not None:
        return
    mine = track_state.post_states[: s.track.last] if s.here == 0 else track_state.post_states[s.track.last :]
    told = any(post_state.reported & (DISORDER | LAMPS) for post_state in mine)
    if (told and track_state.distance is None) or (
        s.here == 0 and track_state.distance and needs_repair(track_state)
    ):
        yield Intent(call, advice.CALL_LINEMAN)
    elif s.here == 0 and _lifting_expected(track_state) and not track_state.awaited and not track_state.offer:
        yield Intent(call, advice.CALL_LINEMAN_AGAIN, not_before_ms=track_state.changed_ms + 2 * MINUTE)


def _next_to_offer(s: OnTrack) -> list[Train]:
    track_state = s.track_state
    waiting = [train for train in track_state.trains if track_state.waiting(train)]
    relief = [train for train in waiting if train.kind is TrainKind.RELIEF]
    if relief or any(way.wagons or any(train.stalled for train in way.trains) for way in s.section):
        return relief[:1]
    lineman_first = any(way.lineman_waiting and distance_introduced(way) for way in s.section)
    if (
        lineman_first
        or impassable(track_state)
        or any(way.alerted and not s.track.automatic for way in s.section)
        or track_state.bridge is not Bridge.LOCKED
    ):
        return []
    if not s.track.ordered:
        return [train for train in waiting if not s.trains_elsewhere.waits.get(train.number)][:1]
    # The order of trains decides. Staff wait for the arrival report rather than offer on a sharp crossing.
    if s.track.single and s.other.awaited and not s.cut_off:
        return []
    return [*waiting, *filter(None, [s.trains_elsewhere.expected])]


def _offers(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    if track_state.offer:
        in_the_way = impassable(track_state) or any(way.wagons for way in s.section)
        if (
            (in_the_way and track_state.offer.kind is not TrainKind.RELIEF)
            or s.leaving(track_state.offer.train) is None
            or (
                s.track.single and _is_long_delayed(s, track_state.offer.train) and block_in_step(track_state)
            )
        ):
            yield Intent(cmd.Withdraw(track), advice.WITHDRAW, track_state.offer.train)
        elif any(way.lineman_waiting for way in s.section) and track_state.offer.kind is TrainKind.ORDINARY:
            # A train that cannot leave must not keep the lineman off.
            yield Intent(cmd.Withdraw(track), not_before_ms=track_state.changed_ms + 7 * MINUTE)
        return
    for train in _next_to_offer(s):
        if s.here == offering_end(track_state, train.backwards) and not is_unready(s, train):
            verb, words = (cmd.Dispatch, advice.DISPATCH) if s.cut_off else (cmd.Offer, advice.OFFER)
            intent = Intent(verb(train.number, track), words, train.number, _time_to_offer_ms(s, train))
            free = s.track.single and not s.trains_elsewhere.waits.get(train.number)
            yield from unless_held(s, intent, s.track) if free else [intent]


def _time_to_offer_ms(s: OnTrack, train: Train) -> int:
    track_state = s.track_state
    if _lifting_expected(track_state) and train.kind is not TrainKind.RELIEF and not s.track.single:
        return track_state.changed_ms + 3 * MINUTE
    refusals = (
        m.since_ms + 2 * MINUTE for m in track_state.answers if (m.to, m.subject) == (s.actor.seat, REFUSING)
    )
    # An early offer would take the section from a train that could have used it meanwhile.
    soon_ms = train.run.due_ms - OFFER_BEFORE_MS
    return max([*refusals, soon_ms * (s.track.by_telegram and soon_ms > track_state.changed_ms)])


def _is_long_delayed(s: OnTrack, number: str) -> bool:
    """Its offer would keep the section from trains that could use it meanwhile."""
    train = s.leaving(number)
    return (
        train is not None
        and s.state.timed
        and train.run.due_ms - s.track_state.changed_ms > 5 * OFFER_BEFORE_MS
    )
