"""A siding or a bridge on the track, and what later features keep for themselves."""

from typing import Generic, TypeVar, cast

from msgspec.structs import replace

from interlocking.state.track.working import Working
from interlocking.vocabulary.terms import (
    Bridge,
    SidingKey,
)

Value = TypeVar("Value", str, int, bool)
Whole = TypeVar("Whole", bound="Equipment")


class Equipment(Working, frozen=True):
    siding_key: SidingKey = SidingKey.AT_HOME
    bridge: Bridge = Bridge.LOCKED  # the same on both tracks of a section
    ship_waiting: bool = False
    bridge_ms: int = 0  # when it last changed
    values: tuple[tuple[str, str | int | bool], ...] = ()  # by name; see `TrackValue`


class TrackValue(Generic[Value]):
    """Something that a feature keeps for each track, without a field of its own here. Its name is stored."""

    def __init__(self, name: str, normal: Value) -> None:
        self.name = name
        self.normal: Value = normal

    def of(self, track_state: Equipment) -> Value:
        return cast(Value, dict(track_state.values).get(self.name, self.normal))

    def changed(self, track_state: Whole, value: Value) -> Whole:
        values = dict(track_state.values) | {self.name: value}
        if value == self.normal:
            del values[self.name]
        return replace(track_state, values=tuple(sorted(values.items())))
