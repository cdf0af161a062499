"""The events of the passing of time."""

from msgspec.structs import replace

from interlocking.core.events import KEPT_FOR_THE_INSTRUCTOR, Moment, RailwayEvent, TrackEvent
from interlocking.state import State, TrackState
from interlocking.state.railway import Lapse


class TimeNoted(TrackEvent, frozen=True, tag="time-noted"):
    """A rule that depends on the clock has changed its answer, so consoles and staff look again."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state


class FellOverdue(RailwayEvent, frozen=True, tag="fell-overdue"):
    """For the instructor's board, which goes on showing it after the answer has come."""

    lapse: Lapse

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, lapses=(*state.lapses, self.lapse)[-KEPT_FOR_THE_INSTRUCTOR:])
