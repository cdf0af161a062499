"""A station master's commands."""

from interlocking.core.commands import MASTER, BaseCommand, Name, TrackCommand, TrainNumber, Words
from interlocking.vocabulary.terms import Act, Part, Reason


class Order(TrackCommand, frozen=True, tag="order"):
    given_by = MASTER
    post: Name
    track: Name
    act: Act
    field: Part | None = None


class Decline(TrackCommand, frozen=True, tag="decline"):
    given_by = MASTER
    post: Name
    track: Name


class IntroduceStationDistance(TrackCommand, frozen=True, tag="introduce-station-distance"):
    given_by = MASTER
    track: Name
    reason: Reason = Reason.BLOCK_DISORDER


class LiftStationDistance(TrackCommand, frozen=True, tag="lift-station-distance"):
    given_by = MASTER
    track: Name


class Offer(TrackCommand, frozen=True, tag="offer"):
    given_by = MASTER
    train: TrainNumber
    track: Name


class Accept(TrackCommand, frozen=True, tag="accept"):
    given_by = MASTER
    train: TrainNumber
    track: Name


class Reject(TrackCommand, frozen=True, tag="reject"):
    given_by = MASTER
    train: TrainNumber
    track: Name
    reason: Words


class ReportArrived(TrackCommand, frozen=True, tag="report-arrived"):
    given_by = MASTER
    train: TrainNumber
    track: Name


class Withdraw(TrackCommand, frozen=True, tag="withdraw"):
    """Take back the offer that stands."""

    given_by = MASTER
    track: Name


class CallLineman(TrackCommand, frozen=True, tag="call-lineman"):
    given_by = MASTER
    track: Name


class AskToLead(TrackCommand, frozen=True, tag="ask-to-lead"):
    """Ask the arrival station to lead the trains in until only one is left."""

    given_by = MASTER
    track: Name


class ReportOneTrain(TrackCommand, frozen=True, tag="report-one-train"):
    given_by = MASTER
    track: Name


class Permit(TrackCommand, frozen=True, tag="permit"):
    """Let a train pass its next signal at stop."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class SetBack(TrackCommand, frozen=True, tag="set-back"):
    """Order a train on the line back towards the departure station."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class ReportComplete(TrackCommand, frozen=True, tag="report-complete"):
    """Tell the posts that a train seen without its tail signal has left nothing behind."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class Warn(TrackCommand, frozen=True, tag="warn"):
    """Tell a driver in writing that a distant signal is out."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class SendRelief(TrackCommand, frozen=True, tag="send-relief"):
    """Stand a relief train ready at the arrival station, to fetch wagons from the line."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class BeginSingleLine(TrackCommand, frozen=True, tag="begin-single-line"):
    """`track` is the one that can still be used."""

    given_by = MASTER
    track: Name


class EndSingleLine(TrackCommand, frozen=True, tag="end-single-line"):
    given_by = MASTER
    track: Name


class Divert(TrackCommand, frozen=True, tag="divert"):
    """Put a train that waits for the impassable `track` onto the other one."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class HandOutKey(TrackCommand, frozen=True, tag="hand-out-key"):
    """Give a siding's key to a train's guard."""

    given_by = MASTER
    train: TrainNumber
    track: Name


class ReturnKey(TrackCommand, frozen=True, tag="return-key"):
    """Send a siding's key back to the station that keeps it."""

    given_by = MASTER
    track: Name


class CloseStation(BaseCommand, frozen=True, tag="close-station"):
    """Lock the through tracks and leave the station unstaffed."""

    given_by = MASTER


class HandToAttendant(BaseCommand, frozen=True, tag="hand-to-attendant"):
    """Lock the through tracks, and leave the signals to an attendant or night watchman."""

    given_by = MASTER


class ReopenStation(BaseCommand, frozen=True, tag="reopen-station"):
    given_by = MASTER


class ChangeTrack(TrackCommand, frozen=True, tag="change-track"):
    """Tell a train on form S 6 that it will use another track than its booked one at the next station."""

    given_by = MASTER
    train: TrainNumber
    track: Name
    platform: Name
