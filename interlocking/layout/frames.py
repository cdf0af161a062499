"""How the kinds of frame and of station block differ. Everything else about them is shared."""

from typing import NamedTuple

from interlocking.vocabulary.terms import Bell


class Frame(NamedTuple):
    locks_all: bool = False  # every element is locked on the ground, and its key carried to the frame
    locks_facing: bool = False  # facing points have a detector lock with its own lever
    holds_under_trains: bool = True  # SA 23–25, 41
    paired_levers: bool = False  # route levers have three positions
    motors: bool = False  # elements take time and are detected, and a signal drops without detection


FRAMES = {
    "key": Frame(locks_all=True, holds_under_trains=False),  # SA 7
    "mechanical": Frame(locks_facing=True, paired_levers=True),  # SA 8–22
    "electric": Frame(motors=True),  # SA 33–48
}


class StationBlock(NamedTuple):
    """The steps from the master's order to a free signal. One not taken by hand follows by itself."""

    commanded: bool = True  # the master orders each route, and the signal can be given once for each order
    several_boxes: bool = True
    order_frees_levers: bool = False
    consent_by_hand: bool = True
    consent_holds_lever: bool = True
    release_by_hand: bool = True
    post_unblocks_itself: bool = False
    bells_between_boxes: bool = False
    bells: tuple[Bell, ...] = tuple(Bell)  # the signals between the command post and a box (SA 84)


STATION_BLOCKS = {
    "none": StationBlock(
        commanded=False,
        several_boxes=False,
        consent_by_hand=False,
        consent_holds_lever=False,
        release_by_hand=False,
        bells=(),
    ),
    "alternating-current": StationBlock(bells_between_boxes=True),  # SA 65–89
    "command-contacts": StationBlock(
        several_boxes=False,
        consent_holds_lever=False,
        post_unblocks_itself=True,
        bells=(Bell.ANNOUNCE, Bell.QUERY, Bell.DANGER),
    ),  # SA 90–94
    "direct-current": StationBlock(
        order_frees_levers=True,
        consent_by_hand=False,
        release_by_hand=False,
        bells=(Bell.ANNOUNCE, Bell.DANGER),
    ),  # SA 95–103
}
