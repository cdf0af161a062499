"""Random faults and mishaps for a simulation."""

from collections.abc import Iterator
from random import Random

from interlocking import commands as cmd
from interlocking.decision import refusal_for
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.seats import CONTROLLER, INSTRUCTOR, SeatKind
from interlocking.vocabulary.terms import Defect, FaultKind, Mode, Purpose, StationFaultKind, TrainKind
from interlocking.vocabulary.times import MINUTE, clock_face
from interlocking.working.movement.commands import PLACEABLE, TrainDefect

# Blocking too early is a signaller's breach of the rules, and automatic staff commit none.
_FAULT_KINDS = [kind for kind in FaultKind if kind not in (FaultKind.BLOCKED_EARLY, FaultKind.CIRCUIT_FAILED)]
_MISHAPS = (cmd.LoseTail, cmd.Divide, cmd.LeaveWagons, cmd.Stall, cmd.NoRoute, cmd.BreakDown, cmd.CatchFire)
_ON_A_TRACK = (cmd.CutTelegraph, cmd.RunAway, cmd.Ship, cmd.CloseTrack, cmd.LimitSpeed)
_ORDERS = (cmd.OrderTrain, cmd.CancelTrain, cmd.SuspendTimetable)
_SPECIAL_KINDS = [kind for kind in PLACEABLE if kind is not TrainKind.ORDINARY]
LONGEST_DELAY_MINUTES = 30


def something_goes_wrong(network: Network, state: State, random: Random) -> tuple[str, cmd.Command] | None:
    """The seat and the command. Each kind is equally likely, whatever the number of places where it could
    strike.
    """
    kinds = [
        *_FAULT_KINDS,
        *_MISHAPS,
        *_ON_A_TRACK,
        *_ORDERS,
        cmd.Place,
        *(StationFaultKind if network.stations else ()),
        *(Defect if state.traffic.make_ups else ()),
        *[cmd.FailRemoteControl] * bool(network.centres),
        *[FaultKind.CIRCUIT_FAILED, FaultKind.SIGNAL_DEAD]
        * 3
        * any(t.automatic for t in network.tracks.values()),
    ]
    return _one_of(network, state, _candidates(network, state, random.choice(kinds), random), random)


def a_train_is_delayed(network: Network, state: State, random: Random) -> tuple[str, cmd.Command] | None:
    minutes = random.randint(1, LONGEST_DELAY_MINUTES)
    return _one_of(
        network,
        state,
        (cmd.Delay(t.number, minutes) for track_state in state.tracks.values() for t in track_state.trains),
        random,
    )


def _one_of(
    network: Network, state: State, commands: Iterator[cmd.Command], random: Random
) -> tuple[str, cmd.Command] | None:
    seated = ((INSTRUCTOR if SeatKind.INSTRUCTOR in c.given_by else CONTROLLER, c) for c in commands)
    possible = [(seat, c) for seat, c in seated if refusal_for(network, state, seat, c, Mode.STRICT) is None]
    return random.choice(possible) if possible else None


def _candidates(network: Network, state: State, kind: object, random: Random) -> Iterator[cmd.Command]:
    if isinstance(kind, StationFaultKind):
        for station in network.stations.values():
            yield from (cmd.StationFault(station.id, kind, element) for element in (None, *station.elements))
    elif isinstance(kind, Defect):
        yield from (TrainDefect(train, kind) for train in state.traffic.make_ups)
    elif kind is cmd.OrderTrain:
        start, end = random.sample([post.id for post in network.line.posts if post.is_station], 2)
        yield cmd.OrderTrain(
            f"S{state.sequence}",
            start,
            end,
            clock_face(state.at_ms + 10 * MINUTE),
            random.choice(list(Purpose)),
        )
    elif kind is cmd.FailRemoteControl:
        yield from map(cmd.FailRemoteControl, network.centres)
    elif kind is cmd.SuspendTimetable:
        yield cmd.SuspendTimetable()
    for track in network.tracks.values():
        track_state = state.tracks[track.id]
        if isinstance(kind, FaultKind):
            for post, apparatus in zip(track.posts, track_state.apparatus, strict=True):
                yield from (cmd.Fault(post.id, track.id, kind, part) for part in (None, *apparatus.parts))
        elif kind is cmd.Place:
            yield cmd.Place(f"X{state.sequence}", track.id, random.choice(_SPECIAL_KINDS))
        yield from (verb(track.id) for verb in _ON_A_TRACK if verb is kind)
        yield from (
            verb(t.number)
            for verb in (*_MISHAPS, cmd.CancelTrain)
            if verb is kind
            for t in track_state.trains
        )
