"""The events of station distance and single-line working."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrackEvent
from interlocking.state import Blocking, TrackState
from interlocking.state.track import without_offer
from interlocking.vocabulary.terms import LAMPS, Topic


class DistanceLifted(TrackEvent, frozen=True, tag="station-distance-lifted"):
    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        track_state = without_offer(track_state).without_messages(
            Topic.STATION_DISTANCE, Topic.ORDER, Topic.DISORDER
        )
        post_states = tuple(
            replace(
                w,
                blocking=Blocking.USUAL,
                set_back=False,
                troubles=w.troubles & LAMPS,
                reported=w.reported & LAMPS,
            )
            for w in track_state.post_states
        )
        return replace(
            track_state,
            distance=None,
            post_states=post_states,
            orders=(),
            requests=(),
            answers=(),
            lineman_waiting=False,
        )


class LeadingChanged(TrackEvent, frozen=True, tag="leading-changed"):
    leading: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, leading=self.leading)


class SingleLineChanged(TrackEvent, frozen=True, tag="single-line-changed"):
    single_line: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state if track_state.distance else without_offer(track_state), single_line=self.single_line
        )
