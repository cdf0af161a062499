"""Trains that pass a signal at stop, and their guards (LB VIII B–D, IX)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.passing_at_stop import effects, rules

PASSING_AT_STOP = Feature(chapters.PASSING_AT_STOP, (rules, effects))
