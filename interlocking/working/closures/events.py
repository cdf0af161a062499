"""The events of closed tracks and speed limits."""

from msgspec.structs import replace

from interlocking.core.events import Moment, TrackEvent, TrafficEvent
from interlocking.state import TrackState
from interlocking.state.track import Closure
from interlocking.state.traffic import SpeedLimit, Traffic, with_entry
from interlocking.vocabulary.terms import Form


class ClosureChanged(TrackEvent, frozen=True, tag="closure-changed"):
    closure: Closure | None

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(track_state, closure=self.closure)


class WarningChanged(TrackEvent, frozen=True, tag="warning-changed"):
    seat: str
    hung: bool

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            track_state,
            warned=track_state.warned | {self.seat} if self.hung else track_state.warned - {self.seat},
        )


class SpeedLimited(TrafficEvent, frozen=True, tag="speed-limited"):
    track: str
    limit: SpeedLimit | None

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        about_it = (Form.LA, self.track)
        papers = tuple(
            replace(p, void=True) if (p.form, p.subject) == about_it else p for p in traffic.papers
        )
        return replace(traffic, limits=with_entry(traffic.limits, self.track, self.limit), papers=papers)
