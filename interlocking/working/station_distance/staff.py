"""When a station master means to go back to block distance."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.vocabulary.seats import LINEMAN
from interlocking.working import advice
from interlocking.working.station_distance.commands import LiftStationDistance


def lifting(s: OnTrack) -> Iterator[Intent]:
    """LB IX A 3 may allow it without the lineman, but a person who has been called is heard first."""
    is_called = any(track_state.lineman_called_ms is not None for track_state in s.section)
    if not (is_called and LINEMAN in s.state.duties):
        yield Intent(LiftStationDistance(s.track.id), advice.LIFT)
