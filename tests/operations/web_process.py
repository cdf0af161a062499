"""The sockets' ASGI application on an event loop of its own, driven from an ordinary test."""

import asyncio
import json
import queue
import secrets
import threading

from django.conf import settings
from jsonpatch import apply_patch

from operations.sockets.hub import Hub
from operations.sockets.routing import router
from tests.operations.helpers import plain

TIMEOUT_S = 20
HOST = "localhost:8000"


class WebProcess:
    def __enter__(self):
        self.hub = Hub()
        self.application = router(self.hub)
        self.loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self.loop.run_forever)
        self._thread.start()
        self._sockets = []
        return self

    def __exit__(self, *exception):
        try:
            for socket in self._sockets:
                socket.hang_up()
            assert self.run(self._tasks_left()) == set()
        finally:
            self.loop.call_soon_threadsafe(self.loop.stop)
            self._thread.join()
            self.loop.close()

    async def _tasks_left(self):
        others = asyncio.all_tasks() - {asyncio.current_task()}
        return (await asyncio.wait(others, timeout=TIMEOUT_S))[1] if others else set()

    def run(self, coroutine):
        return asyncio.run_coroutine_threadsafe(coroutine, self.loop).result(2 * TIMEOUT_S)

    def heartbeat(self):
        self.run(self.hub.make_round())

    def connect(
        self, player, seat, *, railway_id=None, origin=f"http://{HOST}", host=HOST, path=None, **more
    ):
        headers = {"host": host, "origin": origin, **more}
        if player:
            headers["cookie"] = f"{settings.SESSION_COOKIE_NAME}={player.session_key}"
        scope = {
            "type": "websocket",
            "client": ["127.0.0.1", 50000],
            "path": path or f"/ws/railways/{railway_id or player.railway.pk}/{seat}/",
            "headers": [(name.encode(), value.encode()) for name, value in headers.items() if value],
        }
        self._sockets.append(Socket(self, scope, seat))
        return self._sockets[-1]

    def connect_program(self, token, seat, **headers):
        path = f"/ws/api/v1/{seat}/"
        return self.connect(None, seat, origin="", path=path, authorization=f"Bearer {token}", **headers)

    def watch(self, player, seat):
        socket = self.connect(player, seat)
        socket.next("sync")
        return socket


class Socket:
    """Folds what it receives as a console does, and fails on a gap."""

    def __init__(self, process, scope, seat):
        self.seat = seat
        self.sequence = self.view = self.journal = None
        self.received = []
        self._loop = process.loop
        self._to_server, self._from_server = asyncio.Queue(), queue.Queue()
        application = process.application(scope, self._to_server.get, self._deliver)
        self._running = asyncio.run_coroutine_threadsafe(application, self._loop)
        self._put({"type": "websocket.connect"})
        self.accepted = self._from_server.get(timeout=TIMEOUT_S)["type"] == "websocket.accept"

    async def _deliver(self, event):
        self._from_server.put(event)

    def _put(self, event):
        self._loop.call_soon_threadsafe(self._to_server.put_nowait, event)

    def hang_up(self):
        self._put({"type": "websocket.disconnect", "code": 1000})
        self._running.result(TIMEOUT_S)

    def send_raw(self, data):
        self._put({"type": "websocket.receive", "bytes" if isinstance(data, bytes) else "text": data})

    def send(self, command, *, seat=None, id=None):
        message = {"id": id or secrets.token_hex(8), "seat": seat or self.seat, "command": plain(command)}
        self.send_raw(json.dumps({"type": "command", **message}))

    def ask(self, command, **options):
        self.send(command, **options)
        return self.next("answer")

    def receive(self):
        event = self._from_server.get(timeout=TIMEOUT_S)
        if event["type"] == "websocket.close":
            message = {"type": "close", "code": event["code"]}
        else:
            message = json.loads(event["text"])
        if message["type"] == "sync":
            self.sequence, self.view, self.journal = message["sequence"], message["view"], message["journal"]
        elif message["type"] == "push":
            assert message["since"] == self.sequence
            self.sequence, self.view = message["sequence"], apply_patch(self.view, message["patch"])
            self.journal = self.journal + message["journal"]
        self.received.append(message)
        return message

    def next(self, *types):
        while (message := self.receive())["type"] not in types:
            assert message["type"] != "close", f"closed with {message['code']} while waiting for {types}"
        return message

    def open(self, *menus):
        self.send_raw(json.dumps({"type": "open", "menus": menus}))
        while self.view["opened"] != sorted(menus):
            self.next("push")

    def has_nothing_more(self):
        return self._from_server.empty()

    def close_code(self):
        return self.next("close")["code"]

    def catch_up(self, sequence):
        while self.sequence < sequence:
            self.next("push", "sync")
