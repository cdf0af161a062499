"""A brake, a control cable or a whistle fails on the way, and the train is brought in (SR 17.2, 24.6)."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent, Moment
from interlocking.core.rules import ENTRY, effect, fact, lock, rule
from interlocking.core.situation import OnTrack, Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.equipment.formation.alterations import can_suffer, with_defect
from interlocking.equipment.formation.commands import ConfirmWhole, ReportDefect, StayForHelp
from interlocking.equipment.formation.examination import attended, consist
from interlocking.state.formation import Incident
from interlocking.state.reach import can_telephone
from interlocking.state.train import Breakdown
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.terms import Topic
from interlocking.vocabulary.text import Text
from interlocking.working.messages.sending import send
from interlocking.working.movement.commands import (
    DEFECT,
    BreakDown,
    CatchFire,
    Divide,
    LeaveWagons,
    LoseTail,
    Move,
    Stall,
    TrainDefect,
)
from interlocking.working.movement.events import BreakdownChanged, IncidentChanged, MakeUpChanged, TrainHalted
from interlocking.working.movement.journeys import then_release
from interlocking.working.movement.make_ups import in_doubt
from interlocking.working.offers.commands import ReportArrived
from interlocking.working.signals.commands import Block

_STOPPED = Text("Tog {train} er standset: {defect}", "Train {train} has stopped: {defect}")
_REPORT = Text(
    "Tog {train}: {defect}. Toget føres ind med forsigtighed",
    "Train {train}: {defect}. The train is being brought in with caution",
)
_WHOLE = Text(
    "Togføreren har bekræftet, at hele tog {train} er ankommet",
    "The guard has confirmed that the whole of train {train} is in",
)
_STAYS = Text(
    "Tog {train} bliver holdende, til der kommer hjælp", "Train {train} stays where it is until help comes"
)


def owes_report(s: OnTrack) -> bool:
    """At the first signal from which the arrival station can be reached."""
    incident = s.state.traffic.incidents.get(s.train.number)
    if incident is None or not incident.in_doubt or incident.told:
        return False
    return can_telephone(s.track_state, place_of(s.track_state, s.train), s.track.last)


@fact(
    "defect-cannot-arise",
    on=TrainDefect,
    da="Toget har ikke den del i brug.",
    en="The train has no such part in use.",
)
def train_has_the_part(s: OnTrack, command: TrainDefect) -> Verdict:
    return met_if(can_suffer(consist(s), command.defect))


@fact(
    "defect-in-hand",
    on=(
        TrainDefect,
        LoseTail,
        Divide,
        LeaveWagons,
        Stall,
        BreakDown,
        CatchFire,
    ),
    da="Et tog på sporet har allerede en fejl, som skal klares først.",
    en="A train on the track already has a defect, which must be dealt with first.",
)
def no_other_defect_is_in_hand(s: OnTrack, command: object) -> Verdict:
    return broken_if(any(s.track_state.train(train) for train in s.state.traffic.incidents))


@fact(
    "train-not-stranded",
    on=StayForHelp,
    da="Toget skal være standset af en fejl på fri bane.",
    en="The train must have been stopped by a defect on the open line.",
)
def train_is_stranded(s: OnTrack, command: StayForHelp) -> Verdict:
    traffic = s.state.traffic
    return met_if(s.train.number in traffic.incidents and not traffic.make_ups[s.train.number].ready)


@fact(
    "no-defect-to-report",
    on=ReportDefect,
    da="Toget skal holde foran et signal med telefon og have en bremsefejl, som stationen ikke kender.",
    en="The train must stand at a signal with a telephone, with a brake failure still to report.",
)
def brake_failure_can_be_reported(s: OnTrack, command: ReportDefect) -> Verdict:
    return met_if(owes_report(s) and s.train.standing and s.state.traffic.make_ups[s.train.number].ready)


@fact(
    "no-train-to-confirm",
    on=ConfirmWhole,
    da="Toget skal være ankommet til din station med en bremsefejl.",
    en="The train must have come in to your station with a brake failure.",
)
def train_came_in_with_a_brake_failure(s: OnTrack, command: ConfirmWhole) -> Verdict:
    return met_if(in_doubt(s, command.train) and s.track_state.arrived(s.train) and s.here == s.track.last)


@lock(
    "stop-at-first-signal",
    "SR 17.2.2.1.2, 17.2.2.2.1",
    on=Move,
    da="Toget holder foran det første signal, til togføreren har meldt bremsefejlen til ankomststationen.",
    en="The train stops at the first signal until its guard has reported the brake failure ahead.",
)
def brake_failure_is_reported_ahead(s: OnTrack, command: Move) -> Verdict:
    if not in_doubt(s, command.train) or not s.state.traffic.make_ups[command.train].ready:
        return NOT_CONCERNED
    return broken_if(owes_report(s))


@rule(
    "whole-train-confirmed",
    "SR 17.2.2.1.2, 17.2.2.2.1",
    on=(ReportArrived, Block),
    at=ENTRY,
    da="Efter en bremsefejl skal stationsbestyreren først sikre sig, at hele toget er ankommet.",
    en="After a brake failure the station master must first make sure that the whole train has come in.",
)
def whole_train_is_confirmed(s: OnTrack, command: ReportArrived | Block) -> Verdict:
    if not s.state.traffic.make_ups:
        return NOT_CONCERNED
    if isinstance(command, ReportArrived):
        return broken_if(in_doubt(s, command.train))
    return broken_if(s.post_state.passed and in_doubt(s, s.post_state.passed.train))


@effect(TrainDefect)
def _defect(s: OnTrack, command: TrainDefect) -> Iterator[BaseEvent]:
    train, run = s.train, s.train.run
    rear, front = s.track.posts[train.position : train.position + 2]
    share = 0 if train.standing else max(run.due_ms - s.now_ms, 0) / max(run.due_ms - run.since_ms, 1)
    made = replace(with_defect(consist(s), command.defect).make_up, examined=False, ready=False)
    yield MakeUpChanged(train.number, made)
    yield IncidentChanged(
        train.number, Incident(command.defect, round(abs(front.km - rear.km) * 1000 * share))
    )
    yield TrainHalted(s.track.id, train.number)
    yield attended(s, _STOPPED.fill(train=train.number, defect=DEFECT[command.defect]))


@effect(StayForHelp)
def _stay(s: OnTrack, command: StayForHelp) -> Iterator[BaseEvent]:
    """From here on it is a train that has broken down."""
    yield IncidentChanged(s.train.number, None)
    yield BreakdownChanged(s.track.id, s.train.number, Breakdown.STOPPED)
    yield attended(s, _STAYS.fill(train=s.train.number))


@effect(ReportDefect)
def _report(s: OnTrack, command: ReportDefect) -> Iterator[BaseEvent]:
    train, incident = s.train.number, s.state.traffic.incidents[s.train.number]
    yield IncidentChanged(train, replace(incident, told=True))
    text = _REPORT.fill(train=train, defect=DEFECT[incident.defect])
    yield from send(s, s.track.arrival_master, Topic.REPORT, text, train=train, subject="defect")


@effect(ConfirmWhole)
def _confirm(s: OnTrack, command: ConfirmWhole) -> list[BaseEvent]:
    known = IncidentChanged(command.train, replace(s.state.traffic.incidents[command.train], whole=True))
    after = Situation(s.network, known.apply(s.state, Moment(s.ref, s.now_ms)), s.actor, s.now_ms)
    events: list[BaseEvent] = [known, attended(s, _WHOLE.fill(train=command.train))]
    return then_release(OnTrack(after, s.track, s.here, s.post, s.train), events)
