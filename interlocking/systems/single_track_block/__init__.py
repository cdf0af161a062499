"""The line block on single track: the arrival station gives the section for each train (SA 119–130)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.systems.single_track_block import events, journal, locks, rules, system

SINGLE_TRACK_BLOCK = Feature(
    chapters.SINGLE_TRACK, (events, locks, rules, journal), systems=(system.SingleTrackBlock(),)
)
