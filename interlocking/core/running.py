"""The order in which trains are to use each section: the timetable's, as changed by telegram (SR 4, TR 4).

A crossing or an overtaking is the station where two trains change places in that order, so a train that is
held for one is a train with another still to come before it.
"""

from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

from interlocking.core.runs import legs_ahead, starts_after
from interlocking.layout import Network, Track
from interlocking.layout.timetable import Leg
from interlocking.state import State, TrackState
from interlocking.state.derived import derived, trains_under
from interlocking.state.traffic import Condition, Conversation, LineClear, Precedence, Stage
from interlocking.state.train import Train
from interlocking.vocabulary.terms import Matter, TrainKind
from interlocking.vocabulary.times import DAY


class Journey(NamedTuple):
    """What is left of a train's run."""

    number: str
    day_ms: int
    legs: tuple[Leg, ...]
    train: Train | None = None  # None until it starts
    under_way: bool = False  # on the first of its legs

    @property
    def ahead(self) -> tuple[Leg, ...]:
        """The legs that it has yet to enter."""
        return self.legs[self.under_way :]

    def is_a_later_run_than(self, other: "Journey") -> bool:
        """Once a train has finished, its number means tomorrow's run, for which nobody is to be held."""
        mine, theirs = (journey.day_ms + journey.legs[0].departure_ms for journey in (self, other))
        return self.train is None and mine - theirs > DAY // 2

    def leg_on(self, track: str) -> Leg | None:
        return next((leg for leg in self.ahead if leg.track == track), None)


class _Turn(NamedTuple):
    """A train's next use of a track."""

    booked_ms: int
    number: str
    track: str
    entered: bool = False


class Running(NamedTuple):
    network: Network
    state: State

    @property
    def journeys(self) -> tuple[Journey, ...]:
        """Those that have started, and those that will before any of them is due to finish."""
        return _journeys(self.network, self.state)

    def journey(self, number: str) -> Journey | None:
        """The one under way, or else the next to start."""
        return _journey(self.network, self.state, number)

    def waits_for(self, number: str, track: Track) -> tuple[str, ...]:
        """The trains that are to use the section before this one, and have not."""
        return _waits_for(self.network, self.state, number, track)

    def held_stretch(self, train: str, other: str) -> list[Track]:
        """From where the train would first have to wait for the other, as far as it would stay behind it."""
        mine = self.journey(train)
        stretch: list[Track] = []
        for leg in mine.ahead if mine else ():
            track = self.network.tracks[leg.track]
            if other in self.waits_for(train, track):
                stretch.append(track)
            elif stretch:
                break
        return stretch


def journey_of(network: Network, track_state: TrackState, train: Train) -> Journey | None:
    if train.run.day_ms is None or train.kind is TrainKind.WAGONS:
        return None
    arrived = track_state.arrived(train) and not train.stalled
    legs = tuple(legs_ahead(network, train)[arrived:])
    out = not (arrived or (track_state.waiting(train) and not train.stalled))
    return Journey(train.number, train.run.day_ms, legs, train, out) if legs else None


def _as_journey(
    network: Network, track: str, track_state: TrackState, train: Train
) -> dict[str, Journey | None]:
    return {train.number: journey_of(network, track_state, train)}


@derived
def _journey(network: Network, state: State, number: str) -> Journey | None:
    if started := trains_under(network, state, _as_journey, number):
        return started[number]
    if service := network.services.get(number):
        starts = _next_starts(network, state, network.tracks[service.legs[0].track])
        days = (at_ms - at_ms % DAY for at_ms, train in starts if train == number)
        return next((Journey(number, day, service.legs) for day in days), None)
    return next((journey for journey in _extras_to_come(state) if journey.number == number), None)


def _extras_to_come(state: State) -> Iterator[Journey]:
    extras = (extra for extra in state.traffic.extras.values() if extra.purpose and not extra.started)
    return (Journey(extra.service.number, extra.day_ms, extra.service.legs) for extra in extras)


@derived
def _last_start(network: Network, state: State, track: Track) -> tuple[int, str]:
    return state.tracks[track.id].started_ms, state.tracks[track.id].started_train


@derived
def _next_starts(network: Network, state: State, track: Track) -> list[tuple[int, str]]:
    """A day of them, from the first that is to come."""
    starts, cancelled = (
        starts_after(network, track, *_last_start(network, state, track)),
        state.traffic.cancelled,
    )
    first = next(starts)
    day = (first, *takewhile(lambda start: start[0] <= first[0] + DAY, starts))
    return [(at_ms, number) for at_ms, number in day if cancelled.get(number) != at_ms - at_ms % DAY]


def _starting(network: Network, state: State, tracks: Iterable[Track], until_ms: int) -> Iterator[Journey]:
    for track in tracks:
        for at_ms, number in _next_starts(network, state, track):
            if at_ms > until_ms:
                break
            yield Journey(number, at_ms - at_ms % DAY, network.services[number].legs)


@derived
def _journeys(network: Network, state: State) -> tuple[Journey, ...]:
    started = (
        journey_of(network, track_state, train)
        for track_state in state.tracks.values()
        for train in track_state.trains
    )
    found = [*filter(None, started), *_extras_to_come(state)]
    until_ms = max((journey.day_ms + journey.legs[-1].departure_ms for journey in found), default=0)
    return (*found, *_starting(network, state, (t for t in network.tracks.values() if t.starts), until_ms))


def _turns(journey: Journey) -> Iterator[_Turn]:
    for place, leg in enumerate(journey.legs):
        yield _Turn(journey.day_ms + leg.departure_ms, journey.number, leg.track, journey.under_way > place)


def _turns_by_track(
    network: Network, track: str, track_state: TrackState, train: Train
) -> dict[str, tuple[_Turn, ...]]:
    found: dict[str, tuple[_Turn, ...]] = {}
    for turn in _turns(journey) if (journey := journey_of(network, track_state, train)) else ():
        found[turn.track] = (*found.get(turn.track, ()), turn)
    return found


def _users(network: Network, state: State, track: Track, until_ms: int, named: set[str]) -> Iterator[_Turn]:
    """Of the trains that have not started, only those that may start by then and those named."""
    for turns in trains_under(network, state, _turns_by_track, track.id).values():
        yield from turns
    journeys = (
        *_extras_to_come(state),
        *_starting(network, state, track.origins, until_ms),
        *(
            j
            for number in named
            if state.track_of(number) is None and (j := _journey(network, state, number))
        ),
    )
    yield from (turn for journey in journeys for turn in _turns(journey) if turn.track == track.id)


@derived
def _moves_by_train(network: Network, state: State) -> dict[str, dict[str, tuple[Precedence, ...]]]:
    found: dict[str, dict[str, tuple[Precedence, ...]]] = {}
    for move in state.traffic.precedences:
        for train, other in ((move.first, move.second), (move.second, move.first)):
            its = found.setdefault(train, {})
            its[other] = (*its.get(other, ()), move)
    return found


@derived
def moves_of(network: Network, state: State, number: str) -> dict[str, tuple[Precedence, ...]]:
    """For each other train, the changes to their order, the newest first."""
    return _moves_by_train(network, state).get(number, {})


@derived
def _promises(network: Network, state: State, track: Track) -> tuple[list[LineClear], list[Conversation]]:
    """Line clear that has been given, and moves that a station has agreed to (SR 27.1 b, 41.6)."""
    clears, conversations = state.traffic.line_clears.values(), state.traffic.conversations.values()
    return (
        [clear for clear in clears if track.id in clear.tracks],
        [
            conversation
            for conversation in conversations
            if conversation.stage is not Stage.ASKED and track.id in conversation.tracks
        ],
    )


def _promised_before(network: Network, state: State, track: Track, number: str) -> set[str]:
    clears, conversations = _promises(network, state, track)
    return {
        *(clear.train for clear in clears if (clear.condition, clear.other) != (Condition.CROSSING, number)),
        *(conversation.train for conversation in conversations if conversation.other == number),
    }


@derived
def _waits_for(network: Network, state: State, number: str, track: Track) -> tuple[str, ...]:
    started = trains_under(network, state, _turns_by_track, track.id).get(number)
    journey = None if started or state.track_of(number) else _journey(network, state, number)
    turns = started or (_turns(journey) if journey else ())
    mine = next((turn for turn in turns if turn.track == track.id and not turn.entered), None)
    clear = next((clear for clear in _promises(network, state, track)[0] if clear.train == number), None)
    moves, found = moves_of(network, state, number), []
    for way in (track, network.tracks[track.opposite])[: 1 + track.single]:
        promised = _promised_before(network, state, way, number)
        named = {*moves, *promised, *_to_be_crossed(network, state, clear)}
        for theirs in _users(network, state, way, mine.booked_ms if mine and track.ordered else 0, named):
            # The block, or the arrival report, keeps a train behind one that has gone ahead.
            if theirs.number == number or (theirs.entered and way is track):
                continue
            if theirs.number in promised or (mine and _goes_first(theirs, mine, track, clear, moves)):
                found.append(theirs)
    numbers = dict.fromkeys(turn.number for turn in sorted(found))
    return tuple(other for other in numbers if _may_run(network, state, other))


def _to_be_crossed(network: Network, state: State, clear: LineClear | None) -> list[str]:
    if clear is None or not clear.other:
        return []
    mine, other = (_journey(network, state, number) for number in (clear.train, clear.other))
    return [] if mine and other and other.is_a_later_run_than(mine) else [clear.other]


def _may_run(network: Network, state: State, number: str) -> bool:
    """With the timetable suspended, nobody waits for a train that has not been announced (SR 45)."""
    if state.traffic.suspended_ms is None or number in state.traffic.extras:
        return True
    journey = _journey(network, state, number)
    return journey is not None and journey.under_way


def _goes_first(
    theirs: _Turn,
    mine: _Turn,
    track: Track,
    clear: LineClear | None,
    moves: dict[str, tuple[Precedence, ...]],
) -> bool:
    if clear:
        return (clear.condition, clear.other) == (Condition.CROSSING, theirs.number)
    for move in moves.get(theirs.number, ()):
        if (move.matter is Matter.CROSSING) == (theirs.track != mine.track):
            first = theirs if move.first == theirs.number else mine
            if first.track in move.tracks:
                return first is theirs
    return track.ordered and theirs[:2] < mine[:2]
