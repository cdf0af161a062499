"""The trains on a track, and at either end of it."""

from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace

from interlocking.state.track.posts import Posts
from interlocking.state.train import AT_DEPARTURE_STATION, Train
from interlocking.vocabulary.terms import (
    TrainKind,
)


class Timing(Struct, frozen=True, omit_defaults=True):
    """A train's passage as it really was."""

    train: str
    left_ms: int
    arrived_ms: int | None = None
    backwards: bool = False


class Trains(Posts, frozen=True):
    trains: tuple[Train, ...] = ()  # within a block section, the foremost first
    timings: tuple[Timing, ...] = ()  # the latest
    # No rule that refuses anything reads the rest.
    started_ms: int = 0  # the timetable has been worked through up to here
    started_train: str = ""

    def train(self, number: str) -> Train | None:
        for train in self.trains:
            if train.number == number and train.kind is not TrainKind.WAGONS:
                return train
        return None

    @property
    def wagons(self) -> Train | None:
        return next((t for t in self.trains if t.kind is TrainKind.WAGONS), None)

    def on_line(self, train: Train) -> bool:
        return AT_DEPARTURE_STATION < train.position < self.last

    def waiting(self, train: Train) -> bool:
        """At the station where its run over this track begins."""
        return train.position == (self.last if train.backwards else AT_DEPARTURE_STATION)

    def arrived(self, train: Train) -> bool:
        return train.position == (AT_DEPARTURE_STATION if train.backwards else self.last)

    def with_train(self, number: str, **changes: Any) -> Self:
        old = self.train(number)
        return replace(self, trains=tuple(replace(t, **changes) if t is old else t for t in self.trains))
