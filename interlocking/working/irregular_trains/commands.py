"""The commands of divided trains, breakdowns and relief."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import GUARD, INSTRUCTOR, MASTER, Menu, TrackCommand
from interlocking.core.refusals import NO_POST
from interlocking.core.situation import OnTrack
from interlocking.state.whereabouts import relief_number
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import WITH_SIGNALS
from interlocking.working.movement.commands import number_taken


class CheckTrain(TrackCommand, frozen=True, tag="check-train"):
    """Find out and report whether the train is complete."""

    given_by = GUARD
    label = Text("Efterse toget, og meld", "Check the train and report")
    left_to_people = True
    menu = Menu.ROUTINE
    has_a_result = True
    track: Name


class ReportComplete(TrackCommand, frozen=True, tag="report-complete"):
    """Tell the posts that a train seen without its tail signal has left nothing behind."""

    given_by = MASTER
    label = Text("Meld hele tog {train} i behold", "Report train {train} complete")
    train_may_be_absent = True
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        passages = (post_state.passed for post_state in s.track_state.post_states if s.here)
        return (cls(passed.train, s.track.id) for passed in passages if passed and not passed.complete)


class SendRelief(TrackCommand, frozen=True, tag="send-relief"):
    """Stand a relief train ready at the arrival station, to fetch wagons from the line."""

    given_by = MASTER
    label = Text("Gør hjælpetog {train} klar", "Make relief train {train} ready")
    train_may_be_absent = True
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        wagons = s.track_state.wagons
        return [cls(relief_number(wagons), s.track.id)] if wagons and s.here else []

    def misfit(self, s: OnTrack) -> Refusal | None:
        return number_taken(s, self.train)


class AskForHelp(TrackCommand, frozen=True, tag="ask-for-help"):
    given_by = GUARD
    label = Text("Forlang hjælp i {station}", "Ask {station} for help")
    menu = Menu.ROUTINE
    track: Name
    station: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return (cls(s.track.id, station.id) for station in (s.track.departure, s.track.arrival))

    def misfit(self, s: OnTrack) -> Refusal | None:
        return None if self.station in (s.track.departure.id, s.track.arrival.id) else NO_POST


class PutOutFire(TrackCommand, frozen=True, tag="put-out-fire"):
    given_by = GUARD
    label = Text("Sluk ilden, og efterse toget", "Put out the fire and examine the train")
    menu = Menu.ROUTINE
    track: Name


class RunAway(TrackCommand, frozen=True, tag="run-away"):
    """Wagons are blown out onto the track, and come to rest there."""

    given_by = INSTRUCTOR
    label = Text("{track}: løse vogne løber ud", "{track}: loose wagons run out")
    under = WITH_SIGNALS
    track: Name
