"""Between one railway and its broker: messages become commands, and the state becomes messages."""

import queue
import time
from contextlib import closing
from threading import Event

from hardware import payloads
from hardware.devices import FEEDBACK, ONLINE, Device, Kind, Topics
from hardware.failures import Failure
from hardware.mqtt import Broker, Connected, Heard, Lost, Message, MqttLink
from interlocking.equipment.live.commands import ForgetPoints, NoteBadMessage, NotePoints
from interlocking.equipment.live.sensors import on_hearing
from interlocking.layout.signals import TAIL
from interlocking.state import State
from interlocking.vocabulary.hardware import Lie, Link, LinkState, Reading
from operations.commands import ledger
from operations.commands.allowance import Allowance
from operations.links.sharing import rivals
from operations.links.worker import THE_CLOCK, Worker, tell
from operations.models import Wiring
from operations.state import situations

# A sensor must stay free this long, or the gap between two wagons would be the end of the train.
SETTLE_S = 0.5
_LOOK_EVERY_S = 0.05
_ASK_AGAIN_S = 5
_MOST_WAITING = 10_000  # messages
_BAD_MESSAGES_PER_S = 2
_LONGEST_QUOTE = 200


class Overrun(Exception):
    """Messages came faster than they could be dealt with, and some were lost."""


class Bridge(Worker):
    def __init__(self, wiring: Wiring) -> None:
        super().__init__(wiring.pk)
        self.wiring = wiring

    def serve(self) -> None:
        wiring = self.wiring
        self.note(Link.BROKER, LinkState.DOWN)
        # The form refuses a second railway, but a backup or an earlier release may have brought one.
        while older := rivals(wiring.pk, wiring.broker_host, wiring.broker_port, wiring.topic_prefix).filter(
            pk__lt=wiring.pk
        ):
            trouble = f"{Failure.IN_USE}:{older[0].railway.name}"
            Wiring.objects.filter(pk=wiring.pk).exclude(broker_trouble=trouble).update(broker_trouble=trouble)
            if self.stopping.wait(_ASK_AGAIN_S):
                return
        topics = Topics(situations.read(self.railway_id).live.network, wiring.topic_prefix, wiring.own_ids)
        inbox: queue.Queue[tuple[float, Heard]] = queue.Queue(_MOST_WAITING)
        overrun = Event()

        def hear(heard: Heard) -> None:
            if not isinstance(heard, Message) or heard.topic in topics.heard_on:  # the rest is other people's
                try:
                    inbox.put_nowait((time.monotonic(), heard))
                except queue.Full:
                    overrun.set()

        broker = Broker(
            wiring.broker_host,
            wiring.broker_port,
            wiring.broker_username,
            wiring.broker_password,
            wiring.broker_tls,
            wiring.broker_authority,
        )
        will = topics.of[Device(Kind.LIGHT, ONLINE)], payloads.OFF
        with closing(MqttLink(broker, topics.subscriptions, will, hear)) as link:
            session = _Session(self, topics, link)
            while not self.stopping.is_set():
                try:
                    at, heard = inbox.get(timeout=_LOOK_EVERY_S)
                except queue.Empty:
                    at, heard = time.monotonic(), None
                if overrun.is_set():
                    raise Overrun
                session.take(at, heard)
                session.publish()


class _Session:
    def __init__(self, bridge: Bridge, topics: Topics, link: MqttLink) -> None:
        self._bridge, self._railway_id, self._topics, self._link = bridge, bridge.railway_id, topics, link
        self._connected = False
        self._trouble: str | None = None
        self._settling: dict[str, float] = {}  # sensors that have gone free, and when that will count
        self._last: dict[str, Reading] = {}
        self._published: dict[Device, str] = {}
        self._published_sequence = -1
        self._with_feedback: set[Device] = set()  # points that have spoken on a topic of their own
        self._looked_at = 0.0
        self._complaints = Allowance(_BAD_MESSAGES_PER_S)

    def take(self, at: float, heard: Heard | None) -> None:
        if isinstance(heard, Connected | Lost):
            self._link_changed(heard)
        for name in [name for name, due in self._settling.items() if due <= at]:
            del self._settling[name]
            self._read(name, Reading.INACTIVE, old=False)
        if isinstance(heard, Message):
            self._message(at, heard)

    def _link_changed(self, heard: Connected | Lost) -> None:
        if isinstance(heard, Connected) != self._connected:
            self._connected = isinstance(heard, Connected)
            self._settling, self._last, self._published, self._published_sequence = {}, {}, {}, -1
            self._bridge.note(Link.BROKER, LinkState.UP if self._connected else LinkState.DOWN)
        trouble = heard.reason if isinstance(heard, Lost) else ""
        if trouble != self._trouble:
            self._trouble = trouble
            Wiring.objects.filter(pk=self._railway_id).update(broker_trouble=trouble)

    def _message(self, at: float, message: Message) -> None:
        word, devices = message.payload.strip().upper(), self._topics.heard_on[message.topic]
        is_sensor = devices[0].kind is Kind.SENSOR
        # An empty message only clears what the broker had kept.
        if (
            word
            and word not in (payloads.READINGS if is_sensor else payloads.LIES)
            and self._complaints.spend()
        ):
            quoted = (
                "".join(c if c.isprintable() else "�" for c in text)[:_LONGEST_QUOTE] for text in message[:2]
            )
            tell(self._railway_id, NoteBadMessage(*quoted))
        for device in devices:
            if is_sensor:
                self._sensor(at, device.name, payloads.READINGS.get(word, Reading.UNKNOWN), message.retained)
            elif word:
                self._points(device, payloads.LIES.get(word, Lie.UNKNOWN), message)

    def _points(self, device: Device, lie: Lie, message: Message) -> None:
        """On the shared topic, feedback looks just like someone else's order, which is never followed up.

        So what is heard there counts only if it goes against our own order, and only until our next.
        """
        station, _, element = device.name.partition(".")
        if message.topic.endswith(FEEDBACK):
            self._with_feedback.add(device)
        elif message.retained or device in self._with_feedback:  # a retained one is our old order
            return
        elif lie is payloads.LIES.get(self._published.get(device, "")):
            tell(self._railway_id, ForgetPoints(station, element))
            return
        tell(self._railway_id, NotePoints(station, element, lie))

    def _overtake_report(self, state: State, device: Device) -> None:
        station, _, element = device.name.partition(".")
        if device not in self._with_feedback and element in state.stations[station].detected:
            tell(self._railway_id, ForgetPoints(station, element))

    def _sensor(self, at: float, name: str, reading: Reading, old: bool) -> None:
        before, self._last[name] = self._last.get(name), reading
        if reading is before:
            return
        if reading is Reading.INACTIVE and before is Reading.ACTIVE and not old and not name.endswith(TAIL):
            self._settling[name] = at + SETTLE_S
        else:
            self._settling.pop(name, None)
            self._read(name, reading, old)

    def _read(self, name: str, reading: Reading, old: bool) -> None:
        with ledger.writing(self._railway_id) as railway:
            network, state, _ = railway.live
            railway.carry_out(THE_CLOCK, on_hearing(network, state, name, reading, old))

    def publish(self) -> None:
        if not self._connected or time.monotonic() - self._looked_at < _LOOK_EVERY_S / 2:
            return
        self._looked_at = time.monotonic()
        network, state, head = situations.read(self._railway_id).live
        if head.sequence != self._published_sequence:
            outputs = payloads.outputs(network, state, self._bridge.wiring.aspects)
            for device, payload in outputs.items():
                if self._published.get(device) != payload:
                    self._link.publish(self._topics.of[device], payload)
                    if device.kind is Kind.TURNOUT:
                        self._overtake_report(state, device)
            self._published, self._published_sequence = outputs, head.sequence
            if (
                state.outside.links.get(Link.BROKER) is not LinkState.UP
            ):  # a supervisor before us had the last word
                self._bridge.note(Link.BROKER, LinkState.UP)
