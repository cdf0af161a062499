"""Where a train is in its timetable."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import count, takewhile
from typing import NamedTuple

from interlocking.layout import Network, Track
from interlocking.layout.model import Call, TimetabledTrain
from interlocking.layout.timetable import Leg, services_of
from interlocking.state import State, TrackState
from interlocking.state.train import Train
from interlocking.vocabulary.times import DAY, HOUR, MINUTE

GUARD_AHEAD_MS = 3 * HOUR  # how long before a timetabled train starts its guard may sign on


def legs_ahead(network: Network, train: Train) -> list[Leg]:
    """From the one that it is on or waiting for."""
    if train.run.day_ms is None:
        return []
    legs = train.run.legs or network.services[train.number].legs
    return [leg for leg in legs if leg.departure_ms >= train.run.leg_ms]


def leg_of(network: Network, train: Train, later: int = 0) -> Leg | None:
    legs = legs_ahead(network, train)
    return legs[later] if later < len(legs) else None


def booked_platform(network: Network, train: Train) -> str | None:
    """The track that its driver expects at the next station."""
    leg = leg_of(network, train)
    return train.run.platform or (leg.platform if leg else None)


def station_call(network: Network, train: str, legs_run: int) -> tuple[int, Call] | None:
    """Where a timetabled train is after so many legs, with its place among the calls."""
    booked = booked_trains(network).get(train)
    calls = [
        pair for pair in enumerate(booked.calls if booked else ()) if network.posts[pair[1].at].kind != "halt"
    ]
    return calls[legs_run] if legs_run < len(calls) else None


def booked_trains(network: Network) -> dict[str, TimetabledTrain]:
    """By the number of each of its runs."""

    def find() -> dict[str, TimetabledTrain]:
        trains = network.line.trains
        repeats = {service.number: train for train in trains if train.every for service in services_of(train)}
        return repeats | {train.number: train for train in trains}

    return network.remembered("booked trains", (), find)


def starts_to_come(network: Network, track: Track, track_state: TrackState) -> Iterator[tuple[int, str]]:
    """Without end: the departure and number of each train that is yet to begin its run on this track."""
    return starts_after(network, track, track_state.started_ms, track_state.started_train)


def starts_after(network: Network, track: Track, at_ms: int, train: str) -> Iterator[tuple[int, str]]:
    day, time_ms = divmod(at_ms, DAY)
    for place in count(bisect_right(track.starts, (time_ms, train))) if track.starts else ():
        later_days, index = divmod(place, len(track.starts))
        time_ms, number = track.starts[index]
        if network.runs_on(network.services[number], (day + later_days) * DAY):
            yield (day + later_days) * DAY + time_ms, number


class Start(NamedTuple):
    at_ms: int
    station: str


def runs_to_start(network: Network, state: State) -> dict[str, Start]:
    """The trains that are to start within `GUARD_AHEAD_MS`, by number and in order of time."""
    until_ms, traffic = state.at_ms - state.at_ms % MINUTE + GUARD_AHEAD_MS, state.traffic

    def compute() -> dict[str, Start]:
        found = [
            (Start(at_ms, track.departure.id), number)
            for track in network.tracks.values()
            if (track_state := state.tracks.get(track.id))
            for at_ms, number in takewhile(
                lambda start: start[0] <= until_ms, starts_to_come(network, track, track_state)
            )
            if traffic.cancelled.get(number) != at_ms - at_ms % DAY
        ]
        for number, extra in traffic.extras.items():
            first = extra.service.legs[0]
            if extra.purpose and not extra.started and (track := network.tracks.get(first.track)):
                found.append((Start(extra.day_ms + first.departure_ms, track.departure.id), number))
        return {number: start for start, number in sorted(found)}

    started = tuple((each.started_ms, each.started_train) for each in state.tracks.values())
    return network.remembered(
        "runs to start", (until_ms, started, traffic.extras, traffic.cancelled), compute
    )


def is_goods(network: Network, train: Train) -> bool:
    return train.run.day_ms is not None and not train.run.legs and network.services[train.number].goods


def booked_departure_ms(network: Network, train: Train) -> int | None:
    leg = leg_of(network, train)
    return train.run.day_ms + leg.departure_ms if leg and train.run.day_ms is not None else None
