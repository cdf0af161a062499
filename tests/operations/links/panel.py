"""Stands in for a layout: an MQTT client of its own, and a railway on a real server that is wired to it."""

import json
import re
import socket
from urllib.request import ProxyHandler, Request, build_opener

from paho.mqtt import client as paho

from importing.line_files import document_of
from interlocking.layout import load_line
from tests.interlocking.helpers import FOLDER
from tests.support.client import railway_in
from tests.support.processes import LOOPBACK, wait_until


class Panel:
    def __init__(self, broker, prefix=""):
        self.prefix = f"{prefix}track/"
        self.heard = {}
        self._client = paho.Client(paho.CallbackAPIVersion.VERSION2)
        self._client.on_connect = lambda client, *_: client.subscribe(f"{self.prefix}#")
        self._client.on_message = self._hear
        self._client.connect(LOOPBACK, broker.port)
        self._client.loop_start()

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self._client.disconnect()
        self._client.loop_stop()

    def _hear(self, client, userdata, message):
        self.heard[message.topic.removeprefix(self.prefix)] = message.payload.decode(errors="replace")

    def say(self, device, *payloads):
        for payload in payloads:
            self._client.publish(self.prefix + device, payload, qos=1, retain=True).wait_for_publish(10)

    def sees(self, device, payload):
        wait_until(lambda: self.heard.get(device, "").startswith(payload), f"{device} to be {payload}")


def start_railway(administrator, line, **fields):
    """By way of the editor, with no timetable. It becomes the visitor's `railway`."""
    document = document_of(load_line(f"lines/{line}.toml", FOLDER)) | {"train": []}
    csrf = re.search(r'"csrf": "(\w+)"', administrator.get("/lines/new/"))[1]
    headers = {"Cookie": administrator.cookie_header, "X-CSRFToken": csrf, "Content-Type": "application/json"}
    request = Request(
        f"{administrator.url}/lines/do/save/", json.dumps({"document": document}).encode(), headers
    )
    with build_opener(ProxyHandler({})).open(request) as response:
        saved = json.load(response)["id"]
    chosen = {"line": saved, "mode": "strict", "rate": 60, "start": "07:30", **fields}
    administrator.railway = railway_in(administrator.submit("/railways/new/", **chosen))


def wire(administrator, **fields):
    page = f"/railways/{administrator.railway}/hardware/"
    assert administrator.submit(
        f"{page}addresses/", **{"broker_port": 1, "clock_port": 1, **fields}
    ).endswith(page)


def tick(port, clock, speed=4, active="yes", name="Træf"):
    lines = ("version=2", f"name={name}", f"active={active}", f"speed={speed}", f"clock={clock}", "weekday=0")
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as sender:
        sender.sendto("".join(f"{line}\r\n" for line in lines).encode(), (LOOPBACK, port))
