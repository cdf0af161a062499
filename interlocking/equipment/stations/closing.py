"""Leaving a station unstaffed, so that its neighbours work with each other, and opening it again."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, rule
from interlocking.core.situation import Situation
from interlocking.core.verdict import MET, Verdict, because, broken_by, met_if
from interlocking.equipment.stations.commands import CloseStation, HandToAttendant, ReopenStation
from interlocking.equipment.stations.events import ElementLocked, StaffingChanged
from interlocking.layout import Network
from interlocking.layout.closing import can_be_left_out, closed_after
from interlocking.layout.meetings import meetings, stops
from interlocking.layout.network import NIGHT_BREAK_MS
from interlocking.layout.timetable import Service
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.text import Text
from interlocking.working.train_order.extra_trains import runs_between

_LEAVING = (CloseStation, HandToAttendant)


_TRAINS = Text("Tog {trains}.", "Trains {trains}.")


def _station(s: Situation) -> str:
    return post_of(s.actor.seat) or ""


def _afterwards(s: Situation, attended: bool = False) -> Network:
    closing = _station(s) not in s.state.closed
    return s.network.with_closed(closed_after(s.state.closed, _station(s), closing, attended))


def _tracks_that_go(s: Situation) -> list[str]:
    return [track for track in s.network.tracks if track not in _afterwards(s).tracks]


@fact("station-not-closed", on=ReopenStation, da="Stationen er betjent.", en="The station is staffed.")
def station_is_closed(s: Situation, command: ReopenStation) -> Verdict:
    return met_if(_station(s) in s.state.closed)


@fact(
    "station-cannot-be-left-out",
    on=_LEAVING,
    da="Kun en betjent mellemstation med sporplan, uden bevogtet overkørsel og hvor alle tog kører "
    "igennem, kan stå ubetjent.",
    en="Only a staffed through station with a track plan, no guarded crossing and no train ending or "
    "turning there can be left.",
)
def station_can_be_left_unstaffed(s: Situation, command: object) -> Verdict:
    station = s.network.stations.get(_station(s))
    return met_if(
        station is not None
        and not station.geometry.plan.crossings
        and station.normally_lies_through
        and can_be_left_out(s.network.line, station.id)
    )


@rule(
    "closing-needs-through-tracks-locked",
    "SA 53, 54, SR 13, 58.3",
    on=_LEAVING,
    da="Anlægget skal være i orden, sporene frie, og alle togveje og sporskifter i normalstilling.",
    en="The interlocking must be in order, the tracks free, and every route and all points normal.",
)
def station_stands_normal(s: Situation, command: object) -> Verdict:
    station_state = s.state.stations[_station(s)]
    return met_if(
        replace(
            station_state,
            elements=tuple(replace(element, locked=False) for element in station_state.elements),
        ).is_normal
    )


# A lock, and stricter than the regulation: the block cannot be switched through, or back, under a train.
@fact(
    "sections-in-use",
    on=(*_LEAVING, ReopenStation),
    da="Banestykkerne på begge sider skal være uden tog og deres blok i normal drift, og "
    "togene skal køre efter køreplanen.",
    en="The sections on both sides must be free of trains, with their block in normal working, "
    "and trains must be running to the timetable.",
)
def adjoining_sections_are_at_rest(s: Situation, command: object) -> Verdict:
    tracks = [s.state.tracks[name] for name in _tracks_that_go(s)]
    if any(track_state.trains for track_state in tracks):
        return because(
            "Der er et tog på et af de tilstødende banestykker.",
            "A train is on one of the adjoining sections.",
        )
    if any(track_state.messages for track_state in tracks):
        return because(
            "En melding venter endnu på kvittering.", "A message is still waiting for its receipt."
        )
    if any(track_state.faults or not in_normal_working(track_state) for track_state in tracks):
        return because(
            "Et tilstødende banestykke er ikke i normal drift.",
            "An adjoining section is not in normal working.",
        )
    if not s.state.traffic.quiet:
        return because("Togene kører ikke efter køreplanen.", "Trains are not running to the timetable.")
    return MET


@rule(
    "master-stays-for-booked-meetings",
    "SR 13, 58.3",
    on=_LEAVING,
    da="Stationsbestyreren bliver, til de krydsninger og overhalinger, der skal ske her, er afviklet.",
    en="The station master stays until the crossings and overtakings that are due here have taken place.",
)
def no_meeting_is_due_here(s: Situation, command: object) -> Verdict:
    """A line file gives no opening hours, so a break long enough to count as night stands in for them."""
    runs = [(Service(j.number, j.legs), j.day_ms) for j in s.running.journeys if j.train]
    started = {(service.number, day_ms) for service, day_ms in runs}
    until_ms = s.now_ms + NIGHT_BREAK_MS
    runs += (
        (service, day_ms)
        for service, day_ms in runs_between(s, s.now_ms, until_ms)
        if (service.number, day_ms) not in started and day_ms + service.legs[0].departure_ms >= s.now_ms
    )
    here = [stop for stop in stops(s.network, runs).get(_station(s), ()) if stop.since_ms <= until_ms]
    trains = sorted({t.train for m in meetings(s.network, here) for t in (m.waiting, m.awaited)})
    return broken_by(_TRAINS.fill(trains=", ".join(trains))) if trains else MET


@effect(CloseStation)
@effect(HandToAttendant)
@effect(ReopenStation)
def _close_or_reopen(s: Situation, command: object) -> Iterator[BaseEvent]:
    attended = isinstance(command, HandToAttendant)
    new = {
        name: track.apparatus
        for name, track in _afterwards(s, attended).tracks.items()
        if name not in s.network.tracks
    }
    closing = isinstance(command, _LEAVING)
    station = (s.network if closing else _afterwards(s)).stations[_station(s)]
    yield from (ElementLocked(station.id, e.index, closing) for e in station.elements.values() if e.has_lock)
    yield StaffingChanged(station.id, closing, tuple(_tracks_that_go(s)), new, attended)
