"""What a seat can do about the clock, and why it stands."""

from msgspec.structs import replace

from interlocking.commands import AllowClockStops, Command, ForbidClockStops, RestartClock, StopClock
from interlocking.console.controls import Desk
from interlocking.console.model import View
from interlocking.core.commands import ON_DUTY, TO_BE_TYPED
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.seats import SeatKind
from interlocking.working.duty.clock_stops import stop_in_words


def with_the_clock(network: Network, state: State, shown: View) -> View:
    if state.clock_stop:
        shown = replace(shown, alarms=(stop_in_words(network, state.clock_stop), *shown.alarms))
    command = _next_command(state, shown.kind)
    if command is None:
        return shown
    desk = Desk(network.with_closed(state.closed), state, shown.seat)
    return replace(shown, clock_controls=(desk.control(command),))


def _next_command(state: State, kind: SeatKind) -> Command | None:
    if kind is SeatKind.INSTRUCTOR:
        return ForbidClockStops() if state.staff_may_stop_clock else AllowClockStops()
    if kind not in ON_DUTY:
        return None
    if state.clock_stop:
        return RestartClock()
    return StopClock(TO_BE_TYPED) if state.staff_may_stop_clock and not state.paused else None
