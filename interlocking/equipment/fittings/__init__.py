"""Covering posts, and block through a station (SA 107, 113, 115)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.fittings import journal, rules, staff
from interlocking.vocabulary.seats import SeatKind

FITTINGS = Feature(chapters.APPARATUS, (rules, journal), staff={SeatKind.SIGNALLER: staff.signaller})
