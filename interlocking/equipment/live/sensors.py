"""Sensors stand in for the rail contacts (LB V): a train has passed once it has come onto one and left it.

A passage counts only if it was followed from beginning to end. Whatever is unknown, old or interrupted
moves no train, and so releases nothing.
"""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.rules import effect, fact
from interlocking.core.situation import NOWHERE, OnTrack, Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.equipment.live.commands import NoteSensor, PassSensor
from interlocking.equipment.live.events import SensorRead
from interlocking.equipment.live.witnesses import could_not_pass, has_authority, passing
from interlocking.layout import Network
from interlocking.layout.signals import TAIL, Signal, as_worked
from interlocking.state import State
from interlocking.state.outside import Sensor
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.hardware import Reading
from interlocking.vocabulary.seats import CLOCK, Actor
from interlocking.vocabulary.terms import TrainKind
from interlocking.working.movement.passing import at_wagons


def _able_to_pass(s: Situation, signal: Signal) -> list[OnTrack]:
    """With each train that could be the next past the signal, the likeliest first."""
    track, post = signal
    track_state = s.state.tracks[track.id]
    trains = (
        t
        for t in track_state.trains
        if t.next_signal == post and t.kind is not TrainKind.WAGONS and not at_wagons(track_state, t)
    )
    expected = approaching(track_state, post)
    found = (OnTrack(s, track, NOWHERE, post, t) for t in sorted(trains, key=lambda t: t is not expected))
    return [each for each in found if not could_not_pass(each)]


def _leaving(s: Situation, name: str) -> str | None:
    sensor, signal = s.state.outside.sensors.get(name), as_worked(s.network, name)
    able = (each.train.number for each in _able_to_pass(s, signal)) if signal else ()
    return sensor.train if sensor and sensor.train in able else None


def on_hearing(
    network: Network, state: State, name: str, reading: Reading, old: bool
) -> NoteSensor | PassSensor:
    """The command that a sensor's message amounts to."""
    train = _leaving(Situation(network, state, Actor(CLOCK), state.at_ms), name)
    if train and reading is Reading.INACTIVE and not old:
        return PassSensor(train, name)
    return NoteSensor(name, reading, old)


@fact(
    "sensor-says-nothing-new",
    on=NoteSensor,
    da="Sensoren melder intet nyt.",
    en="The sensor says nothing new.",
)
def reading_is_new(s: Situation, command: NoteSensor) -> Verdict:
    known = s.state.outside.sensors.get(command.sensor)
    return met_if(s.state.live and (known is None or known.reading is not command.reading))


@effect(NoteSensor)
def _note(s: Situation, command: NoteSensor) -> Iterator[BaseEvent]:
    sensors, name = s.state.outside.sensors, command.sensor
    was_free = name not in sensors or sensors[name].reading is Reading.INACTIVE
    entered = command.reading is Reading.ACTIVE and was_free and not command.old
    signal = as_worked(s.network, name) if entered else None
    train = (
        next((e.train.number for e in _able_to_pass(s, signal) if has_authority(e)), None) if signal else None
    )
    # On single track every train also runs over the other direction's sensors.
    unexpected = signal is not None and train is None and not signal.track.single
    yield SensorRead(name, Sensor(command.reading, train), unexpected)
    beside = name.removesuffix(TAIL)
    if entered and beside != name and beside in sensors and sensors[beside].train:
        yield SensorRead(beside, replace(sensors[beside], tail_seen=True))


@fact(
    "train-not-on-the-sensor",
    on=PassSensor,
    da="Toget var ikke på sensoren.",
    en="The train was not on the sensor.",
)
def train_was_on_the_sensor(s: OnTrack, command: PassSensor) -> Verdict:
    return met_if(_leaving(s, command.sensor) == command.train)


@effect(PassSensor)
def _pass(s: OnTrack, command: PassSensor) -> Iterator[BaseEvent]:
    sensors = s.state.outside.sensors
    yield SensorRead(command.sensor, Sensor(Reading.INACTIVE))
    yield from passing(s, sensors[command.sensor].tail_seen or command.sensor + TAIL not in sensors)
