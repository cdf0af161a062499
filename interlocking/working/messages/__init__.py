"""Telegrams, notes and forms: how they are sent, carried and acknowledged (LB I, SR 8)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.messages import events, journal, sending

MESSAGES = Feature(chapters.MESSAGES, (events, sending, journal))
