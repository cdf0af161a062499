"""What happens to a post's apparatus, and what its signaller sees of it."""

from msgspec.structs import replace

from interlocking.core.events import Moment, PostEvent, TrainEvent
from interlocking.layout.apparatus import Field, Role
from interlocking.state import BellNote, Blocking, HiddenFault, TrackState
from interlocking.state.train import Leave
from interlocking.vocabulary.terms import DISORDER, Bell, FaultKind, Part, Trouble
from interlocking.vocabulary.traits import LINE_BLOCK


def _no_longer_in_order(track_state: TrackState) -> TrackState:
    return track_state.with_distance(repaired=False, in_order=False)


class LeverReversed(PostEvent, frozen=True, tag="lever-reversed"):
    shows_clear: bool
    train: str | None = None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_apparatus(self.post, lever_reversed=True, clear=self.shows_clear)
        return track_state.with_post_state(self.post, cleared_for=self.train, spent=False)


class LeverRestored(PostEvent, frozen=True, tag="lever-restored"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_apparatus(
            self.post, lever_reversed=False, clear=False, cycled=track_state.system in LINE_BLOCK
        )
        return track_state.with_post_state(self.post, cleared_for=None, spent=False)


class SignalDropped(PostEvent, frozen=True, tag="signal-dropped"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_apparatus(self.post, clear=False)


class Blocked(PostEvent, frozen=True, tag="blocked"):
    unblocking_due_ms: int
    by_hand: Part | None = None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        blocked = track_state.apparatus[self.post].with_all_fields(Field.BLOCKED)
        track_state = track_state.with_apparatus(self.post, blocked, cycled=False, jammed=False)
        blocking = track_state.post_states[self.post].blocking
        blocking = Blocking.USUAL if blocking is Blocking.ONCE else blocking
        track_state = track_state.with_post_state(self.post, passed=None, set_back=False, blocking=blocking)
        track_state = track_state.without_troubles(self.post, Trouble.TAKEN_BACK, Trouble.NO_TAIL)
        if track_state.distance and self.by_hand is None:
            track_state = track_state.with_distance(
                yet_to_block=track_state.distance.yet_to_block - {self.post}
            )
        return track_state.with_notes(self.post, unblocking_due_ms=self.unblocking_due_ms, queried_ms=None)


class ButtonLetGo(PostEvent, frozen=True, tag="button-let-go"):
    turns: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        apparatus = track_state.apparatus[self.post]
        if self.turns:
            apparatus = apparatus.with_all_fields(Field.HALF)
        return track_state.with_apparatus(self.post, apparatus, jammed=apparatus.role is not Role.ENTRY)


class FieldUnblocked(PostEvent, frozen=True, tag="field-unblocked"):
    part: Part
    by_hand: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_apparatus(
            self.post, track_state.apparatus[self.post].with_field(self.part, Field.UNBLOCKED)
        )
        missed = track_state.post_states[self.post].missed
        return track_state.with_post_state(self.post, missed=missed - {self.part}) if missed else track_state


class CurrentMissed(PostEvent, frozen=True, tag="current-missed"):
    part: Part

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = replace(
            track_state,
            faults=track_state.faults - {HiddenFault(self.post, FaultKind.NO_UNBLOCK_ONCE, self.part)},
        )
        return track_state.with_post_state(
            self.post, missed=track_state.post_states[self.post].missed | {self.part}
        )


class LockReleased(PostEvent, frozen=True, tag="lock-released"):
    by_hand: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_apparatus(self.post, lock_released=True)


class LockEngaged(PostEvent, frozen=True, tag="lock-engaged"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_apparatus(self.post, lock_released=False)


class SealBroken(PostEvent, frozen=True, tag="seal-broken"):
    part: Part
    found: bool = False  # nobody on duty broke it

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_apparatus(
            self.post, unsealed=track_state.apparatus[self.post].unsealed | {self.part}
        )
        return _no_longer_in_order(track_state)


class Resealed(PostEvent, frozen=True, tag="resealed"):
    pliers_with: str

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_apparatus(
            self.post, unsealed=track_state.apparatus[self.post].unsealed - {Part.SIGNAL}
        )
        return track_state.with_post_state(self.post, pliers=self.pliers_with)


class PliersHanded(PostEvent, frozen=True, tag="pliers-handed"):
    to: str | None  # None: back in their box
    reached_station: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_post_state(self.post, pliers=self.to, must_seal=False)
        return track_state.with_distance(pliers_delivered=True) if self.reached_station else track_state


class TroubleSeen(PostEvent, frozen=True, tag="trouble-seen"):
    trouble: Trouble

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = track_state.with_post_state(
            self.post, troubles=track_state.post_states[self.post].troubles | {self.trouble}
        )
        return _no_longer_in_order(track_state) if self.trouble in DISORDER else track_state


class TroubleReported(PostEvent, frozen=True, tag="trouble-reported"):
    trouble: Trouble

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_post_state(
            self.post, reported=track_state.post_states[self.post].reported | {self.trouble}
        )


class SignalHeld(PostEvent, frozen=True, tag="signal-held"):
    """It may be neither cleared nor blocked until the post is told to resume."""

    on_sight: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = (
            track_state
            if track_state.post_states[self.post].held
            else track_state.with_notes(self.post, held_ms=moment.at_ms)
        )
        return track_state.with_post_state(self.post, held=True, passed_on_sight=self.on_sight)


class Alarmed(PostEvent, frozen=True, tag="alarmed"):
    neighbour: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_notes(
            self.post, alarmed=track_state.notes[self.post].alarmed | {self.neighbour}
        )


class BellRung(PostEvent, frozen=True, tag="bell-rung"):
    """By this post, to the next one along the track."""

    signal: Bell
    backwards: bool = False  # to the one in rear, where the other track has no such pair of posts

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if self.backwards:
            note = BellNote(self.signal, moment.sequence, moment.at_ms)
            return track_state.with_notes(
                self.post - 1, bell_ahead=note.after(track_state.notes[self.post - 1].bell_ahead)
            )
        if self.signal is Bell.ANNOUNCE:
            track_state = track_state.with_notes(self.post, announced=True)
        note = BellNote(self.signal, moment.sequence, moment.at_ms).after(
            track_state.notes[self.post + 1].bell
        )
        return track_state.with_notes(self.post + 1, bell=note)


class BellAttended(PostEvent, frozen=True, tag="bell-attended"):
    """The flap of the bell from the post in rear is put up again."""

    answered: bool = False
    ahead: bool = False  # that of the bell from the post ahead instead

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        slot = "bell_ahead" if self.ahead else "bell"
        note = getattr(track_state.notes[self.post], slot)
        return (
            track_state.with_notes(self.post, **{slot: note.attended(self.answered)}) if note else track_state
        )


class Queried(PostEvent, frozen=True, tag="queried"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_notes(self.post, queried_ms=moment.at_ms)


class FittingTripped(PostEvent, frozen=True, tag="fitting-tripped"):
    tripped: bool
    by_hand: bool = False

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_apparatus(self.post, tripped=self.tripped)


class LeaveChanged(TrainEvent, frozen=True, tag="leave-changed"):
    leave: Leave

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_train(self.train, leave=self.leave)
