"""Daphne holds what it sends on a socket to the limit on what it receives, and a whole view may be larger."""

from collections.abc import Mapping
from typing import Any

from blokpost.server.backpressure import Application, Send


def sending_any_size(application: Application) -> Application:
    """What a client sends stays limited. Under another server it changes nothing."""

    async def sending(scope: Any, receive: Any, send: Send) -> None:
        protocol = next(iter(getattr(send, "args", ())), None)  # Daphne binds Autobahn's protocol to `send`
        if protocol is None or not hasattr(protocol, "maxMessagePayloadSize"):
            return await application(scope, receive, send)

        async def send_unlimited(message: Mapping[str, Any]) -> None:
            # Daphne's `send` never yields to the loop, so nothing is received while the limit is off.
            limit, protocol.maxMessagePayloadSize = protocol.maxMessagePayloadSize, 0
            try:
                await send(message)
            finally:
                protocol.maxMessagePayloadSize = limit

        return await application(scope, receive, send_unlimited)

    return sending
