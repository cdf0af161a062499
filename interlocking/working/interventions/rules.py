"""Breaking seals and working the apparatus by hand (LB IV B, IX B 2, D, E 2)."""

from interlocking.core.rules import BLOCK_POST, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import BROKEN, MET, NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state.reach import pliers_with
from interlocking.state.whereabouts import section_known_free, standing_at
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import Act, Part
from interlocking.vocabulary.traits import SECTION_FIELDS, USED_IN_DISORDER
from interlocking.working.interventions.commands import HandPliers
from interlocking.working.signals.commands import (
    BlockByHand,
    BreakSeal,
    Clear,
    ReleaseLock,
    Reseal,
    UnblockByHand,
)


def releases_own_lock(s: OnTrack) -> bool:
    """SA 126 i"""
    return s.system in SECTION_FIELDS and s.role is Role.BLOCK


@rule(
    "seal-needs-order",
    "LB IX B 2, D 1, D 2, E 2, SA 130, 131",
    on=BreakSeal,
    da="Plomben brydes kun efter udtrykkelig ordre i hvert enkelt tilfælde.",
    en="The seal is broken only on an express order, each time.",
)
def seal_is_broken_on_order(s: OnTrack, command: BreakSeal) -> Verdict:
    if s.system in SECTION_FIELDS and (s.role is Role.BLOCK or command.part is Part.SECTION):
        return NOT_CONCERNED  # no order could allow it, or none is needed (SA 126)
    ordered = s.track_state.order_covering_seal(s.post, command.part) is not None
    return NOT_CONCERNED if command.part is Part.APPROACH and not ordered else met_if(ordered)


@rule(
    "intervention-needs-order",
    "LB IX B 2, D 1, D 2, E 2",
    on=(UnblockByHand, BlockByHand, ReleaseLock),
    da="Hvert kunstigt indgreb kræver sin egen ordre.",
    en="Each intervention needs an order of its own.",
)
def intervention_is_ordered(s: OnTrack, command: UnblockByHand | BlockByHand | ReleaseLock) -> Verdict:
    if isinstance(command, ReleaseLock):
        if releases_own_lock(s):
            return NOT_CONCERNED
        return met_if(s.track_state.order(s.post, Act.RELEASE_LOCK) is not None)
    if isinstance(command, BlockByHand):
        return met_if(s.track_state.order(s.post, Act.BLOCK_BY_HAND, command.field) is not None)
    if command.field is Part.APPROACH:
        return NOT_CONCERNED
    return met_if(s.track_state.order(s.post, Act.UNBLOCK_BY_HAND, command.field) is not None)


@rule(
    "signal-field-by-hand-behind-train-gone",
    "LB IX D 15, 17*",
    on=UnblockByHand,
    at=BLOCK_POST,
    under=USED_IN_DISORDER,
    da="Det forankørende tog skal have forladt blokafsnittet.",
    en="The train ahead must have left the block section.",
)
def train_ahead_has_left_the_section(s: OnTrack, command: UnblockByHand) -> Verdict:
    return (
        met_if(section_known_free(s.track_state, s.post)) if command.field is Part.SIGNAL else NOT_CONCERNED
    )


@rule(
    "approach-field-after-passage",
    "LB IX D 8",
    on=(BreakSeal, UnblockByHand),
    at=BLOCK_POST,
    under=USED_IN_DISORDER,
    da="Toget skal have passeret, og den bagvedliggende post skal have blokeret efter det.",
    en="The train must have passed, and the post in rear must have blocked behind it.",
)
def approach_field_missed_a_passed_train(s: OnTrack, command: BreakSeal | UnblockByHand) -> Verdict:
    breaking = isinstance(command, BreakSeal)
    part = command.part if isinstance(command, BreakSeal) else command.field
    if part is not Part.APPROACH or (breaking and s.track_state.order(s.post, Act.BLOCK_BY_HAND, part)):
        return NOT_CONCERNED
    return met_if(s.post_state.passed is not None and part in s.post_state.missed)


@rule(
    "lock-seal-waits-for-other-signal",
    "LB VIII H b 2, IX D 9",
    on=BreakSeal,
    at=BLOCK_POST,
    da="Signalet for den anden køreretning skal stå på stop.",
    en="The signal for the other direction must be at stop.",
)
def opposite_signal_is_at_stop(s: OnTrack, command: BreakSeal) -> Verdict:
    if command.part is not Part.LOCK:
        return NOT_CONCERNED
    facing = s.network.tracks[s.track.opposite].index.get(s.track.posts[s.post].id)
    return met_if(facing is None or not s.opposite.clear[facing])


@rule(
    "pliers-only-after-d12",
    "LB IX D 1",
    on=Reseal,
    da="Plombertangen tages kun frem, når signalfeltet er deblokeret efter togførerens ordre.",
    en="The pliers are taken out only once the signal field has been unblocked on the guard's order.",
)
def signal_field_waits_to_be_sealed(s: OnTrack, command: Reseal) -> Verdict:
    return met_if(s.post_state.must_seal)


@rule(
    "seal-and-hand-over-before-signal",
    "LB IX D 15 b",
    on=Clear,
    at=BLOCK_POST,
    da="Signalfeltet skal først plomberes, og plombertangen afleveres til togføreren.",
    en="First seal the signal field and hand the pliers to the guard.",
)
def signal_field_is_sealed_again(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(s.post_state.must_seal)


@lock(
    "pliers-go-hand-to-hand",
    "LB IX D 15 b, F 5",
    on=HandPliers,
    da="Du skal have plombertangen, og den næste i rækken skal være til stede: togføreren, "
    "ankomststationen, fejlretningspersonalet.",
    en="You must have the pliers, and the next in line must be there: the guard, the arrival station, "
    "the lineman.",
)
def pliers_go_to_the_next_in_line(s: OnTrack, command: HandPliers) -> Verdict:
    if not pliers_with(s.track_state, s.actor.seat):
        return BROKEN
    match kind_of(s.actor.seat):
        case SeatKind.SIGNALLER:
            train = standing_at(s.track_state, s.post)
            return met_if(train is not None and train.guard_called)
        case SeatKind.GUARD:
            return met_if(s.track_state.arrived(s.train))
    return MET
