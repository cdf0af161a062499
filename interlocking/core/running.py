"""The order in which trains are to use each section: the timetable's, as changed by telegram (SR 4, TR 4).

A crossing or an overtaking is the station where two trains change places in that order, so a train that is
held for one is a train with another still to come before it.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from interlocking.core.runs import legs_ahead, starts_to_come
from interlocking.layout import Network, Track
from interlocking.layout.timetable import Leg
from interlocking.state import State
from interlocking.state.traffic import Condition, Precedence, Stage, Traffic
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

    def leg_on(self, track: str) -> Leg | None:
        return next((leg for leg in self.ahead if leg.track == track), None)


class Running:
    def __init__(self, network: Network, traffic: Traffic, journeys: tuple[Journey, ...]) -> None:
        self.network, self.traffic, self.journeys = network, traffic, journeys
        self._waits: dict[tuple[str, str], tuple[Journey, ...]] = {}

    @cached_property
    def by_number(self) -> dict[str, Journey]:
        """Today's, where a late train has not yet made way for tomorrow's."""
        return {journey.number: journey for journey in reversed(self.journeys)}

    @cached_property
    def _users(self) -> dict[str, list[tuple[Journey, Leg]]]:
        users: dict[str, list[tuple[Journey, Leg]]] = {}
        for journey in filter(self._may_run, self.journeys):
            for leg in journey.legs:
                users.setdefault(leg.track, []).append((journey, leg))
        return users

    def _may_run(self, journey: Journey) -> bool:
        """With the timetable suspended, nobody waits for a train that has not been announced (SR 45)."""
        return self.traffic.suspended_ms is None or journey.under_way or journey.number in self.traffic.extras

    def waits_for(self, number: str, track: Track) -> tuple[Journey, ...]:
        """The trains that are to use the section before this one, and have not."""
        if (number, track.id) not in self._waits:
            self._waits[number, track.id] = tuple(self._before(number, track))
        return self._waits[number, track.id]

    def _before(self, number: str, track: Track) -> Iterator[Journey]:
        mine = self.by_number.get(number)
        leg = mine.leg_on(track.id) if mine else None
        for name in (track.id, track.opposite)[: 1 + track.single]:
            for other, theirs in self._users.get(name, ()):
                # The block, or the arrival report, keeps a train behind one that has gone ahead.
                gone_ahead = name == track.id and theirs not in other.ahead
                if other.number == number or gone_ahead:
                    continue
                promised = self._promise(other.number, theirs.track, number)
                if mine is None or leg is None:
                    yield from [other] if promised else []
                elif promised or self._goes_first(other, theirs, mine, leg):
                    yield other

    def _promise(self, first: str, track: str, second: str) -> bool:
        """`first` has line clear, or a station has agreed to hold `second` for it (SR 27.1 b, 41.6)."""
        clear, talk = self.traffic.line_clears.get(first), self.traffic.talks.get(first)
        if clear and track in clear.tracks and (clear.condition, clear.other) != (Condition.CROSSING, second):
            return True
        return (
            talk is not None
            and talk.stage is not Stage.ASKED
            and talk.other == second
            and track in talk.tracks
        )

    def _goes_first(self, one: Journey, its: Leg, other: Journey, theirs: Leg) -> bool:
        clear = self.traffic.line_clears.get(other.number)
        if clear and theirs.track in clear.tracks:
            return (clear.condition, clear.other) == (Condition.CROSSING, one.number)
        for moved in self.traffic.precedences:
            if (moved.matter is Matter.CROSSING) != (its.track != theirs.track):
                continue
            if (moved.first, moved.second) == (one.number, other.number) and its.track in moved.tracks:
                return True
            if (moved.first, moved.second) == (other.number, one.number) and theirs.track in moved.tracks:
                return False
        ordered = self.network.tracks[theirs.track].ordered
        return ordered and (one.day_ms + its.departure_ms, one.number) < (
            other.day_ms + theirs.departure_ms,
            other.number,
        )

    def held_stretch(self, train: str, other: str) -> list[Track]:
        """From where the train would first have to wait for the other, as far as it would stay behind it."""
        mine = self.by_number.get(train)
        stretch: list[Track] = []
        for leg in mine.ahead if mine else ():
            track = self.network.tracks[leg.track]
            if any(journey.number == other for journey in self.waits_for(train, track)):
                stretch.append(track)
            elif stretch:
                break
        return stretch

    def changed_by(self, precedence: Precedence) -> "Running":
        """As it would be after that move."""
        traffic = Traffic((precedence, *self.traffic.precedences), extras=self.traffic.extras)
        return Running(self.network, traffic, self.journeys)


def running(network: Network, state: State) -> Running:
    def anew() -> Running:
        trains = tuple((ts.trains, ts.started_ms, ts.started_train) for ts in state.tracks.values())
        return network.remembered(
            "order",
            (trains, state.traffic),
            lambda: Running(network, state.traffic, tuple(_journeys(network, state))),
        )

    return network.remembered("running", (state.tracks, state.traffic), anew)


def _journeys(network: Network, state: State) -> Iterator[Journey]:
    """Those that have started, and those that will before any of them is due to finish."""
    found = []
    for ts in state.tracks.values():
        for train in ts.trains:
            if train.run.day_ms is not None and train.kind is not TrainKind.WAGONS:
                arrived = ts.arrived(train) and not train.stalled
                legs = tuple(legs_ahead(network, train)[arrived:])
                out = not (arrived or (ts.waiting(train) and not train.stalled))
                found += [Journey(train.number, train.run.day_ms, legs, train, out)] if legs else []
    extras = (extra for extra in state.traffic.extras.values() if extra.purpose and not extra.started)
    found += (Journey(extra.service.number, extra.day_ms, extra.service.legs) for extra in extras)
    yield from found
    until_ms = max((journey.day_ms + journey.legs[-1].departure_ms for journey in found), default=0)
    for track in network.tracks.values():
        starts = starts_to_come(network, track, state.tracks[track.id])
        for departure_ms, number in takewhile(lambda start: start[0] <= until_ms, starts):
            day_ms = departure_ms - departure_ms % DAY
            if state.traffic.cancelled.get(number) != day_ms:
                yield Journey(number, day_ms, network.services[number].legs)
