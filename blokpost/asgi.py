"""The web process: `daphne blokpost.asgi:application`. Without Redis, start it with `blokpost serve`."""

import os

from channels.routing import ProtocolTypeRouter
from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
_pages = get_asgi_application()  # sets Django up, which the imports below need

from blokpost import hangups, traffic, tuning  # noqa: E402
from blokpost.backpressure import paced  # noqa: E402
from blokpost.monitoring import Probes  # noqa: E402
from blokpost.uploads import bounded  # noqa: E402
from operations.sockets.hub import Hub  # noqa: E402
from operations.sockets.routing import router  # noqa: E402

traffic.mask_access_log()
application = ProtocolTypeRouter(
    {
        "http": bounded(paced(Probes(traffic.requests_noted(_pages)))),
        "websocket": traffic.sockets_counted(hangups.forgiven(router(Hub()))),
    }
)
tuning.for_serving()
