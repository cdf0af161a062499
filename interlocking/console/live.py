"""What a seat's view gains on a live railway, or one with hardware: reports to make, and alarms."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console import seat as plain
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.model import ControlGroup, Hint, Notice, Opened, Task, View
from interlocking.core.commands import Prompt
from interlocking.core.wording import capital, element_name, seat_title, signal_name
from interlocking.equipment.live.commands import (
    EnterTrain,
    ForgetPoints,
    ReportHalted,
    ReportNoTail,
    ReportPassed,
)
from interlocking.equipment.live.detection import astray
from interlocking.equipment.live.text import BAD_MESSAGE, LINK, SENSOR_UNKNOWN, STAYS, points_astray
from interlocking.layout import Network, Track
from interlocking.layout.signals import TAIL, signals
from interlocking.planning.schedule import seats_wanting_a_person
from interlocking.state import State
from interlocking.state.train import Train
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.hardware import LinkState, Reading
from interlocking.vocabulary.seats import CLOCK, INSTRUCTOR, LINEMAN, SeatKind, guard_of, kind_of, post_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import HOUR, clock_face

_AT_SIGNAL = Text("Tog {train}, {post}: {signal}", "Train {train}, {post}: {signal}")
_PASSED = Text("Passeret med slutsignal", "Passed with its tail signal")
_PASSED_WITHOUT = Text("Passeret uden slutsignal", "Passed without its tail signal")
_PAST_STOP = Text("Tog {train} er kørt forbi stop", "Train {train} has passed the signal at stop")
_SURE = Text(
    "Toget har ikke lov at passere, så det bliver ført som en faresituation. Er det kørt forbi?",
    "The train has no authority to pass, so this is recorded as a hazard. Has it passed?",
)
_HALTED = Text("Tog {train} holder foran signalet", "Train {train} stands at the signal")
_NO_TAIL = Text("Tog {train} havde intet slutsignal", "Train {train} had no tail signal")
_ENTER = Text(
    "Et tog uden for køreplanen er klar mod {to}", "A train outside the timetable is ready for {to}"
)
_NUMBER = Prompt("train", Text("Tognummer", "Train number"))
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
_HARDWARE = Text("Anlægget", "The hardware")
_AT = Text("{post}: {what}", "{post}: {what}")


def view(network: Network, state: State, seat: str, opened: Opened = None) -> View:
    shown = plain.view(network, state, seat, opened)
    if state.ended:
        return replace(shown, ended=True)
    if not (state.live or state.shunting_duties or state.outside.links):
        return shown
    desk = Desk(network.with_closed(state.closed), state, seat)
    reports = list(_reports(desk)) if state.live else []
    tasks = tuple(each for each in reports if isinstance(each, Task))
    others = (*(each for each in reports if isinstance(each, Control)), *_forgetting(desk))
    hints = shown.hints
    if tasks and hints and not hints[0].command:
        hints = (Hint(_REPORT_IT.fill(train=tasks[0].key.split(":")[1])), *hints)
    return replace(
        shown,
        alarms=tuple(_alarms(desk)),
        tasks=(*shown.tasks, *tasks),
        actions=(ControlGroup(_REPORTS, others, folded=True), *shown.actions) if others else shown.actions,
        board=(*_board(desk), *shown.board),
        hints=hints,
    )


def _control(
    desk: Desk, command: cmd.Command, label: Text, prompt: Prompt | None = None, confirm: Text | None = None
) -> Iterator[Control]:
    """Only a report that could be true is offered."""
    if desk.refusal(command) is None:
        yield Control(desk.seat, command, label, None, None, prompt, confirm)


def _reports(desk: Desk) -> Iterator[Task | Control]:
    seat, kind = desk.seat, kind_of(desk.seat)
    if kind not in ReportPassed.given_by:
        return
    for track in desk.network.tracks_of.get(seat, desk.network.tracks.values()):
        for train in desk.state.tracks[track.id].trains:
            if kind is not SeatKind.GUARD or seat == guard_of(train.number):
                yield from _about_train(desk, track, train)
        if track.seat_index.get(seat) == 0:
            label = _ENTER.fill(to=track.arrival.name)
            yield from _control(desk, EnterTrain("Nr", track.id), label, _NUMBER)


def _about_train(desk: Desk, track: Track, train: Train) -> Iterator[Task | Control]:
    number, post = train.number, place_of(desk.state.tracks[track.id], train)
    passed = ReportPassed(number, track.posts[post].id)
    may_pass = Desk(desk.network, desk.state, CLOCK).refusal(cmd.Move(number), Mode.STRICT) is None
    if not may_pass:
        yield from _control(desk, passed, _PAST_STOP.fill(train=number), confirm=_SURE)
    elif answers := (
        *_control(desk, passed, _PASSED),
        *_control(desk, replace(passed, tail=False), _PASSED_WITHOUT),
    ):
        title = _AT_SIGNAL.fill(train=number, post=track.posts[post].name, signal=signal_name(track, post))
        yield Task(f"pass:{number}:{track.id}:{post}", title, train.run.since_ms, answers, train=number)
    yield from _control(desk, ReportHalted(number), _HALTED.fill(train=number))
    if kind_of(desk.seat) in ReportNoTail.given_by:
        yield from _control(desk, ReportNoTail(number), _NO_TAIL.fill(train=number))


def _forgetting(desk: Desk) -> Iterator[Control]:
    for station in desk.network.stations.values() if desk.seat in (INSTRUCTOR, LINEMAN) else ():
        for name in astray(station, desk.state.stations[station.id]):
            label = _FORGET.fill(post=station.post.name, element=element_name(station.elements[name]))
            yield from _control(desk, ForgetPoints(station.id, name), label, confirm=_LOOKED)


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
