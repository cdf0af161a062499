"""The journals' lines about routes, station tracks and the interlocking."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, resting_on, writes
from interlocking.core.wording import (
    ADVANCE_SIGNAL,
    BELL,
    POSITION,
    STATION_FAULT,
    STATION_SEAL,
    act_name,
    element_name,
    fault_in,
    route_name,
    seat_title,
)
from interlocking.equipment.stations.events import (
    AdvanceLeverMoved,
    BatterySwitched,
    ConsentGiven,
    ElementClamped,
    ElementDamaged,
    ElementEvent,
    ElementPutRight,
    PlatformChanged,
    PlatformKeyTurned,
    RouteEvent,
    RouteLeverMoved,
    RouteLockReleased,
    RouteOrdered,
    RouteRecalled,
    RouteReturned,
    SignalFreed,
    SignallingChanged,
    SignalReleased,
    SignalReturned,
    StaffingChanged,
    StationBellRung,
    StationFaultArose,
    StationSealBroken,
    WorkAnswered,
    WorkProposed,
)
from interlocking.layout.station import Element, Route
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import STATION_ACTS, Act, Book, EntryKind, StationFaultKind
from interlocking.vocabulary.text import Text
from interlocking.working.messages.events import OrderUsed

_ROUTE = Text("Togvej {id} {name}: {what}", "Route {id} {name}: {what}")
_STEPS: dict[type, Text] = {
    RouteOrdered: Text("beordret", "ordered"),
    ConsentGiven: Text("meldt aflåst", "reported locked"),
    SignalReleased: Text("signalet frigivet", "signal released"),
    SignalReturned: Text("signalfeltet blokeret", "signal field blocked"),
    PlatformKeyTurned: Text("samstemning givet fra perronen", "consent given from the platform"),
    RouteReturned: Text("givet tilbage", "given back"),
    RouteRecalled: Text("kaldt tilbage med faresignal", "recalled with the danger bell"),
}
_LEVER = {True: Text("indstillet", "set"), False: Text("taget tilbage", "put back")}
_ADVANCE = {
    True: Text("{signal} givet", "{signal} given"),
    False: Text("{signal} taget tilbage", "{signal} put back"),
}
_SEAL = Text("plomben for {seal} brudt", "seal of {seal} broken")
_BY_HAND = Text("{act} foretaget", "{act} carried out")
_IN = Text("Tog {train} ind på spor {track}", "Train {train} in on track {track}")
_BROUGHT = Text("Tog {train} rangeret til spor {track}", "Train {train} shunted to track {track}")
_AWAY = Text("Tog {train} rangeret væk fra spor {track}", "Train {train} shunted away from track {track}")
_CLAMPED = Text(
    "{element} stillet på stedet ({position}) og sikret med låsebolt",
    "{element} set by hand ({position}) and clamped",
)
_SUSPENDED = Text(
    "Signalgivningen aflyst for togvej {routes}. {who}", "Signalling suspended for route {routes}. {who}"
)
_RESTORED = Text("Signalgivningen tillyst på ny. {who}", "Signalling restored. {who}")
_NEW_FUSE = Text("Ny smeltesikring indsat for {element}", "New fuse put in for {element}")
_TRAILING_KEY = Text("{element} rettet med opskæringsnøglen", "{element} put right with the trailing key")
_CLOSED = Text(
    "{station} er ubetjent. Togvejene er frie, og sporskifterne er rigtigt stillet og aflåset. {who}",
    "{station} is unstaffed. The through tracks are free, and the points lie right and are locked. {who}",
)
_ATTENDED = Text(
    "{station} er overleveret til stationspasser og er holdested. Togvejene er frie, og sporskifterne er "
    "rigtigt stillet og aflåset. {who}",
    "{station} is handed to an attendant, and is a halt. The through tracks are free, and the points lie "
    "right and are locked. {who}",
)
_REOPENED = Text(
    "{station} er atter betjent, med anlægget i normalstilling. {who}",
    "{station} is staffed again, with its interlocking normal. {who}",
)
_BELL = Text("Fra {rung_by} til {heard_by}: {signal}", "From {rung_by} to {heard_by}: {signal}")
_RESERVE = Text(
    "Batterivekslerens plombe brudt, og reservebatteriet indskiftet",
    "Seal of the battery changer broken, and the reserve battery switched in",
)
_WORK_PROPOSED = Text("{who} beder om at arbejde på {element}", "{who} asks to work on {element}")
_WORK_AGREED = Text(
    "Arbejde på {element}, som berører togvej {routes}, aftalt med {who}",
    "Work on {element}, which affects route {routes}, agreed with {who}",
)
_FAULT = Text("Fejl i {station}: {what}", "Fault at {station}: {what}")


def _route(pen: Pen, event: RouteEvent) -> Route:
    return list(pen.network.stations[event.station].routes.values())[event.route]


def _element(pen: Pen, event: ElementEvent) -> Element:
    return list(pen.network.stations[event.station].elements.values())[event.element]


def _about_route(
    pen: Pen, event: RouteEvent, kind: EntryKind, what: Text, act: Act | None = None
) -> Iterator[Entry]:
    route = _route(pen, event)
    order = (
        pen.before.tracks[route.track].order(pen.network.tracks[route.track].index[event.station], act)
        if act
        else None
    )
    text = _ROUTE.fill(id=route.id, name=route_name(pen.network, route), what=what)
    return iter(pen.at_seat(pen.record.actor.seat, kind, text, route.track, **resting_on(order)))


@writes(*_STEPS)
def _step(pen: Pen, event: RouteEvent) -> Iterator[Entry]:
    """The one taken by hand, which comes first in its record, and each route that a danger bell recalls."""
    if event is pen.record.events[0] or isinstance(event, RouteRecalled):
        yield from _about_route(pen, event, EntryKind.BLOCK, _STEPS[type(event)])


@writes(RouteLeverMoved)
def _lever(pen: Pen, event: RouteLeverMoved) -> Iterator[Entry]:
    return _about_route(pen, event, EntryKind.BLOCK, _LEVER[event.over])


@writes(AdvanceLeverMoved)
def _advance_signal(pen: Pen, event: AdvanceLeverMoved) -> Iterator[Entry]:
    what = _ADVANCE[event.reversed].fill(signal=ADVANCE_SIGNAL[event.signal])
    return _about_route(pen, event, EntryKind.BLOCK, what)


@writes(StationSealBroken)
def _seal(pen: Pen, event: StationSealBroken) -> Iterator[Entry]:
    return _about_route(
        pen, event, EntryKind.SEAL, _SEAL.fill(seal=STATION_SEAL[event.seal]), STATION_ACTS[event.seal]
    )


@writes(RouteLockReleased)
@writes(SignalFreed)
def _by_hand(pen: Pen, event: RouteLockReleased | SignalFreed) -> Iterator[Entry]:
    act = Act.FREE_SIGNAL if isinstance(event, SignalFreed) else Act.RELEASE_ROUTE
    if event.by_hand:
        yield from _about_route(
            pen, event, EntryKind.INTERVENTION, _BY_HAND.fill(act=act_name(act, None)), act
        )


@writes(StationBellRung)
def _bell(pen: Pen, event: StationBellRung) -> Iterator[Entry]:
    """One that goes with an order or a recall is part of that entry."""
    if event is pen.record.events[0]:
        rung_by, heard_by = (seat_title(pen.network, seat) for seat in (event.rung_by, event.heard_by))
        text = _BELL.fill(rung_by=rung_by, heard_by=heard_by, signal=BELL[event.signal])
        yield pen.entry(Book.POST, event.station, EntryKind.BELL, text)


@writes(BatterySwitched)
def _battery(pen: Pen, event: BatterySwitched) -> Iterator[Entry]:
    yield from pen.at_seat(pen.record.actor.seat, EntryKind.DISORDER, _RESERVE)


@writes(WorkProposed)
def _work_proposed(pen: Pen, event: WorkProposed) -> Iterator[Entry]:
    yield _about_work(pen, event.station, event.element, _WORK_PROPOSED)


@writes(WorkAnswered)
def _work_answered(pen: Pen, event: WorkAnswered) -> Iterator[Entry]:
    element = pen.before.stations[event.station].work_proposed
    if event.agreed and element:
        yield _about_work(pen, event.station, element, _WORK_AGREED)


def _about_work(pen: Pen, station: str, element: str, words: Text) -> Entry:
    """In the telegram journal, with the name of whoever leads the work (SR 12.2.1)."""
    layout = pen.network.stations[station]
    name = element_name(layout.elements[element])
    routes = ", ".join(route.id for route in layout.routes_over(element))
    return pen.entry(
        Book.TELEGRAM,
        station,
        EntryKind.REPAIR,
        words.fill(element=name, routes=routes, who=pen.party(LINEMAN)),
    )


@writes(PlatformChanged)
def _platform(pen: Pen, event: PlatformChanged) -> Iterator[Entry]:
    train = event.train or pen.before.stations[event.station].platforms.get(event.platform, "")
    if event.train or event.shunted:
        words = _AWAY if event.train is None else _BROUGHT if event.shunted else _IN
        yield pen.entry(
            Book.TRAIN,
            event.station,
            EntryKind.TRAIN,
            words.fill(train=train, track=event.platform),
            train=train,
        )


@writes(ElementDamaged)
def _damaged(pen: Pen, event: ElementDamaged) -> Iterator[Entry]:
    text = fault_in(_element(pen, event), event.damage)
    yield pen.entry(Book.POST, event.station, EntryKind.DISORDER, text)


@writes(ElementClamped)
def _clamped(pen: Pen, event: ElementClamped) -> Iterator[Entry]:
    element = _element(pen, event)
    text = _CLAMPED.fill(element=element_name(element), position=POSITION[element.kind][event.reversed])
    yield pen.entry(Book.TELEGRAM, event.station, EntryKind.DISORDER, text)


@writes(SignallingChanged)
def _signalling(pen: Pen, event: SignallingChanged) -> Iterator[Entry]:
    words = _SUSPENDED if event.suspended else _RESTORED
    text = words.fill(routes=", ".join(sorted(event.suspended)), who=pen.party(pen.record.actor.seat))
    yield pen.entry(Book.TELEGRAM, event.station, EntryKind.DISORDER, text)


@writes(StationFaultArose)
def _fault(pen: Pen, event: StationFaultArose) -> Iterator[Entry]:
    yield pen.for_instructor(
        EntryKind.FAULT,
        _FAULT.fill(station=pen.network.posts[event.station].name, what=STATION_FAULT[event.kind]),
    )


@writes(ElementPutRight)
def _put_right(pen: Pen, event: ElementPutRight) -> Iterator[Entry]:
    name, used = element_name(_element(pen, event)), pen.also(OrderUsed)
    if pen.before.stations[event.station].elements[event.element].damage is StationFaultKind.FUSE_BLOWN:
        yield pen.entry(Book.POST, event.station, EntryKind.REPAIR, _NEW_FUSE.fill(element=name))
        return
    order = pen.track_state(used).order(used.post, used.act) if used else None
    yield pen.entry(
        Book.POST,
        event.station,
        EntryKind.INTERVENTION,
        _TRAILING_KEY.fill(element=name),
        **resting_on(order),
    )


@writes(StaffingChanged)
def _staffing(pen: Pen, event: StaffingChanged) -> Iterator[Entry]:
    """At the station and at both its neighbours (SR 6.1, 13)."""
    words = _ATTENDED if event.attended else _CLOSED if event.closed else _REOPENED
    text = words.fill(station=pen.network.posts[event.station].name, who=pen.party(pen.record.actor.seat))
    ends = (post for track in (*event.gone, *event.new) for post in track.split(">"))
    yield from (pen.entry(Book.TELEGRAM, post, EntryKind.DUTY, text) for post in dict.fromkeys(ends))
