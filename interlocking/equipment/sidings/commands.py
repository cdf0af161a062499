"""The commands of a siding on the open line."""

from interlocking.core.commands import GUARD, MASTER, TrackCommand
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.text import Text


class UnlockSiding(TrackCommand, frozen=True, tag="unlock-siding"):
    given_by = GUARD
    label = Text("Lås sidesporet op, og rangér", "Unlock the siding and shunt")
    track: Name


class LockSiding(TrackCommand, frozen=True, tag="lock-siding"):
    given_by = GUARD
    label = Text("Sikr vognene, og aflås sidesporet", "Secure the wagons and lock the siding")
    track: Name


class HandInKey(TrackCommand, frozen=True, tag="hand-in-key"):
    given_by = GUARD
    label = Text("Aflevér sidesporets nøgle", "Hand in the siding's key")
    track: Name


class HandOutKey(TrackCommand, frozen=True, tag="hand-out-key"):
    """Give a siding's key to a train's guard."""

    given_by = MASTER
    label = Text("Udlevér sidesporets nøgle til tog {train}", "Hand the siding's key to train {train}")
    train: TrainNumber
    track: Name


class ReturnKey(TrackCommand, frozen=True, tag="return-key"):
    """Send a siding's key back to the station that keeps it."""

    given_by = MASTER
    label = Text("Send sidesporets nøgle tilbage", "Send the siding's key back")
    track: Name
