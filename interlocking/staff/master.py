"""A station master's work on one track, at either end of it."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.procedures.messages import REFUSING
from interlocking.rulebook.offers import offering_end, reporting_end
from interlocking.rulebook.station_distance import reason_applies
from interlocking.situation import OnTrack
from interlocking.staff import advice, master_orders
from interlocking.staff.intent import Intent
from interlocking.state import TrackState, facts
from interlocking.terms import DISORDER, LAMPS, Reason, SidingKey, TrainKind, Trouble
from interlocking.times import MINUTE
from interlocking.traffic.train import Train

NOT_FREE = "Sporet er ikke frit"


def intents(s: OnTrack) -> Iterator[Intent]:
    yield from _answers(s)
    yield from _departure_station(s) if s.here == 0 else _arrival_station(s)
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


def _departure_station(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    first = facts.approaching(ts, 0)
    if ts.distance:
        yield Intent(cmd.LiftStationDistance(track), advice.LIFT)
    elif s.actor.seat in ts.alerted:
        yield Intent(cmd.IntroduceStationDistance(track, reason_for_distance(ts)), advice.INTRODUCE)
        if not any(train.stalled for train in ts.trains):
            yield Intent(cmd.AskToLead(track), advice.ASK_TO_LEAD)
    elif first and first.no_route:
        yield Intent(cmd.IntroduceStationDistance(track, reason_for_distance(ts)), advice.INTRODUCE)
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
    if ts.leading:
        yield Intent(cmd.ReportOneTrain(track), advice.REPORT_ONE_TRAIN)
    elif s.actor.seat in ts.alerted and s.track.departure_master not in ts.alerted:
        yield Intent(cmd.AskStationDistance(track), advice.ASK_DISTANCE)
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
    return ts.distance is not None and ts.distance.train_sent and not facts.needs_repair(ts)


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


def _next_to_offer(ts: TrackState) -> Train | None:
    waiting = [train for train in ts.trains if ts.waiting(train)]
    relief = next((train for train in waiting if train.kind is TrainKind.RELIEF), None)
    if relief or ts.wagons or any(train.stalled for train in ts.trains):
        return relief
    lineman_first = ts.lineman_waiting and ts.distance is not None
    return None if lineman_first or ts.alerted or not waiting else waiting[0]


def _offers(s: OnTrack) -> Iterator[Intent]:
    ts, track = s.ts, s.track.id
    if ts.offer:
        held_up = ts.offer.kind is not TrainKind.RELIEF and (facts.impassable(ts) or ts.wagons is not None)
        if held_up or ts.train(ts.offer.train) is None:
            yield Intent(cmd.Withdraw(track), advice.WITHDRAW, ts.offer.train)
        elif (
            ts.lineman_waiting and ts.offer.kind is TrainKind.ORDINARY
        ):  # a train that cannot leave must not keep the lineman off
            yield Intent(cmd.Withdraw(track), not_before_ms=ts.changed_ms + 7 * MINUTE)
    elif (train := _next_to_offer(ts)) and s.here == offering_end(ts, train.backwards):
        refused = next((m for m in ts.answers if (m.to, m.subject) == (s.actor.seat, REFUSING)), None)
        not_before_ms = refused.since_ms + 2 * MINUTE if refused else 0
        if _lifting_expected(ts) and train.kind is not TrainKind.RELIEF:
            not_before_ms = ts.changed_ms + 3 * MINUTE
        yield Intent(cmd.Offer(train.number, track), advice.OFFER, train.number, not_before_ms)
