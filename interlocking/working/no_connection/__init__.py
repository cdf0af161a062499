"""Working a section whose stations cannot reach each other (SR 49, TR 29)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.no_connection import events, journal, rules

NO_CONNECTION = Feature(chapters.OFFERS, (events, rules, journal))
