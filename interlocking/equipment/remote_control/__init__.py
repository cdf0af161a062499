"""Stations that are worked from a control centre (SR A2)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.equipment.remote_control import events, journal, locks, rules

REMOTE_CONTROL = Feature(chapters.AUTOMATIC_BLOCK, (events, rules, journal))
REMOTE_CONTROL_LOCKS = Feature(chapters.AUTOMATIC_BLOCK, (locks,))
