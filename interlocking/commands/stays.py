"""The timetable's trains that stay at one station."""

from interlocking.core.commands import CLOCK, BaseCommand
from interlocking.vocabulary.fields import TrainNumber


class BeginStay(BaseCommand, frozen=True, tag="begin-stay"):
    given_by = CLOCK
    train: TrainNumber


class EndStay(BaseCommand, frozen=True, tag="end-stay"):
    given_by = CLOCK
    train: TrainNumber


StayCommand = BeginStay | EndStay
