"""Automatic block, and track circuits from station to station (SR 10.3, A1, A2 IV)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.systems.automatic_block import events, faults, journal, locks, rules, system

AUTOMATIC_BLOCK = Feature(
    chapters.AUTOMATIC_BLOCK,
    (events, locks, faults, rules, journal),
    systems=(system.AutomaticBlock(), system.TrackCircuits()),
)
