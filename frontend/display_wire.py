"""What a screen in the hall is sent."""

from msgspec import Struct

from interlocking.console.departures import Departure
from interlocking.console.model import LineView
from interlocking.vocabulary.text import Text
from operations.wire import ClockReading


class DisplayFrame(Struct, frozen=True):
    railway: int  # another one, once the next session has begun
    clock: ClockReading
    stopped: Text | None  # by whom, and why
    line: LineView | None
    station: str | None
    departures: tuple[Departure, ...]
