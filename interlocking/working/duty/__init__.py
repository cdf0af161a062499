"""Who holds which seat, and the running of the clock (LB VI 2, SR 6)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.duty import clock_stops, effects, ending, events, journal, rules

DUTY = Feature(chapters.SEATS_AND_COMMANDS, (events, rules, effects, journal, clock_stops, ending))
