"""What a seat's view gains on a live railway, or one with hardware: reports to make, and alarms."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.console import seat as plain
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import ControlGroup, Hint, Notice, Opened, Task, View
from interlocking.console.reports import possible, reports
from interlocking.core.wording import capital, element_name, seat_title, signal_name
from interlocking.equipment.live.commands import (
    DismissAlarm,
    ForgetPoints,
)
from interlocking.equipment.live.detection import astray
from interlocking.equipment.live.text import BAD_MESSAGE, LINK, SENSOR_UNKNOWN, STAYS, points_astray
from interlocking.layout import Network
from interlocking.layout.signals import TAIL, signals
from interlocking.planning.schedule import seats_wanting_a_person
from interlocking.state import State
from interlocking.vocabulary.hardware import LinkState, Reading
from interlocking.vocabulary.seats import INSTRUCTOR, LINEMAN, SeatKind, kind_of, post_of
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import HOUR, clock_face
from interlocking.working.shunting.holding import EndShunting

_FORGET = Text("{post}, {element}: se bort fra meldingen", "{post}, {element}: set its report aside")
_LOOKED = Text(
    "Signalet kan så stilles uden kontrol. Har du set, at det ligger, som håndtaget viser?",
    "The signal can then be cleared without detection. Have you seen that it lies as the lever shows?",
)
_REPORTS = Text("Meld, hvad du ser", "Report what you see")
_REPORT_IT = Text(
    "Meld tog {train}, når hele toget har passeret signalet.",
    "Report train {train} once all of it has passed the signal.",
)
_WANTED = Text(
    "Et indgreb venter på et menneske. Nogen må overtage pladsen: {seats}",
    "An intervention is waiting for a person. Someone must take the seat: {seats}",
)
_SET_BACK = Text(
    "Træffets ur er stillet tilbage til kl. {time}. »Næste session« begynder køreplanen forfra.",
    "The meeting's clock was set back to {time}. Press “Next session” to start the timetable again.",
)
_SET_OFF = Text(
    "{post}: noget kører forbi {signal}, men intet tog må passere. Se efter, og meld, hvor toget er",
    "{post}: something is passing {signal}, but no train may. Look, and say where the train is",
)
_SHUNTING = Text("Du rangerer, og togene holdes tilbage", "You are shunting, and trains are held")
_HARDWARE = Text("Anlægget", "The hardware")
_AT = Text("{post}: {what}", "{post}: {what}")


def view(network: Network, state: State, seat: str, opened: Opened = None) -> View:
    shown = plain.view(network, state, seat, opened)
    if state.ended:
        return replace(shown, ended=True)
    if not (state.live or state.shunting_duties or state.outside.links or state.traffic.shunting):
        return shown
    desk = Desk(network.with_closed(state.closed), state, seat)
    found = list(reports(desk)) if state.live else []
    set_off = tuple(_sensor_alarms(desk))
    tasks = tuple(each for each in found if isinstance(each, Task))
    others = (*(each for each in found if isinstance(each, Control)), *_forgetting(desk))
    hints = shown.hints
    if tasks and hints and not hints[0].command:
        hints = (Hint(_REPORT_IT.fill(train=tasks[0].key.split(":")[1])), *hints)
    return replace(
        shown,
        alarms=(*(task.title for task in set_off), *_alarms(desk)),
        tasks=(*set_off, *shown.tasks, *tasks, *_shunting(desk)),
        actions=(ControlGroup(_REPORTS, others, folded=True), *shown.actions) if others else shown.actions,
        board=(*_board(desk), *shown.board),
        hints=hints,
    )


def _shunting(desk: Desk) -> Iterator[Task]:
    since_ms = desk.state.traffic.shunting.get(post_of(desk.seat) or "")
    if since_ms is not None and kind_of(desk.seat) is SeatKind.MASTER:
        yield Task("shunting", _SHUNTING, since_ms, (desk.control(EndShunting()),))


def _sensor_alarms(desk: Desk) -> Iterator[Task]:
    for name, since_ms in (
        desk.state.outside.alarms.items() if kind_of(desk.seat) in DismissAlarm.given_by else ()
    ):
        answer = desk.control(DismissAlarm(name))
        if not answer.refusal and (signal := signals(desk.network).get(name)):
            track, post = signal
            title = _SET_OFF.fill(post=track.posts[post].name, signal=signal_name(track, post))
            yield Task(f"alarm:{name}", title, since_ms, (answer,))


def _forgetting(desk: Desk) -> Iterator[Control]:
    for station in desk.network.stations.values() if desk.seat in (INSTRUCTOR, LINEMAN) else ():
        for name in astray(station, desk.state.stations[station.id]):
            label = _FORGET.fill(post=station.post.name, element=element_name(station.elements[name]))
            yield from possible(desk, ForgetPoints(station.id, name), label, confirm=_LOOKED)


def _alarms(desk: Desk) -> Iterator[Text]:
    yield from (
        LINK[link][state] for link, state in desk.state.outside.links.items() if state is LinkState.DOWN
    )
    set_back_ms = desk.state.outside.set_back_ms
    if desk.seat == INSTRUCTOR and set_back_ms is not None and desk.state.at_ms < set_back_ms + HOUR:
        yield _SET_BACK.fill(time=clock_face(set_back_ms))
    if seats := seats_wanting_a_person(desk.network, desk.state):
        yield _WANTED.fill(seats=joined((seat_title(desk.network, seat) for seat in seats), "; "))


def _board(desk: Desk) -> Iterator[Notice]:
    network, state, everywhere = desk.network, desk.state, desk.seat in (INSTRUCTOR, LINEMAN)
    troubles: list[tuple[str, Text]] = []
    for name, sensor in state.outside.sensors.items():
        if sensor.reading is Reading.UNKNOWN and (signal := signals(network).get(name.removesuffix(TAIL))):
            troubles.append((signal.track.posts[signal.post].id, SENSOR_UNKNOWN.fill(name=name)))
    for station in network.stations.values():
        station_state = state.stations[station.id]
        troubles += (
            (station.id, points_astray(station.elements[e], station_state.detected[e]))
            for e in astray(station, station_state)
        )
    lines = [
        _AT.fill(post=network.posts[post].name, what=what) if everywhere else what
        for post, what in troubles
        if everywhere or post == post_of(desk.seat)
    ]
    if desk.seat == INSTRUCTOR:
        lines += (BAD_MESSAGE.fill(topic=m.topic, payload=m.payload) for m in state.outside.bad_messages)
    if lines:
        yield Notice(_HARDWARE, tuple(lines))
    for stay in state.shunting_duties:
        if stay.station == post_of(desk.seat):
            yield Notice(capital(STAYS.fill(train=stay.train, time=clock_face(stay.until_ms))))
