"""The order of trains, and the conversations and papers that change it (SR 4, 27, 33–45; TR 2–28)."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.working.train_order import (
    answers,
    conversations,
    events,
    extra_trains,
    line_clear,
    meetings,
    papers,
    rules,
    timekeeping,
)

EXTRA_TRAINS = Feature(chapters.MISHAPS, (extra_trains,))
PAPERS = Feature(chapters.MESSAGES, (papers,))
LINE_CLEAR = Feature(chapters.OFFERS, (line_clear,))
MEETINGS = Feature(chapters.TRAIN_ORDER, (meetings, conversations, answers, timekeeping))
TRAIN_ORDER = Feature(chapters.TRAIN_ORDER, (events, rules))
