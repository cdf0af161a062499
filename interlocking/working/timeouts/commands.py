"""The commands of the passing of time."""

from interlocking.core.commands import CLOCK, TrackCommand, TrafficCommand
from interlocking.vocabulary.fields import Name


class Remind(TrackCommand, frozen=True, tag="remind"):
    """Something awaited is overdue."""

    given_by = CLOCK
    track: Name
    key: Name


class NoteAdvice(TrafficCommand, frozen=True, tag="note-advice"):
    """The time has come for a step that guidance was holding back, so consoles look again."""

    given_by = CLOCK


class NoteTime(TrackCommand, frozen=True, tag="note-time"):
    given_by = CLOCK
    track: Name
