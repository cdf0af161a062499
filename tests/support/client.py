"""A scripted person: joins by link over HTTP and works consoles over WebSockets, as a browser would."""

import json
import re
import secrets
import threading
from contextlib import ExitStack, suppress
from http.cookiejar import CookieJar
from urllib.parse import quote, urlencode, urljoin, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import msgspec
from jsonpatch import apply_patch
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

TIMEOUT_S = 30


def origin_of(address):
    return "{0.scheme}://{0.netloc}".format(urlsplit(address))


def railway_in(address):
    return int(re.search(r"/railways/(\d+)/", address)[1])


class Visitor:
    """One browser's cookies. `Visitor.join(link, name)` comes in by a join link."""

    def __init__(self, url, language="en"):
        self.url = url
        self.railway = None
        self._cookies = CookieJar()
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(self._cookies))
        self._opener.addheaders = [("Accept-Language", language)]

    @classmethod
    def join(cls, link, name):
        visitor = cls(origin_of(link))
        visitor.railway = railway_in(visitor.submit(link, name=name))
        return visitor

    @property
    def cookie_header(self):
        return "; ".join(f"{cookie.name}={cookie.value}" for cookie in self._cookies)

    def get(self, path):
        with self._opener.open(urljoin(self.url, path), timeout=TIMEOUT_S) as response:
            return response.read().decode()

    def submit(self, path, **fields):
        """Fill in the form on a page, and return the address that it leads to."""
        with self._post(path, fields) as response:
            return response.url

    def submit_and_read(self, path, **fields):
        with self._post(path, fields) as response:
            return response.read().decode()

    def _post(self, path, fields):
        token = re.search(r'name="csrfmiddlewaretoken" value="([^"]+)"', self.get(path))[1]
        form = urlencode({"csrfmiddlewaretoken": token, **fields}, doseq=True).encode()
        return self._opener.open(urljoin(self.url, path), form, timeout=TIMEOUT_S)

    def socket_address(self, seat, url=None):
        return f"{(url or self.url).replace('http', 'ws', 1)}/ws/railways/{self.railway}/{quote(seat)}/"

    def watch(self, seat, url=None, *, lean=False):
        """Open a console. `url` names another process of the same installation."""
        connection = connect(
            self.socket_address(seat, url) + "?view=lean" * lean,
            max_size=None,
            origin=url or self.url,
            additional_headers={"Cookie": self.cookie_header},
            proxy=None,
            ping_interval=None,  # browsers send none
            open_timeout=TIMEOUT_S,
            close_timeout=1,
        )
        return Console(connection, seat)

    def take(self, seat, url=None, *, lean=False):
        """Sign on from the seat picker, and open that seat's console."""
        with self.watch("lobby", url) as lobby:
            lobby.do("sign-on", seat=seat)
        return self.watch(seat, url, lean=lean)


class Console:
    """An open socket. A thread folds pushes into `view` and `journal`, which are plain JSON."""

    def __init__(self, connection, seat):
        self.seat = seat
        self.sequence = self.clock = self.view = self.you = None
        self.journal = []
        self.messages = []
        self.closed = False
        self._answers = {}
        self._closing = ExitStack()
        self._socket = self._closing.enter_context(connection)
        self._changed = threading.Condition()
        threading.Thread(target=self._read, daemon=True).start()
        self.wait_until(lambda: self.view, "the first sync")

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()

    def close(self):
        self._closing.close()

    @property
    def close_code(self):
        return self._socket.close_code

    def send(self, command, /, *, seat=None, id=None, **fields):
        """Send a verb with its fields, or a whole command. Returns its id without waiting."""
        id = id or secrets.token_hex(8)
        command = {"verb": command, **fields} if isinstance(command, str) else command
        self._answers.pop(id, None)
        self._write({"type": "command", "id": id, "seat": seat or self.seat, "command": command})
        return id

    def answer_to(self, id):
        return self.wait_until(lambda: self._answers.get(id), f"the answer to {id}")

    def ask(self, command, /, **fields):
        """Send a command and return its answer, refusal or not."""
        return self.answer_to(self.send(command, **fields))

    def do(self, command, /, **fields):
        """Send a command that must succeed, and return its sequence number."""
        answer = self.ask(command, **fields)
        assert answer["refusal"] is None, answer["refusal"]
        return answer["sequence"]

    def open(self, *menus):
        self._write({"type": "open", "menus": menus})
        self.wait_until(lambda: self.view["opened"] == sorted(menus), f"the menus {menus}")

    def catch_up(self, sequence):
        self.wait_until(lambda: self.sequence >= sequence, f"sequence {sequence}")

    def wait_until(self, condition, what, timeout_s=TIMEOUT_S):
        """Return the value of `condition()` once a message has made it true."""
        with self._changed:
            self._changed.wait_for(lambda: self.closed or condition(), timeout_s)
            if value := condition():
                return value
        if self.closed:
            raise ConnectionError(f"{self.seat} was closed ({self.close_code}) before {what}")
        raise TimeoutError(f"{self.seat} waited {timeout_s} s for {what}")

    def _write(self, message):
        try:
            self._socket.send(msgspec.json.encode(message).decode())
        except ConnectionClosed as error:
            raise ConnectionError(f"{self.seat} is closed") from error

    def _read(self):
        try:
            with suppress(ConnectionClosed, ConnectionError):
                for text in self._socket:
                    with self._changed:
                        self._receive(json.loads(text))
                        self._changed.notify_all()
        finally:
            with self._changed:
                self.closed = True
                self._changed.notify_all()

    def _receive(self, message):
        self.messages.append(message)
        self.clock = message.get("clock", self.clock)
        match message["type"]:
            case "sync":
                self.sequence, self.you = message["sequence"], message["you"]
                self.view, self.journal = message["view"], message["journal"]
            case "push" if message["since"] == self.sequence:
                self.sequence = message["sequence"]
                self.view = apply_patch(self.view, message["patch"])
                self.journal = self.journal + message["journal"]
            case "push":
                self._write({"type": "resync"})
            case "heartbeat":
                self._write({"type": "pong"})
                if self.sequence is not None and message["sequence"] > self.sequence:
                    self._write({"type": "resync"})
            case "answer":
                self._answers[message["id"]] = message
