"""Closing a track, and temporary speed limits (SR 25, 46; TR 30)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.closures import events, journal, rules

CLOSURES = Feature(chapters.TRACKS, (events, rules, journal))
