"""On a live railway a train moves only when someone has seen it move."""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.commands import BaseCommand
from interlocking.core.events import BaseEvent, HazardArose
from interlocking.core.procedures import Acts, procedure
from interlocking.core.rules import DECLARED_RULES, EFFECTS, effect, fact
from interlocking.core.situation import NOWHERE, OnTrack, Situation
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, broken_by, met_if
from interlocking.equipment.live.commands import EnterTrain, GoLive, ReportHalted, ReportNoTail, ReportPassed
from interlocking.equipment.live.events import WentLive
from interlocking.equipment.simple_stations.routine import before_the_train, behind_the_train
from interlocking.state import Hazard, Passed
from interlocking.state.train import Leave
from interlocking.state.whereabouts import in_section
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import CLOCK, Actor, SeatKind, guard_of, kind_of, post_of
from interlocking.vocabulary.terms import TrainKind, Trouble
from interlocking.vocabulary.text import Text
from interlocking.working.corrections.commands import LocateTrain, UndoReport
from interlocking.working.corrections.itinerary import Spot, itinerary
from interlocking.working.corrections.relocating import bring_up_to, relocate
from interlocking.working.corrections.undoing import undoable
from interlocking.working.movement.commands import Halt, Move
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
    on=(EnterTrain, ReportPassed, ReportHalted, ReportNoTail, UndoReport, LocateTrain),
    da="Togene på denne bane er simulerede og kører af sig selv.",
    en="This railway's trains are simulated, and move by themselves.",
)
def railway_is_live(s: Situation, command: object) -> Verdict:
    return met_if(s.state.live)


def signal_reported(s: OnTrack, command: ReportPassed) -> Spot | None:
    """The train's next or, on its way, a later one."""
    way = itinerary(s, command.train)
    if way is None or s.train.kind is TrainKind.WAGONS:
        return None
    if command.signal == s.track.posts[s.post].id and command.track in (None, s.track.id):
        return way.at
    if s.train.backwards or s.track_state.arrived(s.train):
        return None
    there = (spot for spot in way.signals if way.post_at(spot) == command.signal)
    # Without a track, a late report of a first call must not be taken for a second.
    named = [spot for spot in there if command.track in (None, way.tracks[spot.leg].id)]
    return next((spot for spot in (named if command.track else named[:1]) if spot > way.at), None)


def is_unattended(s: Situation, post: str) -> bool:
    return not any(post_of(seat) == post and not duty.silent for seat, duty in s.state.duties.items())


@fact(
    "train-not-in-sight",
    on=(ReportPassed, ReportHalted),
    da="Signalet ligger ikke foran toget, eller det kan ikke ses herfra.",
    en="That signal is not ahead of the train, or it cannot be seen from here.",
)
def train_is_in_sight(s: OnTrack, command: ReportPassed | ReportHalted) -> Verdict:
    if isinstance(command, ReportHalted):
        return met_if(s.here in (NOWHERE, s.post) and s.train.kind is not TrainKind.WAGONS)
    seat, there = s.actor.seat, s.network.posts.get(command.signal)
    if kind_of(seat) is SeatKind.GUARD:
        sees = seat == guard_of(command.train)
    elif there and there.tracks and seat == s.track.departure_master and there is s.track.arrival:
        sees = is_unattended(s, there.id) and command.track in (None, s.track.id)  # it can walk over and look
    else:
        sees = post_of(seat) in (None, command.signal)
    return met_if(sees and signal_reported(s, command))


def is_at_a_simple_station(s: OnTrack) -> bool:
    ordinary = not (s.train.special or s.train.backwards or s.track_state.arrived(s.train))
    return ordinary and bool(s.track.posts[s.post].tracks)


@fact("train-cannot-have-passed", on=ReportPassed, da="Det kan ikke passe.", en="That cannot be so.")
def train_can_have_passed(s: OnTrack, command: ReportPassed) -> Verdict:
    way = itinerary(s, command.train)
    if way is None or signal_reported(s, command) != way.at or (command.tail and is_at_a_simple_station(s)):
        return NOT_CONCERNED
    refusal = could_not_pass(s)
    return broken_by(refusal.text) if refusal else MET


def at_its_signal(s: Situation, number: str) -> OnTrack:
    found = Move(number).locate(Situation(s.network, s.state, Actor(CLOCK), s.now_ms))
    assert isinstance(found, OnTrack)
    return OnTrack(s, found.track, NOWHERE, found.post, found.train)


def has_its_own_signal(s: OnTrack) -> bool:
    for_it = s.post_state.cleared_for in (None, s.train.number) and not s.post_state.spent
    return has_authority(s) and (for_it or s.train.leave is Leave.PASS) and not could_not_pass(s)


@procedure(ReportPassed)
def _passed(acts: Acts, command: ReportPassed) -> None:
    number, s = command.train, at_its_signal(acts.s, command.train)
    way, signal = itinerary(s, number), signal_reported(s, command)
    assert way is not None and signal is not None
    with undoable(acts, number):
        if signal != way.at or is_at_a_simple_station(s):
            bring_up_to(acts, number, signal)
            s = at_its_signal(acts.s, number)
        # Where a person works the signal, it shows what that person has made it show.
        unworked = is_at_a_simple_station(s) or (
            signal != way.at and not s.state.worker(s.track.seats[s.post])
        )
        if unworked:
            before_the_train(acts, s.track, s.post, number)
            s = at_its_signal(acts.s, number)
        crowded = s.post > 0 and len(in_section(s.track_state, s.train.position)) > 1
        if unworked and command.tail and (crowded or not has_its_own_signal(s)):
            _past_an_unworked_signal(acts, s)
            return
        on_a_sensor = any(each.train == number for each in s.state.outside.sensors.values())
        if not has_authority(s) and not on_a_sensor:  # the signal may be put back once the front is past it
            acts.note([HazardArose(Hazard(s.track.id, (number,), _PAST_STOP, s.now_ms))])
        pass_the_signal(acts, s, command.tail)


def pass_the_signal(acts: Acts, s: OnTrack, tail: bool) -> None:
    acts.note(passing(s, tail), s)
    if is_at_a_simple_station(s):
        behind_the_train(acts, s.track, s.post, s.train.number)


def _past_an_unworked_signal(acts: Acts, s: OnTrack) -> None:
    """Nobody has ignored a signal, so the block is not out of order. But the line may not have been free."""
    way = itinerary(s, s.train.number)
    assert way is not None
    if s.post == 0:
        acts.note([HazardArose(Hazard(s.track.id, (s.train.number,), _PAST_STOP, s.now_ms))])
    relocate(acts, way, way.beyond(way.at), seen=True)


@fact("halt-already-known", on=ReportHalted, da="Toget holder allerede.", en="The train is already standing.")
def halt_is_new(s: OnTrack, command: ReportHalted) -> Verdict:
    return met_if(_broken("train-already-standing", s, Halt(command.train)) is None)


@procedure(ReportHalted)
def _halted(acts: Acts, command: ReportHalted) -> None:
    with undoable(acts, command.train):
        acts.note(EFFECTS[Halt](at_its_signal(acts.s, command.train), Halt(command.train)))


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


@procedure(ReportNoTail)
def _no_tail(acts: Acts, command: ReportNoTail) -> None:
    s = command.locate(acts.s)
    assert isinstance(s, OnTrack)
    owed = BlockingOwed(s.track.id, command.train, s.here, complete=False)
    with undoable(acts, command.train):
        acts.note(
            (TailLost(s.track.id, command.train), owed, *seen(s.along(s.track, s.here), Trouble.NO_TAIL))
        )
