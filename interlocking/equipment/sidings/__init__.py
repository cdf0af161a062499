"""A siding on the open line, and the custody of its key (SR 59)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.sidings import journal, rules

SIDINGS = Feature(chapters.MISHAPS, (rules, journal))
