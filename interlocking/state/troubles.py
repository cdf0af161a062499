"""What is wrong with the block on a track, and who knows of it."""

from interlocking.state.track import TrackState
from interlocking.vocabulary.terms import DISORDER, FaultKind, Reason, Trouble
from interlocking.vocabulary.traits import SECTION_FIELDS


def troubles_at(track_state: TrackState, post: int) -> frozenset[Trouble]:
    """What the signaller has seen. A stuck button shows only when it ought to go down."""
    post_state = track_state.post_states[post]
    if track_state.has_fault(post, FaultKind.CANNOT_BLOCK) and track_state.apparatus[post].ready_to_block:
        return post_state.troubles | {Trouble.CANNOT_BLOCK}
    return post_state.troubles


def unreported_at(track_state: TrackState, post: int) -> frozenset[Trouble]:
    return troubles_at(track_state, post) - track_state.post_states[post].reported


def reported_troubles(track_state: TrackState) -> frozenset[Trouble]:
    return frozenset().union(*(post_state.reported for post_state in track_state.post_states))


def is_reported(track_state: TrackState, *troubles: Trouble) -> bool:
    return any(not post_state.reported.isdisjoint(troubles) for post_state in track_state.post_states)


def disorder_reported(track_state: TrackState) -> bool:
    return is_reported(track_state, *DISORDER)


def cannot_block(track_state: TrackState, post: int) -> bool:
    return not troubles_at(track_state, post).isdisjoint((Trouble.CANNOT_BLOCK, Trouble.HALF_BLOCKED))


def seals_whole(track_state: TrackState) -> bool:
    return not any(apparatus.unsealed for apparatus in track_state.apparatus)


def block_in_step(track_state: TrackState) -> bool:
    return all(apparatus.in_step for apparatus in track_state.apparatus)


def needs_repair(track_state: TrackState) -> bool:
    """Work that the lineman may do only under station distance."""
    if track_state.distance and (track_state.distance.repaired or track_state.distance.in_order):
        return False
    declared = track_state.distance is not None and track_state.distance.reason is Reason.BLOCK_DISORDER
    return declared or disorder_reported(track_state) or not seals_whole(track_state)


def block_in_use(track_state: TrackState) -> bool:
    """On single track, staff leave a block that is out of order alone until it is repaired."""
    return (
        track_state.system not in SECTION_FIELDS
        or track_state.distance is None
        or track_state.distance.repaired
    )
