"""Handing a station to local working and back, and failure of the remote control (SR A2)."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking import events as ev
from interlocking.core.rules import effect, fact, lock, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.text import Text

Switching = cmd.HandToStation | cmd.TakeBack
Failing = cmd.FailRemoteControl | cmd.MendRemoteControl

LOCAL_WORKING = {
    True: Text("Understationsdrift er etableret i {station}", "Local working is in force at {station}"),
    False: Text("Understationsdriften i {station} er ophørt", "Local working at {station} has ended"),
}


@fact(
    "control-already-so",
    on=(cmd.HandToStation, cmd.TakeBack),
    da="Stationen skal høre til din central og blive betjent på den anden måde nu.",
    en="The station must belong to your centre, and now be worked the other way.",
)
def control_would_change_hands(s: Situation, command: Switching) -> Verdict:
    remote = command.station in s.state.traffic.remote
    return met_if(
        s.network.centres.get(command.station) == s.actor.seat
        and remote == isinstance(command, cmd.HandToStation)
    )


@fact(
    "remote-control-already-so",
    on=(cmd.FailRemoteControl, cmd.MendRemoteControl),
    da="Stationen skal have fjernstyring, som svigter én gang og udbedres én gang.",
    en="The station must have remote control, which fails once and is mended once.",
)
def remote_control_would_change(s: Situation, command: Failing) -> Verdict:
    failed = command.station in s.state.traffic.out_of_reach
    return met_if(
        command.station in s.network.centres and failed == isinstance(command, cmd.MendRemoteControl)
    )


@lock(
    "station-out-of-reach",
    "SR A2 II, III",
    on=(cmd.TakeBack, cmd.OrderRoute, cmd.RecallRoute, cmd.SignalWrongLine, cmd.SwitchDrawForward),
    da="Fjernstyringen af stationen er i uorden, så den kan kun betjenes på stedet.",
    en="The remote control of the station is down, so it can be worked only on the spot.",
)
def station_is_within_reach(s: Situation, command: object) -> Verdict:
    traffic = s.state.traffic
    if isinstance(command, cmd.TakeBack):
        return met_if(command.station not in traffic.out_of_reach)
    station = post_of(s.actor.seat) or ""
    return met_if(station not in traffic.out_of_reach) if station in traffic.remote else NOT_CONCERNED


@rule(
    "no-leave-without-indications",
    "SR A2 III",
    on=cmd.Permit,
    da="Centralen kan ikke se sporskifternes stilling, så stationen skal først have understationsdrift.",
    en="The centre cannot see how the points lie, so the station must first be under local working.",
)
def centre_sees_the_points(s: OnTrack, command: cmd.Permit) -> Verdict:
    station, traffic = s.track.posts[s.post].id, s.state.traffic
    return met_if(station not in traffic.out_of_reach) if station in traffic.remote else NOT_CONCERNED


@rule(
    "station-distance-keeps-a-local-master",
    "SR A2 II, to 26",
    on=cmd.TakeBack,
    da="Under stationsafstand skal mindst én af banestykkets stationer beholde understationsdriften.",
    en="Under station distance, at least one of the section's stations must stay under local working.",
)
def one_station_stays_under_local_working(s: Situation, command: cmd.TakeBack) -> Verdict:
    beside = (
        t for t in s.network.tracks_at[command.station] if t.automatic and s.state.tracks[t.id].distance
    )
    remote = {command.station, *s.state.traffic.remote}
    return broken_if(any({track.departure.id, track.arrival.id} <= remote for track in beside))


@effect(cmd.HandToStation)
@effect(cmd.TakeBack)
def _switch(s: Situation, command: Switching) -> Iterator[ev.BaseEvent]:
    yield ev.ControlMoved(command.station, s.actor.seat, remote=isinstance(command, cmd.TakeBack))


@effect(cmd.FailRemoteControl)
@effect(cmd.MendRemoteControl)
def _fail_or_mend(s: Situation, command: Failing) -> Iterator[ev.BaseEvent]:
    yield ev.RemoteControlChanged(command.station, failed=isinstance(command, cmd.FailRemoteControl))
