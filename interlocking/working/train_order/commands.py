"""The commands of train working between stations."""

from collections.abc import Iterable, Iterator
from typing import Self

from interlocking.core.commands import (
    CENTRE,
    CONTROLLER,
    INSTRUCTOR,
    MASTER,
    STARTS_AN_IRREGULARITY,
    Menu,
    TrackCommand,
    TrafficCommand,
    TrainCommand,
)
from interlocking.core.refusals import NOT_YOUR_JOB
from interlocking.core.runs import is_goods
from interlocking.core.situation import OnTrack, Situation
from interlocking.state.train import Train
from interlocking.state.whereabouts import waiting_trains
from interlocking.vocabulary.fields import ClockTime, Minutes, Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import kind_of
from interlocking.vocabulary.terms import Purpose
from interlocking.vocabulary.text import Text


class MoveMeeting(TrafficCommand, frozen=True, tag="move-meeting"):
    """Let `train` go on to `station` without waiting for `other`. A master asks, and the controller
    decides.
    """

    given_by = MASTER + CONTROLLER + CENTRE
    label = Text(
        "Forlæg krydsningen eller overhalingen mellem tog {train} og {other} til {station}",
        "Let train {train} meet train {other} at {station}",
    )
    train: TrainNumber
    other: TrainNumber
    station: Name


class NewOvertaking(TrafficCommand, frozen=True, tag="new-overtaking"):
    """Let `train` overtake `other` at `station`."""

    given_by = MASTER + CONTROLLER + CENTRE
    label = Text(
        "Lad tog {train} overhale tog {other} i {station}",
        "Let train {train} overtake train {other} at {station}",
    )
    train: TrainNumber
    other: TrainNumber
    station: Name


class AskLineClear(TrafficCommand, frozen=True, tag="ask-line-clear"):
    given_by = MASTER
    label = Text(
        "Søg fri bane for tog {train} til {station}", "Ask line clear for train {train} to {station}"
    )
    train: TrainNumber
    station: Name


class Agree(TrafficCommand, frozen=True, tag="agree"):
    """Say yes to what is asked about the train."""

    given_by = MASTER
    label = Text("Svar ja", "Say yes")
    train: TrainNumber
    further: bool = True  # False: line clear ends at this station

    def wording(self) -> Text:
        return self.label if self.further else Text("Svar: kun fri bane hertil", "Say: clear only to here")


class Refuse(TrafficCommand, frozen=True, tag="refuse"):
    given_by = MASTER
    label = Text("Svar nej", "Say no")
    train: TrainNumber


class Confirm(TrafficCommand, frozen=True, tag="confirm"):
    """Send the line telegram that settles a move."""

    given_by = MASTER
    label = Text("Fastslå forlægningen", "Settle the move")
    train: TrainNumber


class GiveUp(TrafficCommand, frozen=True, tag="give-up"):
    given_by = MASTER
    label = Text("Opgiv forlægningen", "Give up the move")
    train: TrainNumber


class Inform(TrackCommand, frozen=True, tag="inform"):
    """Hand a waiting train every form and notice that is owed to it."""

    given_by = MASTER
    label = Text("Aflevér ordrerne til tog {train}", "Hand train {train} its orders")
    menu = Menu.ROUTINE
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        trains = () if s.state.traffic.quiet else waiting_trains(s.track_state)
        return (cls(train.number, s.track.id) for train in trains)


def _timetabled_trains_leaving(s: OnTrack) -> Iterator[Train]:
    return (t for t in s.track_state.trains if s.here == 0 and t.run.day_ms is not None and t.position <= 0)


class ReportDelay(TrackCommand, frozen=True, tag="report-delay"):
    given_by = MASTER
    label = Text("Meld tog {train} forsinket", "Report train {train} late")
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return (cls(train.number, s.track.id) for train in _timetabled_trains_leaving(s))


class SendEarly(TrackCommand, frozen=True, tag="send-early"):
    given_by = MASTER
    label = Text("Lad tog {train} køre før planen", "Let train {train} run early")
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return (cls(t.number, s.track.id) for t in _timetabled_trains_leaving(s) if is_goods(s.network, t))


class OrderTrain(TrafficCommand, frozen=True, tag="order-train"):
    """It leaves at the time given, or as soon after as it has a path."""

    given_by = CONTROLLER
    train: TrainNumber
    start: Name
    end: Name
    time: ClockTime
    purpose: Purpose = Purpose.SPECIAL


class AnnounceTrain(TrafficCommand, frozen=True, tag="announce-train"):
    """Let a timetabled train run while the timetable is suspended."""

    given_by = CONTROLLER
    label = Text("Anmeld tog {train}", "Announce train {train}")
    train: TrainNumber


class CancelTrain(TrafficCommand, frozen=True, tag="cancel-train"):
    """With real trains, also by the instructor or a station at either end of the train's track."""

    given_by = CONTROLLER + MASTER + INSTRUCTOR
    label = Text("Aflys tog {train}", "Cancel train {train}")
    confirmation = Text(
        "Et aflyst tog kan kun køre igen som særtog. Aflys det?",
        "A cancelled train can run again only as a special. Cancel it?",
    )
    train: TrainNumber

    def locate(self, s: Situation) -> Situation | Refusal:
        seat, service = s.actor.seat, s.network.services.get(self.train)
        track = s.network.tracks.get(
            s.state.track_of(self.train) or (service.legs[0].track if service else "")
        )
        near = kind_of(seat) in INSTRUCTOR or (track is not None and seat in track.seat_index)
        return s if kind_of(seat) in CONTROLLER or (s.state.live and near) else NOT_YOUR_JOB


class SuspendTimetable(TrafficCommand, frozen=True, tag="suspend-timetable"):
    given_by = CONTROLLER
    label = Text("Aflys den regelmæssige drift", "Suspend the timetable")
    confirmation = STARTS_AN_IRREGULARITY


class ResumeTimetable(TrafficCommand, frozen=True, tag="resume-timetable"):
    given_by = CONTROLLER
    label = Text("Genoptag den regelmæssige drift", "Resume the timetable")


class Delay(TrainCommand, frozen=True, tag="delay"):
    given_by = INSTRUCTOR
    label = Text("Forsinkes {minutes} min.", "Is held up for {minutes} min")
    minutes: Minutes = 15
