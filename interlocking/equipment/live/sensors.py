"""Sensors stand in for the rail contacts (LB V): a train has passed once it has come onto one and left it.

A passage counts only if it was followed from beginning to end. Whatever is unknown, old or interrupted
moves no train, and so releases nothing.
"""

from collections.abc import Iterator

from msgspec.structs import replace

from interlocking.core.events import BaseEvent
from interlocking.core.procedures import Acts, procedure
from interlocking.core.rules import effect, fact
from interlocking.core.situation import NOWHERE, OnTrack, Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.equipment.live.commands import DismissAlarm, NoteSensor, PassSensor
from interlocking.equipment.live.events import AlarmChanged, SensorRead
from interlocking.equipment.live.witnesses import (
    at_its_signal,
    could_not_pass,
    has_authority,
    pass_the_signal,
)
from interlocking.layout import Network
from interlocking.layout.signals import TAIL, Signal, as_worked, signals
from interlocking.state import State
from interlocking.state.outside import Sensor
from interlocking.state.whereabouts import approaching
from interlocking.vocabulary.hardware import Reading
from interlocking.vocabulary.seats import CLOCK, Actor, post_of
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.times import MINUTE
from interlocking.working.corrections.undoing import undoable
from interlocking.working.movement.passing import at_wagons

DRAWING_IN_MS = 2 * MINUTE  # from a station's entry signal until the train has stopped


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


def _has_other_traffic(s: Situation, signal: Signal) -> bool:
    """Shunting, or on single track a train the other way, which runs over this direction's sensors too."""
    track, post = signal
    if track.posts[post].id in s.state.traffic.shunting:
        return True
    if not track.single:
        return False
    other = s.state.tracks[track.opposite]
    just_in = any((timing.arrived_ms or 0) > s.now_ms - DRAWING_IN_MS for timing in other.timings[-1:])
    return just_in or other.apparatus[0].clear or any(map(other.on_line, other.trains))


@effect(NoteSensor)
def _note(s: Situation, command: NoteSensor) -> Iterator[BaseEvent]:
    sensors, name = s.state.outside.sensors, command.sensor
    was_free = name not in sensors or sensors[name].reading is Reading.INACTIVE
    entered = command.reading is Reading.ACTIVE and was_free and not command.old
    signal = as_worked(s.network, name) if entered else None
    train = (
        next((e.train.number for e in _able_to_pass(s, signal) if has_authority(e)), None) if signal else None
    )
    unexpected = signal is not None and train is None and not _has_other_traffic(s, signal)
    yield SensorRead(name, Sensor(command.reading, train), unexpected)
    yield from [AlarmChanged(name, raised=True)] if unexpected else []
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


@procedure(PassSensor)
def _pass(acts: Acts, command: PassSensor) -> None:
    sensors = acts.s.state.outside.sensors
    tail = sensors[command.sensor].tail_seen or command.sensor + TAIL not in sensors
    acts.note([SensorRead(command.sensor, Sensor(Reading.INACTIVE))])
    with undoable(acts, command.train):
        pass_the_signal(acts, at_its_signal(acts.s, command.train), tail)


@fact(
    "no-alarm-here",
    on=DismissAlarm,
    da="Der er ingen alarm fra den sensor ved din post.",
    en="There is no alarm from that sensor at your post.",
)
def alarm_is_this_posts(s: Situation, command: DismissAlarm) -> Verdict:
    signal = signals(s.network).get(command.sensor)
    own = (None, signal.track.posts[signal.post].id) if signal else (None,)
    return met_if(command.sensor in s.state.outside.alarms and post_of(s.actor.seat) in own)


@effect(DismissAlarm)
def _dismiss(s: Situation, command: DismissAlarm) -> Iterator[BaseEvent]:
    yield AlarmChanged(command.sensor, raised=False)
