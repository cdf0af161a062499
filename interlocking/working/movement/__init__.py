"""Trains: how they start, pass signals and end their runs, and what can befall them."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.movement import events, journal, journeys, locks, mishaps, passing, rules

MOVEMENT = Feature(chapters.NORMAL_WORKING, (events, rules, journeys, locks, mishaps, passing, journal))
