"""Before any rule is asked: is this the actor's seat and job, and does the command name real things?"""

from interlocking import commands as cmd
from interlocking.core.applicability import applies
from interlocking.core.situation import NOWHERE, AtStation, OnTrack, Situation
from interlocking.layout import Network, Track
from interlocking.layout.apparatus import Role
from interlocking.live import ONLY_A_PERSON, needs_a_person
from interlocking.state import State, facts
from interlocking.vocabulary.refusal import Outcome, Refusal
from interlocking.vocabulary.seats import (
    CLOCK,
    CONTROLLER,
    LINEMAN,
    Person,
    SeatKind,
    kind_of,
    post_of,
    train_of,
)
from interlocking.vocabulary.terms import PLAN_ACTS, Act, FaultKind, Part, TrainKind
from interlocking.vocabulary.text import Text


def _invalid(id: str, da: str, en: str) -> Refusal:
    return Refusal(Outcome.INVALID, id, "", Text(da, en))


def _unauthorised(id: str, da: str, en: str) -> Refusal:
    return Refusal(Outcome.UNAUTHORISED, id, "", Text(da, en))


NO_SEAT = _invalid("no-such-seat", "Den plads findes ikke.", "There is no such seat.")
NO_TRACK = _invalid("no-such-track", "Det spor findes ikke.", "There is no such track.")
NO_TRAIN = _invalid("no-such-train", "Det tog er ikke på sporet.", "There is no such train on the track.")
NO_POST = _invalid("no-such-post", "Den post ligger ikke ved sporet.", "That post is not on this track.")
NO_STATION = _invalid("no-such-station", "Den station findes ikke.", "There is no such station.")
NO_NEIGHBOUR = _invalid(
    "no-such-neighbour", "Vækkeren går kun til naboposterne.", "Bells reach only the neighbouring posts."
)
NO_PART = _invalid(
    "no-such-part", "Posten har ikke den del for dette spor.", "The post has no such part for this track."
)
NOT_THIS_SYSTEM = _invalid(
    "not-on-this-section",
    "Det hører ikke til dette banestykkes anlæg.",
    "That is no part of how this section is worked.",
)
NEEDS_PART = _invalid("part-needed", "Angiv, hvilket felt det gælder.", "Say which field is meant.")
NUMBER_TAKEN = _invalid(
    "train-number-taken", "Et andet tog har det nummer.", "Another train has that number."
)
NOT_PLACEABLE = _invalid(
    "kind-not-placeable", "Den slags tog kan ikke sættes på her.", "That kind of train cannot be placed."
)
NO_PLAN = _invalid("no-track-plan", "Stedet har ingen sporplan.", "That place has no track plan.")
NOT_IN_PLAN = _invalid(
    "not-in-plan", "Det findes ikke i stationens sporplan.", "That is not in the station's plan."
)
OTHER_BOX = _unauthorised(
    "other-signal-box", "Det betjenes fra en anden post.", "That is worked from another signal box."
)
NOT_YOUR_JOB = _unauthorised(
    "not-this-seats-job", "Det gøres ikke fra denne plads.", "That is not done from this seat."
)
NOT_YOUR_SEAT = _unauthorised(
    "not-your-seat", "Du har ikke tjeneste på den plads.", "You are not on duty in that seat."
)

_TAKING_A_SEAT = (cmd.SignOn, cmd.AskToRelieve)
_LEAVING_A_SEAT = (cmd.SignOff, cmd.HandOver, cmd.KeepSeat)
_RELAY_WORK = (
    cmd.ReturnRoute,
    cmd.BringIn,
    cmd.PutAway,
    cmd.RingWithin,
    cmd.RaiseFlapWithin,
    cmd.SwitchBattery,
)
# A telegram can name any train, and these name one that is new or gone.
_TRAIN_MAY_BE_ABSENT = (
    cmd.Offer,
    cmd.Accept,
    cmd.Reject,
    cmd.ReportArrived,
    cmd.ReportComplete,
    cmd.Place,
    cmd.SendRelief,
    cmd.StartTrain,
)
_STATIONS = ("station", "start", "end")
_FIELD_ACTS = (Act.UNBLOCK_BY_HAND, Act.BLOCK_BY_HAND)
_FIELD_FAULTS = (FaultKind.NO_UNBLOCK, FaultKind.NO_UNBLOCK_ONCE)
_LOCK_FAULTS = (
    FaultKind.LOCK_STUCK,
    FaultKind.LOCK_WONT_ENGAGE,
    FaultKind.LOCK_EARLY,
    FaultKind.BLOCKED_EARLY,
)
PLACEABLE = (TrainKind.ORDINARY, TrainKind.WORK, TrainKind.SNOWPLOUGH, TrainKind.TROLLEY)


def has_seat(network: Network, state: State, seat: str) -> bool:
    kind = kind_of(seat)
    if kind is SeatKind.GUARD:
        return state.track_of(train_of(seat)) is not None
    return post_of(seat) is None or seat in network.tracks_of


def is_staff_seat(network: Network, state: State, seat: str) -> bool:
    return kind_of(seat) in cmd.SignOn.given_by and has_seat(network, state, seat)


def acting_person(state: State, seat: str, command: cmd.BaseCommand) -> Person | None:
    return state.holder(seat) if isinstance(command, _LEAVING_A_SEAT) else state.worker(seat)


def is_relay_work(state: State, seat: str, command: cmd.BaseCommand) -> bool:
    """What a station under remote control does by itself, though the centre is its master."""
    return isinstance(command, _RELAY_WORK) and post_of(seat) in state.traffic.remote


def authorise(s: Situation, command: cmd.BaseCommand) -> Refusal | None:
    seat, person = s.actor.seat, s.actor.person
    kind = kind_of(seat)
    if not has_seat(s.network, s.state, seat):
        return NO_SEAT
    if kind not in command.given_by:
        return NOT_YOUR_JOB
    if s.state.live and person is None and needs_a_person(command):
        return ONLY_A_PERSON
    if isinstance(command, _TAKING_A_SEAT):
        return None if person else NOT_YOUR_JOB
    if kind is SeatKind.INSTRUCTOR:
        return None
    if person is None and is_relay_work(s.state, seat, command):
        return None
    holder = None if seat == CLOCK else acting_person(s.state, seat, command)
    return None if (holder and holder.id) == (person and person.id) else NOT_YOUR_SEAT


def locate(s: Situation, command: cmd.BaseCommand) -> Situation | Refusal:
    """The situation that the command's rules and effect expect."""
    if isinstance(command, cmd.TrackCommand):
        track = s.network.tracks.get(command.track)  # type: ignore[attr-defined]
        return _on_track(s, command, track) if track else NO_TRACK
    if isinstance(command, cmd.TrainCommand):
        name = s.state.track_of(command.train)
        return _on_track(s, command, s.network.tracks[name]) if name else NO_TRAIN
    if isinstance(command, cmd.StationCommand):
        return _at_station(s, command)
    if isinstance(command, cmd.TrafficCommand):
        named = (
            s.network.posts.get(getattr(command, field)) for field in _STATIONS if hasattr(command, field)
        )
        return s if all(post and post.is_station for post in named) else NO_STATION
    if isinstance(command, cmd.BellCommand):
        track = s.network.towards.get((s.actor.seat, command.post))
        return (
            OnTrack(s, track, track.seat_index[s.actor.seat], track.seat_index[s.actor.seat], None)
            if track
            else NO_NEIGHBOUR
        )
    if isinstance(command, cmd.Assign | cmd.NoteSilence) and not is_staff_seat(
        s.network, s.state, command.seat
    ):
        return NO_SEAT
    return s


def _on_track(s: Situation, command: cmd.BaseCommand, track: Track) -> OnTrack | Refusal:
    track_state, seat = s.state.tracks[track.id], s.actor.seat
    here = post = track.seat_index.get(seat, NOWHERE)
    number: str | None = getattr(command, "train", None)
    if here == NOWHERE:
        if post_of(seat) and seat != track.keeper:
            return NO_POST
        number = train_of(seat) if kind_of(seat) is SeatKind.GUARD else number
    train = track_state.train(number) if number else None
    if train:
        post = facts.place_of(track_state, train)
        here = post if kind_of(seat) is SeatKind.GUARD else here
    elif number and not isinstance(command, _TRAIN_MAY_BE_ABSENT):
        return NO_TRAIN
    if isinstance(command, cmd.Order | cmd.Decline | cmd.Fault | cmd.SwitchDrawForward):
        if command.post not in track.index:
            return NO_POST
        post = track.index[command.post]
    located = OnTrack(s, track, here, post, train)
    if not applies(located, command):
        return NOT_THIS_SYSTEM
    if post == track.last and Part.SECTION in (
        getattr(command, "part", None),
        getattr(command, "field", None),
    ):
        located = located.turned()  # it is kept with the exit field
    return _meaningless(located, command) or located


def _at_station(s: Situation, command: cmd.StationCommand) -> AtStation | Refusal:
    station = s.network.stations.get(getattr(command, "post", None) or post_of(s.actor.seat) or "")
    if station is None:
        return NO_PLAN
    named = (("route", station.routes), ("element", station.elements), ("platform", station.platforms))
    if any((name := getattr(command, field, None)) and name not in known for field, known in named):
        return NOT_IN_PLAN
    located = AtStation(s, station, getattr(command, "route", ""), getattr(command, "element", None) or "")
    if kind_of(s.actor.seat) is SeatKind.SIGNALLER and s.actor.seat not in located.worked_from:
        return OTHER_BOX
    return located


def _meaningless(s: OnTrack, command: cmd.BaseCommand) -> Refusal | None:
    match command:
        case cmd.BreakSeal():
            return _lacks(s, command.part, lock_too=True)
        case cmd.UnblockByHand() | cmd.BlockByHand():
            return _lacks(s, command.field)
        case cmd.Request() | cmd.Order() if command.act in _FIELD_ACTS:
            return _lacks(s, command.field)
        case cmd.Request() | cmd.Order() if command.act in PLAN_ACTS and not s.track.posts[s.post].plan:
            return NO_PLAN
        case cmd.Request() | cmd.Order():
            return (
                NO_PART
                if command.field or (command.act is Act.RELEASE_LOCK and Part.LOCK not in s.apparatus.parts)
                else None
            )
        case cmd.ReleaseLock():
            return _lacks(s, Part.LOCK, lock_too=True)
        case cmd.CallGuard() | cmd.WriteS101() | cmd.Reseal():
            return None if s.role is Role.BLOCK else NOT_YOUR_JOB
        case cmd.Fault():
            return _impossible_fault(s, command)
        case cmd.Say():
            return None if command.to in parties(s) and command.to != s.actor.seat else NO_SEAT
        case cmd.AskForHelp():
            return None if command.station in (s.track.departure.id, s.track.arrival.id) else NO_POST
        case cmd.Place() if command.kind not in PLACEABLE:
            return NOT_PLACEABLE
        case cmd.Place() | cmd.SendRelief():
            taken = number_in_use(s.state, command.train) or command.train in s.state.traffic.extras
            return NUMBER_TAKEN if taken else None
        case cmd.StartTrain():
            service = s.network.services.get(command.train)
            return None if service and service.legs[0].track == s.track.id else NO_TRAIN
    return None


def parties(s: OnTrack) -> list[str]:
    """The seats that can be spoken to about this track."""
    return [*s.track.seat_index, *filter(None, [s.track.keeper]), LINEMAN, CONTROLLER]


def number_in_use(state: State, number: str) -> bool:
    return any(
        number in (t.number, t.hauling) for track_state in state.tracks.values() for t in track_state.trains
    )


def _lacks(s: OnTrack, part: Part | None, lock_too: bool = False) -> Refusal | None:
    if part is None:
        return NEEDS_PART
    return None if part in s.apparatus.parts and (lock_too or part is not Part.LOCK) else NO_PART


def _impossible_fault(s: OnTrack, fault: cmd.Fault) -> Refusal | None:
    if fault.kind is FaultKind.SEAL_BROKEN and fault.field is Part.APPROACH:
        return NO_PART  # LB VI 2 attaches nothing to that seal
    if fault.kind in _FIELD_FAULTS or fault.kind is FaultKind.SEAL_BROKEN:
        return _lacks(s, fault.field, lock_too=fault.kind is FaultKind.SEAL_BROKEN)
    at_exit = s.role is Role.EXIT
    if fault.field or (fault.kind in _LOCK_FAULTS and Part.LOCK not in s.apparatus.parts):
        return NO_PART
    if fault.kind is FaultKind.CIRCUIT_FAILED and s.role is Role.ENTRY:
        return NO_PART
    if fault.kind is FaultKind.DISTANT_OUT and at_exit:
        return NO_PART
    return NO_PART if fault.kind is FaultKind.SIGNAL_WONT_DROP and not at_exit else None
