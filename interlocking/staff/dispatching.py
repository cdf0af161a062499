"""Judging whether a meeting is worth moving, and whether every train could still get through."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.running import Journey, Running
from interlocking.core.situation import Situation
from interlocking.layout import Track
from interlocking.layout.timetable import Leg
from interlocking.procedures.meetings import Moving, proposal
from interlocking.state import facts
from interlocking.state.traffic import Precedence
from interlocking.vocabulary.times import MINUTE

GAIN_MS = 2 * MINUTE  # less is not worth the telegrams
PATIENCE_MS = 15 * MINUTE  # after this, a move is tried whatever the forecast
SETTLED_FOR_MS = 15 * MINUTE  # before the same two trains are changed round again


def can_finish(running: Running, *, hasty: bool = False) -> bool:
    """Lets each train go as far as the order and the stations' tracks allow, until none can move.

    With `hasty`, no train that is under way is kept outside a station that has room for it.
    """

    network = running.network
    left = {id(j): list(j.legs) for j in running.journeys}
    # Trains that have not started, or start from a siding, take no track yet.
    standing = {
        id(j): j.train is not None and not j.under_way and j.train.run.leg_ms > 0 for j in running.journeys
    }

    def has_passed(other: Journey, track: Track) -> bool:
        legs = left[id(other)]
        return not any(leg.track in (track.id, track.opposite) for leg in legs[:1] + _until_it_turns(legs))

    def has_room(track: Track) -> bool:
        station = network.stations.get(track.arrival.id)
        there = (
            key
            for key, legs in left.items()
            if standing[key] and legs and network.tracks[legs[0].track].departure is track.arrival
        )
        return station is None or sum(1 for _ in there) < len(station.platforms)

    for journey in running.journeys if hasty else ():
        if journey.under_way and journey.legs and has_room(network.tracks[journey.legs[0].track]):
            left[id(journey)].pop(0)
            standing[id(journey)] = True
    moved = True
    while moved:
        moved = False
        for journey in running.journeys:
            legs = left[id(journey)]
            if not legs:
                continue
            track = network.tracks[legs[0].track]
            committed = journey.under_way and len(legs) == len(journey.legs)
            waits = () if committed else running.waits_for(journey.number, track)
            if all(has_passed(other, track) for other in waits) and has_room(track):
                legs.pop(0)
                standing[id(journey)] = moved = True
    return not any(left.values())


def _until_it_turns(legs: list[Leg]) -> list[Leg]:
    """A train that comes back over a section later must not seem to be yet to leave it."""
    seen: set[str] = set()
    for place, leg in enumerate(legs):
        start, end = leg.track.split(">")
        if end in seen:
            return legs[:place]
        seen.add(start)
    return legs


def _forecast_ms(journey: Journey, track: str) -> tuple[int, int]:
    """When it can enter that track and be through it, if nothing more holds it up."""
    clock_ms = journey.train.run.due_ms if journey.train else 0
    for leg in journey.ahead:
        enters_ms = max(clock_ms, journey.day_ms + leg.departure_ms)
        clock_ms = enters_ms + leg.arrival_ms - leg.departure_ms
        if leg.track == track:
            return enters_ms, clock_ms
    return clock_ms, clock_ms


def is_sound(s: Situation, change: Precedence) -> bool:
    """A train that the present order lets into a station may have its route before the change takes
    effect.
    """
    changed = s.running.changed_by(change)
    return can_finish(changed) and (can_finish(changed, hasty=True) or not can_finish(s.running, hasty=True))


def moves_worth_making(s: Situation, track: Track, number: str) -> Iterator[tuple[Moving, int]]:
    """For a train that is held at the track's first station, each with the time from which it is due."""
    mine, ts = s.running.by_number[number], s.state.tracks[track.id]
    ready_ms, through_ms = _forecast_ms(mine, track.id)
    if facts.impassable(ts) or any(way.wagons for way in s.along(track).section):
        return
    for other in s.running.waits_for(number, track):
        same_way = other.leg_on(track.id) is not None
        beside_it = same_way and other.train is not None and ts.train(other.number) is not None
        command: Moving = (
            cmd.NewOvertaking(number, other.number, track.departure.id)
            if beside_it
            else cmd.MoveMeeting(number, other.number, track.arrival.id)
        )
        change = proposal(s, command)
        if change is None or change.tracks[0] != track.id or not (same_way or other.leg_on(track.opposite)):
            continue
        # Moving costs the other train whatever time it would have to wait for this one.
        theirs_ms, theirs_through_ms = _forecast_ms(other, track.id if same_way else track.opposite)
        pays = theirs_through_ms - ready_ms > through_ms - theirs_ms + GAIN_MS
        pair = {number, other.number}
        earlier = (
            p.since_ms + SETTLED_FOR_MS for p in s.state.traffic.precedences if {p.first, p.second} == pair
        )
        if is_sound(s, change):
            yield command, max([0 if pays else ready_ms + PATIENCE_MS, *earlier])
