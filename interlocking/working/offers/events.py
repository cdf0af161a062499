"""The events of offering trains and reporting them back."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrackEvent
from interlocking.state import OpenOffer, TrackState
from interlocking.state.track import without_offer


class OfferChanged(TrackEvent, frozen=True, tag="offer-changed"):
    offer: OpenOffer | None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(without_offer(track_state), offer=self.offer)
