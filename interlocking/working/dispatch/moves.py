"""Judging whether a meeting is worth moving."""

from itertools import takewhile
from typing import NamedTuple

from interlocking.core.running import Journey, Running, moves_of
from interlocking.layout import Network, Track
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.state.traffic import Precedence
from interlocking.state.way_of_working import impassable
from interlocking.vocabulary.terms import Matter
from interlocking.vocabulary.times import MINUTE
from interlocking.working.dispatch.deadlock import waits_in_vain
from interlocking.working.dispatch.room import PATIENCE_MS, awaited_on, lack_of_room
from interlocking.working.dispatch.ways import Way, way_of
from interlocking.working.train_order.commands import MoveMeeting, NewOvertaking
from interlocking.working.train_order.meetings import Moving

GAIN_MS = 2 * MINUTE  # less is not worth the telegrams
SETTLED_FOR_MS = 15 * MINUTE  # before the same two trains are changed round again


class Move(NamedTuple):
    command: Moving
    track: Track  # where the train would have waited
    from_ms: int


@derived
def moves_worth_making(network: Network, state: State, number: str) -> list[Move]:
    """All that it takes for the train to reach the next place where it can wait, or none."""
    way = way_of(network, state, number)
    if way is None:
        return []
    tracks, running = _next_tracks(way), Running(network, state)
    held: dict[str, Track] = {}
    for track in tracks:
        at_hand = track is way.stops[0].onwards
        for other in running.waits_for(number, track) if at_hand else awaited_on(*running, number, track):
            held.setdefault(other, track)
    if not held or not _could_go(network, state, way):
        return []
    moves = []
    for other, track in held.items():
        if (move := _move(network, state, way, other, tracks[tracks.index(track) :])) is None:
            return []
        moves.append(move)
    from_ms = max(move.from_ms for move in moves)
    return [move._replace(from_ms=from_ms) for move in moves]


def can_be_held(network: Network, state: State, change: Precedence) -> bool:
    """The train that is to wait is not yet bound to come onto the stretch."""
    way, tracks = way_of(network, state, change.second), (network.tracks[name] for name in change.tracks)
    theirs = (track.opposite if change.matter is Matter.CROSSING else track.id for track in tracks)
    return way is None or not any(map(way.is_bound_over, theirs))


def _next_tracks(way: Way) -> list[Track]:
    return [stop.onwards for stop in way.stops[way.first : way.next_wait(1)] if stop.onwards]


@derived
def _is_open(network: Network, state: State, track: Track) -> bool:
    ways = [state.tracks[name] for name in (track.id, track.opposite)[: 1 + track.single]]
    return not (impassable(ways[0]) or any(track_state.wagons for track_state in ways))


def _could_go(network: Network, state: State, way: Way) -> bool:
    """But for the order of trains."""
    if not all(_is_open(network, state, track) for track in _next_tracks(way)):
        return False
    return way.bound_for > 0 or not lack_of_room(network, state, way.train, way.bound_for + 1, 1)


def _move(network: Network, state: State, way: Way, other: str, tracks: list[Track]) -> Move | None:
    running, rival = Running(network, state), way_of(network, state, other)
    mine, theirs = running.journey(way.train), running.journey(other)
    stretch = list(takewhile(lambda track: other in running.waits_for(way.train, track), tracks))
    first = stretch[0]
    shared = (leg.track for leg in theirs.ahead if leg.track in (first.id, first.opposite)) if theirs else ()
    their_first = next(iter(shared), None)
    if mine is None or theirs is None or their_first is None:
        return None
    their_tracks = [track.id if their_first == first.id else track.opposite for track in stretch]
    if rival and any(map(rival.is_bound_over, their_tracks)):
        return None
    if not first.ordered and rival and _waits_to_enter(rival, first):
        return None  # with no order to keep, waiting trains are signalled out as they came
    ready_ms, through_ms = _forecast_ms(mine, [track.id for track in stretch])
    theirs_ms, theirs_through_ms = _forecast_ms(theirs, their_tracks)
    # Moving costs the other train whatever time it would have to wait for this one.
    gain_ms = (theirs_through_ms - ready_ms) - (through_ms - theirs_ms)
    contested = rival is not None and _is_next_over(rival, their_tracks) and _could_go(network, state, rival)
    from_ms = _time_to_move_ms(running, mine, theirs, gain_ms, contested)
    if from_ms is None:
        return None
    if rival and way.stops[0].may_wait and _waits_to_enter(way, first) and _waits_to_enter(rival, first):
        return Move(NewOvertaking(way.train, other, first.departure.id), first, from_ms)
    return Move(MoveMeeting(way.train, other, stretch[-1].arrival.id), first, from_ms)


def _time_to_move_ms(
    running: Running, mine: Journey, theirs: Journey, gain_ms: int, contested: bool
) -> int | None:
    """`contested`: the other could go as well. The one that has waited longer then gives way only once."""
    earlier = moves_of(*running, mine.number).get(theirs.number)
    pays = gain_ms > GAIN_MS
    if contested and _ready_ms(theirs) < _ready_ms(mine) and (earlier or not pays):
        return None
    other_will_move = contested and gain_ms < -GAIN_MS and not earlier
    urgent = pays or (not other_will_move and waits_in_vain(*running, mine.number))
    settled_ms = earlier[0].since_ms + SETTLED_FOR_MS if earlier else 0
    return max(settled_ms, 0 if urgent else _ready_ms(mine)[0] + PATIENCE_MS)


def _waits_to_enter(way: Way, track: Track) -> bool:
    return way.first == 0 and way.stops[0].onwards is track


def _is_next_over(way: Way, tracks: list[str]) -> bool:
    return any(track.id in tracks for track in _next_tracks(way))


def _ready_ms(journey: Journey) -> tuple[int, str]:
    return journey.train.run.due_ms if journey.train else 0, journey.number


def _forecast_ms(journey: Journey, tracks: list[str]) -> tuple[int, int]:
    """When it can enter the first of those tracks and be through the last, if nothing more holds it up."""
    clock_ms, times = _ready_ms(journey)[0], []
    for leg in journey.ahead:
        enters_ms = max(clock_ms, journey.day_ms + leg.departure_ms)
        clock_ms = enters_ms + leg.arrival_ms - leg.departure_ms
        if leg.track in tracks:
            times += [enters_ms, clock_ms]
        elif times:
            break
    return (times[0], times[-1]) if times else (clock_ms, clock_ms)
