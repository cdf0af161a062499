"""A station master's work on one track, at either end of it."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Field
from interlocking.procedures.messages import REFUSING
from interlocking.rulebook.offers import offering_end, reporting_end
from interlocking.rulebook.station_distance import reason_applies
from interlocking.staff import advice, automatic, formation, master_orders, train_working
from interlocking.staff.dispatch.room import cause_to_refuse, unless_held
from interlocking.state import TrackState, facts
from interlocking.state.train import Train
from interlocking.traffic.make_ups import is_unready
from interlocking.vocabulary.terms import (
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
from interlocking.vocabulary.times import MINUTE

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
    track_state, track, offer = s.track_state, s.track.id, s.track_state.offer
    if offer and not offer.accepted and s.here != offering_end(track_state, offer.backwards):
        if not cause_to_refuse(s.network, s.state, offer.train, s.track):
            yield Intent(cmd.Accept(offer.train, track), advice.ACCEPT, offer.train)
        yield Intent(cmd.Reject(offer.train, track, NOT_FREE), not_before_ms=offer.since_ms + MINUTE)
    for awaited in track_state.awaited:
        if s.here == reporting_end(track_state, awaited):
            yield Intent(cmd.ReportArrived(awaited.train, track), advice.REPORT_ARRIVED, awaited.train)


def reason_for_distance(track_state: TrackState) -> Reason:
    if not facts.disorder_reported(track_state) and not track_state.lineman_waiting:
        for reason in (Reason.SET_BACK, Reason.SIGNAL_TAKEN_BACK, Reason.NO_ROUTE):
            if reason_applies(track_state, reason):
                return reason
    return Reason.BLOCK_DISORDER


def _single_track_distance(s: OnTrack) -> Iterator[Intent]:
    """Whichever station learns of the disorder declares it (SA 129, 130)."""
    track_state, introduce = s.track_state, cmd.IntroduceStationDistance(s.track.id)
    first = facts.approaching(track_state, 0) if s.here == 0 else None
    if track_state.distance:
        yield Intent(cmd.LiftStationDistance(s.track.id), advice.LIFT)
    elif s.actor.seat in track_state.alerted or (first and first.no_route):
        yield Intent(introduce, advice.INTRODUCE)
    elif _given_in_vain(s):
        quiet_ms = max(way.changed_ms for way in s.section)
        yield Intent(introduce, advice.INTRODUCE, not_before_ms=quiet_ms + 5 * MINUTE)


def _given_in_vain(s: OnTrack) -> bool:
    """A section field cannot be taken back, so the block stays set for a train that is not coming."""
    track_state = s.track_state
    given = [way for way in s.section if way.apparatus[0].outward is Field.UNBLOCKED]
    wanted = any(way.offer and way.offer.kind is TrainKind.ORDINARY for way in given or s.section)
    return s.here == 0 and not (
        facts.block_in_step(track_state) or wanted or any(map(facts.trains_out, s.section))
    )


def _double_track_distance(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    first = facts.approaching(track_state, 0)
    if s.here != 0:
        if track_state.leading:
            yield Intent(cmd.ReportOneTrain(track), advice.REPORT_ONE_TRAIN)
        elif s.actor.seat in track_state.alerted and s.track.departure_master not in track_state.alerted:
            yield Intent(cmd.AskStationDistance(track), advice.ASK_DISTANCE)
    elif track_state.distance:
        yield Intent(cmd.LiftStationDistance(track), advice.LIFT)
    elif s.actor.seat in track_state.alerted:
        yield Intent(cmd.IntroduceStationDistance(track, reason_for_distance(track_state)), advice.INTRODUCE)
        if not any(train.stalled for train in track_state.trains):
            yield Intent(cmd.AskToLead(track), advice.ASK_TO_LEAD)
    elif first and first.no_route:
        yield Intent(cmd.IntroduceStationDistance(track, reason_for_distance(track_state)), advice.INTRODUCE)


def _departure_station(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    first = facts.approaching(track_state, 0)
    if track_state.single_line:
        yield Intent(cmd.EndSingleLine(track), advice.END_SINGLE_LINE)
    elif s.opposite.impassable:
        yield Intent(cmd.BeginSingleLine(track), advice.BEGIN_SINGLE_LINE)
    if first and facts.impassable(track_state):
        yield Intent(cmd.Divert(first.number, track), advice.DIVERT, first.number)
    if first and not first.warned and Trouble.DISTANT_OUT in facts.reported_troubles(track_state):
        yield Intent(cmd.Warn(first.number, track), advice.WARN, first.number)


def _arrival_station(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    for post, post_state in enumerate(track_state.post_states):
        if (
            post_state.passed
            and not post_state.passed.complete
            and facts.can_telephone(track_state, s.here, post)
        ):
            yield Intent(
                cmd.ReportComplete(post_state.passed.train, track),
                advice.REPORT_COMPLETE,
                post_state.passed.train,
            )
    if track_state.siding_key is SidingKey.HANDED_IN:
        yield Intent(cmd.ReturnKey(track), advice.RETURN_KEY)
    if track_state.wagons:
        yield Intent(
            cmd.SendRelief(facts.relief_number(track_state.wagons), track),
            advice.SEND_RELIEF,
            track_state.wagons.number,
        )
    if facts.pliers_with(track_state, s.actor.seat) and (
        track_state.lineman_waiting or track_state.distance is None or track_state.distance.in_order
    ):
        yield Intent(cmd.HandPliers(track), advice.PLIERS_TO_LINEMAN)


def _lifting_expected(track_state: TrackState) -> bool:
    """The last train may have proved the block, once the posts have finished blocking behind it."""
    return (
        track_state.distance is not None
        and track_state.distance.train_sent
        and not facts.needs_repair(track_state)
        and track_state.system not in AUTOMATIC
    )


def _lineman(s: OnTrack) -> Iterator[Intent]:
    track_state, call = s.track_state, cmd.CallLineman(s.track.id)
    if track_state.lineman_called_ms is not None:
        return
    mine = track_state.post_states[: s.track.last] if s.here == 0 else track_state.post_states[s.track.last :]
    told = any(post_state.reported & (DISORDER | LAMPS) for post_state in mine)
    if (told and track_state.distance is None) or (
        s.here == 0 and track_state.distance and facts.needs_repair(track_state)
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
    lineman_first = any(way.lineman_waiting and facts.distance_introduced(way) for way in s.section)
    if (
        lineman_first
        or any(way.alerted and not s.track.automatic for way in s.section)
        or track_state.bridge is not Bridge.LOCKED
    ):
        return []
    if not s.track.ordered:
        return waiting[:1]
    # The order of trains decides. Staff wait for the arrival report rather than offer on a sharp crossing.
    if s.track.single and s.other.awaited and not s.cut_off:
        return []
    return [*waiting, *filter(None, [s.outlook.expected])]


def _offers(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    if track_state.offer:
        in_the_way = facts.impassable(track_state) or any(way.wagons for way in s.section)
        if (
            (in_the_way and track_state.offer.kind is not TrainKind.RELIEF)
            or s.leaving(track_state.offer.train) is None
            or (
                s.track.single
                and _is_long_delayed(s, track_state.offer.train)
                and facts.block_in_step(track_state)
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
            free = s.track.single and not s.outlook.waits.get(train.number)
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
