"""The yardstick: a bare Channels application that commits one row and does one group send for each message.

It takes its database and Redis settings from Blokpost, so a commit is as durable here as there.
"""

from typing import Any

import django
from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer
from django.conf import settings
from django.db import connection

from blokpost import settings as product

_database = product.DATABASES["default"]
if "pool" not in _database["OPTIONS"]:
    _database["CONN_MAX_AGE"] = None  # opening SQLite for each message would make it too easy to beat
settings.configure(
    DATABASES={"default": _database},
    CHANNEL_LAYERS=product.CHANNEL_LAYERS or {"default": {"BACKEND": "channels.layers.InMemoryChannelLayer"}},
)
django.setup()


@database_sync_to_async
def _commit(statement: str, *values: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement, values)


class Relay(AsyncWebsocketConsumer):
    async def connect(self) -> None:
        self.group = self.scope["path"].split("/")[3]  # the railway's id
        await self.channel_layer.group_add(self.group, self.channel_name)
        await _commit("CREATE TABLE IF NOT EXISTS relayed (body TEXT)")
        await self.accept()

    async def disconnect(self, code: int) -> None:
        await self.channel_layer.group_discard(self.group, self.channel_name)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        await _commit("INSERT INTO relayed (body) VALUES (%s)", text_data or "")
        await self.channel_layer.group_send(self.group, {"type": "relayed", "text": text_data})

    async def relayed(self, event: dict[str, Any]) -> None:
        await self.send(event["text"])


application = Relay.as_asgi()
