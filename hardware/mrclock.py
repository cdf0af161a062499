"""Listens to an MRclock, the fast clock of many model railway meetings. It never sends."""

import ipaddress
import re
import socket
from collections.abc import Mapping
from typing import NamedTuple

from interlocking.vocabulary.hardware import MAX_FOLLOWED_RATE
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, SECOND

_LARGEST_DATAGRAM = 2048


class Tick(NamedTuple):
    name: str
    time_ms: int  # of the day
    rate: float
    paused: bool
    whole_minutes: bool = False  # it gives no seconds


def parse(datagram: bytes) -> Tick:
    """Raises ValueError, with the line that is wrong."""
    try:
        text = datagram.decode("utf-8-sig")
    except UnicodeDecodeError:
        text = datagram.decode("cp1252", errors="replace")
    pairs = (line.partition("=") for line in text.splitlines())
    return tick_of({key.strip().lower(): value.strip() for key, _, value in pairs})


def tick_of(fields: Mapping[str, str]) -> Tick:
    def field(key: str, pattern: str) -> re.Match[str]:
        if found := re.fullmatch(pattern, fields.get(key, ""), re.ASCII | re.IGNORECASE):
            return found
        raise ValueError(f"{key}={fields.get(key, '')}")

    clock = field("clock", r"([01]?\d|2[0-4]):([0-5]?\d)(?::([0-5]?\d))?")
    rate = float(field("speed", r"\d{1,3}([.,]\d{1,20})?")[0].replace(",", "."))
    if rate > MAX_FOLLOWED_RATE:
        raise ValueError(f"speed={fields['speed']}")
    paused = field("active", "yes|no")[0].lower() == "no" or not rate
    time_ms = (int(clock[1]) * HOUR + int(clock[2]) * MINUTE + int(clock[3] or 0) * SECOND) % DAY
    return Tick(fields.get("name", ""), time_ms, rate or 1, paused, whole_minutes=clock[3] is None)


class Listener:
    """On a multicast group, or on one of this machine's own addresses."""

    def __init__(self, address: str, port: int) -> None:
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            if ipaddress.IPv4Address(address).is_multicast:
                self._socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)  # others listen too
                self._socket.bind(("", port))
                membership = socket.inet_aton(address) + socket.INADDR_ANY.to_bytes(4)
                self._socket.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, membership)
            else:
                self._socket.bind((address, port))
        except OSError:
            self._socket.close()
            raise

    def receive(self, timeout_s: float) -> Tick | None:
        self._socket.settimeout(timeout_s)
        try:
            return parse(self._socket.recv(_LARGEST_DATAGRAM))
        except TimeoutError:
            return None

    def close(self) -> None:
        self._socket.close()
