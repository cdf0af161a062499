"""What a console is told about a station with a track plan."""

from typing import Literal

from msgspec import Struct

from interlocking.console.control_model import BellState, Control
from interlocking.vocabulary.terms import AdvanceSignal, Colour
from interlocking.vocabulary.text import Text


class RailView(Struct, frozen=True):
    """A line through the points given, in units of the spacing between two tracks."""

    through: tuple[tuple[float, float], ...]
    state: Literal["open", "cut-off", "set", "clear", "occupied"]  # cut-off: the points lie for the other leg


class Mark(Struct, frozen=True):
    """A label on the diagram."""

    kind: Literal["track", "points", "derailer", "barrier", "line-in", "line-out", "signal"]
    label: str  # of a line end, the neighbour's name
    x: float
    y: float
    on: bool = False  # an element reversed, or a signal clear
    damaged: bool = False
    heading: Literal["left", "right"] | None = None  # of a signal or a line end
    train: str | None = None  # standing on a track
    lights: bool = False  # a signal on automatic block
    track: str | None = None  # the line track of a signal or a line end


class Diagram(Struct, frozen=True):
    width: float
    height: float
    rails: tuple[RailView, ...]
    marks: tuple[Mark, ...]


class ElementView(Struct, frozen=True):
    """Points, a derailer or barriers, as worked from this box."""

    id: str
    kind: Literal["points", "derailer", "barrier"]
    name: Text
    reversed: bool
    position: Text  # in words
    detected: bool  # False while a motor runs, and when damaged
    damage: Text | None
    locked: bool
    throw: Control
    lock: Control | None  # its key or lock lever: lock or unlock, whichever is next


class StationField(Struct, frozen=True):
    """A window of the station block (SA 81, 91, 99), or of the route lock."""

    kind: Literal["route-locking", "signal", "contact", "route-lock", "fitting"]
    name: Text
    colour: Colour
    meaning: Text
    sealed: bool | None  # None where there is no seal
    button: Control | None  # the step that is taken here
    controls: tuple[Control, ...] = ()  # ask for an order, break the seal, work by hand


class RouteView(Struct, frozen=True):
    id: str
    name: Text
    track: str  # the line track whose signal it frees
    platform: str
    over: bool  # the route lever, or at the command post the order
    ordered: bool
    suspended: bool
    lever: Control  # a box sets or unsets it; the command post orders it or gives it back
    fields: tuple[StationField, ...]
    recall: Control | None = None
    shared_lever: str = ""  # names the three-position lever that it shares with its neighbour


class AdvanceLever(Struct, frozen=True):
    """The lever of a distant or through signal."""

    letter: str  # of its entry signal
    signal: AdvanceSignal
    reversed: bool
    clear: bool  # it falls with the signals that come before it
    lever: Control


class StationBell(BellState, frozen=True):
    """The bell and bell button between the command post and one box."""

    seat: str  # at the other end
    name: Text


class StationView(Struct, frozen=True):
    """A box's frame or, for the master of a station with station block, the command post."""

    frame: Literal["key", "mechanical", "electric"]
    block: Literal["none", "alternating-current", "command-contacts", "direct-current"]
    command_post: bool
    diagram: Diagram
    elements: tuple[ElementView, ...]
    routes: tuple[RouteView, ...]
    occupation: tuple[tuple[str, bool], ...] = ()  # the track-occupation lock's windows: track, and closed
    test_button: Control | None = None
    tested: bool = False
    bells: tuple[StationBell, ...] = ()
    advance: tuple[AdvanceLever, ...] = ()
