"""The control centre's panel, and what others are told of remote control (SR A2)."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.line import mark, train_views
from interlocking.console.model import ControlGroup, Hint, Notice, RemoteStation, Task, View
from interlocking.console.station import station_view
from interlocking.core.situation import all_that_bears_on_station
from interlocking.core.wording import name_of, seat_title
from interlocking.vocabulary.seats import master_of
from interlocking.vocabulary.text import Text, joined, verbatim

_REMOTE = Text("Fjernstyret", "Remote control")
_LOCAL = Text("Understationsdrift: {name}", "Local working: {name}")
_AS = Text("Som {station}", "As {station}")
_DOWN = Text("Fjernstyringen er i uorden", "The remote control is down")
_WORKED_FROM = Text(
    "Stationen betjenes af {centre}. Du overtager den, når centralen etablerer understationsdrift.",
    "The station is worked by {centre}. You take over when the centre puts it under local working.",
)


def stations_of(desk: Desk) -> list[str]:
    return [station for station, centre in desk.network.centres.items() if centre == desk.seat]


def panel(desk: Desk) -> Iterator[RemoteStation]:
    network, state = desk.network, desk.state
    for name in stations_of(desk):
        remote, failed = name in state.traffic.remote, name in state.traffic.out_of_reach
        master = Desk(network, state, master_of(name), operable=remote)
        inputs = (*all_that_bears_on_station(state, network.stations[name]), state.mode)
        frame = network.remembered(
            ("panel", name), inputs, partial(station_view, master, network.stations[name])
        )
        worked = _REMOTE if remote else _LOCAL.fill(name=name_of(state.holder(master.seat)))
        tracks = ((track, track.index[name]) for track in network.tracks_at[name])
        yield RemoteStation(
            mark(network.posts[name]),
            joined((_DOWN, worked), ". ") if failed else worked,
            remote,
            None if failed else frame.diagram,
            tuple(view for track, i in tracks for view in train_views(state, track, (i - 1, i))),
            tuple(replace(route, fields=()) for route in frame.routes),
            desk.control((cmd.HandToStation if remote else cmd.TakeBack)(name)),
        )


def masters_desk(desk: Desk, station: str) -> Desk:
    """All of a master's menus are one of the centre's."""
    seat = master_of(station)
    return Desk(desk.network, desk.state, seat, opened=None if desk.has_open(seat) else frozenset())


def as_master_of(own: View, stations: Sequence[tuple[str, View]]) -> View:
    """The centre's own view together with each named station master's."""

    def at(name: str, title: Text) -> Text:
        return joined((verbatim(f"{name}:"), title))

    groups = (
        replace(g, title=at(name, g.title)) for name, view in stations for g in view.actions if not g.folded
    )
    others = (
        ControlGroup(
            _AS.fill(station=name),
            tuple(c for g in view.actions if g.folded for c in _with_title(g)),
            folded=True,
            menu=view.seat,
        )
        for name, view in stations
    )
    steps = (
        Hint(at(name, hint.text), hint.command, view.seat)
        for name, view in stations
        for hint in view.hints
        if hint.command
    )
    worked = {view.seat for _, view in stations}

    def of_the_stations(part: Callable[[View], tuple[Task, ...]]) -> Iterator[Task]:
        """What the centre owes itself is a task, and no wait besides."""
        for name, view in stations:
            for task in part(view):
                if not (task.wait and worked.issuperset(task.wait.seats)):
                    yield replace(task, key=f"{view.seat}:{task.key}", title=at(name, task.title))

    own_steps = [hint for hint in own.hints if hint.command]
    return replace(
        own,
        tasks=(*own.tasks, *of_the_stations(lambda view: view.tasks)),
        waiting=(*own.waiting, *of_the_stations(lambda view: view.waiting)),
        actions=(*own.actions, *groups, *others),
        talks=tuple(dict.fromkeys(conversation for _, view in stations for conversation in view.talks)),
        board=tuple(dict.fromkeys(notice for _, view in stations for notice in view.board)),
        forms=tuple(form for _, view in stations for form in view.forms),
        formations=tuple(formation for _, view in stations for formation in view.formations),
        hints=(*own_steps, *steps) or own.hints,
    )


def _with_title(group: ControlGroup) -> Iterator[Control]:
    return (replace(control, label=joined((group.title, control.label), ": ")) for control in group.controls)


def while_remote(desk: Desk, station: str) -> Notice:
    return Notice(
        _REMOTE, (_WORKED_FROM.fill(centre=seat_title(desk.network, desk.state.traffic.remote[station])),)
    )


def linemans_work(desk: Desk) -> ControlGroup:
    return ControlGroup(
        _DOWN, tuple(desk.control(cmd.MendRemoteControl(s)) for s in desk.state.traffic.out_of_reach)
    )
