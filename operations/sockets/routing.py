from typing import Any

from channels.generic.websocket import AsyncWebsocketConsumer
from channels.routing import URLRouter
from django.urls import re_path

from operations.sockets.api import ApiConsumer
from operations.sockets.consumer import ConsoleConsumer
from operations.sockets.hub import Hub


class _Nowhere(AsyncWebsocketConsumer):
    channel_layer_alias = "none"

    async def connect(self) -> None:
        await self.close()


def router(hub: Hub) -> URLRouter:
    views: dict[str, Any] = {
        r"^ws/railways/(?P<railway_id>[0-9]{1,15})/(?P<seat>[\w.:-]{1,100})/$": ConsoleConsumer.as_asgi(
            hub=hub
        ),
        r"^ws/api/v1/(?P<seat>[\w.:-]{1,100})/$": ApiConsumer.as_asgi(hub=hub),
        r"": _Nowhere.as_asgi(),
    }
    routes: list[Any] = [re_path(pattern, view) for pattern, view in views.items()]
    return URLRouter(routes)
