"""Offering a train to the next station, and reporting it back (SR 26)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.offers import effects, events, rules

OFFERS = Feature(chapters.OFFERS, (events, rules, effects))
