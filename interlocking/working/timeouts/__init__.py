"""Reminders of what is awaited and has not come."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.timeouts import events, reminders

TIMEOUTS = Feature(chapters.MESSAGES, (events, reminders))
