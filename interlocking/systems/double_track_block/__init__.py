"""The line block on double track (LB).

Its regulation is also the base of the other systems, so its rules are in `working`.
"""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.systems.double_track_block import system

DOUBLE_TRACK_BLOCK = Feature(chapters.APPARATUS, (), systems=(system.DoubleTrackBlock(),))
