"""A centre cannot work a station that its remote control does not reach (SR A2)."""

from interlocking.core.rules import lock
from interlocking.core.situation import Situation
from interlocking.core.verdict import NOT_CONCERNED, Verdict, met_if
from interlocking.equipment.remote_control.commands import TakeBack
from interlocking.equipment.stations.commands import OrderRoute, RecallRoute
from interlocking.systems.automatic_block.commands import SwitchDrawForward
from interlocking.vocabulary.seats import post_of
from interlocking.working.movement.commands import SignalWrongLine


@lock(
    "station-out-of-reach",
    "SR A2 II, III",
    on=(TakeBack, OrderRoute, RecallRoute, SignalWrongLine, SwitchDrawForward),
    da="Fjernstyringen af stationen er i uorden, så den kan kun betjenes på stedet.",
    en="The remote control of the station is down, so it can be worked only on the spot.",
)
def station_is_within_reach(s: Situation, command: object) -> Verdict:
    traffic = s.state.traffic
    if isinstance(command, TakeBack):
        return met_if(command.station not in traffic.out_of_reach)
    station = post_of(s.actor.seat) or ""
    return met_if(station not in traffic.out_of_reach) if station in traffic.remote else NOT_CONCERNED
