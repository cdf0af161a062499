"""What the passing of time brings about."""

from interlocking.core.commands import CLOCK, BaseCommand, Name, TrackCommand, TrainCommand, TrainNumber


class NoteSilence(BaseCommand, frozen=True, tag="note-silence"):
    """The holder's console has gone silent, or is back."""

    given_by = CLOCK
    seat: Name
    silent: bool = True


class StartTrain(TrackCommand, frozen=True, tag="start-train"):
    """Stand a timetabled train at its first station."""

    given_by = CLOCK
    train: TrainNumber
    track: Name
    departure_ms: int


class Halt(TrainCommand, frozen=True, tag="halt"):
    """The train has reached a signal that it may not pass."""

    given_by = CLOCK


class Remind(TrackCommand, frozen=True, tag="remind"):
    """Something awaited is overdue."""

    given_by = CLOCK
    track: Name
    key: Name
