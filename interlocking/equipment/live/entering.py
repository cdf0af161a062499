"""A real train that the timetable does not have."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import EFFECTS, effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, met_if
from interlocking.equipment.live.commands import EnterTrain
from interlocking.layout import Track
from interlocking.layout.meetings import Dated
from interlocking.layout.paths import SEARCHED_MS, find_path
from interlocking.state.train import Run
from interlocking.vocabulary.times import MINUTE
from interlocking.working.movement.commands import Place
from interlocking.working.movement.events import TrainPlaced
from interlocking.working.movement.locks import station_has_room
from interlocking.working.movement.work_trains import waiting_for
from interlocking.working.train_order.extra_trains import runs_between

SOON_MS = 10 * MINUTE


def way_to(s: OnTrack, station: str) -> list[Track]:
    """Empty unless the shortest way there begins with this track."""
    way = s.network.way(s.track.departure.id, station)
    return way if way[:1] == [s.track] else []


@fact(
    "train-cannot-be-entered",
    on=EnterTrain,
    da="Et tog meldes klar på den station, det udgår fra. Der skal være plads, og nummeret må ikke stå i "
    "køreplanen.",
    en="A train is entered at the station that it leaves from. There must be room, and its number must "
    "not be in the timetable.",
)
def train_can_be_entered(s: OnTrack, command: EnterTrain) -> Verdict:
    if s.here != 0:
        return because(
            "Et tog indsættes på den station, det afgår fra.",
            "A train is entered at the station that it leaves from.",
        )
    if command.train in s.network.services:
        return because(
            "Det nummer står i køreplanen. Vælg et andet.", "That number is in the timetable. Choose another."
        )
    if station_has_room(s, command).broken:
        return because(
            "Der er ikke plads til flere tog på stationen.", "The station has no room for another train."
        )
    return MET


@fact(
    "no-way-there",
    on=EnterTrain,
    da="Togets endestation skal ligge i den retning.",
    en="The train's last station must lie in that direction.",
)
def track_leads_to_the_last_station(s: OnTrack, command: EnterTrain) -> Verdict:
    return met_if(way_to(s, command.to)) if command.to else NOT_CONCERNED


def _path(s: OnTrack, number: str, way: list[Track]) -> Dated:
    """Between the timetable's trains if it can then leave soon. Otherwise its meetings are left to staff."""
    from_ms = s.now_ms + -s.now_ms % MINUTE
    run = find_path(s.network, number, way, from_ms, runs_between(s, from_ms, from_ms + 2 * SEARCHED_MS))
    if run is None or run[1] + run[0].legs[0].departure_ms > from_ms + SOON_MS:
        run = find_path(s.network, number, way, from_ms, [])
    assert run is not None
    return run


@effect(EnterTrain)
def _enter(s: OnTrack, command: EnterTrain) -> Iterator[BaseEvent]:
    if command.to is None:
        yield from EFFECTS[Place](s, command)
        return
    service, day_ms = _path(s, command.train, way_to(s, command.to))
    run = Run(s.now_ms, day_ms + service.legs[0].departure_ms, day_ms, legs=service.legs)
    yield TrainPlaced(s.track.id, waiting_for(s.track, command.train, run, command.kind))
