"""What the passing of time brings about."""

from interlocking.core.admission import is_staff_seat
from interlocking.core.commands import CLOCK, BaseCommand, TrackCommand, TrainCommand
from interlocking.core.refusals import NO_SEAT, NO_TRAIN
from interlocking.core.situation import OnTrack, Situation
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal


class NoteSilence(BaseCommand, frozen=True, tag="note-silence"):
    """The holder's console has gone silent, or is back."""

    given_by = CLOCK
    seat: Name
    silent: bool = True

    def locate(self, s: Situation) -> Situation | Refusal:
        return s if is_staff_seat(s.network, s.state, self.seat) else NO_SEAT


class StartTrain(TrackCommand, frozen=True, tag="start-train"):
    """Stand a timetabled train at its first station."""

    given_by = CLOCK
    train_may_be_absent = True
    train: TrainNumber
    track: Name
    departure_ms: int

    def misfit(self, s: OnTrack) -> Refusal | None:
        service = s.network.services.get(self.train)
        return None if service and service.legs[0].track == s.track.id else NO_TRAIN


class Halt(TrainCommand, frozen=True, tag="halt"):
    """The train has reached a signal that it may not pass."""

    given_by = CLOCK


class Remind(TrackCommand, frozen=True, tag="remind"):
    """Something awaited is overdue."""

    given_by = CLOCK
    track: Name
    key: Name
