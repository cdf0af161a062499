"""What the journals say of hardware, other clocks, and trains that stay at a station."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.core.wording import element_name
from interlocking.equipment.live import events as live
from interlocking.equipment.live.detection import lie_wanted
from interlocking.equipment.live.events import StayBegan, StayEnded
from interlocking.equipment.live.text import BAD_MESSAGE, LINK, SENSOR_UNKNOWN, STAYS, points_astray
from interlocking.layout.signals import TAIL, signals
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.hardware import Reading, TimeSource
from interlocking.vocabulary.seats import CLOCK
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import MINUTE, clock_face
from interlocking.working.signals.events import SignalDropped

_LIVE = Text(
    "Togene er virkelige: de flytter sig kun efter melding fra mennesker eller sensorer",
    "The trains are real: they move only as people or sensors report",
)
_UNEXPECTED = Text(
    "Sensor {name} er besat, men intet tog må passere", "Sensor {name} is occupied, but no train may pass"
)
_LOOKED_INTO = Text(
    "Alarmen fra sensor {name} er undersøgt", "The alarm from sensor {name} has been looked into"
)
_FORGOTTEN = Text(
    "{element}: anlæggets melding er tilsidesat", "{element}: the hardware's report is set aside"
)
_DROPPED = Text("signalet er gået på stop", "the signal has gone to stop")
_FOLLOWS = {
    TimeSource.MRCLOCK: Text("Uret følger træffets ur", "The clock follows the meeting's clock"),
    TimeSource.WALL: Text("Uret følger klokken", "The clock follows the time of day"),
    None: Text("Uret går for sig selv", "The clock runs by itself"),
}
_MOVED = Text("Uret er stillet til kl. {time}", "The clock is set to {time}")
_SKIPPED = Text(
    "Tog, der skulle være udgået i mellemtiden, kører ikke", "Trains that were to start meanwhile do not run"
)
_STAY_OVER = Text("Tog {train} er færdigt på stationen", "Train {train} has finished at the station")


@writes(live.WentLive)
def _went_live(pen: Pen, event: live.WentLive) -> Iterator[Entry]:
    yield pen.for_instructor(EntryKind.CLOCK, _LIVE)


@writes(live.SensorRead)
def _sensor(pen: Pen, event: live.SensorRead) -> Iterator[Entry]:
    signal = signals(pen.network).get(event.name.removesuffix(TAIL))
    if signal and (event.unexpected or event.sensor.reading is Reading.UNKNOWN):
        text = (_UNEXPECTED if event.unexpected else SENSOR_UNKNOWN).fill(name=event.name)
        yield pen.entry(Book.POST, signal.track.posts[signal.post].id, EntryKind.HARDWARE, text)


@writes(live.AlarmChanged)
def _alarm(pen: Pen, event: live.AlarmChanged) -> Iterator[Entry]:
    if (signal := signals(pen.network).get(event.sensor)) and not event.raised:
        text = _LOOKED_INTO.fill(name=event.sensor)
        yield pen.entry(Book.POST, signal.track.posts[signal.post].id, EntryKind.HARDWARE, text)


@writes(live.PointsRead)
def _points(pen: Pen, event: live.PointsRead) -> Iterator[Entry]:
    station = pen.network.with_closed(frozenset()).stations[event.station]
    element = station.elements[event.element]
    if event.lie is None and pen.record.actor.seat != CLOCK:
        yield pen.entry(
            Book.POST, station.id, EntryKind.HARDWARE, _FORGOTTEN.fill(element=element_name(element))
        )
    elif event.lie and event.lie is not lie_wanted(station, pen.before.stations[station.id], event.element):
        parts = [points_astray(element, event.lie), *([_DROPPED] if pen.also(SignalDropped) else [])]
        yield pen.entry(Book.POST, station.id, EntryKind.HARDWARE, joined(parts, "; "))


@writes(live.LinkChanged)
def _link(pen: Pen, event: live.LinkChanged) -> Iterator[Entry]:
    yield pen.for_instructor(EntryKind.HARDWARE, LINK[event.link][event.state])


@writes(live.BadMessageHeard)
def _bad_message(pen: Pen, event: live.BadMessageHeard) -> Iterator[Entry]:
    text = BAD_MESSAGE.fill(topic=event.message.topic, payload=event.message.payload)
    yield pen.for_instructor(EntryKind.HARDWARE, text)


@writes(live.TimeSourceChanged)
def _source(pen: Pen, event: live.TimeSourceChanged) -> Iterator[Entry]:
    yield pen.for_instructor(EntryKind.CLOCK, _FOLLOWS[event.source])


@writes(live.ClockMoved)
def _moved(pen: Pen, event: live.ClockMoved) -> Iterator[Entry]:
    if event.by_ms >= MINUTE:
        parts = [_MOVED.fill(time=clock_face(pen.record.at_ms)), *([_SKIPPED] if event.skips else [])]
        yield pen.for_instructor(EntryKind.CLOCK, joined(parts, ". "))


@writes(StayBegan)
@writes(StayEnded)
def _stay(pen: Pen, event: StayBegan | StayEnded) -> Iterator[Entry]:
    train, station, _, until_ms = event.stay
    text = (STAYS if isinstance(event, StayBegan) else _STAY_OVER).fill(
        train=train, time=clock_face(until_ms)
    )
    yield pen.entry(Book.TRAIN, station, EntryKind.TRAIN, text, train=train)
