"""A station master's work on one track, at either end of it."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.apparatus.parts import Field
from interlocking.procedures.messages import REFUSING
from interlocking.rulebook.offers import offering_end, reporting_end
from interlocking.rulebook.station_distance import reason_applies
from interlocking.situation import OnTrack
from interlocking.staff import advice, automatic, formation, master_orders, train_working
from interlocking.staff.intent import Intent
from interlocking.state import TrackState, facts
from interlocking.terms import (
    AUTOMATIC,
    DISORDER,
    LAMPS,
    Bridge,
    Reason,
    SidingKey,
    System,
    TrainKind,
    Trouble,
)
from interlocking.times import MINUTE
from interlocking.traffic.make_ups import is_unready
from interlocking.traffic.train import Train

NOT_FREE = "Sporet er ikke frit"
OFFER_BEFORE_MS = 2 * MINUTE


def intents(s: OnTrack) -> Iterator[Intent]:
    yield from formation.master(s)
    yield from _answers(s)
    if s.system is System.DOUBLE_BLOCK:
        yield from _double_track_distance(s)
    elif s.system is System.SINGLE_BLOCK:
        yield from _single_track_distance(s)
    elif s.track.automatic:
        yield from automatic.master(s)
    yield from _departure_station(s) if s.here == 0 else _arrival_station(s)
    yield from train_working.master(s)
    yield from master_orders.intents(s)
    yield from _lineman(s)
    yield from _offers(s)


def _answers(s: OnTrack) -> Iterator[Intent]:
    ts, track, offer = s.ts, s.track.id, s.ts.offer
    if offer and not offer.accepted and s.here != offering_end(ts, offer.backwards):
        yield Intent(cmd.Accept(offer.train, track), advice.ACCEPT, offer.train)
        yield Intent(cmd.Reject(offer.train, track, NOT_FREE), not_before_ms=offer.since_ms + MINUTE)
    for awaited in ts.awaited:
        if s.here == reporting_end(ts, awaited):
            yield Intent(cmd.ReportArrived(awaited.train, track), advice.REPORT_ARRIVED, awaited.train)


def reason_for_distance(ts: TrackState) -> Reason:
    if not facts.disorder_reported(ts) and not ts.lineman_waiting:
        for reason in (Reason.SET_BACK, Reason.SIGNAL_TAKEN_BACK, Reason.NO_ROUTE):
            if reason_applies(ts, reason):
                return reason
    return Reason.BLOCK_DISORDER


def _single_track_distance(s: OnTrack) -> Iterator[Intent]:
    """Whichever station learns of the disorder declares it (SA 129, 130)."""
    ts, introduce = s.ts, cmd.IntroduceStationDistance(s.track.id)
    first = facts.approaching(ts, 0) if s.here == 0 else None
    if ts.distance:
        yield Intent(cmd.LiftStationDistance(s.track.id), advice.LIFT)
    elif s.actor.seat in ts.alerted or (first and first.no_route):
        yield Intent(introduce, advice.INTRODUCE)
    elif _given_in_vain(s):
        quiet_ms = max(way.changed_ms for way in s.section)
        yield Intent(introduce, advice.INTRODUCE, not_before_ms=quiet_ms + 5 * MINUTE)


def _given_in_vain(s: OnTrack) -> bool:
    """A section field cannot be taken back, so the block stays set for a train that is not coming."""
    ts = s.ts
    given = [way for way in s.section if way.apparatus[0].outward is Field.UNBLOCKED]
    wanted = any(way.offer and way.offer.kind is TrainKind.ORDINARY for way in given or s.section)
    return s.here == 0 and not (facts.block_in_step(ts) or wanted or any(map(facts.trains_out, s.section)))


def _double_track_distance(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    first = facts.approaching(ts, 0)
    if s.here != 0:
        if ts.leading:
            yield Intent(cmd.ReportOneTrain(track), advice.REPORT_ONE_TRAIN)
        elif s.actor.seat in ts.alerted and s.track.departure_master not in ts.alerted:
            yield Intent(cmd.AskStationDistance(track), advice.ASK_DISTANCE)
    elif ts.distance:
        yield Intent(cmd.LiftStationDistance(track), advice.LIFT)
    elif s.actor.seat in ts.alerted:
        yield Intent(cmd.IntroduceStationDistance(track, reason_for_distance(ts)), advice.INTRODUCE)
        if not any(train.stalled for train in ts.trains):
            yield Intent(cmd.AskToLead(track), advice.ASK_TO_LEAD)
    elif first and first.no_route:
        yield Intent(cmd.IntroduceStationDistance(track, reason_for_distance(ts)), advice.INTRODUCE)


def _departure_station(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    first = facts.approaching(ts, 0)
    if ts.single_line:
        yield Intent(cmd.EndSingleLine(track), advice.END_SINGLE_LINE)
    elif s.opposite.impassable:
        yield Intent(cmd.BeginSingleLine(track), advice.BEGIN_SINGLE_LINE)
    if first and facts.impassable(ts):
        yield Intent(cmd.Divert(first.number, track), advice.DIVERT, first.number)
    if first and not first.warned and Trouble.DISTANT_OUT in facts.reported_troubles(ts):
        yield Intent(cmd.Warn(first.number, track), advice.WARN, first.number)


def _arrival_station(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    for post, watch in enumerate(ts.watches):
        if watch.passed and not watch.passed.complete and facts.can_telephone(ts, s.here, post):
            yield Intent(
                cmd.ReportComplete(watch.passed.train, track), advice.REPORT_COMPLETE, watch.passed.train
            )
    if ts.siding_key is SidingKey.HANDED_IN:
        yield Intent(cmd.ReturnKey(track), advice.RETURN_KEY)
    if ts.wagons:
        yield Intent(
            cmd.SendRelief(facts.relief_number(ts.wagons), track), advice.SEND_RELIEF, ts.wagons.number
        )
    if facts.pliers_with(ts, s.actor.seat) and (
        ts.lineman_waiting or ts.distance is None or ts.distance.in_order
    ):
        yield Intent(cmd.HandPliers(track), advice.PLIERS_TO_LINEMAN)


def _lifting_expected(ts: TrackState) -> bool:
    """The last train may have proved the block, once the posts have finished blocking behind it."""
    return (
        ts.distance is not None
        and ts.distance.train_sent
        and not facts.needs_repair(ts)
        and ts.system not in AUTOMATIC
    )


def _lineman(s: OnTrack) -> Iterator[Intent]:
    ts, call = s.ts, cmd.CallLineman(s.track.id)
    if ts.lineman_called_ms is not None:
        return
    mine = ts.watches[: s.track.last] if s.here == 0 else ts.watches[s.track.last :]
    told = any(watch.reported & (DISORDER | LAMPS) for watch in mine)
    if (told and ts.distance is None) or (s.here == 0 and ts.distance and facts.needs_repair(ts)):
        yield Intent(call, advice.CALL_LINEMAN)
    elif s.here == 0 and _lifting_expected(ts) and not ts.awaited and not ts.offer:
        yield Intent(call, advice.CALL_LINEMAN_AGAIN, not_before_ms=ts.changed_ms + 2 * MINUTE)


def _next_to_offer(s: OnTrack) -> list[Train]:
    ts = s.ts
    waiting = [train for train in ts.trains if ts.waiting(train)]
    relief = [train for train in waiting if train.kind is TrainKind.RELIEF]
    if relief or any(way.wagons or any(train.stalled for train in way.trains) for way in s.section):
        return relief[:1]
    lineman_first = any(way.lineman_waiting and facts.distance_introduced(way) for way in s.section)
    if (
        lineman_first
        or any(way.alerted and not s.track.automatic for way in s.section)
        or ts.bridge is not Bridge.LOCKED
    ):
        return []
    if not s.track.ordered:
        return waiting[:1]
    # The order of trains decides. Staff wait for the arrival report rather than offer on a sharp crossing.
    if s.track.single and s.other.awaited and not s.cut_off:
        return []
    return [*waiting, *filter(None, [s.outlook.expected])]


def _offers(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    if ts.offer:
        in_the_way = facts.impassable(ts) or any(way.wagons for way in s.section)
        if (
            (in_the_way and ts.offer.kind is not TrainKind.RELIEF)
            or s.leaving(ts.offer.train) is None
            or (s.track.single and _is_long_delayed(s, ts.offer.train) and facts.block_in_step(ts))
        ):
            yield Intent(cmd.Withdraw(track), advice.WITHDRAW, ts.offer.train)
        elif any(way.lineman_waiting for way in s.section) and ts.offer.kind is TrainKind.ORDINARY:
            # A train that cannot leave must not keep the lineman off.
            yield Intent(cmd.Withdraw(track), not_before_ms=ts.changed_ms + 7 * MINUTE)
        return
    for train in _next_to_offer(s):
        if s.here == offering_end(ts, train.backwards) and not is_unready(s, train):
            verb, words = (cmd.Dispatch, advice.DISPATCH) if s.cut_off else (cmd.Offer, advice.OFFER)
            yield Intent(verb(train.number, track), words, train.number, _time_to_offer_ms(s, train))


def _time_to_offer_ms(s: OnTrack, train: Train) -> int:
    ts = s.ts
    if _lifting_expected(ts) and train.kind is not TrainKind.RELIEF and not s.track.single:
        return ts.changed_ms + 3 * MINUTE
    refusals = (m.since_ms + 2 * MINUTE for m in ts.answers if (m.to, m.subject) == (s.actor.seat, REFUSING))
    # An early offer would take the section from a train that could have used it meanwhile.
    soon_ms = train.run.due_ms - OFFER_BEFORE_MS
    return max([*refusals, soon_ms * (s.track.by_telegram and soon_ms > ts.changed_ms)])


def _is_long_delayed(s: OnTrack, number: str) -> bool:
    """Its offer would keep the section from trains that could use it meanwhile."""
    train = s.leaving(number)
    return train is not None and s.state.timed and train.run.due_ms - s.ts.changed_ms > 5 * OFFER_BEFORE_MS
