import asyncio

import pytest
from autobahn.exception import Disconnected

from blokpost.server import closed_sockets


def send_failing_with(error):
    async def send(message):
        raise error

    async def application(scope, receive, send):
        await send({"type": "websocket.send", "text": "heartbeat"})

    asyncio.run(closed_sockets.dropping_late_messages(application)({}, None, send))


def test_a_browser_that_hangs_up_in_mid_send_is_no_error_but_other_failures_are():
    send_failing_with(Disconnected("closing"))
    with pytest.raises(ValueError, match="a real fault"):
        send_failing_with(ValueError("a real fault"))
