"""The state of a railway: an immutable fold of its events."""

from interlocking.state.messages import WAITING_FOR_A_GUARD, Message, Paper
from interlocking.state.post import BellNote, Blocking, Notes, Passed, PostState
from interlocking.state.railway import Duty, Finding, Hazard, State
from interlocking.state.station import ElementState, Passing, RouteState, StationState
from interlocking.state.track import (
    Awaited,
    HiddenFault,
    OpenOffer,
    OpenOrder,
    OpenRequest,
    StationDistance,
    TrackState,
)

__all__ = [
    "WAITING_FOR_A_GUARD",
    "Awaited",
    "BellNote",
    "Blocking",
    "Duty",
    "ElementState",
    "Finding",
    "Hazard",
    "HiddenFault",
    "Message",
    "Notes",
    "OpenOffer",
    "OpenOrder",
    "OpenRequest",
    "Paper",
    "Passed",
    "Passing",
    "PostState",
    "RouteState",
    "State",
    "StationDistance",
    "StationState",
    "TrackState",
]
