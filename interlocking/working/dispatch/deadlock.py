"""Trains that block each other, as people or faults can bring about."""

from collections.abc import Iterator

from interlocking.core.platforms import platforms_taken
from interlocking.core.running import Running
from interlocking.layout import Network
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.state.whereabouts import in_section
from interlocking.working.dispatch.room import awaited_on, lack_of_room
from interlocking.working.dispatch.ways import Way, way_of

# Each is a choice of trains. A train can go on once one of every choice has.
Needs = tuple[tuple[str, ...], ...]

_MOST_TRAINS_IN_ORDER = 8  # a longer circle of meetings is left to the staff's patience


@derived
def _needs_room(network: Network, state: State, number: str) -> Needs:
    way = way_of(network, state, number)
    return tuple(filter(None, _in_the_way(network, state, way))) if way else ()


def _in_the_way(network: Network, state: State, way: Way) -> Iterator[tuple[str, ...]]:
    track, stop = way.stops[0].onwards, way.stops[way.first]
    assert track is not None
    track_state = state.tracks[track.id]
    train = track_state.train(way.train)
    if train is None or track_state.arrived(train):
        return
    if way.first and train.next_signal < track_state.last:
        yield tuple(t.number for t in in_section(track_state, train.next_signal)[-1:])
        return
    there = platforms_taken(network, state, stop.station) if stop.platforms else {}
    if stop.platforms <= there.keys() and way.train not in there.values():
        # A train that has ended its run is put away, and so is one that stands before the next to leave.
        yield tuple(there[platform] for platform in sorted(stop.platforms) if way.first or track.ordered)
    if not way.first:
        yield tuple(t.number for t in in_section(track_state, 0)[-1:])
        opposite = state.tracks[track.opposite]
        yield tuple(t.number for t in opposite.trains if track.single and opposite.on_line(t))
    if way.bound_for < 1 and (way.first or track.single):
        hold = lack_of_room(network, state, way.train, way.bound_for + 1, 1)
        yield hold.trains if hold else ()
    if not way.first:  # a train that is bound to come first cannot be held
        for other in Running(network, state).waits_for(way.train, track):
            theirs = way_of(network, state, other)
            yield (other,) * (theirs is not None and theirs.is_bound_over(track.opposite))


@derived
def _needs_its_turn(network: Network, state: State, number: str) -> Needs:
    way = way_of(network, state, number)
    tracks = (stop.onwards for stop in way.stops[way.first : way.next_wait(1)]) if way else ()
    awaited = (other for track in tracks if track for other in awaited_on(network, state, number, track))
    return (*_needs_room(network, state, number), *((other,) for other in awaited))


@derived
def blocking_each_other(network: Network, state: State, number: str) -> tuple[str, ...]:
    """This train and those that it is locked in with, whatever meetings are moved. Empty if it is not."""
    needs = _circle(network, state, number, in_order=False)
    stuck = _stuck(needs)
    return tuple(sorted(n for n in stuck if number in _reached(needs, stuck, n))) if number in stuck else ()


@derived
def waits_in_vain(network: Network, state: State, number: str) -> bool:
    """A train that it waits for cannot come until a meeting is moved."""
    return number in _stuck(_circle(network, state, number, in_order=True))


def _circle(network: Network, state: State, number: str, in_order: bool) -> dict[str, Needs]:
    needs: dict[str, Needs] = {}
    for train in (trains := [number]):
        if train not in needs and not (in_order and len(needs) == _MOST_TRAINS_IN_ORDER):
            needs[train] = (_needs_its_turn if in_order else _needs_room)(network, state, train)
            trains += (other for choice in needs[train] for other in choice)
    return needs


def _stuck(needs: dict[str, Needs]) -> set[str]:
    stuck = set(needs)
    while free := {train for train in stuck if not any(map(stuck.issuperset, needs[train]))}:
        stuck -= free
    return stuck


def _reached(needs: dict[str, Needs], stuck: set[str], start: str) -> list[str]:
    """The trains that keep this one where it is, and those that keep them."""
    found: list[str] = []
    for train in (trains := [start]):
        for other in (n for choice in needs[train] if stuck.issuperset(choice) for n in choice):
            if other not in found:
                found.append(other)
                trains.append(other)
    return found
