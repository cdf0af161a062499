"""Daphne raises if a socket is sent something between a browser's goodbye and the news of it."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from autobahn.exception import Disconnected

from blokpost.server.backpressure import Application, Send


def dropping_late_messages(application: Application) -> Application:
    """The message is dropped, as it would be a moment later, and the consumer ends in the usual way."""

    async def dropping(scope: Any, receive: Any, send: Send) -> None:
        async def send_if_open(message: Mapping[str, Any]) -> None:
            with suppress(Disconnected):
                await send(message)

        await application(scope, receive, send_if_open)

    return dropping
