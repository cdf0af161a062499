"""Taking a train onto another station track than the timetable gives it (SR 31)."""

from collections.abc import Iterator

from interlocking.core import station_facts as facts
from interlocking.core.events import BaseEvent
from interlocking.core.rules import ENTRY, effect, fact, rule
from interlocking.core.runs import booked_platform
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, met_if
from interlocking.equipment.stations.commands import ChangeTrack, other_platforms
from interlocking.vocabulary.seats import guard_of
from interlocking.vocabulary.terms import Form, Topic
from interlocking.vocabulary.text import Text
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import send, write
from interlocking.working.movement.events import TrackUseChanged
from interlocking.working.signals.commands import Clear

_CHANGED = Text(
    "Tog {train} benytter spor {platform} i {b}", "Train {train} will use track {platform} at {b}"
)
_TOLD = Text(
    "Tog {train} er underrettet om, at det benytter spor {platform} i {b}",
    "Train {train} has been told that it will use track {platform} at {b}",
)


@fact(
    "no-track-use-to-change",
    on=ChangeTrack,
    da="Toget skal holde på din station og have et andet spor fastsat på den næste.",
    en="The train must be waiting at your station, and be booked to another track at the next.",
)
def train_can_be_given_another_track(s: OnTrack, command: ChangeTrack) -> Verdict:
    if s.here != 0 or not s.track_state.waiting(s.train):
        return because("Toget holder ikke på din station.", "The train is not waiting at your station.")
    if command.platform not in other_platforms(s, s.train):
        return because("Toget kan ikke flyttes til det spor.", "The train cannot be moved to that track.")
    return MET


@rule(
    "changed-track-use",
    "SR 31.4",
    on=Clear,
    at=ENTRY,
    da="Toget venter et andet spor. Det skal være underrettet skriftligt eller være standset foran "
    "stationen.",
    en="The train expects another track. It must have been told in writing, or have stopped outside the "
    "station.",
)
def train_expects_this_track(s: OnTrack, command: Clear) -> Verdict:
    station = facts.station_at(s)
    route = facts.route_set_on(station, s.track.id) if station else None
    train = s.next_train if route else None
    booked = booked_platform(s.network, train) if train else None
    return met_if(booked == route.platform or train.standing) if route and train and booked else NOT_CONCERNED


@effect(ChangeTrack)
def _change_track(s: OnTrack, command: ChangeTrack) -> Iterator[BaseEvent]:
    train, platform = command.train, command.platform
    yield TrackUseChanged(s.track.id, train, platform)
    yield write(
        s, Form.S6, guard_of(train), train, formulas.about(_CHANGED, s.track, train=train, platform=platform)
    )
    told = formulas.about(_TOLD, s.track, train=train, platform=platform)
    yield from send(s, s.track.arrival_master, Topic.REPORT, told, train=train, subject="platform")
