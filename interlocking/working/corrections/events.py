"""What a correction changes, and what it says of a train."""

from typing import Any

from msgspec.structs import asdict, replace

from interlocking.core.events import Moment, RailwayEvent, StationEvent, TrackEvent, TrafficEvent, TrainEvent
from interlocking.state import Message, State, StationState, TrackState
from interlocking.state.reports import Report, TrackWorking
from interlocking.state.track import Timing
from interlocking.state.traffic import Traffic, with_entry

KEPT_REPORTS = 40


class TrackPutRight(TrackEvent, frozen=True, tag="track-put-right"):
    working: TrackWorking
    lapsed: tuple[Message, ...] = ()
    untimed: tuple[Timing, ...] = ()
    timed: tuple[Timing, ...] = ()

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return replace(
            self.working.onto(track_state),
            messages=tuple(m for m in track_state.messages if m not in self.lapsed),
            timings=(*(t for t in track_state.timings if t not in self.untimed), *self.timed),
        )


def track_put_right(track: str, old: TrackState, new: TrackState) -> TrackPutRight:
    return TrackPutRight(
        track,
        TrackWorking.of(new),
        tuple(message for message in old.messages if message not in new.messages),
        tuple(timing for timing in old.timings if timing not in new.timings),
        tuple(timing for timing in new.timings if timing not in old.timings),
    )


class StationPutRight(StationEvent, frozen=True, tag="station-put-right"):
    to: StationState

    def apply(self, station_state: StationState, moment: Moment) -> StationState:
        return self.to


class TrafficPutRight(TrafficEvent, frozen=True, tag="traffic-put-right"):
    """Each holds only the entries that are taken out, or put back."""

    out: Traffic
    back: Traffic

    def change(self, traffic: Traffic, moment: Moment) -> Traffic:
        fields: dict[str, Any] = asdict(only_in(traffic, self.out))
        for name, now in fields.items():
            back = getattr(self.back, name)
            if isinstance(now, dict | tuple):
                fields[name] = back | now if isinstance(now, dict) else (*now, *back)
        return replace(
            traffic, **{name: new for name, new in fields.items() if isinstance(new, dict | tuple)}
        )


def only_in(one: Traffic, other: Traffic) -> Traffic:
    """The entries of its tables and lists that the other lacks."""
    fields: dict[str, Any] = {}
    for name, mine in asdict(one).items():
        theirs = getattr(other, name)
        if isinstance(mine, dict):
            fields[name] = {key: entry for key, entry in mine.items() if theirs.get(key) != entry}
        elif isinstance(mine, tuple):
            fields[name] = tuple(entry for entry in mine if entry not in theirs)
    return Traffic(**fields)


class ReportKept(RailwayEvent, frozen=True, tag="report-kept"):
    train: str
    report: Report | None

    def apply(self, state: State, moment: Moment) -> State:
        reports = list(with_entry(state.outside.reports, self.train, self.report).items())
        return replace(state, outside=replace(state.outside, reports=dict(reports[-KEPT_REPORTS:])))


class _Remark(TrainEvent, frozen=True):
    """For the journal of one post. `TrackPutRight` moves the train."""

    post: int

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return track_state


class PassageEntered(_Remark, frozen=True, tag="passage-entered"):
    seen: bool = False  # just now; otherwise it only follows from where the train is
    late_ms: int | None = None  # of an arrival that was seen


class PassageTakenBack(_Remark, frozen=True, tag="passage-taken-back"):
    pass


class TrainLocated(_Remark, frozen=True, tag="train-located"):
    outside: bool = False
    platform: str | None = None


class ReportUndone(RailwayEvent, frozen=True, tag="report-undone"):
    train: str
    made_ms: int

    def apply(self, state: State, moment: Moment) -> State:
        return ReportKept(self.train, None).apply(state, moment)
