"""Train working by telegram: the stations' conversations, and the traffic controller's orders."""

from typing import Annotated

from msgspec import Meta

from interlocking.core.commands import (
    CLOCK,
    CONTROLLER,
    GUARD,
    INSTRUCTOR,
    LINEMAN,
    MASTER,
    Name,
    TrackCommand,
    TrafficCommand,
    TrainCommand,
    TrainNumber,
)
from interlocking.vocabulary.terms import Purpose

Minutes = Annotated[int, Meta(ge=1, le=24 * 60)]
ClockTime = Annotated[str, Meta(pattern=r"\A([01]?[0-9]|2[0-3])[:.][0-5][0-9]\Z")]


class MoveMeeting(TrafficCommand, frozen=True, tag="move-meeting"):
    """Let `train` go on to `station` without waiting for `other`. A master asks, and the controller
    decides.
    """

    given_by = MASTER + CONTROLLER
    train: TrainNumber
    other: TrainNumber
    station: Name


class NewOvertaking(TrafficCommand, frozen=True, tag="new-overtaking"):
    """Let `train` overtake `other` at `station`."""

    given_by = MASTER + CONTROLLER
    train: TrainNumber
    other: TrainNumber
    station: Name


class AskLineClear(TrafficCommand, frozen=True, tag="ask-line-clear"):
    given_by = MASTER
    train: TrainNumber
    station: Name


class Agree(TrafficCommand, frozen=True, tag="agree"):
    """Say yes to what is asked about the train."""

    given_by = MASTER
    train: TrainNumber
    further: bool = True  # False: line clear ends at this station


class Refuse(TrafficCommand, frozen=True, tag="refuse"):
    given_by = MASTER
    train: TrainNumber


class Confirm(TrafficCommand, frozen=True, tag="confirm"):
    """Send the line telegram that settles a move."""

    given_by = MASTER
    train: TrainNumber


class GiveUp(TrafficCommand, frozen=True, tag="give-up"):
    given_by = MASTER
    train: TrainNumber


class Inform(TrackCommand, frozen=True, tag="inform"):
    """Hand a waiting train every form and notice that is owed to it."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class ReportDelay(TrackCommand, frozen=True, tag="report-delay"):
    given_by = MASTER
    train: TrainNumber
    track: Name


class SendEarly(TrackCommand, frozen=True, tag="send-early"):
    given_by = MASTER
    train: TrainNumber
    track: Name


class Dispatch(TrackCommand, frozen=True, tag="dispatch"):
    """With no connection to the next station: decide to send the train, and tell it so in writing."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class IssueStaff(TrackCommand, frozen=True, tag="issue-staff"):
    """Write the train-staff order for the usable `track`."""

    given_by = MASTER
    track: Name


class SendStaff(TrackCommand, frozen=True, tag="send-staff"):
    given_by = MASTER
    track: Name


class HangWarning(TrackCommand, frozen=True, tag="hang-warning"):
    """Form S 9, and a collar on the exit signal's lever."""

    given_by = MASTER
    track: Name


class TakeDownWarning(TrackCommand, frozen=True, tag="take-down-warning"):
    given_by = MASTER
    track: Name


class SendHelp(TrackCommand, frozen=True, tag="send-help"):
    """Take charge of a train that has broken down, so that a relief train can fetch it."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class AskForHelp(TrackCommand, frozen=True, tag="ask-for-help"):
    given_by = GUARD
    track: Name
    station: Name


class PutOutFire(TrackCommand, frozen=True, tag="put-out-fire"):
    given_by = GUARD
    track: Name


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
    train: TrainNumber


class CancelTrain(TrafficCommand, frozen=True, tag="cancel-train"):
    given_by = CONTROLLER
    train: TrainNumber


class SuspendTimetable(TrafficCommand, frozen=True, tag="suspend-timetable"):
    given_by = CONTROLLER


class ResumeTimetable(TrafficCommand, frozen=True, tag="resume-timetable"):
    given_by = CONTROLLER


class CloseTrack(TrackCommand, frozen=True, tag="close-track"):
    """A station does it itself when there is no warning (SR 46.1 c)."""

    given_by = CONTROLLER + MASTER
    track: Name
    minutes: Minutes = 30


class OpenTrack(TrackCommand, frozen=True, tag="open-track"):
    given_by = CONTROLLER
    track: Name


class LimitSpeed(TrackCommand, frozen=True, tag="limit-speed"):
    given_by = CONTROLLER
    track: Name
    kmh: Annotated[int, Meta(ge=5, le=120)] = 30


class LiftSpeedLimit(TrackCommand, frozen=True, tag="lift-speed-limit"):
    given_by = CONTROLLER
    track: Name


class MendTelegraph(TrackCommand, frozen=True, tag="mend-telegraph"):
    given_by = LINEMAN
    track: Name


class CutTelegraph(TrackCommand, frozen=True, tag="cut-telegraph"):
    """The section's two stations lose every connection."""

    given_by = INSTRUCTOR
    track: Name


class Delay(TrainCommand, frozen=True, tag="delay"):
    given_by = INSTRUCTOR
    minutes: Minutes = 15


class BreakDown(TrainCommand, frozen=True, tag="break-down"):
    """The train can go neither on nor back."""

    given_by = INSTRUCTOR


class CatchFire(TrainCommand, frozen=True, tag="catch-fire"):
    given_by = INSTRUCTOR


class RunAway(TrackCommand, frozen=True, tag="run-away"):
    """Wagons are blown out onto the track, and come to rest there."""

    given_by = INSTRUCTOR
    track: Name


class StartExtra(TrafficCommand, frozen=True, tag="start-extra"):
    given_by = CLOCK
    train: TrainNumber


class NoteAdvice(TrafficCommand, frozen=True, tag="note-advice"):
    """The time has come for a step that guidance was holding back, so consoles look again."""

    given_by = CLOCK


class NoteTime(TrackCommand, frozen=True, tag="note-time"):
    given_by = CLOCK
    track: Name
