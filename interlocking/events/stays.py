"""A train that stays at one station begins and ends its duty."""

from msgspec.structs import replace

from interlocking.core.events import Moment, RailwayEvent
from interlocking.layout.stays import Stay
from interlocking.state import State


class StayBegan(RailwayEvent, frozen=True, tag="stay-began"):
    stay: Stay

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, stays=(*state.stays, self.stay))


class StayEnded(RailwayEvent, frozen=True, tag="stay-ended"):
    stay: Stay

    def apply(self, state: State, moment: Moment) -> State:
        return replace(state, stays=tuple(stay for stay in state.stays if stay != self.stay))


StayEvent = StayBegan | StayEnded
