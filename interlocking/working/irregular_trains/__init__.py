"""Special trains, divided trains, breakdowns and setting back (LB VIII A, E–H; SR 50–56)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.irregular_trains import breakdowns, effects, events, rules

BREAKDOWNS = Feature(chapters.MISHAPS, (breakdowns,))
IRREGULAR_TRAINS = Feature(chapters.MISHAPS, (events, rules, effects))
