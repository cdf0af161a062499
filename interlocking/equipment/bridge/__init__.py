"""A bridge that is locked through the block, and its keeper (SA 116, 125)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.bridge import events, journal, rules, staff, view
from interlocking.vocabulary.seats import SeatKind

BRIDGE = Feature(
    chapters.SINGLE_TRACK,
    (events, rules, journal),
    staff={SeatKind.SIGNALLER: staff.signaller},
    notices=view.notices,
)
