"""How a block answers a lever, a button and a train (LB V, VII; SA 119, 131), and how its faults show."""

from collections.abc import Iterator

from interlocking.core.block_system import system_of
from interlocking.core.commands import FULL_TURNS
from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.layout.apparatus import INWARD, OUTWARD, Field, Role
from interlocking.state.post import DUMMY
from interlocking.state.troubles import is_reported
from interlocking.state.whereabouts import approaching, in_section
from interlocking.vocabulary.terms import NOT_UNBLOCKED, Act, FaultKind, Fitting, Part, Trouble
from interlocking.vocabulary.times import MINUTE
from interlocking.vocabulary.traits import SECTION_FIELDS, WITHOUT_SIGNALS
from interlocking.working.messages.events import OrderUsed
from interlocking.working.signals.commands import Block, Clear, Restore
from interlocking.working.signals.events import (
    Blocked,
    ButtonLetGo,
    CurrentMissed,
    FieldUnblocked,
    FittingTripped,
    LeverRestored,
    LeverReversed,
    LockEngaged,
    LockReleased,
    SignalDropped,
    SignalHeld,
    TroubleSeen,
)

UNBLOCKING_MARGIN_MS = 2 * MINUTE


def seen(s: OnTrack, trouble: Trouble) -> Iterator[BaseEvent]:
    if trouble not in s.post_state.troubles:
        yield TroubleSeen(s.track.id, s.post, trouble)


def seal_broken_without_order(s: OnTrack) -> Iterator[BaseEvent]:
    yield from seen(s, Trouble.SEAL_BROKEN)
    if s.role is Role.ENTRY:  # LB VI 2; the other signals wait for station distance
        yield SignalHeld(s.track.id, s.post)


def order_used(s: OnTrack, act: Act, part: Part | None = None) -> Iterator[BaseEvent]:
    if s.track_state.order(s.post, act, part):
        yield OrderUsed(s.track.id, s.post, act, part, s.track.seats[s.post])


@effect(Clear)
def _clear(s: OnTrack, command: Clear) -> Iterator[BaseEvent]:
    dead = s.track_state.has_fault(s.post, FaultKind.SIGNAL_DEAD) and not s.apparatus.draws_forward
    yield LeverReversed(s.track.id, s.post, not dead, _cleared_for(s))
    if dead:
        yield from seen(s, Trouble.SIGNAL_DEAD)
    if s.track_state.has_fault(s.post, FaultKind.LOCK_EARLY) and not s.apparatus.lock_released:
        yield LockReleased(s.track.id, s.post)
        yield from seen(s, Trouble.LOCK_EARLY)


def _cleared_for(s: OnTrack) -> str | None:
    if s.role is not Role.EXIT:
        return None
    if s.track_state.order(0, Act.DUMMY_SIGNAL):
        return DUMMY
    if s.track_state.offer and s.track.by_telegram:
        return s.track_state.offer.train
    if s.track.ordered:
        return train.number if (train := s.next_train) else None
    train = approaching(s.track_state, 0)
    if train and (in_turn := s.next_train) and in_turn is not train:
        return in_turn.number
    singled_out = s.track_state.offer or is_reported(s.track_state, Trouble.DISTANT_OUT)
    return train.number if train and (singled_out or train.signalled or train.has_key) else None


def would_be_taken_back(s: OnTrack) -> bool:
    """An exit signal that no train has used, and that cannot be cleared again."""
    unused = not s.post_state.spent and s.post_state.cleared_for != DUMMY
    # The repeat lock engages just the same when the frame has dropped the signal for want of detection.
    dropped_by_the_frame = bool(s.track.stations) and Trouble.SIGNAL_DEAD not in s.post_state.troubles
    return s.apparatus.has_repeat_lock and (s.apparatus.clear or dropped_by_the_frame) and unused


@effect(Restore)
def _restore(s: OnTrack, command: Restore) -> Iterator[BaseEvent]:
    yield LeverRestored(s.track.id, s.post)
    if would_be_taken_back(s):
        yield from seen(s, Trouble.TAKEN_BACK)


@effect(Block)
def _block(s: OnTrack, command: Block) -> Iterator[BaseEvent]:
    if command.turns >= FULL_TURNS or s.system in WITHOUT_SIGNALS:
        yield from blocking(s)
        return
    yield ButtonLetGo(s.track.id, s.post, command.turns)
    yield from _lock_engages(s)
    if command.turns:
        yield from seen(s, Trouble.HALF_BLOCKED)
    elif s.role is not Role.EXIT:
        yield from seen(s, Trouble.LOCK_NOT_RELEASED)  # treated alike (LB IX D 18, E 6)


def blocking(s: OnTrack, by_hand: Part | None = None) -> Iterator[BaseEvent]:
    """By hand, the inductor is not turned, so no current leaves the post (LB IV B 2)."""
    yield Blocked(s.track.id, s.post, _unblocking_due_ms(s), by_hand)
    yield from _lock_engages(s)
    yield from order_used(s, Act.DUMMY_SIGNAL)
    if s.apparatus.fittings & {Fitting.COVER, Fitting.CUT_OUT}:
        yield FittingTripped(s.track.id, s.post, tripped=False)
    if by_hand is not None:
        return
    if s.post == 1 and s.system in SECTION_FIELDS:  # SA 119: both stations' section fields
        yield from current(s, 0, Part.SECTION)
        yield from current(s.turned(), 0, Part.SECTION)
    elif s.post > 0:
        yield from current(s, s.post - 1, OUTWARD[s.track_state.apparatus[s.post - 1].role])
    if s.post < s.track.last:
        yield from current(s, s.post + 1, INWARD[s.track_state.apparatus[s.post + 1].role])
    if s.post == 0 and s.track.departure.through_block:  # SA 107: the station behind the train is free
        entries = (t for t in s.network.tracks_at[s.track.departure.id] if t.arrival is s.track.departure)
        yield from (FittingTripped(t.id, t.last, tripped=False) for t in entries if t.id != s.track.opposite)
    yield from system_of(s.track).blocked(s)


def _unblocking_due_ms(s: OnTrack) -> int:
    if s.role is Role.ENTRY:
        return 0
    ahead = [train.run.due_ms for train in in_section(s.track_state, s.post) if not train.standing]
    return max(ahead, default=s.now_ms + s.track.running_ms(s.post, None)) + UNBLOCKING_MARGIN_MS


def _lock_engages(s: OnTrack) -> Iterator[BaseEvent]:
    if s.track_state.has_fault(s.post, FaultKind.LOCK_WONT_ENGAGE):
        yield from seen(s, Trouble.LOCK_NOT_ENGAGED)
    elif s.apparatus.lock_released:
        yield LockEngaged(s.track.id, s.post)


def current(s: OnTrack, post: int, part: Part) -> Iterator[BaseEvent]:
    if (
        part not in s.track_state.apparatus[post].parts
        or s.track_state.apparatus[post].field(part) is not Field.BLOCKED
    ):
        return
    deaf = any(
        s.track_state.has_fault(post, kind, part)
        for kind in (FaultKind.NO_UNBLOCK, FaultKind.NO_UNBLOCK_ONCE)
    )
    yield CurrentMissed(s.track.id, post, part) if deaf else FieldUnblocked(s.track.id, post, part)
    if deaf and s.track.single:  # the two ends are in touch over every train, so it is noticed at once
        yield TroubleSeen(s.track.id, post, NOT_UNBLOCKED[part])


def train_passes(s: OnTrack, on_signal: bool) -> Iterator[BaseEvent]:
    """The rail contact drops an exit signal and releases a passage lock, but only with the signal clear."""
    if s.apparatus.fittings & {Fitting.CUT_OUT, Fitting.THROUGH_BLOCK} and on_signal:
        yield FittingTripped(s.track.id, s.post, tripped=True)
    if s.role is Role.EXIT:
        if on_signal and s.track_state.has_fault(0, FaultKind.SIGNAL_WONT_DROP):
            yield from seen(s, Trouble.SIGNAL_DID_NOT_DROP)
        elif on_signal:
            yield SignalDropped(s.track.id, 0)
    elif Part.LOCK in s.apparatus.parts and not s.apparatus.lock_released:
        if on_signal and not s.track_state.has_fault(s.post, FaultKind.LOCK_STUCK):
            yield LockReleased(s.track.id, s.post)
        else:
            yield from seen(s, Trouble.LOCK_NOT_RELEASED)
