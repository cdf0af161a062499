"""Commands open to several kinds of seat."""

from interlocking.core.commands import (
    GUARD,
    LINEMAN,
    MASTER,
    SIGNALLER,
    STAFF,
    BaseCommand,
    Name,
    TrackCommand,
    Words,
)


class Acknowledge(TrackCommand, frozen=True, tag="acknowledge"):
    given_by = STAFF
    track: Name


class Say(TrackCommand, frozen=True, tag="say"):
    """A free-text message to another seat along the track."""

    given_by = STAFF
    track: Name
    to: Name
    words: Words


class SignOn(BaseCommand, frozen=True, tag="sign-on"):
    """Take a seat that automatic staff work, or one whose holder has gone silent."""

    given_by = STAFF


class AskToRelieve(BaseCommand, frozen=True, tag="ask-to-relieve"):
    """Ask the holder of a seat to hand it over."""

    given_by = STAFF


class HandOver(BaseCommand, frozen=True, tag="hand-over"):
    """Be relieved: by the person who asked or, if nobody did, by automatic staff."""

    given_by = STAFF


class KeepSeat(BaseCommand, frozen=True, tag="keep-seat"):
    given_by = STAFF


class SignOff(BaseCommand, frozen=True, tag="sign-off"):
    given_by = STAFF


class AskStationDistance(TrackCommand, frozen=True, tag="ask-station-distance"):
    """Ask the departure station to introduce it."""

    given_by = MASTER + LINEMAN
    track: Name


class HandPliers(TrackCommand, frozen=True, tag="hand-pliers"):
    """Pass sealing pliers on: signaller to guard, guard to arrival station, station to lineman."""

    given_by = SIGNALLER + GUARD + MASTER
    track: Name
