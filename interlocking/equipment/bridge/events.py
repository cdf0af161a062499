"""The events of a bridge."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrackEvent
from interlocking.state import TrackState
from interlocking.vocabulary.terms import Bridge


class BridgeChanged(TrackEvent, frozen=True, tag="bridge-changed"):
    bridge: Bridge
    ship_waiting: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state, bridge=self.bridge, ship_waiting=self.ship_waiting, bridge_ms=moment.at_ms
        )
