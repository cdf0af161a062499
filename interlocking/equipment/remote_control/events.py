"""The events of remote control."""

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent
from interlocking.state import State


class ControlMoved(RailwayEvent, frozen=True, tag="control-moved"):
    station: str
    centre: str  # a seat
    remote: bool
    taken_from: tuple[str, ...] = ()  # the station's seats that people hold

    def apply(self, state: State, moment: Moment) -> State:
        others = {name: seat for name, seat in state.traffic.remote.items() if name != self.station}
        remote = others | {self.station: self.centre} if self.remote else others
        idle = {seat: replace(state.duties[seat], taken_back=True) for seat in self.taken_from}
        return replace(state, traffic=replace(state.traffic, remote=remote), duties=state.duties | idle)


class RemoteControlChanged(RailwayEvent, frozen=True, tag="remote-control-changed"):
    station: str
    failed: bool

    def apply(self, state: State, moment: Moment) -> State:
        others = {name: at for name, at in state.traffic.out_of_reach.items() if name != self.station}
        failed = others | {self.station: moment.at_ms} if self.failed else others
        return replace(state, traffic=replace(state.traffic, out_of_reach=failed))
