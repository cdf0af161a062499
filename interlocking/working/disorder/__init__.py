"""Faults in the block: how they show, who is told, and how they are repaired (LB I, IX B–E)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.disorder import events, faults, journal, reports, rules

DISORDER = Feature(chapters.DISORDER, (events, faults, reports, rules, journal))
