"""Works a seat by doing whatever its guidance says. It needs `pip install jsonpatch websockets`.

BLOKPOST_TOKEN=blokpost_... python signaller.py http://127.0.0.1:8000
"""

import json
import os
import sys
import uuid
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

from jsonpatch import apply_patch
from websockets.exceptions import WebSocketException
from websockets.sync.client import connect

server = sys.argv[1].rstrip("/")
headers = {"Authorization": f"Bearer {os.environ['BLOKPOST_TOKEN']}"}


def call(path: str, body: object = None) -> Any:
    data = json.dumps(body).encode() if body else None
    with urlopen(Request(f"{server}/api/v1/{path}", data, headers)) as response:
        return json.load(response)


def work() -> None:
    seat = call("railway/")["seat"]
    if not any(info["seat"] == seat and info["holder"] for info in call("views/lobby/")["view"]["roster"]):
        call("commands/", {"id": uuid.uuid4().hex, "command": {"verb": "sign-on"}})

    with connect(f"ws{server.removeprefix('http')}/ws/api/v1/{seat}/", additional_headers=headers) as socket:
        view: dict[str, Any] = {}
        sequence, wanted, awaiting_answer = 0, 0, False
        for message in map(json.loads, socket):
            if message["type"] == "heartbeat":
                socket.send('{"type": "pong"}')
            elif message["type"] == "answer":
                wanted, awaiting_answer = message["sequence"] or sequence + 1, False
            elif message["type"] == "sync":
                view, sequence = message["view"], message["sequence"]
            elif message["since"] == sequence:
                view, sequence = apply_patch(view, message["patch"]), message["sequence"]
            else:
                socket.send('{"type": "resync"}')
            # Act only on a view that shows what came of the last command.
            hint = next((hint for hint in view["hints"] if hint["command"]), None)
            if hint and not awaiting_answer and sequence >= wanted:
                print(hint["text"]["en"], flush=True)
                order = {"type": "command", "id": uuid.uuid4().hex, "seat": seat, "command": hint["command"]}
                socket.send(json.dumps(order))
                awaiting_answer = True


try:
    work()
except HTTPError as error:
    sys.exit(f"The server refused ({error.code}). The token may have been revoked.")
except WebSocketException as error:
    sys.exit(f"The server ended the connection ({error}). The token may have been revoked.")
except OSError as error:
    sys.exit(f"The server cannot be reached: {error}")
except KeyboardInterrupt:
    pass
