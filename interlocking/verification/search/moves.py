"""Everything that can happen next on a track, made from the list of commands so that none is forgotten."""

from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum
from functools import partial
from itertools import product
from typing import Any, NamedTuple, get_args

from msgspec.structs import fields

from interlocking import commands as cmd
from interlocking.commands import Command
from interlocking.equipment.formation.commands import FormationCommand
from interlocking.equipment.live.commands import LiveCommand, StayCommand
from interlocking.equipment.simple_stations.tracks import UseTrack
from interlocking.layout import Network, Track
from interlocking.state import TrackState
from interlocking.verification.search.scope import SPECIAL_NUMBER, Scope
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, LINEMAN, SeatKind, guard_of
from interlocking.vocabulary.terms import Act, Bell, FaultKind, Part, Reason, TrainKind
from interlocking.working.corrections.commands import LocateTrain, UndoReport
from interlocking.working.movement.commands import PLACEABLE
from interlocking.working.shunting.holding import BeginShunting, EndShunting


class Case(StrEnum):
    """The faults, in families that are searched one by one. The slowest come first."""

    NO_FAULT = "no fault"
    APPARATUS = "a fault in the apparatus, or a button let go too soon"
    STALL = "a train that has to set back"
    WAGONS = "a train divided, or wagons left on the line"
    POST_TELEPHONE = "a block post's telephone down"
    SINGLE_LINE = "the other track impassable"
    LAMP = "a lamp out"
    NO_ROUTE = "a train without a route"
    SPECIAL_TRAIN = "a work train, snowplough or trolley"
    TAIL = "a tail signal lost"
    STATION_TELEPHONE = "a station's telephone down"
    IMPASSABLE = "the track impassable"
    BLOCKED_EARLY = "blocking too early"
    # Only where trains are worked by telegram.
    NO_CAUSE = "any one act without cause"
    NO_CONNECTION = "the connection between the stations down"
    BREAKDOWN = "a train broken down or on fire, or runaway wagons"
    CLOSURE = "the track closed by the controller"
    CROSSING = "a crossing moved, and the connection lost"
    OVERTAKING = "an overtaking moved, and the connection lost"
    ORDERED = "a special train ordered, and the connection lost"
    # Only at a station with a track plan.
    STATION_TRAINS = "two trains at a station, and one signal, leave or shunting move without cause"
    STATION_FAULT = "a train at a station, and a fault there"


class Step(NamedTuple):
    seat: str
    command: Command
    optional: bool = False  # it may have been done already


class Move(NamedTuple):
    """Commands given one straight after the other. Most moves have only one."""

    steps: tuple[Step, ...]
    case: Case = Case.NO_FAULT  # any other: the move is that fault arising
    when: Callable[[TrackState], bool] | None = None  # keeps the search within its bound on trains
    helps: bool = True  # the way back to normal working may rely on it
    new_train: bool = False  # the earlier ones are renumbered first


# These change nothing that the search keeps.
IDLE = (cmd.Say, cmd.Decline, cmd.NoteRefusal, cmd.RaiseFlap, cmd.Remind, cmd.Halt)
# Who sits in a seat makes no difference to what may be done from it.
SEATING = (
    cmd.SignOn,
    cmd.AskToRelieve,
    cmd.HandOver,
    cmd.KeepSeat,
    cmd.SignOff,
    cmd.Assign,
    cmd.NoteSilence,
    cmd.WithdrawAsk,
    cmd.NoteAskerGone,
)
_LIVE = get_args(LiveCommand | StayCommand)  # a reported passage is a `Move`
# The instructor does not help or change the mode. A train that the timetable starts is like one placed.
OUTSIDE = (
    cmd.Remove,
    cmd.SetMode,
    cmd.SetClock,
    cmd.EndRailway,
    cmd.ReportReady,
    cmd.AllowClockStops,
    cmd.ForbidClockStops,
    cmd.StopClock,
    cmd.RestartClock,
    cmd.StartTrain,
    cmd.BringOn,
    *_LIVE,
    UndoReport,
    LocateTrain,
)
# Tracks are searched between simple stations, which are always open, and without sidings.
AT_STATIONS = (
    *cmd.StationCommand.__subclasses__(),
    cmd.CloseStation,
    cmd.HandToAttendant,
    cmd.ChangeTrack,
    UseTrack,
    BeginShunting,
    EndShunting,
    cmd.ReopenStation,
    cmd.HandOutKey,
    cmd.UnlockSiding,
    cmd.LockSiding,
    cmd.HandInKey,
    cmd.ReturnKey,
    cmd.PressOvertakingButton,
)
# The trains that are searched have no vehicle lists.
FORMATION = get_args(FormationCommand)
# Train working by telegram has a search of its own.
_TRAIN_WORKING = (
    *(cmd.MoveMeeting, cmd.NewOvertaking, cmd.AskLineClear, cmd.Agree, cmd.Refuse, cmd.Confirm),
    *(cmd.GiveUp, cmd.Inform, cmd.ReportDelay, cmd.SendEarly, cmd.Dispatch, cmd.IssueStaff),
    *(cmd.SendStaff, cmd.HangWarning, cmd.TakeDownWarning, cmd.SendHelp, cmd.AskForHelp, cmd.PutOutFire),
    *(cmd.OrderTrain, cmd.AnnounceTrain, cmd.CancelTrain, cmd.SuspendTimetable, cmd.ResumeTimetable),
    *(cmd.CloseTrack, cmd.OpenTrack, cmd.LimitSpeed, cmd.LiftSpeedLimit, cmd.MendTelegraph),
    *(cmd.CutTelegraph, cmd.Delay, cmd.BreakDown, cmd.CatchFire, cmd.RunAway, cmd.StartExtra),
    *(cmd.NoteAdvice, cmd.NoteTime),
)
_AUTOMATIC_BLOCK = (
    *(cmd.SwitchDrawForward, cmd.IssueS101, cmd.SignalWrongLine, cmd.RepairSignals, cmd.HandToStation),
    *(cmd.TakeBack, cmd.FailRemoteControl, cmd.MendRemoteControl),
)
ELSEWHERE = (
    *FORMATION,
    *AT_STATIONS,
    *_TRAIN_WORKING,
    *_AUTOMATIC_BLOCK,
    cmd.Give,
    cmd.AskForBridge,
    cmd.FreeBridge,
    cmd.SwingBridge,
    cmd.LockBridge,
    cmd.Ship,
)
_SPELT_OUT = (cmd.Place, cmd.Ring, cmd.Divert, cmd.SendRelief)
_FAULTS = {
    FaultKind.LAMP_OUT: Case.LAMP,
    FaultKind.DISTANT_OUT: Case.LAMP,
    FaultKind.BLOCKED_EARLY: Case.BLOCKED_EARLY,
    FaultKind.IMPASSABLE: Case.IMPASSABLE,
}
_MISHAPS: dict[type[Command], Case] = {
    cmd.LoseTail: Case.TAIL,
    cmd.Divide: Case.WAGONS,
    cmd.LeaveWagons: Case.WAGONS,
    cmd.Stall: Case.STALL,
    cmd.NoRoute: Case.NO_ROUTE,
    cmd.CutTelegraph: Case.NO_CONNECTION,
    cmd.BreakDown: Case.BREAKDOWN,
    cmd.CatchFire: Case.BREAKDOWN,
    cmd.RunAway: Case.BREAKDOWN,
}


def moves_of(scope: Scope) -> list[Move]:
    moves = [*_arrivals(scope), *_bells(scope), *_opposite_track(scope)]
    for verb in get_args(Command):
        if verb not in (*IDLE, *SEATING, *OUTSIDE, *ELSEWHERE, *_SPELT_OUT):
            moves += (
                Move((step,), case_of(scope.network, step))
                for step in steps_on(scope.track, (*scope.numbers, SPECIAL_NUMBER), verb)
            )
    return moves


def case_of(network: Network, step: Step) -> Case:
    match step.command:
        case cmd.Block(turns=turns) if turns < cmd.FULL_TURNS:
            return Case.APPARATUS
        case cmd.Fault(kind=FaultKind.PHONE_DOWN, post=post):
            return Case.STATION_TELEPHONE if network.posts[post].is_station else Case.POST_TELEPHONE
        case cmd.Fault(kind=kind):
            return _FAULTS.get(kind, Case.APPARATUS)
        case cmd.CloseTrack():
            return Case.CLOSURE
        case cmd.Move():
            return Case.NO_FAULT
    return _MISHAPS[type(step.command)] if step.seat == INSTRUCTOR else Case.NO_FAULT


def steps_on(track: Track, trains: Sequence[str], verb: type[Command]) -> Iterator[Step]:
    """The command from each seat that can give it, with each argument that could fit."""
    seats: dict[SeatKind, Sequence[str]] = {
        SeatKind.SIGNALLER: list(track.index),
        SeatKind.MASTER: (track.departure_master, track.arrival_master),
        SeatKind.GUARD: [guard_of(train) for train in trains],
        SeatKind.LINEMAN: (LINEMAN,),
        SeatKind.CONTROLLER: (CONTROLLER,),
        SeatKind.KEEPER: [track.keeper] if track.keeper else [],
        SeatKind.INSTRUCTOR: (INSTRUCTOR,),
    }
    parts = [part for part in Part if part is not Part.SECTION]
    arguments: dict[str, Sequence[Any]] = {
        "track": (track.id,),
        "post": list(track.index),
        "train": trains,
        "act": [act for act in Act if act is not Act.OVERTAKING_BUTTON],
        "part": parts,
        "field": (None, *parts),
        "turns": (cmd.FULL_TURNS, 0, 1),  # the apparatus cannot tell 1 from 9
        "reason": ("-",) if verb is cmd.Reject else list(Reason),
        "kind": list(FaultKind),
        "other": trains,
        "station": (track.departure.id, track.arrival.id),
        "further": (True, False),
        "minutes": (30,),
    }
    names = [field.name for field in fields(verb)]
    for kind in verb.given_by:
        for seat, *values in product(seats.get(kind, ()), *(arguments[name] for name in names)):
            yield Step(seat, verb(**dict(zip(names, values, strict=True))))


def _arrivals(scope: Scope) -> Iterator[Move]:
    track = scope.track
    yield Move(
        (Step(INSTRUCTOR, cmd.Place(scope.numbers[0], track.id)),),
        when=partial(_has_room, scope),
        new_train=True,
    )
    for kind in PLACEABLE:
        if kind is not TrainKind.ORDINARY:
            yield Move((Step(INSTRUCTOR, cmd.Place(SPECIAL_NUMBER, track.id, kind)),), Case.SPECIAL_TRAIN)
    for master in (track.departure_master, track.arrival_master):
        yield Move((Step(master, cmd.SendRelief(SPECIAL_NUMBER, track.id)),))


def _has_room(scope: Scope, track_state: TrackState) -> bool:
    """One ordinary train at a time comes up to the exit signal."""
    return not any(track_state.waiting(t) for t in track_state.trains if not t.special) and is_free(
        track_state, scope.numbers[-1]
    )


def is_free(track_state: TrackState, number: str) -> bool:
    return not (
        any(number in (train.number, train.hauling) for train in track_state.trains)
        or any(awaited.train == number for awaited in track_state.awaited)
        or any(
            w.passed and not w.passed.complete and w.passed.train == number for w in track_state.post_states
        )
    )


def _bells(scope: Scope) -> Iterator[Move]:
    """A query is answered at once: a late answer brings to light no more than a new query would."""
    for post, neighbour in scope.network.towards:
        yield Move((Step(post, cmd.Ring(neighbour, Bell.DANGER)),))
        query, answer = cmd.Ring(neighbour, Bell.QUERY), cmd.Ring(post, Bell.UNDERSTOOD)
        yield Move((Step(post, query), Step(neighbour, answer)))


def _opposite_track(scope: Scope) -> Iterator[Move]:
    """Single-line working, from this track's side: it takes the other's trains, or sends its own there."""
    track, other = scope.track, scope.track.opposite
    yield Move(
        (Step(INSTRUCTOR, cmd.Fault(track.arrival.id, other, FaultKind.IMPASSABLE)),), Case.SINGLE_LINE
    )
    yield Move((Step(LINEMAN, cmd.Mend(other)),))
    wrong_line = (
        Step(INSTRUCTOR, cmd.Place(SPECIAL_NUMBER, other)),
        Step(track.arrival_master, cmd.Divert(SPECIAL_NUMBER, other)),
    )
    yield Move(wrong_line, when=lambda track_state: is_free(track_state, SPECIAL_NUMBER), helps=False)
    for number in scope.numbers:
        diverted = (
            Step(track.arrival_master, cmd.BeginSingleLine(other), optional=True),
            Step(track.departure_master, cmd.Divert(number, track.id)),
            Step(INSTRUCTOR, cmd.Remove(number)),  # the other track's search follows it from here
        )
        yield Move(diverted, helps=False)
