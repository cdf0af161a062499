"""A signaller's work on one track."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.block_system import system_of
from interlocking.core.feature import staff_work
from interlocking.core.runs import leg_of
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.decision import refusal_for
from interlocking.layout.apparatus import Field, Role
from interlocking.state import OpenOrder, TrackState
from interlocking.state.post import DUMMY
from interlocking.state.reach import can_telephone, station_in_reach
from interlocking.state.train import Leave, Train
from interlocking.state.troubles import block_in_use, unreported_at
from interlocking.state.way_of_working import accepted, given_to_special, impassable
from interlocking.state.whereabouts import approaching, in_section, section_known_free
from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.seats import SeatKind
from interlocking.vocabulary.terms import NOT_UNBLOCKED, Act, Bell, Fitting, Mode, Part, TrainKind, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import LINE_BLOCK, WITHOUT_SIGNALS
from interlocking.working import advice
from interlocking.working.disorder.symptoms import found_deaf
from interlocking.working.dispatch.room import unless_held
from interlocking.working.messages.sending import REFUSING
from interlocking.working.signals.bells import bells_heard
from interlocking.working.timeouts.reminders import unblocking_key, unblockings_awaited

ASK_AGAIN_MS = 5 * MINUTE


def intents(s: OnTrack) -> Iterator[Intent]:
    yield from _emergencies(s)
    yield from _answer_bells(s)
    yield from _put_back(s)
    yield from _orders(s)
    if s.post_state.passed and block_in_use(s.track_state) and not _rear_has_yet_to_block(s):
        yield Intent(cmd.Block(s.track.id), advice.BLOCK, s.post_state.passed.train)
    yield from system_of(s.track).signaller(s)
    yield from staff_work(SeatKind.SIGNALLER, s)
    yield from _troubles(s)
    if s.system not in WITHOUT_SIGNALS and (train := s.next_train):
        yield from _next_train(s, train)
    yield from _queries(s)
    for neighbour, bell in bells_heard(s.network, s.state, s.track, s.post):
        if bell and bell.flap_down:
            yield Intent(cmd.RaiseFlap(s.track.posts[neighbour].id))


def _rear_has_yet_to_block(s: OnTrack) -> bool:
    """With no approach field to say so, the current would find nothing to unblock (SA 112)."""
    rear = (
        s.track_state.post_states[s.post - 1].passed if Fitting.TWO_FIELDS in s.apparatus.fittings else None
    )
    return rear is not None and rear == s.post_state.passed and s.track_state.distance is None


def why_not_clear(s: OnTrack, post: int) -> Refusal | None:
    return refusal_for(s.network, s.state, s.track.seats[post], cmd.Clear(s.track.id), Mode.STRICT)


def _answer_bells(s: OnTrack) -> Iterator[Intent]:
    for neighbour, bell in bells_heard(s.network, s.state, s.track, s.post):
        if bell and bell.unanswered:
            yield Intent(cmd.Ring(s.track.posts[neighbour].id, Bell.UNDERSTOOD), advice.ANSWER_BELL)


def _emergencies(s: OnTrack) -> Iterator[Intent]:
    if s.post == 0:
        return
    rear = s.track.posts[s.post - 1].id
    if Trouble.BLOCKED_EARLY in s.post_state.troubles and (train := approaching(s.track_state, s.post)):
        if not s.track_state.post_states[s.post - 1].held:
            yield Intent(cmd.Ring(rear, Bell.DANGER), advice.RING_DANGER, train.number)
        if train.leave is not Leave.PASS:
            yield Intent(cmd.DrawForward(s.track.id), advice.DRAW_FORWARD, train.number)
    if s.role is Role.BLOCK and s.post_state.passed and not s.post_state.passed.complete:
        for neighbour in (s.post + 1, s.post - 1):  # LB VIII E b 2
            if (
                not can_telephone(s.track_state, s.post, neighbour)
                and neighbour not in s.track_state.notes[s.post].alarmed
            ):
                yield Intent(cmd.Ring(s.track.posts[neighbour].id, Bell.DANGER), advice.DANGER_NO_TAIL)


def _put_back(s: OnTrack) -> Iterator[Intent]:
    if not s.apparatus.lever_reversed:
        return
    track_state, restore, train = s.track_state, cmd.Restore(s.track.id), s.next_train
    if s.post_state.spent:
        tail = track_state.notes[s.post].last_tail
        no_tail = advice.RESTORE_NO_TAIL if s.apparatus.parts else advice.RESTORE_NO_TAIL_NO_BLOCK
        yield Intent(
            restore,
            advice.RESTORE if tail else no_tail,
            track_state.notes[s.post].last_train or "",
        )
    elif s.post_state.cleared_for == DUMMY or (train is None and track_state.order(s.post, Act.DUMMY_SIGNAL)):
        yield Intent(restore, advice.RESTORE_DUMMY)
    elif (
        s.post_state.held
        or not s.apparatus.clear
        or given_to_special(track_state)
        or (s.post == 0 and _exit_must_close(s))
    ):
        yield Intent(restore, advice.RESTORE_TO_HOLD)
    elif train is None:  # an exit signal that is put back costs station distance, so it gets longer
        yield Intent(restore, not_before_ms=track_state.changed_ms + (MINUTE if s.post else 10 * MINUTE))


def _exit_must_close(s: OnTrack) -> bool:
    track_state = s.track_state
    stalled = any(train.stalled and train.leave is Leave.ASKED for train in track_state.trains)
    first = next((train for train in track_state.trains if track_state.waiting(train)), None)
    in_the_way = (
        first is not None
        and (first.kind is not TrainKind.ORDINARY or first.no_route)
        and s.post_state.cleared_for is None
    )
    return stalled or in_the_way or impassable(track_state) or system_of(s.track).distance_called_for(s)


def can_be_carried_out(track_state: TrackState, order: OpenOrder) -> bool:
    apparatus = track_state.apparatus[order.post]
    if order.act is Act.UNBLOCK_BY_HAND and order.part:
        too_soon = order.guard is not None or (
            order.part is Part.SIGNAL and not section_known_free(track_state, order.post)
        )
        return apparatus.field(order.part) is Field.BLOCKED and not too_soon
    if order.act is Act.BLOCK_BY_HAND:
        return apparatus.ready_to_block
    return order.act is Act.RELEASE_LOCK and not apparatus.lock_released


def _orders(s: OnTrack) -> Iterator[Intent]:
    track = s.track.id
    for order in s.track_state.orders:
        if order.post != s.post:
            continue
        if order.act is Act.DUMMY_SIGNAL:
            yield Intent(cmd.Block(track) if s.apparatus.cycled else cmd.Clear(track), advice.DUMMY_SIGNAL)
        elif can_be_carried_out(s.track_state, order):
            part = order.part or Part.LOCK
            yield Intent(cmd.BreakSeal(track, part), advice.BREAK_SEAL[part])
            yield Intent(by_hand(track, order.act, part), advice.BY_HAND)
    if s.post_state.set_back and s.apparatus.lock_released and Part.LOCK in s.apparatus.unsealed:
        yield Intent(cmd.Block(track), advice.BLOCK_ON_ORDER)
    if s.post_state.must_seal:
        yield Intent(cmd.Reseal(track), advice.RESEAL)
        yield Intent(cmd.HandPliers(track), advice.PLIERS_TO_GUARD)


def by_hand(track: str, act: Act, part: Part) -> cmd.BaseCommand:
    if act is Act.RELEASE_LOCK:
        return cmd.ReleaseLock(track)
    return cmd.UnblockByHand(track, part) if act is Act.UNBLOCK_BY_HAND else cmd.BlockByHand(track, part)


def _troubles(s: OnTrack) -> Iterator[Intent]:
    track = s.track.id
    if s.role is Role.BLOCK and found_deaf(s, Part.APPROACH) and not s.track.single:
        yield Intent(cmd.BreakSeal(track, Part.APPROACH), advice.BREAK_APPROACH_SEAL)
        yield Intent(cmd.UnblockByHand(track, Part.APPROACH), advice.BY_HAND)
    needed = system_of(s.track).order_needed(s)
    if (
        needed
        and not s.track_state.order(s.post, *needed)
        and not any(r.post == s.post for r in s.track_state.requests)
    ):
        refused = next(
            (m for m in s.track_state.answers if (m.to, m.subject) == (s.actor.seat, REFUSING)), None
        )
        again_ms = refused.since_ms + ASK_AGAIN_MS if refused else 0
        yield Intent(cmd.Request(track, *needed), advice.REQUEST[needed[0]], not_before_ms=again_ms)
    if unreported_at(s.track_state, s.post):
        yield Intent(cmd.Report(track), advice.REPORT)


def _next_train(s: OnTrack, train: Train) -> Iterator[Intent]:
    track_state, track, number = s.track_state, s.track.id, train.number
    if train.stalled:
        return
    refusal = why_not_clear(s, s.post)
    on_its_way = s.post > 0 or refusal is None or s.apparatus.clear or accepted(track_state, number)
    rung = s.system in LINE_BLOCK or s.track.line_ringing
    if rung and s.role is not Role.ENTRY and on_its_way and not track_state.notes[s.post].announced:
        yield Intent(cmd.Ring(s.track.posts[s.post + 1].id, Bell.ANNOUNCE), advice.ANNOUNCE, number)
    if s.apparatus.lever_reversed or train.leave in (Leave.GRANTED, Leave.PASS, Leave.ON_SIGHT):
        return
    dead = Trouble.SIGNAL_DEAD in s.post_state.troubles and not s.apparatus.draws_forward
    warned_of = train.in_doubt and any(
        Trouble.NO_TAIL in post_state.reported for post_state in track_state.post_states[: s.post]
    )
    cut_off = bool(unreported_at(track_state, s.post)) and station_in_reach(track_state, s.post, 0) is None
    must_stop = s.role is Role.BLOCK and (warned_of or cut_off)  # LB VIII E b 1, IX D 9
    if not dead and not must_stop:
        unlimited = s.role is Role.ENTRY and s.track.arrival.id not in s.network.platforms
        onward = leg_of(s.network, train, later=1) if unlimited else None
        words = advice.CLEAR_EXIT if s.post == 0 and track_state.waiting(train) else advice.CLEAR
        # Where only one train is let in at a time, a distant one must not keep the other outside.
        takes_turns = s.role is Role.ENTRY and s.network.book.one_entry_at_a_time and not train.standing
        soon_ms = train.run.due_ms - MINUTE
        from_ms = soon_ms * (takes_turns and soon_ms > track_state.changed_ms)
        room = onward.track if onward and not s.track.by_telegram else None
        intent = Intent(cmd.Clear(track), words, number, from_ms, room)
        binds = s.track.arrival.tracks if s.role is Role.ENTRY else s.post == 0 and s.track.single
        yield from unless_held(s, intent, s.track) if binds else [intent]
    if s.role is Role.BLOCK and train.standing:
        if dead or s.apparatus.jammed or (s.track.single and refusal):
            yield Intent(cmd.WriteS101(track), advice.WRITE_S101, number)
        if must_stop or _signal_cannot_be_had(s, refusal):
            yield Intent(cmd.CallGuard(track), advice.CALL_GUARD, number)
        elif (refusal or dead) and not in_section(track_state, s.post) and not given_to_special(track_state):
            yield Intent(cmd.CallGuard(track), advice.CALL_GUARD, number, track_state.changed_ms + 2 * MINUTE)


def _signal_cannot_be_had(s: OnTrack, refusal: Refusal | None) -> bool:
    """As opposed to waiting for the train ahead, for which the guard is not called (LB IX D 13)."""
    if refusal is None or given_to_special(s.track_state):
        return False
    sealed_and_deaf = found_deaf(s, Part.SIGNAL) and Part.SIGNAL not in s.apparatus.unsealed
    return refusal.outcome is Outcome.FORBIDDEN or sealed_and_deaf or s.track_state.leading


def _queries(s: OnTrack) -> Iterator[Intent]:
    queried_ms = s.track_state.notes[s.post].queried_ms
    for neighbour, part, due_ms in unblockings_awaited(s.track_state, s.post):
        if (
            unblocking_key(s.post, part, due_ms) in s.track_state.overdue
            and NOT_UNBLOCKED[part] not in s.post_state.troubles
        ):
            again_ms = 0 if queried_ms is None or queried_ms < due_ms else queried_ms + ASK_AGAIN_MS
            yield Intent(
                cmd.Ring(s.track.posts[neighbour].id, Bell.QUERY), advice.QUERY, not_before_ms=again_ms
            )
