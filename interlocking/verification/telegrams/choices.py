"""Everything that can happen next in a trial, made from the list of commands so that none is forgotten."""

from collections.abc import Iterator
from typing import get_args

from interlocking import commands as cmd
from interlocking.core.situation import Situation
from interlocking.layout import Network, Track
from interlocking.planning.agenda import proposals
from interlocking.state import State
from interlocking.verification.choice import CalledFor, Choice
from interlocking.verification.search import moves
from interlocking.verification.search.moves import Case, Step, case_of, is_free, steps_on
from interlocking.verification.search.scope import SPECIAL_NUMBER
from interlocking.verification.telegrams.subjects import Trial
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, LINEMAN, Actor, guard_of, train_of
from interlocking.vocabulary.terms import Bell, FaultKind, TrainKind
from interlocking.vocabulary.traits import WITH_FIELDS
from interlocking.working.movement.commands import PLACEABLE
from interlocking.working.train_order.line_clear import stretch_to
from interlocking.working.train_order.rules import has_line_clear, needs_line_clear

FIRST, SECOND, OPPOSING = "T1", "T2", "T3"


TRAINS_WITH_TROUBLE = 2

_LEFT_OUT = (
    *moves.IDLE,
    *moves.SEATING,
    *moves.OUTSIDE,
    *moves.AT_STATIONS,
    *moves.FORMATION,
    *cmd.TrafficCommand.__subclasses__(),  # they need a timetable, which the trials of meetings have
    *(cmd.Place, cmd.Move, cmd.Ring, cmd.Divert),
    # These only tell somebody something, or change when a train is due.
    *(cmd.Request, cmd.CallLineman, cmd.ReportDelay, cmd.SendEarly, cmd.Delay, cmd.NoteTime),
    *(cmd.Ship, cmd.AskForBridge, cmd.LimitSpeed, cmd.LiftSpeedLimit),
)
_BLOCK_WORK = (cmd.Give, cmd.Clear, cmd.Block)
_LETTING_TRAINS_IN = (
    *(cmd.Offer, cmd.Accept, cmd.ReportArrived, cmd.Dispatch),
    *_BLOCK_WORK,
    *(cmd.FreeBridge, cmd.SwingBridge, cmd.LockBridge, cmd.MendTelegraph),
)
_LINE_CLEAR = (cmd.AskLineClear, cmd.Agree, cmd.Refuse)
_MOVES = (cmd.MoveMeeting, cmd.NewOvertaking, cmd.Confirm, cmd.GiveUp)


class Choices:
    def __init__(self, trial: Trial, network: Network) -> None:
        self.network, self.track = network, None if trial.line_file else network.tracks[trial.track]
        self.opening = [Choice(INSTRUCTOR, cmd.BringOn(number)) for number in network.services]
        found = self._in_a_section(self.track, trial.case) if self.track else self._at_meetings(trial.case)
        listed = [(choice, _train_needed(choice)) for choice in dict.fromkeys(found)]
        self._free = [(choice, train) for choice, train in listed if not choice.trouble]
        self._troubles = [(choice, train) for choice, train in listed if choice.trouble]
        self._prompt_staff = trial.case is not Case.NO_FAULT
        self._single_line = trial.case is Case.SINGLE_LINE

    def troubles(self, state: State) -> Iterator[Choice]:
        return _with_their_trains(state, self._troubles)

    def called_for(self, state: State) -> CalledFor:
        found = CalledFor([], [], [])
        for track in self.network.tracks.values():
            for s, intents in proposals(self.network, state, track):
                for intent in intents:
                    step = Step(s.actor.seat, intent.command)
                    if isinstance(step.command, (*moves.IDLE, cmd.Ring)):
                        continue
                    routine = self._prompt_staff and self._is_routine(state, track, step)
                    when = (
                        found.after_waiting
                        if intent.not_before_ms
                        else found.at_once
                        if routine
                        else found.any_time
                    )
                    when.append(Choice(step.seat, step.command))
        return found

    def always_open(self, state: State, troubled: bool) -> Iterator[Choice]:
        yield from (
            choice for choice in _with_their_trains(state, self._free) if self._in_bounds(state, choice)
        )
        yield from (
            Choice(INSTRUCTOR, cmd.Move(t.number))
            for track_state in state.tracks.values()
            for t in track_state.trains
        )
        if self.track and not troubled:
            yield from self._arrivals(state, self.track)

    def _in_bounds(self, state: State, choice: Choice) -> bool:
        command = choice.command
        if isinstance(command, _BLOCK_WORK):  # the block is then left alone
            return state.tracks[command.track].distance is None
        if isinstance(command, cmd.AskLineClear):
            s = Situation(self.network, state, Actor(choice.seat), state.at_ms)
            way = stretch_to(s, command.train, command.station)
            wanted = bool(way) and (
                command.train == SPECIAL_NUMBER or needs_line_clear(s, command.train, way[0])
            )
            return wanted and not has_line_clear(s, command.train, way[0])
        return not (state.traffic.precedences and isinstance(command, cmd.MoveMeeting | cmd.NewOvertaking))

    def _is_routine(self, state: State, track: Track, step: Step) -> bool:
        settles_a_conversation = bool(state.traffic.conversations) and isinstance(
            step.command, cmd.Acknowledge
        )
        at_a_meeting = self.track is None and isinstance(step.command, cmd.Give | cmd.Block)
        return at_a_meeting or not (_is_always_open(track, step) or settles_a_conversation)

    def _arrivals(self, state: State, track: Track) -> Iterator[Choice]:
        track_state, other = state.tracks[track.id], state.tracks[track.opposite]
        first = track_state.train(FIRST)
        if self._prompt_staff and len(track_state.trains) + len(other.trains) >= TRAINS_WITH_TROUBLE:
            return

        if is_free(track_state, SECOND) and (
            is_free(track_state, FIRST) or (first and track_state.on_line(first))
        ):
            yield Choice(INSTRUCTOR, cmd.Place(SECOND if first else FIRST, track.id))
        if (
            is_free(other, OPPOSING)
            and (track.single or self._single_line)
            and is_free(track_state, OPPOSING)
        ):
            yield Choice(INSTRUCTOR, cmd.Place(OPPOSING, track.opposite))

    def _in_a_section(self, track: Track, case: Case) -> Iterator[Choice]:
        ways: dict[Track, tuple[str, ...]] = {track: (FIRST, SECOND, SPECIAL_NUMBER)}
        ways |= {self.network.tracks[track.opposite]: (OPPOSING, SPECIAL_NUMBER)} if track.single else {}
        verbs = [verb for verb in get_args(cmd.Command) if verb not in _LEFT_OUT]
        for way, trains in ways.items():
            for step in (step for verb in verbs for step in steps_on(way, trains, verb)):
                family = case_of(self.network, step)
                if family is Case.NO_FAULT and _is_always_open(way, step):
                    yield Choice(step.seat, step.command)
                elif family is Case.APPARATUS and way is not track:
                    continue  # its mirror image is tried
                elif (Case.NO_CAUSE if family is Case.NO_FAULT else family) is case:
                    yield Choice(step.seat, step.command, trouble=True)
            if case is Case.SPECIAL_TRAIN:
                kinds = (kind for kind in PLACEABLE if kind is not TrainKind.ORDINARY)
                yield from (Choice(INSTRUCTOR, cmd.Place(SPECIAL_NUMBER, way.id, k), True) for k in kinds)
        if case is Case.SINGLE_LINE:
            yield Choice(
                INSTRUCTOR, cmd.Fault(track.arrival.id, track.opposite, FaultKind.IMPASSABLE), trouble=True
            )
            yield Choice(track.arrival_master, cmd.SignalWrongLine(OPPOSING, track.id))
        if case is Case.NO_CAUSE:
            yield from (Choice(post, cmd.Ring(to, Bell.DANGER), True) for post, to in self.network.towards)

    def _at_meetings(self, case: Case) -> Iterator[Choice]:
        trains = (*self.network.services, *[SPECIAL_NUMBER] * (case is Case.ORDERED))
        conversations = _LINE_CLEAR if case is Case.ORDERED else _LINE_CLEAR + _MOVES
        for track in self.network.tracks.values():
            # Working a block without cause is searched in its own section. Here it would be squared.
            verbs = (v for v in _LETTING_TRAINS_IN if track.system not in WITH_FIELDS or v not in _BLOCK_WORK)
            for step in (step for verb in verbs for step in steps_on(track, trains, verb)):
                if _is_always_open(track, step):
                    yield Choice(step.seat, step.command)
            for step in (step for verb in conversations for step in steps_on(track, trains, verb)):
                yield Choice(step.seat, step.command)
            if track.heading == "right":
                yield Choice(INSTRUCTOR, cmd.CutTelegraph(track.id), trouble=True)
                yield Choice(LINEMAN, cmd.MendTelegraph(track.id))
        if case is Case.ORDERED:
            yield Choice(CONTROLLER, cmd.OrderTrain(SPECIAL_NUMBER, "c", "a", "12:00"))
            yield Choice(INSTRUCTOR, cmd.BringOn(SPECIAL_NUMBER))


def _is_always_open(track: Track, step: Step) -> bool:
    """Whatever can bring a train into a section needs no cause."""
    if isinstance(step.command, cmd.Clear | cmd.Block):
        return step.seat == track.seats[0]
    return isinstance(step.command, _LETTING_TRAINS_IN)


def _train_needed(choice: Choice) -> tuple[str, str] | None:
    """With its track, if the command names one."""
    command, train = choice.command, train_of(choice.seat) if choice.seat.startswith(guard_of("")) else None
    if isinstance(command, cmd.TrainCommand | cmd.Offer | cmd.Dispatch | cmd.Permit | cmd.Inform):
        train = command.train
    return (getattr(command, "track", ""), train) if train and not isinstance(command, cmd.BringOn) else None


def _with_their_trains(state: State, listed: list[tuple[Choice, tuple[str, str] | None]]) -> Iterator[Choice]:
    """Saves asking about a train that is not there."""
    there = {
        None,
        *(
            (on, t.number)
            for name, track_state in state.tracks.items()
            for t in track_state.trains
            for on in (name, "")
        ),
    }
    return (choice for choice, train in listed if train in there)
