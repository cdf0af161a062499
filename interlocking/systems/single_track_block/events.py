"""The events of the single-track block."""

from interlocking.core.events import Moment, PostEvent
from interlocking.layout.apparatus import Field
from interlocking.state import TrackState


class SectionGiven(PostEvent, frozen=True, tag="section-given"):
    """The station has blocked its section field alone."""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state.with_apparatus(self.post, section=Field.BLOCKED)
