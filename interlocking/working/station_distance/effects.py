"""The telegrams of station distance and of single-line working."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.block_system import system_of
from interlocking.core.events import BaseEvent, DistanceIntroduced
from interlocking.core.rules import effect
from interlocking.core.situation import OnTrack
from interlocking.state import Awaited
from interlocking.state.train import Train
from interlocking.state.whereabouts import trains_out
from interlocking.vocabulary.terms import Reason, Topic, TrainKind
from interlocking.vocabulary.text import Text
from interlocking.working.disorder.reports import call_lineman
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import notify_block_posts, other_master, send
from interlocking.working.movement.events import TrainLeft, TrainPlaced
from interlocking.working.movement.journeys import arrival_due_ms
from interlocking.working.station_distance.commands import (
    AskToLead,
    BeginSingleLine,
    Divert,
    EndSingleLine,
    IntroduceStationDistance,
    LiftStationDistance,
    ReportOneTrain,
)
from interlocking.working.station_distance.events import DistanceLifted, LeadingChanged, SingleLineChanged


def _to_the_whole_track(s: OnTrack, topic: Topic, formula: Text) -> Iterator[BaseEvent]:
    text = formulas.about(formula, s.track)
    yield from send(s, other_master(s), topic, text)
    yield from notify_block_posts(s, topic, text)


@effect(IntroduceStationDistance)
def _introduce(s: OnTrack, command: IntroduceStationDistance) -> Iterator[BaseEvent]:
    """On single track it is always for both directions (SA 129, 130)."""
    for way in s.both_ways():
        awaited = {awaited.train: awaited for awaited in way.track_state.awaited}
        out = trains_out(way.track_state)
        for train in way.track_state.trains:
            if train.number in out and train.number not in awaited:
                awaited[train.number] = Awaited(train.number, TrainKind.ORDINARY, arrival_due_ms(way, train))
        yield DistanceIntroduced(way.track.id, command.reason, tuple(awaited.values()))
    formula = formulas.INTRODUCE_BOTH_WAYS if s.track.single else formulas.INTRODUCE
    formula = system_of(s.track).station_distance_telegram(s, lifting=False) or formula
    yield from _to_the_whole_track(s, Topic.STATION_DISTANCE, formula)
    if command.reason is Reason.BLOCK_DISORDER and s.track_state.lineman_called_ms is None:
        yield from call_lineman(s)  # LB I: at once


@effect(LiftStationDistance)
def _lift(s: OnTrack, command: LiftStationDistance) -> Iterator[BaseEvent]:
    yield from (DistanceLifted(way.track.id) for way in s.both_ways())
    formula = formulas.LIFT_BOTH_WAYS if s.track.single else formulas.LIFT
    formula = system_of(s.track).station_distance_telegram(s, lifting=True) or formula
    yield from _to_the_whole_track(s, Topic.BLOCK_DISTANCE, formula)


@effect(AskToLead)
def _ask_to_lead(s: OnTrack, command: AskToLead) -> Iterator[BaseEvent]:
    yield LeadingChanged(s.track.id, True)
    yield from send(
        s, other_master(s), Topic.REPORT, formulas.about(formulas.ASK_TO_LEAD, s.track), subject="lead"
    )


@effect(ReportOneTrain)
def _report_one_train(s: OnTrack, command: ReportOneTrain) -> Iterator[BaseEvent]:
    yield LeadingChanged(s.track.id, False)
    yield from send(
        s, other_master(s), Topic.DISORDER, formulas.about(formulas.ONE_TRAIN, s.track), subject="lead"
    )


@effect(BeginSingleLine)
def _begin_single_line(s: OnTrack, command: BeginSingleLine) -> Iterator[BaseEvent]:
    yield SingleLineChanged(s.track.id, True)
    yield from _to_the_whole_track(s, Topic.SPECIAL_TRAIN, formulas.SINGLE_LINE)


@effect(EndSingleLine)
def _end_single_line(s: OnTrack, command: EndSingleLine) -> Iterator[BaseEvent]:
    yield SingleLineChanged(s.track.id, False)
    yield from _to_the_whole_track(s, Topic.SPECIAL_TRAIN, formulas.DOUBLE_LINE)


@effect(Divert)
def _divert(s: OnTrack, command: Divert) -> Iterator[BaseEvent]:
    run = replace(s.train.run, due_ms=max(s.train.run.due_ms, s.now_ms))
    yield TrainLeft(s.track.id, command.train)
    yield TrainPlaced(
        s.track.opposite, Train(command.train, run, TrainKind.WRONG_LINE, s.other.last, backwards=True)
    )
