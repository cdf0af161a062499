"""Daphne buffers whatever it is handed, so a long download to a slow browser would fill the memory."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

Send = Callable[[Mapping[str, Any]], Awaitable[None]]
Application = Callable[[Any, Any, Send], Awaitable[None]]


class _Valve:
    """What Twisted calls a producer. It is told when the socket's buffer is full, and when it drains."""

    def __init__(self) -> None:
        self.open = asyncio.Event()
        self.open.set()

    def pauseProducing(self) -> None:
        self.open.clear()

    def resumeProducing(self) -> None:
        self.open.set()

    stopProducing = resumeProducing


def paced(application: Application) -> Application:
    """Makes the pieces of a response wait for the browser. Under another server it changes nothing."""

    async def paced_application(scope: Any, receive: Any, send: Send) -> None:
        request = next(iter(getattr(send, "args", ())), None)  # Daphne binds Twisted's request to `send`
        if request is None or not hasattr(request, "registerProducer"):
            return await application(scope, receive, send)
        valve = _Valve()

        async def paced_send(message: Mapping[str, Any]) -> None:
            more = message.get("more_body", False)
            if getattr(request, "channel", None):  # it has none once the browser has gone
                if more and request.producer is None:
                    request.registerProducer(valve, True)
                elif not more and request.producer is valve:
                    request.unregisterProducer()
            await send(message)
            if more:
                await valve.open.wait()

        return await application(scope, receive, paced_send)

    return paced_application
