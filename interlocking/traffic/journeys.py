"""A train's way through its timetable: started, timed, handed from track to track and put away."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking.admission import number_in_use
from interlocking.commands import Place, StartTrain
from interlocking.events.railway import Change
from interlocking.layout import Network, Track
from interlocking.layout.timetable import Leg
from interlocking.registry import effect
from interlocking.seats import guard_of
from interlocking.situation import OnTrack
from interlocking.state import facts
from interlocking.times import DAY, SECOND
from interlocking.traffic.train import Run, Train

SHORTEST_STOP_MS = 30 * SECOND
SETTLED_ORDER_MS = 150 * SECOND  # a train due to leave sooner than this is not overtaken
# Beyond this many waiting trains a station starts no new one and automatic staff let none in, so a
# console that is left unattended cannot pile trains up without end.
STATION_TRACKS = 3


def leg_of(network: Network, train: Train, later: int = 0) -> Leg | None:
    if train.run.day_ms is None:
        return None
    legs = [leg for leg in network.services[train.number].legs if leg.departure_ms >= train.run.leg_ms]
    return legs[later] if later < len(legs) else None


def run_through(s: OnTrack, section: int) -> Run:
    running_ms = s.track.running_ms(section, leg_of(s.network, s.train)) if s.state.timed else 0
    return Run(s.now_ms, s.now_ms + running_ms, s.train.run.day_ms, s.train.run.leg_ms)


def arrival_due_ms(s: OnTrack, train: Train) -> int:
    """At the latest, for a train that is setting out or under way now."""
    leg = leg_of(s.network, train)
    return s.now_ms + sum(s.track.running_ms(section, leg) for section in range(s.track.last))


def is_last_of_the_day(track: Track, train: Train) -> bool:
    """It is reported back even at block distance (SR 26.3 b)."""
    return train.run.day_ms is not None and train.number == track.last_train


@effect(Place)
def _place(s: OnTrack, command: Place) -> Iterator[ev.BaseEvent]:
    yield ev.TrainPlaced(s.track.id, Train(command.train, Run(s.now_ms, s.now_ms), command.kind))


@effect(StartTrain)
def _start(s: OnTrack, command: StartTrain) -> Iterator[ev.BaseEvent]:
    cancelled = number_in_use(s.state, command.train) or sum(map(s.ts.waiting, s.ts.trains)) >= STATION_TRACKS
    yield ev.TrainDue(s.track.id, command.train, command.departure_ms, cancelled)
    if not cancelled:
        day_ms = command.departure_ms - command.departure_ms % DAY
        yield ev.TrainPlaced(s.track.id, Train(command.train, Run(s.now_ms, command.departure_ms, day_ms)))


def then_release(s: OnTrack, events: list[ev.BaseEvent]) -> list[ev.BaseEvent]:
    """An arrived train goes on as soon as its guard has no business left at the station."""
    ts = s.after(events)
    train = ts.train(s.train.number)
    if train is None or not ts.arrived(train) or train.in_doubt or train.has_key:
        return events
    if facts.pliers_with(ts, guard_of(train.number)) or facts.deliverable(ts, s.track, train):
        return events
    events.append(ev.TrainLeft(s.track.id, train.number))
    leg, day_ms = leg_of(s.network, train, later=1), train.run.day_ms
    if leg is None or day_ms is None:
        return [*events, *guard_goes_off_duty(s, train.number)]
    due_ms = max(day_ms + leg.departure_ms, s.now_ms + SHORTEST_STOP_MS)
    onward = s.state.tracks[leg.track]
    later_ms = max(due_ms, s.now_ms + SETTLED_ORDER_MS)
    overtaken = next((t.number for t in onward.trains if onward.waiting(t) and t.run.due_ms > later_ms), None)
    run = Run(s.now_ms, due_ms, day_ms, leg.departure_ms)
    return [*events, ev.TrainPlaced(leg.track, Train(train.number, run), overtaken)]


def guard_goes_off_duty(s: OnTrack, train: str) -> Iterator[ev.BaseEvent]:
    if s.state.holder(guard_of(train)):
        yield ev.DutyChanged(guard_of(train), None, Change.CLOSED)
