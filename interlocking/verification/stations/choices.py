"""What can happen next at a station with trains.

Staff do at once what the procedures call for. Trains come and move whenever they may.
"""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.layout import Network
from interlocking.planning.agenda import proposals, station_agenda
from interlocking.state import State
from interlocking.verification.choice import CalledFor, Choice
from interlocking.verification.search.moves import IDLE, Case
from interlocking.verification.stations.cut_out import STATION
from interlocking.vocabulary.seats import INSTRUCTOR
from interlocking.vocabulary.terms import StationFaultKind, TrainKind

_NUMBERS = ("T1", "T2")


class StationChoices:
    def __init__(self, case: Case, network: Network) -> None:
        self.case, self.network, self.station = case, network, network.stations[STATION]
        self.opening: list[Choice] = []
        self._numbers = _NUMBERS if case is Case.STATION_TRAINS else _NUMBERS[:1]

    def called_for(self, state: State) -> CalledFor:
        found = CalledFor([], [], [])
        on_the_line = (
            (s.actor.seat, intents)
            for track in self.network.tracks.values()
            for s, intents in proposals(self.network, state, track)
        )
        for seat, intents in (*station_agenda(self.network, state, self.station).items(), *on_the_line):
            for intent in intents:
                if not isinstance(intent.command, (*IDLE, cmd.Ring)):
                    when = found.after_waiting if intent.not_before_ms else found.at_once
                    when.append(Choice(seat, intent.command))
        return found

    def always_open(self, state: State, troubled: bool) -> Iterator[Choice]:
        there = _trains_in(state)
        yield from (Choice(INSTRUCTOR, cmd.Move(number)) for number in there)
        free = [number for number in self._numbers if number not in there]
        if free and not troubled:
            kinds = (TrainKind.ORDINARY, TrainKind.WORK) if not there else (TrainKind.ORDINARY,)
            for track in self.station.routes_on:
                yield from (Choice(INSTRUCTOR, cmd.Place(free[0], track, kind)) for kind in kinds)

    def troubles(self, state: State) -> Iterator[Choice]:
        if not _trains_in(state):
            return
        found = self._acts_without_cause(state) if self.case is Case.STATION_TRAINS else self._faults(state)
        yield from (Choice(seat, command, trouble=True) for seat, command in found)

    def _acts_without_cause(self, state: State) -> Iterator[tuple[str, cmd.Command]]:
        """Those that let a train or a shunting move go."""
        for name, routes in self.station.routes_on.items():
            yield routes[0].seat, cmd.Clear(name)
            for train in state.tracks[name].trains:
                yield self.station.master, cmd.Permit(train.number, name)
                yield from ((self.station.master, cmd.BringIn(train.number, r.platform)) for r in routes)

    def _faults(self, state: State) -> Iterator[tuple[str, cmd.Command]]:
        for kind in StationFaultKind:
            for element in (None, *self.station.elements):
                yield INSTRUCTOR, cmd.StationFault(STATION, kind, element)
        yield from ((INSTRUCTOR, cmd.NoRoute(number)) for number in _trains_in(state))


def _trains_in(state: State) -> list[str]:
    on_the_line = (train.number for track_state in state.tracks.values() for train in track_state.trains)
    return list(dict.fromkeys((*on_the_line, *state.stations[STATION].platforms.values())))
