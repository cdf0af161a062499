"""The guard's examination of a train, and failures on the way (SR 16–24). The sums are in `rolling_stock`."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.formation import defects, events, examination, journal, rules, staff
from interlocking.vocabulary.seats import SeatKind

EXAMINATION = Feature(chapters.FORMATION, (examination, defects))
FORMATION = Feature(
    chapters.FORMATION,
    (events, rules, journal),
    staff={SeatKind.MASTER: staff.master, SeatKind.GUARD: staff.guard},
)
