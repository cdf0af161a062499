"""Station distance, leading trains in, and single-line working (LB VIII F, IX A, G)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.station_distance import effects, events, rules

STATION_DISTANCE = Feature(chapters.STATION_DISTANCE, (events, rules, effects))
