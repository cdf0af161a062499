"""The guard examines a train, puts it right and reports it to the driver (SR 21, 24.2)."""

from collections.abc import Iterator
from typing import get_args

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import Verdict, broken_if, met_if
from interlocking.equipment.formation import text as words
from interlocking.equipment.formation.alterations import altered, is_possible
from interlocking.equipment.formation.commands import (
    Alteration,
    CloseCompartments,
    ExamineTrain,
    FormationCommand,
    HandS8,
    Marshal,
    MendTrain,
    SetOut,
    SetSpeed,
)
from interlocking.equipment.formation.events import TrainAttended, TrainRestarted
from interlocking.rolling_stock.checks import failed
from interlocking.rolling_stock.consist import Consist
from interlocking.rolling_stock.trains import consist_of, make_up_of
from interlocking.state import Paper
from interlocking.state.formation import MakeUp, Work
from interlocking.state.train import Breakdown, Leave
from interlocking.vocabulary.terms import Form, Mode
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import HOUR, MINUTE
from interlocking.working.movement.events import IncidentChanged, MakeUpChanged, TrainRetimed

_WORK_KEPT = 12
ALTERATIONS = get_args(Alteration)
# Our own estimates.
_TAKES_MS = {SetOut: 4 * MINUTE, Marshal: 6 * MINUTE, MendTrain: 20 * MINUTE}

_EXAMINED = Text(
    "Tog {train} efterset, og bremserne prøvet.", "Train {train} examined, and its brakes tested."
)
_DONE = Text("Togføreren for tog {train}: {what}", "The guard of train {train}: {what}")
_S8_HANDED = Text("Formular S 8 afleveret til lokomotivføreren.", "Form S 8 handed to the driver.")
_HANDED = Text("Formular S 8 til lokomotivføreren: {form}", "Form S 8 to the driver: {form}")


def consist(s: OnTrack) -> Consist:
    """For commands that have passed `train-has-no-list`."""
    c = consist_of(s.network, s.state, s.track_state, s.train)
    assert c is not None
    return c


def attended(s: OnTrack, text: Text) -> TrainAttended:
    at = (
        s.track.departure.id
        if s.track_state.waiting(s.train)
        else s.track.arrival.id
        if s.track_state.arrived(s.train)
        else None
    )
    return TrainAttended(s.track.id, s.train.number, at, text)


def within_reach(s: OnTrack) -> bool:
    """Of its guard: before it has its signal at a station, or stopped by a defect."""
    train, made = s.train, make_up_of(s.state, s.train)
    if (
        made is None
        or train.breakdown is not Breakdown.NONE
        or train.in_hazard
        or s.track_state.arrived(train)
    ):
        return False
    return not made.ready or (
        s.track_state.waiting(train) and not s.track_state.apparatus[0].clear and train.leave is Leave.NONE
    )


@fact(
    "train-has-no-list",
    on=get_args(FormationCommand),
    da="Toget har ingen vognliste.",
    en="The train has no vehicle list.",
)
def train_has_a_vehicle_list(s: OnTrack, command: object) -> Verdict:
    return met_if(make_up_of(s.state, s.train) is not None)


@fact(
    "train-out-of-reach",
    on=(*ALTERATIONS, ExamineTrain, HandS8),
    da="Toget skal holde på en station uden at have fået signal, eller være standset af en fejl.",
    en="The train must be standing at a station without its signal, or have been stopped by a defect.",
)
def train_is_within_reach(s: OnTrack, command: object) -> Verdict:
    return met_if(within_reach(s))


@fact(
    "nothing-new-about-train",
    on=(ExamineTrain, HandS8),
    da="Det er allerede gjort.",
    en="That is already done.",
)
def step_is_yet_to_be_done(s: OnTrack, command: object) -> Verdict:
    made = s.state.traffic.make_ups[s.train.number]
    return broken_if(made.ready if isinstance(command, HandS8) else made.examined or made.ready)


@fact(
    "cannot-be-done-to-train",
    on=ALTERATIONS,
    da="Det kan ikke gøres ved toget her. Der rangeres kun på stationer, og hver skruebremse kræver en mand.",
    en="That cannot be done to this train here. Shunting needs a station, and each screw brake a person.",
)
def alteration_is_possible(s: OnTrack, command: Alteration) -> Verdict:
    return met_if(is_possible(consist(s), command))


def _noting(s: OnTrack, made: MakeUp, what: Text) -> MakeUp:
    return replace(made, work=(*made.work, Work(s.now_ms, s.actor.person, what))[-_WORK_KEPT:])


@effect(ExamineTrain)
def _examine(s: OnTrack, command: ExamineTrain) -> Iterator[BaseEvent]:
    c, train = consist(s), s.train.number
    yield MakeUpChanged(train, _noting(s, replace(c.make_up, examined=True), _EXAMINED.fill(train=train)))
    found = (
        [remark.words for remark in failed(c)] if s.state.mode is Mode.STRICT else []
    )  # an exam is not told
    yield attended(s, joined((_EXAMINED.fill(train=train), *found)))


def _alter(s: OnTrack, command: Alteration) -> Iterator[BaseEvent]:
    c, train = consist(s), s.train
    untouched = isinstance(command, SetSpeed | CloseCompartments)
    made = replace(altered(c, command).make_up, examined=c.make_up.examined and untouched, ready=False)
    yield MakeUpChanged(train.number, _noting(s, made, words.order_for(c, command)))
    yield attended(s, _DONE.fill(train=train.number, what=words.order_for(c, command)))
    if takes_ms := _TAKES_MS.get(type(command)):
        yield TrainRetimed(s.track.id, train.number, max(train.run.due_ms, s.now_ms) + takes_ms)


for _alteration in ALTERATIONS:
    effect(_alteration)(_alter)


@effect(HandS8)
def _hand_s8(s: OnTrack, command: HandS8) -> Iterator[BaseEvent]:
    c, train = consist(s), s.train
    filled_in = words.form_s8(c, train.number)
    text, copy_to = words.in_one_line(filled_in), s.actor.seat if c.on_line else s.track.departure_master
    form = Paper(Form.S8, s.actor.seat, copy_to, train.number, text, s.now_ms, paragraphs=filled_in)
    yield MakeUpChanged(train.number, _noting(s, replace(c.make_up, ready=True), _S8_HANDED), form)
    yield attended(s, _HANDED.fill(form=text))
    if incident := s.state.traffic.incidents.get(train.number):
        running_ms = round(incident.left_m / 1000 / c.kmh * HOUR) * s.state.timed
        run = replace(train.run, due_ms=max(s.now_ms + running_ms, train.run.due_ms))
        yield TrainRestarted(s.track.id, train.number, run, standing=not s.state.timed)
        yield from () if incident.to_next_station else [IncidentChanged(train.number, None)]
