"""Automatic block and remote control."""

from interlocking.core.commands import (
    CENTRE,
    INSTRUCTOR,
    LINEMAN,
    MASTER,
    Name,
    TrackCommand,
    TrafficCommand,
    TrainNumber,
)


class SwitchDrawForward(TrackCommand, frozen=True, tag="switch-draw-forward"):
    """Switch "stop and draw forward" in at a signal, or out again."""

    given_by = MASTER
    post: Name
    track: Name


class IssueS101(TrackCommand, frozen=True, tag="issue-s101"):
    """Written leave for every block signal as far as the next station."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class SignalWrongLine(TrackCommand, frozen=True, tag="signal-wrong-line"):
    """Clear the left-hand track's exit or entry signal for the train."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class RepairSignals(TrackCommand, frozen=True, tag="repair-signals"):
    given_by = LINEMAN
    track: Name


class HandToStation(TrafficCommand, frozen=True, tag="hand-to-station"):
    """Switch the station out of the remote control, to be worked by its own master."""

    given_by = CENTRE
    station: Name


class TakeBack(TrafficCommand, frozen=True, tag="take-back"):
    given_by = CENTRE
    station: Name


class FailRemoteControl(TrafficCommand, frozen=True, tag="fail-remote-control"):
    given_by = INSTRUCTOR
    station: Name


class MendRemoteControl(TrafficCommand, frozen=True, tag="mend-remote-control"):
    given_by = LINEMAN
    station: Name
