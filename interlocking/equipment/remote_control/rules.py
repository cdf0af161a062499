"""Handing a station to local working and back, and failure of the remote control (SR A2)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, broken_if, met_if
from interlocking.equipment.remote_control.commands import (
    FailRemoteControl,
    HandToStation,
    MendRemoteControl,
    TakeBack,
)
from interlocking.equipment.remote_control.events import ControlMoved, RemoteControlChanged
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.text import Text
from interlocking.working.movement.commands import Permit

Switching = HandToStation | TakeBack
Failing = FailRemoteControl | MendRemoteControl

LOCAL_WORKING = {
    True: Text("Understationsdrift er etableret i {station}", "Local working is in force at {station}"),
    False: Text("Understationsdriften i {station} er ophørt", "Local working at {station} has ended"),
}


@fact(
    "control-already-so",
    on=(HandToStation, TakeBack),
    da="Stationen skal høre til din central og blive betjent på den anden måde nu.",
    en="The station must belong to your centre, and now be worked the other way.",
)
def control_would_change_hands(s: Situation, command: Switching) -> Verdict:
    remote = command.station in s.state.traffic.remote
    if s.network.centres.get(command.station) != s.actor.seat:
        return because("Stationen hører ikke til din central.", "The station does not belong to your centre.")
    if remote and isinstance(command, TakeBack):
        return because("Stationen er allerede fjernstyret.", "The station is already under remote control.")
    if not remote and isinstance(command, HandToStation):
        return because(
            "Stationen har allerede understationsdrift.", "The station is already under local working."
        )
    return MET


@fact(
    "remote-control-already-so",
    on=(FailRemoteControl, MendRemoteControl),
    da="Stationen skal have fjernstyring, som svigter én gang og udbedres én gang.",
    en="The station must have remote control, which fails once and is mended once.",
)
def remote_control_would_change(s: Situation, command: Failing) -> Verdict:
    failed = command.station in s.state.traffic.out_of_reach
    if command.station not in s.network.centres:
        return because("Stationen har ingen fjernstyring.", "The station has no remote control.")
    if failed and isinstance(command, FailRemoteControl):
        return because("Fjernstyringen er allerede i uorden.", "The remote control is down already.")
    if not failed and isinstance(command, MendRemoteControl):
        return because("Fjernstyringen er i orden.", "The remote control is in order.")
    return MET


@rule(
    "no-leave-without-indications",
    "SR A2 III",
    on=Permit,
    da="Centralen kan ikke se sporskifternes stilling, så stationen skal først have understationsdrift.",
    en="The centre cannot see how the points lie, so the station must first be under local working.",
)
def centre_sees_the_points(s: OnTrack, command: Permit) -> Verdict:
    station, traffic = s.track.posts[s.post].id, s.state.traffic
    return met_if(station not in traffic.out_of_reach) if station in traffic.remote else NOT_CONCERNED


@rule(
    "station-distance-keeps-a-local-master",
    "SR A2 II, to 26",
    on=TakeBack,
    da="Under stationsafstand skal mindst én af banestykkets stationer beholde understationsdriften.",
    en="Under station distance, at least one of the section's stations must stay under local working.",
)
def one_station_stays_under_local_working(s: Situation, command: TakeBack) -> Verdict:
    beside = (
        t for t in s.network.tracks_at[command.station] if t.automatic and s.state.tracks[t.id].distance
    )
    remote = {command.station, *s.state.traffic.remote}
    return broken_if(any({track.departure.id, track.arrival.id} <= remote for track in beside))


@effect(HandToStation)
@effect(TakeBack)
def _switch(s: Situation, command: Switching) -> Iterator[BaseEvent]:
    remote = isinstance(command, TakeBack)
    held = tuple(seat for seat in s.state.duties if remote and post_of(seat) == command.station)
    yield ControlMoved(command.station, s.actor.seat, remote, held)


@effect(FailRemoteControl)
@effect(MendRemoteControl)
def _fail_or_mend(s: Situation, command: Failing) -> Iterator[BaseEvent]:
    yield RemoteControlChanged(command.station, failed=isinstance(command, FailRemoteControl))
