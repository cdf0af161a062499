"""A post's lever, block fields and bells, and working at block distance (LB III–VII)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.signals import bells, effects, events, journal, locks, rules

BELLS = Feature(chapters.MESSAGES, (bells,))
NORMAL_WORKING = Feature(chapters.NORMAL_WORKING, (rules,))
BLOCK_APPARATUS = Feature(chapters.APPARATUS, (events, locks, effects, journal))
