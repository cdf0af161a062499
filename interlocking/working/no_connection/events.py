"""The events of working with no connection."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrackEvent, TrafficEvent
from interlocking.state import TrackState
from interlocking.state.traffic import Traffic, with_entry


class TrainStaffMoved(TrackEvent, frozen=True, tag="train-staff-moved"):
    to: str | None  # None: it is cancelled

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, staff_with=self.to)


class StationsBackInTouch(TrackEvent, frozen=True, tag="stations-back-in-touch"):
    """Each tells the other what it has sent meanwhile."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        if (
            track_state.offer
            and track_state.offer.unsent
            and (train := track_state.train(track_state.offer.train))
        ):
            # It has its written notice, so it still looks out for the train ahead.
            track_state = track_state.with_train(train.number, run=replace(train.run, on_sight=True))
        offer = replace(track_state.offer, unsent=False) if track_state.offer else None
        return replace(
            track_state, offer=offer, awaited=tuple(replace(one, unsent=False) for one in track_state.awaited)
        )


class ConnectionChanged(TrafficEvent, frozen=True, tag="connection-changed"):
    tracks: tuple[str, str]
    cut: bool

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        cut = traffic.cut
        for track in self.tracks:
            cut = with_entry(cut, track, moment.at_ms if self.cut else None)
        return replace(traffic, cut=cut)
