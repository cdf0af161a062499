"""What the instructor can bring about, and what only the instructor is told."""

from collections.abc import Iterator
from functools import partial
from itertools import starmap

from interlocking import commands as cmd
from interlocking.console import station_desk
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import ControlGroup, Notice
from interlocking.core.admission import number_in_use
from interlocking.core.irregularities import irregularities
from interlocking.core.wording import STATION_FAULT, capital, fault_name, name_of, seat_title, track_name
from interlocking.layout import Post, Track
from interlocking.state.train import Train
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.seats import INSTRUCTOR, keeper_of
from interlocking.vocabulary.terms import Defect, FaultKind, TrainKind
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.times import clock_face
from interlocking.working.dispatch.text import jams
from interlocking.working.movement.commands import PLACEABLE, TrainDefect
from interlocking.working.movement.locks import MOST_WAITING_TRAINS

_EXTRA = Text("Sæt et tog på", "Place a train")
_ON_THE_LINE = Text("På fri bane", "On the open line")
_TRAIN = Text("Tog {train}", "Train {train}")
_FAULTS = Text("Skjulte fejl", "Hidden faults")
_FINDINGS = Text("Anmærkninger: {count}", "Findings: {count}")
_HAZARDS = Text("Faresituationer: {count}", "Hazards: {count}")
_SILENT = Text("Pulte, der ikke svarer", "Silent consoles")
_LINE = Text("{where}: {what}", "{where}: {what}")
_LAPSES = Text("Senest udeblevet", "Lately overdue")
_LAPSE = Text("{time} {seat} ({name}). {what}", "{time} {seat} ({name}). {what}")
_SHOWN_FINDINGS = 5


def fault_groups(desk: Desk) -> tuple[ControlGroup, ...]:
    if desk.opened == frozenset():  # the titles alone follow from the line
        return desk.network.remembered("closed fault menus", (), lambda: tuple(_fault_groups(desk)))
    return tuple(_fault_groups(desk))


def _fault_groups(desk: Desk) -> Iterator[ControlGroup]:
    """Their controls seldom change, so they are remembered apart from the trains'."""
    network, state = desk.network, desk.state
    for post in network.line.posts:
        if post.kind not in ("control-centre", "halt"):
            yield desk.menu(f"post:{post.id}", verbatim(post.name), partial(_faults_at, desk, post))
        if station := network.stations.get(post.id):
            yield station_desk.fault_group(desk, station)

    def on_the_line() -> tuple[Control, ...]:
        calm = tuple(map(in_normal_working, state.tracks.values()))
        inputs = (state.traffic.cut, state.traffic.out_of_reach, calm)
        return network.remembered("line faults", inputs, lambda: tuple(_line_faults(desk)))

    yield desk.menu("line", _ON_THE_LINE, on_the_line)
    yield desk.menu("extra-train", _EXTRA, partial(_extra_trains, desk))


def _faults_at(desk: Desk, post: Post) -> tuple[Control, ...]:
    network, state, tracks = desk.network, desk.state, desk.network.tracks_at[post.id]
    if post.kind == "locking-post":
        return (desk.control(cmd.Ship(network.tracks_of[keeper_of(post.id)][0].id)),)
    inputs = tuple(
        x
        for t in tracks
        for x in (state.tracks[t.id].faults, state.tracks[t.id].apparatus[t.index[post.id]].unsealed)
    )
    return network.remembered(
        ("faults", post.id), inputs, lambda: tuple(c for t in tracks for c in _faults(desk, t, post.id))
    )


def _extra_trains(desk: Desk) -> tuple[Control, ...]:
    network, state = desk.network, desk.state
    numbers = (str(number) for number in range(9001, 100_000))
    number = next(n for n in numbers if n not in network.services and not number_in_use(state, n))
    extras = (desk.control(cmd.Place(number, track, kind)) for track in network.tracks for kind in PLACEABLE)
    full = tuple(
        sum(map(track_state.waiting, track_state.trains)) >= MOST_WAITING_TRAINS
        for track_state in state.tracks.values()
    )
    return network.remembered(
        "extra trains", (number, full), lambda: tuple(c for c in extras if _has_meaning(c.refusal))
    )


def _line_faults(desk: Desk) -> Iterator[Control]:
    yield from (desk.control(cmd.FailRemoteControl(station)) for station in desk.network.centres)
    for track in desk.network.tracks.values():
        commands: list[cmd.Command] = [cmd.CutTelegraph(track.id)] if track.heading == "right" else []
        commands.append(cmd.RunAway(track.id))
        yield from (control for control in map(desk.control, commands) if _has_meaning(control.refusal))


def _has_meaning(refusal: Refusal | None) -> bool:
    return refusal is None or refusal.outcome is not Outcome.INVALID


def _faults(desk: Desk, track: Track, post: str) -> Iterator[Control]:
    for kind in FaultKind:
        if kind is FaultKind.BLOCKED_EARLY or (kind is FaultKind.IMPASSABLE and track.index[post]):
            continue
        for part in (None, *track.apparatus[track.index[post]].parts):
            command = cmd.Fault(post, track.id, kind, part)
            refusal = desk.refusal(command)
            if _has_meaning(refusal):
                yield desk.refused_by(refusal, command)


def train_groups(desk: Desk) -> tuple[ControlGroup, ...]:
    groups = (
        desk.menu(
            f"train:{train.number}", _TRAIN.fill(train=train.number), partial(_mishaps, desk, track, train)
        )
        for track in desk.network.tracks.values()
        for train in desk.state.tracks[track.id].trains
        if train.kind is not TrainKind.WAGONS
    )
    return tuple(sorted(groups, key=lambda group: (len(group.title.en), group.title.en)))


def _mishaps(desk: Desk, track: Track, train: Train) -> tuple[Control, ...]:
    track_state, traffic = desk.state.tracks[track.id], desk.state.traffic

    def compute() -> tuple[Control, ...]:
        mishaps: list[cmd.Command] = [
            verb(train.number) for verb in (cmd.LoseTail, cmd.Divide, cmd.LeaveWagons, cmd.Stall, cmd.NoRoute)
        ]
        mishaps += (cmd.BreakDown(train.number), cmd.CatchFire(train.number))
        if train.number in traffic.make_ups:
            mishaps += (TrainDefect(train.number, defect) for defect in Defect)
        mishaps += (cmd.Delay(train.number, minutes) for minutes in (5, 15, 30))
        if track_state.on_line(train) and not train.backwards:
            mishaps.append(cmd.Fault(track.posts[train.next_signal].id, track.id, FaultKind.BLOCKED_EARLY))
        return tuple(
            c for c in map(desk.control, (*mishaps, cmd.Remove(train.number))) if _has_meaning(c.refusal)
        )

    place = ("mishaps", track.id, track_state.trains.index(train))  # by place, as there is no end of numbers
    return desk.network.remembered(place, (track_state, traffic.make_ups, traffic.incidents), compute)


def board(desk: Desk) -> Iterator[Notice]:
    network, state = desk.network, desk.state
    if state.hazards:
        lines = (
            joined((verbatim(clock_face(h.at_ms)), h.text, verbatim(f"({', '.join(h.trains)})")))
            for h in reversed(state.hazards)
        )
        yield Notice(_HAZARDS.fill(count=state.hazard_count), tuple(lines))
    yield from starmap(Notice, jams(network, state, network.tracks.values()))
    if faults := tuple(_hidden_faults(desk)):
        yield Notice(_FAULTS, faults)
    for track in network.tracks.values():
        if irregular := tuple(map(capital, irregularities(state, track, INSTRUCTOR))):
            yield Notice(track_name(track), irregular)
    for station in network.stations.values():
        yield from station_desk.board(desk, station)
    if silent := [
        _LINE.fill(where=seat_title(network, seat), what=duty.holder.name)
        for seat, duty in state.duties.items()
        if duty.silent
    ]:
        yield Notice(_SILENT, tuple(silent))
    if state.findings:
        lines = (
            _LINE.fill(
                where=joined((verbatim(clock_face(f.at_ms)), name_of(f.person), verbatim(f"({f.citation})"))),
                what=f.text,
            )
            for f in reversed(state.findings[-_SHOWN_FINDINGS:])
        )
        yield Notice(_FINDINGS.fill(count=state.finding_count), tuple(lines))
    if state.lapses:
        lines = (
            _LAPSE.fill(
                time=clock_face(lapse.at_ms),
                seat=seat_title(network, lapse.owed_by),
                name=name_of(lapse.person),
                what=lapse.text,
            )
            for lapse in reversed(state.lapses[-_SHOWN_FINDINGS:])
        )
        yield Notice(_LAPSES, tuple(lines))


def _hidden_faults(desk: Desk) -> Iterator[Text]:
    for track in desk.network.tracks.values():
        for fault in sorted(desk.state.tracks[track.id].faults, key=lambda f: (f.post, f.kind, f.part or "")):
            where = joined((verbatim(track.posts[fault.post].name), track_name(track)), ", ")
            yield _LINE.fill(where=where, what=fault_name(fault.kind, fault.part))
    for name, station_state in desk.state.stations.items():
        for kind in sorted(station_state.faults):
            yield _LINE.fill(where=desk.network.posts[name].name, what=STATION_FAULT[kind])
