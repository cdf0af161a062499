"""The events of the passing of time."""

from interlocking.core.events import Moment, TrackEvent
from interlocking.state import TrackState


class TimeNoted(TrackEvent, frozen=True, tag="time-noted"):
    """A rule that depends on the clock has changed its answer, so consoles and staff look again."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state
