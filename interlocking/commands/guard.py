"""A guard's commands. The train is the seat's."""

from interlocking.core.commands import GUARD, Name, TrackCommand


class AskForOrders(TrackCommand, frozen=True, tag="ask-for-orders"):
    given_by = GUARD
    track: Name


class WriteD12(TrackCommand, frozen=True, tag="write-d12"):
    """Pass the station's order to unblock the signal field on to the signaller, in writing."""

    given_by = GUARD
    track: Name


class ShuntPast(TrackCommand, frozen=True, tag="shunt-past"):
    given_by = GUARD
    track: Name


class Depart(TrackCommand, frozen=True, tag="depart"):
    """Give the departure signal after having been called."""

    given_by = GUARD
    track: Name


class CheckTrain(TrackCommand, frozen=True, tag="check-train"):
    """Find out and report whether the train is complete."""

    given_by = GUARD
    track: Name


class Deliver(TrackCommand, frozen=True, tag="deliver"):
    """Hand over the messages carried for the place where the train stands."""

    given_by = GUARD
    track: Name


class UnlockSiding(TrackCommand, frozen=True, tag="unlock-siding"):
    given_by = GUARD
    track: Name


class LockSiding(TrackCommand, frozen=True, tag="lock-siding"):
    given_by = GUARD
    track: Name


class HandInKey(TrackCommand, frozen=True, tag="hand-in-key"):
    given_by = GUARD
    track: Name
