"""One seat's whole view."""

from collections.abc import Iterator
from itertools import starmap
from typing import NamedTuple

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console import centre, formation, instructor, station_desk, timetable, traffic_desk, waiting
from interlocking.console.actions import actions, menu_of
from interlocking.console.bookings import bookings, calls_ahead
from interlocking.console.controls import Desk
from interlocking.console.driver import with_the_duty
from interlocking.console.forms import forms
from interlocking.console.hints import hints
from interlocking.console.line import line_view
from interlocking.console.model import (
    GRAPH,
    WORKING_LIST,
    BridgeView,
    ControlGroup,
    Hint,
    Notice,
    Opened,
    SeatInfo,
    Task,
    View,
)
from interlocking.console.post import post_view
from interlocking.console.preparing import to_prepare
from interlocking.console.station import station_view
from interlocking.console.station_model import StationView
from interlocking.console.tasks import refusals, tasks
from interlocking.core.irregularities import irregularities
from interlocking.core.runs import runs_to_start
from interlocking.core.situation import all_that_bears_on_station
from interlocking.core.wording import BRIDGE, capital, name_of, seat_title, track_name
from interlocking.layout import Network, Track
from interlocking.layout.duties import duties_of
from interlocking.layout.station import Station
from interlocking.state import State
from interlocking.state.derived import derived
from interlocking.state.reach import pliers_with
from interlocking.vocabulary.seats import CONTROLLER, LINEMAN, SeatKind, guard_of, kind_of, post_of, train_of
from interlocking.vocabulary.terms import Topic, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import clock_face
from interlocking.working.dispatch.text import jams

_GUARDS_AHEAD = 24

_RELIEF = Text("{name} beder om at afløse dig", "{name} asks to relieve you")
_ANSWER = Text("Svar fra {sender} kl. {time}", "Answer from {sender} at {time}")
_LINE_TELEGRAM = Text("Fra {sender} kl. {time}", "From {sender} at {time}")
_PLIERS = Text("Plombertang for {post}, spor {track}", "Sealing pliers of {post}, track {track}")
_KEY = Text("Nøglen til sidesporet {siding}", "The key to the siding {siding}")
_CALLS = Text("Tog {train} skal til", "Train {train} is bound for")
_CARRIED = Text("Melding til {to}", "Message for {to}")


class _Part(NamedTuple):
    tasks: tuple[Task, ...]
    groups: tuple[ControlGroup, ...]
    board: tuple[Notice, ...]
    papers: tuple[Notice, ...]
    waits: tuple[Task, ...] = ()


def view(network: Network, state: State, seat: str, opened: Opened = None) -> View:
    network = network.with_closed(state.closed)
    kind, desk = kind_of(seat), Desk(network, state, seat, opened=opened)
    bare = View(
        seat=seat,
        kind=kind,
        title=_title(network, seat),
        mode=state.mode,
        roster=_roster(network, state) if opened is None or kind is SeatKind.LOBBY else (),
        opened=None if opened is None else tuple(sorted(opened)),
    )
    if kind is SeatKind.INSTRUCTOR:
        return replace(
            _with_graph(desk, bare) if desk.has_open(GRAPH) else bare,
            line=line_view(network, state, everything=True),
            actions=instructor.train_groups(desk),
            faults=instructor.fault_groups(desk),
            board=tuple(instructor.board(desk)),
        )
    if kind in (SeatKind.LOBBY, SeatKind.CLOCK):
        return replace(bare, line=line_view(network, state, everything=False))
    if kind is SeatKind.DRIVER:
        return with_the_duty(desk, _with_work(desk, bare, [], []))
    if kind is SeatKind.CENTRE:
        return _centre_view(desk, bare)
    if (post := post_of(seat)) in state.traffic.remote:
        notice, line = centre.while_remote(desk, post or ""), line_view(network, state, everything=False)
        told = (Hint(notice.lines[0]),)
        return replace(bare, line=line, board=(notice,), hints=told, leave=(desk.control(cmd.SignOff()),))
    return _staff_view(desk, bare)


def _centre_view(desk: Desk, bare: View) -> View:
    network, state = desk.network, desk.state
    line = line_view(network, state, everything=False, lights=True)
    own = replace(_with_graph(desk, bare), line=line, panel=tuple(centre.panel(desk)))
    masters = [
        (network.posts[name].name, centre.masters_desk(desk, name))
        for name in centre.stations_of(desk)
        if name in state.traffic.remote
    ]
    views = [
        (
            name,
            _with_work(
                one,
                replace(bare, seat=one.seat),
                network.tracks_of[one.seat],
                [network.stations[post_of(one.seat) or ""]],
            ),
        )
        for name, one in masters
    ]
    return centre.as_master_of(_with_work(desk, own, [], []), views)


def _with_graph(desk: Desk, bare: View) -> View:
    graph = timetable.graph(desk.situation)
    return replace(bare, graph=graph, actual=timetable.actual(desk.situation, graph.from_ms))


def _staff_view(desk: Desk, bare: View) -> View:
    network, state, seat, post = desk.network, desk.state, desk.seat, post_of(desk.seat)
    if post in state.closed and not network.tracks_of[seat]:
        notice, group = station_desk.while_closed(desk)
        line, leave = line_view(network, state, everything=False), (desk.control(cmd.SignOff()),)
        return replace(
            bare, line=line, board=(notice,), actions=(group,) if group.controls else (), leave=leave
        )
    stations: list[Station]
    if seat == CONTROLLER:
        tracks, stations = list(network.tracks.values()), []
        bare = _with_graph(desk, bare) if desk.has_open(GRAPH) else bare
        bare = replace(bare, line=line_view(network, state, everything=False))
    elif kind_of(seat) is SeatKind.KEEPER:
        tracks, stations = network.tracks_of[seat], []
        bare = replace(bare, line=line_view(network, state, everything=False))
    elif post:
        tracks, stations = (
            network.tracks_of[seat],
            [network.stations[post]] if post in network.stations else [],
        )
        frame = _frame(desk, stations[0]) if stations else None
        bare = replace(bare, post=post_view(desk), station=frame, bookings=bookings(network, state, post))
        if network.posts[post].is_station and desk.has_open(WORKING_LIST):
            bare = replace(bare, working_list=timetable.working_list(desk.situation, post))
    else:
        train = None if seat == LINEMAN else train_of(seat)
        tracks = [t for t in network.tracks.values() if train is None or state.tracks[t.id].train(train)]
        stations = [] if train else list(network.stations.values())
        bare = replace(bare, line=line_view(network, state, everything=False, only_train=train))
    if kind_of(seat) is SeatKind.KEEPER:
        track_state, name = state.tracks[tracks[0].id], network.posts[post or ""]
        bridge = BridgeView(
            name.name, track_state.bridge, BRIDGE[track_state.bridge], track_state.ship_waiting
        )
        bare = replace(bare, bridge=bridge, bookings=bookings(network, state, name.under or ""))
    return _with_work(desk, bare, tracks, stations)


def _with_work(desk: Desk, bare: View, tracks: list[Track], stations: list[Station]) -> View:
    state, seat = desk.state, desk.seat
    parts = [
        *(_track_part(desk, track) for track in tracks),
        *(_station_part(desk, station) for station in stations),
    ]
    if kind_of(seat) in (SeatKind.MASTER, SeatKind.CONTROLLER):
        board = tuple(traffic_desk.board(desk, tracks))
        planned = tuple(to_prepare(desk, post)) if (post := post_of(seat)) else ()
        parts.append(_Part((), (), board, planned))
        parts.insert(0, _Part(tuple(traffic_desk.tasks(desk)), tuple(traffic_desk.actions(desk)), (), ()))
        bare = replace(bare, talks=tuple(traffic_desk.conversations(desk, tracks)))
    elif kind_of(seat) is SeatKind.CENTRE:
        parts.append(_Part((), tuple(traffic_desk.actions(desk)), (), ()))
    parts.insert(0, _Part((), tuple(formation.actions(desk, tracks)), (), ()))
    if seat == LINEMAN:
        parts.append(_Part((), (centre.linemans_work(desk),), (), ()))
    else:
        parts.insert(0, _Part((), (), tuple(starmap(Notice, jams(desk.network, state, tracks))), ()))
    groups = (g for part in parts for g in part.groups if g.controls or (g.menu and desk.opened is not None))
    duty = state.duties.get(seat)
    asker = duty.asked_by if duty else None
    hand_over = desk.control(cmd.HandOver(asker.id if asker else None), successor=name_of(asker))
    relief = []
    if duty and duty.asked_by:
        answers = (hand_over, desk.control(cmd.KeepSeat()))
        relief.append(
            Task(
                f"relief:{duty.asked_by.id}",
                _RELIEF.fill(name=duty.asked_by.name),
                duty.asked_ms or duty.since_ms,
                answers,
            )
        )
    near = (each for part in parts for each in part.waits)
    waits = waiting.merged(desk, (*near, *waiting.further_away(desk, tracks)))
    return replace(
        bare,
        tasks=(
            *relief,
            *(refusal for track in tracks for refusal in refusals(desk, track)),
            *(task for part in parts for task in part.tasks),
            *(each for each in waits if each.overdue),
        ),
        waiting=tuple(each for each in waits if not each.overdue),
        actions=tuple(sorted(groups, key=lambda group: group.folded)),
        board=tuple(notice for part in parts for notice in part.board),
        papers=tuple(paper for part in parts for paper in part.papers),
        forms=forms(desk.situation, tracks),
        formations=tuple(formation.formations(desk, tracks)),
        hints=hints(desk, tracks, stations),
        leave=(desk.control(cmd.SignOff()), hand_over),
    )


def _frame(desk: Desk, station: Station) -> StationView:
    """Without station block, a master looks at the one box's frame."""
    state = desk.state
    if desk.seat == station.master and not station.block.commanded:
        holder = state.holder(desk.seat)
        desk = Desk(
            desk.network, state, station.id, holder is not None and holder == state.holder(station.id)
        )
    inputs = (*all_that_bears_on_station(state, station), state.mode)
    return desk.network.remembered(
        ("frame", desk.seat, desk.operable), inputs, lambda: station_view(desk, station)
    )


def _station_part(desk: Desk, station: Station) -> _Part:
    def compute() -> _Part:
        wanted, board = station_desk.tasks(desk, station), station_desk.board(desk, station)
        waits = tuple(waiting.at_a_station(desk, station))
        return _Part(tuple(wanted), station_desk.actions(desk, station), tuple(board), (), waits)

    inputs = (*all_that_bears_on_station(desk.state, station), desk.state.mode)
    is_open = desk.has_open(station_desk.menu_of(station))
    return desk.network.remembered(("desk", desk.seat, station.id, is_open), inputs, compute)


def _track_part(desk: Desk, track: Track) -> _Part:
    # Guards are too many, and too short-lived, to remember.
    work_out = _on_a_track if kind_of(desk.seat) is SeatKind.GUARD else _remembered_on_a_track
    return work_out(desk.network, desk.state, desk.seat, track, desk.has_open(menu_of(track)))


def _on_a_track(network: Network, state: State, seat: str, track: Track, is_open: bool) -> _Part:
    desk = Desk(network, state, seat, opened=None if is_open else frozenset())
    wanted, waits = tuple(tasks(desk, track)), tuple(waiting.on_a_track(desk, track))
    groups = actions(desk, track, {control.command for task in wanted for control in task.controls})
    return _Part(wanted, groups, tuple(_board(desk, track)), tuple(_papers(desk, track)), waits)


_remembered_on_a_track = derived(_on_a_track)


def _board(desk: Desk, track: Track) -> Iterator[Notice]:
    lines = tuple(map(capital, irregularities(desk.state, track, desk.seat)))
    if (
        track.single
        and track.heading == "left"
        and desk.seat != track.keeper
        and kind_of(desk.seat) is not SeatKind.GUARD
    ):
        # What holds for both directions stands under the other.
        both = set(map(capital, irregularities(desk.state, desk.network.tracks[track.opposite], desk.seat)))
        lines = tuple(line for line in lines if line not in both)
    if lines:
        yield Notice(track_name(track), lines)
    for answer in desk.state.tracks[track.id].answers:
        if answer.to == desk.seat and not answer.unread:
            title = (_ANSWER if answer.topic is Topic.ANSWER else _LINE_TELEGRAM).fill(
                sender=seat_title(desk.network, answer.sender), time=clock_face(answer.since_ms)
            )
            yield Notice(title, (answer.text,))


def _papers(desk: Desk, track: Track) -> Iterator[Notice]:
    track_state, network = desk.state.tracks[track.id], desk.network
    for post in pliers_with(track_state, desk.seat):
        yield Notice(_PLIERS.fill(post=track.posts[post].name, track=track_name(track)))
    if track.siding and any(
        train.has_key and guard_of(train.number) == desk.seat for train in track_state.trains
    ):
        yield Notice(_KEY.fill(siding=track.siding.name))
    for train in track_state.trains:
        if guard_of(train.number) == desk.seat and (calls := tuple(calls_ahead(network, train))):
            yield Notice(_CALLS.fill(train=train.number), calls)
    yield from formation.done_by_others(desk) if kind_of(desk.seat) is SeatKind.GUARD else ()
    for message in track_state.messages:
        if message.carrier and guard_of(message.carrier) == desk.seat:
            yield Notice(_CARRIED.fill(to=seat_title(network, message.to)), (message.text,))


def _roster(network: Network, state: State) -> tuple[SeatInfo, ...]:
    def fixed_seats() -> tuple[SeatInfo, ...]:
        return tuple(
            _seat_info(network, state, seat)
            for seat in (*network.seats, CONTROLLER, LINEMAN, *duties_of(network))
        )

    trains = sorted(
        t.number
        for track_state in state.tracks.values()
        for t in track_state.trains
        if t.kind is not TrainKind.WAGONS
    )
    guards = (_seat_info(network, state, guard_of(train)) for train in trains)
    ahead = (
        replace(_seat_info(network, state, guard_of(train)), starts_ms=start.at_ms)
        for count, (train, start) in enumerate(runs_to_start(network, state).items())
        if train not in trains and (count < _GUARDS_AHEAD or guard_of(train) in state.duties)
    )
    seats = {
        info.seat: info
        for info in (*network.remembered("seats", (state.duties,), fixed_seats), *guards, *ahead)
    }
    # A clock that is moved on may skip a train whose guard has signed on.
    left_over = (
        _seat_info(network, state, seat)
        for seat in state.duties
        if seat not in seats and kind_of(seat) is SeatKind.GUARD
    )
    return (*(info for info in seats.values() if not _works_by_itself(network, state, info)), *left_over)


def _works_by_itself(network: Network, state: State, info: SeatInfo) -> bool:
    """A simple station's signal box needs a person only while its apparatus is out of order."""
    if info.kind is not SeatKind.SIGNALLER or info.holder or not network.posts[info.post or ""].tracks:
        return False
    ways = (state.tracks[track.id] for track in network.tracks_of[info.seat])
    return not any(way.orders or any(each.troubles for each in way.post_states) for way in ways)


def _seat_info(network: Network, state: State, seat: str) -> SeatInfo:
    duty = state.duties.get(seat)
    held = (duty.holder, duty.asked_by, duty.silent, duty.turned_down) if duty else (None, None, False, None)
    return SeatInfo(seat, kind_of(seat), _title(network, seat), post_of(seat), *held)


def _title(network: Network, seat: str) -> Text:
    titles: dict[str, Text] = network.table("seat titles")
    return titles.get(seat) or titles.setdefault(seat, seat_title(network, seat))
