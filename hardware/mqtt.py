"""A link to an MQTT broker that reconnects for ever, and does not pass on its own echoes."""

import secrets
import ssl
import sys
from collections import deque
from collections.abc import Callable, Sequence
from threading import Lock
from typing import Any, NamedTuple

from paho.mqtt import client as paho
from paho.mqtt.enums import CallbackAPIVersion

from hardware.failures import trouble_from

_KEEPALIVE_S = 5  # a broker that falls silent is missed within twice this
_LONGEST_RETRY_S = 2
_LONGEST_PAYLOAD = 100
_MOST_ECHOES_AWAITED = 20


class Broker(NamedTuple):
    host: str
    port: int
    username: str = ""
    password: str = ""
    tls: bool = False
    authority: str = ""  # a certificate in PEM form, trusted instead of the usual ones


class Message(NamedTuple):
    topic: str
    payload: str
    retained: bool  # kept by the broker from before we subscribed


class Connected(NamedTuple):
    pass


class Lost(NamedTuple):
    reason: str  # the broker's own if it gave one, else as `failures` writes it


Heard = Message | Connected | Lost


class MqttLink:
    """`hear` is called on the link's own thread.

    Nothing is queued across an outage, in either direction: a late message would tell of a past state.
    """

    def __init__(
        self,
        broker: Broker,
        subscriptions: Sequence[str],
        will: tuple[str, str],
        hear: Callable[[Heard], None],
    ) -> None:
        self._subscriptions, self._will, self._hear = subscriptions, will, hear
        self._echoes: dict[str, deque[str]] = {}
        self._lock = Lock()
        self._refusal = ""
        client = self._client = paho.Client(CallbackAPIVersion.VERSION2, f"blokpost{secrets.token_hex(6)}")
        client.suppress_exceptions = True  # or one odd message would end the link's thread
        client.on_connect, client.on_subscribe = self._on_connect, self._on_subscribe
        client.on_connect_fail = client.on_disconnect = self._on_lost
        client.on_message = self._on_message
        client.reconnect_delay_set(1, _LONGEST_RETRY_S)
        client.will_set(*will, retain=True)
        if broker.username:
            client.username_pw_set(broker.username, broker.password)
        if broker.tls:
            client.tls_set_context(ssl.create_default_context(cadata=broker.authority or None))
        client.connect_async(broker.host, broker.port, _KEEPALIVE_S)
        client.loop_start()

    def publish(self, topic: str, payload: str) -> None:
        if any(paho.topic_matches_sub(each, topic) for each in self._subscriptions):
            with self._lock:
                self._echoes.setdefault(topic, deque(maxlen=_MOST_ECHOES_AWAITED)).append(payload)
        self._client.publish(topic, payload, retain=True)

    def close(self) -> None:
        self.publish(*self._will)
        self._client.disconnect()
        self._client.loop_stop()

    def _on_connect(
        self, client: paho.Client, userdata: Any, flags: Any, reason: Any, properties: Any
    ) -> None:
        self._refusal = str(reason) if reason.is_failure else ""
        with self._lock:
            self._echoes.clear()
        if not reason.is_failure:
            client.subscribe([(each, 0) for each in self._subscriptions])

    def _on_subscribe(
        self, client: paho.Client, userdata: Any, mid: int, reasons: Any, properties: Any
    ) -> None:
        refused = [str(reason) for reason in reasons if reason.is_failure]
        self._hear(Lost(refused[0]) if refused else Connected())

    def _on_lost(self, *details: Any) -> None:
        # paho passes no cause for a failed connection, but calls this while it handles the exception.
        error = sys.exception()
        self._hear(Lost(self._refusal if self._refusal and not error else trouble_from(error)))

    def _on_message(self, client: paho.Client, userdata: Any, message: paho.MQTTMessage) -> None:
        payload = message.payload[:_LONGEST_PAYLOAD].decode(errors="replace")
        with self._lock:
            awaited = self._echoes.get(message.topic)
            if awaited and awaited[0] == payload and not message.retain:
                awaited.popleft()
                return
        self._hear(Message(message.topic, payload, bool(message.retain)))
