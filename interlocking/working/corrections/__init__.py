"""Bringing a live railway back to where its trains really are. Every correction is a new journal entry."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.corrections import cancelling, events, journal, locating, undoing

CORRECTIONS = Feature(chapters.REAL_TRAINS, (events, locating, undoing, cancelling, journal))
