"""The commands of a siding on the open line."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import GUARD, MASTER, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.state.whereabouts import waiting_trains
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.text import Text


class AtTheSiding(TrackCommand, frozen=True):
    given_by = GUARD
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.track.siding else []


class UnlockSiding(AtTheSiding, frozen=True, tag="unlock-siding"):
    label = Text("Lås sidesporet op, og rangér", "Unlock the siding and shunt")


class LockSiding(AtTheSiding, frozen=True, tag="lock-siding"):
    label = Text("Sikr vognene, og aflås sidesporet", "Secure the wagons and lock the siding")


class HandInKey(AtTheSiding, frozen=True, tag="hand-in-key"):
    label = Text("Aflevér sidesporets nøgle", "Hand in the siding's key")


class HandOutKey(TrackCommand, frozen=True, tag="hand-out-key"):
    """Give a siding's key to a train's guard."""

    given_by = MASTER
    label = Text("Udlevér sidesporets nøgle til tog {train}", "Hand the siding's key to train {train}")
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        trains = waiting_trains(s.track_state) if s.track.siding and s.here == 0 else ()
        return (cls(train.number, s.track.id) for train in trains)


class ReturnKey(TrackCommand, frozen=True, tag="return-key"):
    """Send a siding's key back to the station that keeps it."""

    given_by = MASTER
    label = Text("Send sidesporets nøgle tilbage", "Send the siding's key back")
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.track.siding and s.here else []
