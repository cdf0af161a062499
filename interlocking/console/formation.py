"""The vehicle lists that a seat can see, and what it can do about them."""

from collections.abc import Iterator
from typing import Literal

from msgspec.structs import replace

from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.formation_model import FormationView, RemarkView, VehicleView
from interlocking.console.model import ControlGroup, Notice
from interlocking.core.situation import OnTrack
from interlocking.core.wording import capital, name_of
from interlocking.equipment.formation import alterations
from interlocking.equipment.formation import text as words
from interlocking.equipment.formation.commands import (
    Alteration,
    ConfirmWhole,
    ExamineTrain,
    FormationCommand,
    HandS8,
    ReportDefect,
    StayForHelp,
)
from interlocking.equipment.formation.examination import within_reach
from interlocking.layout import Track
from interlocking.planning.agenda import agenda
from interlocking.rolling_stock.checks import remarks
from interlocking.rolling_stock.consist import Consist, Vehicle
from interlocking.rolling_stock.remarks import tonnes
from interlocking.rolling_stock.trains import consist_of
from interlocking.state.train import Train
from interlocking.vocabulary.refusal import Outcome
from interlocking.vocabulary.seats import SeatKind, guard_of, kind_of, train_of
from interlocking.vocabulary.text import Text, joined, verbatim
from interlocking.vocabulary.times import clock_face
from interlocking.working.movement.commands import DEFECT

_TRAIN = Text("Tog {train}: eftersyn og bremser", "Train {train}: examination and brakes")
_BEFORE_YOU = Text("Gjort, før du kom", "Done before you came")
_WORK = Text("Kl. {time}, {name}: {what}", "{time}, {name}: {what}")
_OTHER = Text("Hastighed og bremseart", "Speed and kind of brake")
_WAITING = Text(
    "Tog {train} holder, til togføreren har meldt det på formular S 8.",
    "Train {train} is held until its guard has reported it on form S 8.",
)
_DANGER = {
    "explosive": Text("eksplosiver", "explosives"),
    "explosive-wagonload": Text("vognladning eksplosiver", "a wagonload of explosives"),
    "flame": Text("fareseddel 2 eller 3", "danger label 2 or 3"),
    "other": Text("fareseddel", "a danger label"),
    "flammable-goods": Text("letantændeligt gods", "goods that catch fire easily"),
}


def _seen(desk: Desk, tracks: list[Track]) -> Iterator[tuple[Track, Train, Consist]]:
    """A station sees the trains that stand there, and its signaller only those that are not ready."""
    state = desk.state
    for track in tracks if state.traffic.make_ups else ():
        track_state, here = state.tracks[track.id], track.seat_index.get(desk.seat)
        for train in track_state.trains:
            at_station = (here == 0 and track_state.waiting(train)) or (
                here == track.last and track_state.arrived(train)
            )
            if at_station or desk.seat == guard_of(train.number):
                c = consist_of(desk.network, state, track_state, train)
                if c and not (c.make_up.ready and kind_of(desk.seat) is SeatKind.SIGNALLER):
                    yield track, train, c


def _may_alter(desk: Desk, track: Track, train: Train) -> bool:
    return desk.seat == guard_of(train.number) and within_reach(OnTrack(desk.situation, track, 0, 0, train))


def _control(desk: Desk, c: Consist, command: Alteration) -> Control:
    """For what `alterations` has offered, which no rule forbids."""
    return replace(desk.refused_by(None, command), label=words.order_for(c, command))


def formations(desk: Desk, tracks: list[Track]) -> Iterator[FormationView]:
    for track, train, c in _seen(desk, tracks):
        # In an exam it is for the learner to find what fails.
        found = [remark for remark in remarks(c) if desk.guided or remark.status != "fails"]
        failing = [remark for remark in found if remark.status == "fails"]
        named = {v.place for remark in failing for v in remark.vehicles}
        made, incident = c.make_up, desk.state.traffic.incidents.get(train.number)
        status: Literal["unexamined", "examined", "fails", "ready"] = (
            "fails" if failing else "ready" if made.ready else "examined" if made.examined else "unexamined"
        )
        working_on = track.id if _may_alter(desk, track, train) else None
        yield FormationView(
            train.number,
            status,
            capital(DEFECT[incident.defect]) if incident else None,
            words.figures(c),
            tuple(RemarkView(remark.status, remark.words) for remark in found),
            tuple(_vehicle(desk, c, v, v.place in named, working_on) for v in c.present),
        )


def _vehicle(desk: Desk, c: Consist, v: Vehicle, faulted: bool, track: str | None) -> VehicleView:
    made, weight = c.make_up, c.brake_weight_of(v)
    details = (
        (v.listed.banking, Text("skyder ved afgang", "banks at the start")),
        (v.traction and not v.working, Text("ikke arbejdende", "not working")),
        (v.passengers, Text("passagerer", "passengers")),
        (v.place in made.failed, Text("bremsen har svigtet", "its brake has failed")),
        (v.place in made.off_pipe, Text("uden for bremseledningen", "off the brake pipe")),
        (v.place in made.brakes_off, Text("bremsen er udkoblet", "its brake is cut out")),
        (v.place in made.manned, Text("skruebremsen er besat", "its screw brake is manned")),
    )
    danger = filter(None, [_DANGER.get(v.listed.danger)])
    setting = [verbatim(c.settings[v.place])] if v.place in c.settings else []
    return VehicleView(
        v.place,
        v.designation,
        "engine" if v.traction else "wagon" if v.kind in ("wagon", "snowplough") else "coach",
        v.type.axles,
        tonnes(v.weight),
        joined((*setting, tonnes(weight))) if weight else verbatim("–"),
        weight > 0,
        (*(text for holds, text in details if holds), *danger),
        faulted,
        tuple(_control(desk, c, command) for command in alterations.of_a_vehicle(c, v, track))
        if track
        else (),
    )


def actions(desk: Desk, tracks: list[Track]) -> Iterator[ControlGroup]:
    for track, train, c in _seen(desk, tracks):
        steps: list[FormationCommand] = [ConfirmWhole(train.number, track.id)]
        if desk.seat == guard_of(train.number):
            steps = [verb(track.id) for verb in (ExamineTrain, HandS8, ReportDefect)]
        elif kind_of(desk.seat) is not SeatKind.MASTER:
            continue
        due = [_possible(desk, step) for step in steps]
        other: list[Control | None] = []
        if _may_alter(desk, track, train):
            intents = agenda(desk.network, desk.state, track).get(desk.seat, ()) if desk.guided else ()
            advised = [intent.command for intent in intents]
            due[:0] = (_control(desk, c, step) for step in advised if isinstance(step, Alteration))
            choices = (*alterations.of_the_train(c, track.id), *alterations.speeds(c, track.id))
            other += (_control(desk, c, step) for step in choices if step not in advised)
            stay = StayForHelp(track.id)
            (due if stay in advised or not desk.guided else other).append(_possible(desk, stay))
        yield ControlGroup(_TRAIN.fill(train=train.number), tuple(filter(None, due)))
        yield ControlGroup(_OTHER, tuple(filter(None, other)), folded=True)


def _possible(desk: Desk, command: FormationCommand) -> Control | None:
    control = desk.control(command)
    return control if control.refusal is None or control.refusal.outcome is Outcome.FORBIDDEN else None


def waiting_for_a_guard(desk: Desk, track: Track) -> Text | None:
    seen = _seen(desk, [track]) if desk.seat in track.seat_index else ()
    return next((_WAITING.fill(train=train.number) for _, train, c in seen if not c.make_up.ready), None)


def done_by_others(desk: Desk) -> Iterator[Notice]:
    """For a guard who comes late, and finds the train examined."""
    made, holder = desk.state.traffic.make_ups.get(train_of(desk.seat)), desk.state.holder(desk.seat)
    lines = tuple(
        _WORK.fill(time=clock_face(work.at_ms), name=name_of(work.by), what=work.what)
        for work in (made.work if made else ())
        if work.by != holder
    )
    if lines:
        yield Notice(_BEFORE_YOU, lines)
