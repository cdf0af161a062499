"""Simple stations that name their tracks: no frame, and one seat.

The station master offers and accepts trains and says when they come and go. The signal box works by itself,
under the same rules as any other, as it does under remote control.
"""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.simple_stations import routine, tracks
from interlocking.vocabulary.seats import SeatKind

SIMPLE_STATIONS = Feature(chapters.TRACKS, (tracks, routine), staff={SeatKind.MASTER: tracks.master})
