"""What a console is told. A view holds only what its seat could know, and changes only with the log.

Times are railway time: milliseconds since the midnight that began the railway's first day.
"""

from typing import Literal

from msgspec import Struct

from interlocking.commands import Command
from interlocking.console.control_model import BellState, Control
from interlocking.console.desk_model import Sheet, Subject, TrainRow
from interlocking.console.formation_model import FormationView
from interlocking.console.station_model import Diagram, RouteView, StationField, StationView
from interlocking.console.traffic_model import FormView, Graph, Stretch, TalkView, WorkingList
from interlocking.state.train import Dwell
from interlocking.vocabulary.seats import Person, SeatKind
from interlocking.vocabulary.terms import Bridge, Colour, Mode, Part, TrainKind
from interlocking.vocabulary.text import Text

Side = Literal["left", "right"]  # towards lower and higher kilometres
Aspect = Literal["stop", "proceed", "through", "draw-forward"]
# The menus that a console has open. None asks for the whole view, as if all of them were.
Opened = frozenset[str] | None

# These parts of a view are opened as menus are.
GRAPH, WORKING_LIST = "graph", "working-list"
EVERY_MENU = "every menu"  # but for those two


class PartView(Struct, frozen=True):
    """A block field's window or a passage lock's indicator, with its seal."""

    part: Part
    name: Text
    colour: Colour
    meaning: Text  # the colour in words: "blocked", "released"
    sealed: bool
    controls: tuple[Control, ...]  # ask for an order, break the seal, work by hand
    tells: Text | None = None  # what a field's state says of the line: "train coming"


class SignalView(Struct, frozen=True):
    """One post's apparatus for one track."""

    post: str
    track: str
    role: Literal["exit", "block", "entry"]
    name: Text  # "Exit towards Holte"
    heading: Side  # the way trains run past it
    side: Side | None  # which end of a station it stands at; None at a block post
    clear: bool
    lever_reversed: bool
    fields: tuple[PartView, ...]  # in the order a train meets them: approach before signal
    lock: PartView | None
    lever: Control | None  # clear or restore, whichever is next; a shunting block has no signals
    button: Control | None  # block; the console may lower `turns`. Without fields there is none
    single: bool = False  # it shares its rails with the other direction
    light: Aspect | None = None  # on automatic block


class FieldBay(Struct, frozen=True):
    """A field that belongs to no signal of this post, or has a button of its own."""

    track: str
    name: Text
    side: Side
    window: PartView | None  # a field that has a seal
    indicator: StationField | None  # or one that has none
    button: Control | None


class BellView(BellState, frozen=True):
    """The bell and bell button towards one neighbour."""

    post: str
    name: str
    side: Side


class PostMark(Struct, frozen=True):
    id: str
    name: str
    station: bool
    km: float
    kind: Literal["station", "halt", "block-post", "locking-post", "signal", "control-centre"] = "station"
    frame: Literal["key", "mechanical", "electric"] | None = None  # where it has a track plan
    loop: bool = True  # in the whole line's view, False for a station whose plan has only one track


class TrainView(Struct, frozen=True):
    """A train runs evenly from `from_km` at `from_ms` to `to_km` at `to_ms`, and stands there.

    One that waits at a station has both kilometres equal.
    """

    number: str
    track: str
    heading: Side
    from_km: float
    to_km: float
    from_ms: int
    to_ms: int
    kind: TrainKind = TrainKind.ORDINARY
    dwells: tuple[Dwell, ...] = ()  # its stops at halts on the way


class Passage(Struct, frozen=True):
    """A train that has gone past the window."""

    train: str
    track: str
    heading: Side
    at_ms: int
    tail_signal: bool


class PostView(Struct, frozen=True):
    post: PostMark
    neighbours: tuple[PostMark, ...]
    signals: tuple[SignalView, ...]
    bells: tuple[BellView, ...]
    trains: tuple[TrainView, ...]  # here, and in the block sections on either side
    passages: tuple[Passage, ...]  # the last one at each signal
    bays: tuple[FieldBay, ...] = ()


class Check(Struct, frozen=True):
    """A precondition of an order, met or not."""

    met: bool
    text: Text
    citation: str


class Wait(Struct, frozen=True):
    """Who has what a seat is waiting for."""

    seats: tuple[str, ...]
    whom: Text
    advice: Text | None = None  # once it is overdue


class Task(Struct, frozen=True):
    """Something that waits for this seat or, with `wait`, that the seat is waiting for."""

    key: str  # stable while it waits
    title: Text
    since_ms: int
    controls: tuple[Control, ...]  # the first is the usual answer; may be empty
    formula: Text | None = None  # the telegram received
    checks: tuple[Check, ...] = ()
    overdue: bool = False
    train: str | None = None  # in whose row it belongs
    wait: Wait | None = None


class ControlGroup(Struct, frozen=True):
    title: Text
    controls: tuple[Control, ...]
    folded: bool = False  # seldom needed: show only the title until it is opened
    menu: str | None = None  # its controls are worked out only for a whole view, or for a sheet that is open


class Booking(Struct, frozen=True):
    """A line of the post's timetable."""

    train: str
    at_ms: int
    heading: Side
    destination: str
    late_minutes: int = 0  # as reported


class Notice(Struct, frozen=True):
    """A line on the irregularities board (SR 6.3), or a tool that the seat holds."""

    title: Text
    lines: tuple[Text, ...] = ()


class Hint(Struct, frozen=True):
    """The next step, or whom the seat is waiting for. The most pressing comes first."""

    text: Text
    command: Command | None = None  # point out the control that has this command
    seat: str | None = None  # of that control, where a console works several


class SeatInfo(Struct, frozen=True):
    seat: str
    kind: SeatKind
    title: Text
    post: str | None
    holder: Person | None  # None: automatic staff
    asked_by: Person | None  # who has asked to relieve the holder
    silent: bool
    turned_down: Person | None = None  # whose ask the holder has refused, until they have seen that
    starts_ms: int | None = None  # of a guard's train that has yet to start


class TrackView(Struct, frozen=True):
    """One track of the whole-line diagram."""

    track: str
    name: Text
    heading: Side
    posts: tuple[str, ...]  # in running order
    station_distance: bool
    signals: tuple["SignalMark", ...]  # one for each post; empty except for the instructor
    single: bool = False
    closed: bool = False
    bridge: str | None = None  # its name
    halts: tuple[str, ...] = ()


class SignalMark(Struct, frozen=True):
    post: str
    clear: bool
    windows: tuple[Colour, ...]
    faulty: bool
    light: Aspect | None = None  # of a signal on automatic block


class LineView(Struct, frozen=True):
    name: str
    illustrative: bool  # distances and times are not historical
    posts: tuple[PostMark, ...]
    tracks: tuple[TrackView, ...]
    trains: tuple[TrainView, ...]


class BridgeView(Struct, frozen=True):
    name: str
    state: Bridge
    words: Text
    ship_waiting: bool


class RemoteStation(Struct, frozen=True):
    """A station on the control centre's panel."""

    post: PostMark
    status: Text
    remote: bool
    diagram: Diagram | None  # None while its indications have failed
    trains: tuple[TrainView, ...]
    routes: tuple[RouteView, ...]
    switch: Control  # hand it to local working, or take it back


class ProposedPath(Struct, frozen=True):
    remarks: tuple[Text, ...]  # how it differs from what was asked, or why there is none
    announcement: Text | None


class View(Struct, frozen=True, kw_only=True):
    seat: str
    kind: SeatKind
    title: Text
    mode: Mode
    roster: tuple[SeatInfo, ...]  # every seat on the railway; of lean views, only the lobby's has it
    post: PostView | None = None  # signaller and station master
    station: StationView | None = None  # where the station has a track plan
    line: LineView | None = None  # lobby, instructor, lineman and guard
    tasks: tuple[Task, ...] = ()
    actions: tuple[ControlGroup, ...] = ()  # telegrams and orders that fit now
    faults: tuple[ControlGroup, ...] = ()  # what the instructor can bring about, post by post
    bookings: tuple[Booking, ...] = ()
    board: tuple[Notice, ...] = ()  # for the instructor: faults, findings, hazards and silent consoles
    papers: tuple[Notice, ...] = ()  # tools and messages that the seat carries
    forms: tuple[FormView, ...] = ()  # held or issued; the newest first
    formations: tuple[FormationView, ...] = ()  # a guard's own train, or those at a station
    talks: tuple[TalkView, ...] = ()
    working_list: WorkingList | None = None  # at a station
    graph: Graph | None = None  # controller and instructor
    actual: tuple[Stretch, ...] = ()
    clock_controls: tuple[Control, ...] = ()
    ended: bool = False  # the railway
    alarms: tuple[Text, ...] = ()  # shown across the top of every console
    panel: tuple[RemoteStation, ...] = ()  # the control centre
    bridge: BridgeView | None = None  # its keeper
    hints: tuple[Hint, ...] = ()  # empty in exam mode
    leave: tuple[Control, ...] = ()  # sign off; hand over
    trains: tuple[TrainRow, ...] = ()
    waiting: tuple[Task, ...] = ()  # for others; once overdue, each is among the tasks instead
    subjects: tuple[Subject, ...] = ()  # in a lean view, those that are always to hand
    sheets: tuple[Sheet, ...] = ()  # in a lean view, those that are open
    proposed_path: ProposedPath | None = None  # while the controller has asked for one
    opened: tuple[str, ...] | None = None  # the menus that a lean view holds; None in a whole view
