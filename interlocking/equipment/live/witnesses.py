"""On a live railway a train moves only when someone has seen it move."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.commands import BaseCommand
from interlocking.core.events import BaseEvent, HazardArose
from interlocking.core.rules import DECLARED_RULES, EFFECTS, effect, fact
from interlocking.core.situation import NOWHERE, OnTrack, Situation
from interlocking.core.verdict import MET, Verdict, because, broken_by, met_if
from interlocking.equipment.live.commands import EnterTrain, GoLive, ReportHalted, ReportNoTail, ReportPassed
from interlocking.equipment.live.events import WentLive
from interlocking.state import Hazard, Passed
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.terms import TrainKind, Trouble
from interlocking.vocabulary.text import Text
from interlocking.working.movement.commands import Halt, Move, Place
from interlocking.working.movement.events import BlockingOwed, TailLost
from interlocking.working.signals.effects import seen

_PAST_STOP = Text("Tog kørt forbi et signal på stop", "A train passed a signal at stop")
# These say where a train is. The other locks on a move say what it may do, which a real train can ignore.
_FACTS_OF_A_MOVE = ("train-has-arrived", "train-in-hazard", "train-in-the-way", "train-not-on-the-route")


def _broken(rule: str, s: OnTrack, command: BaseCommand) -> Refusal | None:
    found = DECLARED_RULES[rule]
    return found.broken(s, command) if not found.at or s.role in found.at else None


def has_authority(s: OnTrack) -> bool:
    return _broken("signal-at-stop", s, Move(s.train.number)) is None


def could_not_pass(s: OnTrack) -> Refusal | None:
    return next(filter(None, (_broken(rule, s, Move(s.train.number)) for rule in _FACTS_OF_A_MOVE)), None)


def passing(s: OnTrack, tail: bool) -> list[BaseEvent]:
    """As a simulated train's move, with the tail signal as it was seen."""
    lost = [TailLost(s.track.id, s.train.number)] if s.train.tail and not tail else []
    track_state = s.after(lost)
    after = Situation(
        s.network, replace(s.state, tracks=s.state.tracks | {s.track.id: track_state}), s.actor, s.now_ms
    )
    as_seen = OnTrack(after, s.track, s.here, s.post, track_state.train(s.train.number))
    return [*lost, *EFFECTS[Move](as_seen, Move(s.train.number))]


@effect(GoLive)
def _go_live(s: Situation, command: GoLive) -> Iterator[BaseEvent]:
    yield WentLive()


@fact(
    "not-a-live-railway",
    on=(EnterTrain, ReportPassed, ReportHalted, ReportNoTail),
    da="Togene på denne bane er simulerede og kører af sig selv.",
    en="This railway's trains are simulated, and move by themselves.",
)
def railway_is_live(s: OnTrack, command: object) -> Verdict:
    return met_if(s.state.live)


@fact(
    "train-not-in-sight",
    on=(ReportPassed, ReportHalted),
    da="Det er ikke togets næste signal, eller det kan ikke ses herfra.",
    en="That is not the train's next signal, or it cannot be seen from here.",
)
def train_is_in_sight(s: OnTrack, command: ReportPassed | ReportHalted) -> Verdict:
    named = not isinstance(command, ReportPassed) or command.signal == s.track.posts[s.post].id
    return met_if(named and s.here in (NOWHERE, s.post) and s.train.kind is not TrainKind.WAGONS)


@fact("train-cannot-have-passed", on=ReportPassed, da="Det kan ikke passe.", en="That cannot be so.")
def train_can_have_passed(s: OnTrack, command: ReportPassed) -> Verdict:
    refusal = could_not_pass(s)
    return broken_by(refusal.text) if refusal else MET


@effect(ReportPassed)
def _passed(s: OnTrack, command: ReportPassed) -> Iterator[BaseEvent]:
    sensor = (each for each in s.state.outside.sensors.values() if each.train == command.train)
    if not has_authority(s) and not any(sensor):  # the signal may be put back once the front is past it
        yield HazardArose(Hazard(s.track.id, (command.train,), _PAST_STOP, s.now_ms))
    yield from passing(s, command.tail)


@fact("halt-already-known", on=ReportHalted, da="Toget holder allerede.", en="The train is already standing.")
def halt_is_new(s: OnTrack, command: ReportHalted) -> Verdict:
    return met_if(_broken("train-already-standing", s, Halt(command.train)) is None)


@effect(ReportHalted)
def _halted(s: OnTrack, command: ReportHalted) -> Iterator[BaseEvent]:
    yield from EFFECTS[Halt](s, Halt(command.train))


@fact(
    "train-not-just-past",
    on=ReportNoTail,
    da="Toget skal lige være passeret her, og der må ikke være blokeret efter det.",
    en="The train must just have passed here, and not yet be blocked behind.",
)
def train_has_just_passed(s: OnTrack, command: ReportNoTail) -> Verdict:
    return met_if(
        s.train.tail and s.track_state.post_states[s.here].passed == Passed(command.train, complete=True)
    )


@effect(ReportNoTail)
def _no_tail(s: OnTrack, command: ReportNoTail) -> Iterator[BaseEvent]:
    yield TailLost(s.track.id, command.train)
    yield BlockingOwed(s.track.id, command.train, s.here, complete=False)
    yield from seen(s.along(s.track, s.here), Trouble.NO_TAIL)


@fact(
    "train-cannot-be-entered",
    on=EnterTrain,
    da="Et tog meldes klar på den station, det udgår fra. Der skal være plads, og nummeret må ikke stå i "
    "køreplanen.",
    en="A train is entered at the station that it leaves from. There must be room, and its number must "
    "not be in the timetable.",
)
def train_can_be_entered(s: OnTrack, command: EnterTrain) -> Verdict:
    if s.here != 0:
        return because(
            "Et tog indsættes på den station, det afgår fra.",
            "A train is entered at the station that it leaves from.",
        )
    if command.train in s.network.services:
        return because(
            "Det nummer står i køreplanen. Vælg et andet.", "That number is in the timetable. Choose another."
        )
    if _broken("station-full", s, command):
        return because(
            "Der er ikke plads til flere tog på stationen.", "The station has no room for another train."
        )
    return MET


@effect(EnterTrain)
def _enter(s: OnTrack, command: EnterTrain) -> Iterator[BaseEvent]:
    yield from EFFECTS[Place](s, command)
