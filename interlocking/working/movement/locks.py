"""What keeps a train where it is, and what can befall one."""

from interlocking.core.block_system import system_of
from interlocking.core.rules import BLOCK_POST, fact, lock
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.layout.apparatus import Role
from interlocking.state.reach import deliverable
from interlocking.state.train import Breakdown, Leave
from interlocking.state.way_of_working import closed_to
from interlocking.state.whereabouts import in_section
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.traits import WITHOUT_SIGNALS
from interlocking.working.movement.commands import (
    BreakDown,
    CatchFire,
    Divide,
    Halt,
    LeaveWagons,
    LoseTail,
    Move,
    NoRoute,
    Place,
    Stall,
    TrainDefect,
)
from interlocking.working.movement.passing import at_wagons, goes_on_signal

MOST_WAITING_TRAINS = 10


@fact("train-has-arrived", on=Move, da="Toget er ankommet.", en="The train has arrived.")
def train_is_still_on_its_way(s: OnTrack, command: Move) -> Verdict:
    return broken_if(s.track_state.arrived(s.train))


@fact(
    "train-in-hazard",
    on=Move,
    da="Toget er standset af en faresituation, til instruktøren fjerner det.",
    en="The train is stopped by a hazard until the instructor lifts it off.",
)
def train_is_in_no_hazard(s: OnTrack, command: Move) -> Verdict:
    return broken_if(s.train.in_hazard)


@fact("train-cannot-go-on", on=Move, da="Toget kan ikke køre videre.", en="The train cannot go on.")
def train_can_go_on(s: OnTrack, command: Move) -> Verdict:
    closed = (
        closed_to(s.track_state, s.train.kind)
        and s.track_state.waiting(s.train)
        and s.train.kind is not TrainKind.RELIEF
    )
    return met_if(
        not closed and s.train.breakdown is Breakdown.NONE and (s.train.backwards or not s.train.stalled)
    )


@fact(
    "train-in-the-way",
    on=Move,
    da="Der holder noget foran toget.",
    en="Something stands in front of the train.",
)
def nothing_stands_in_front(s: OnTrack, command: Move) -> Verdict:
    if not s.track_state.on_line(s.train) or at_wagons(s.track_state, s.train):
        return NOT_CONCERNED
    return met_if(in_section(s.track_state, s.train.position)[-1 if s.train.backwards else 0] is s.train)


@lock(
    "train-waits-for-guard",
    "LB IX D 3",
    on=Move,
    da="Når togføreren er tilkaldt, kører toget først på hans afgangssignal.",
    en="Once the guard has been called, the train starts only on the guard's signal.",
)
def train_is_not_waiting_for_its_guard(s: OnTrack, command: Move) -> Verdict:
    return broken_if(s.train.guard_called)


@lock(
    "train-stops-to-deliver",
    "LB IX A 1",
    on=Move,
    at=BLOCK_POST,
    da="Toget holder, til togføreren har afleveret sin melding til posten.",
    en="The train stops until its guard has delivered the message for this post.",
)
def messages_are_delivered(s: OnTrack, command: Move) -> Verdict:
    return broken_if(deliverable(s.track_state, s.track, s.train))


def _signal_does_not_apply(s: OnTrack) -> bool:
    if s.system in WITHOUT_SIGNALS and s.role is Role.ENTRY:  # SA 131
        return True
    # LB VIII A. A relief train turns at the wagons, short of the signal.
    return s.train.special and (s.role is Role.BLOCK or at_wagons(s.track_state, s.train))


def _has_leave(s: OnTrack) -> bool:
    return system_of(s.track).has_written_leave(s) or s.train.leave in (Leave.PASS, Leave.ON_SIGHT)


@lock(
    "signal-at-stop",
    "LB II 2",
    on=Move,
    da="Toget skal have signal eller tilladelse til at køre forbi.",
    en="The train needs a clear signal, or authority to pass it at stop.",
)
def train_has_signal_or_authority(s: OnTrack, command: Move) -> Verdict:
    return met_if(_signal_does_not_apply(s) or goes_on_signal(s) or _has_leave(s))


@fact("train-already-standing", on=Halt, da="Toget holder allerede.", en="The train is already standing.")
def train_is_running(s: OnTrack, command: Halt) -> Verdict:
    return broken_if(s.train.standing)


@fact(
    "station-full",
    on=Place,
    da="Der er ikke plads til flere tog på stationen.",
    en="The station has no room for more trains.",
)
def station_has_room(s: OnTrack, command: Place) -> Verdict:
    return met_if(sum(map(s.track_state.waiting, s.track_state.trains)) < MOST_WAITING_TRAINS)


@fact(
    "mishap-needs-ordinary-train",
    on=(LoseTail, Divide, LeaveWagons, Stall, NoRoute, BreakDown, CatchFire, TrainDefect),
    da="Det kan kun ske for et almindeligt tog på vej frem.",
    en="That can befall only an ordinary train on its way.",
)
def ordinary_train_is_on_its_way(s: OnTrack, command: object) -> Verdict:
    train = s.train
    stopped = train.stalled or train.in_hazard or train.breakdown is not Breakdown.NONE
    ordinary = train.kind is TrainKind.ORDINARY and not train.has_key
    return met_if(ordinary and not (train.backwards or stopped or s.track_state.arrived(train)))


@fact(
    "tail-already-lost",
    on=(LoseTail, Divide, LeaveWagons, BreakDown, TrainDefect),
    da="Toget mangler allerede slutsignalet.",
    en="The train has already lost its tail signal.",
)
def train_has_its_tail_signal(s: OnTrack, command: object) -> Verdict:
    return met_if(s.train.tail)


@fact(
    "mishap-needs-open-line",
    on=(Divide, LeaveWagons, Stall, BreakDown, CatchFire, TrainDefect),
    da="Toget skal være på fri bane, og sporet må ikke allerede have efterladte vogne eller et tog, der "
    "skal tilbage.",
    en="The train must be on the open line, on a track with no wagons left and no train to set back.",
)
def train_is_on_an_untroubled_line(s: OnTrack, command: object) -> Verdict:
    busy = s.track_state.wagons or any(
        train.stalled or train.backwards or train.hauling for train in s.track_state.trains
    )
    broken = any(train.breakdown is not Breakdown.NONE for train in s.track_state.trains)
    return met_if(s.track_state.on_line(s.train) and not busy and not broken)


@fact(
    "route-already-set",
    on=NoRoute,
    da="Toget skal have et stationssignal foran sig, som endnu ikke er stillet.",
    en="The train's next signal must be a station's, and not yet cleared.",
)
def station_signal_is_untouched(s: OnTrack, command: NoRoute) -> Verdict:
    untouched = not s.apparatus.lever_reversed and s.train.leave is Leave.NONE
    return met_if(s.role is not Role.BLOCK and untouched and not s.train.no_route)
