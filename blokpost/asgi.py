"""The web process: `daphne blokpost.asgi:application`. Without Redis, start it with `blokpost serve`."""

import os

from channels.routing import ProtocolTypeRouter
from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "blokpost.settings")
_pages = get_asgi_application()  # sets Django up, which the imports below need

from blokpost.server import access_log, closed_sockets, tuning  # noqa: E402
from blokpost.server.backpressure import paced  # noqa: E402
from blokpost.server.large_messages import sending_any_size  # noqa: E402
from blokpost.server.monitoring import Probes  # noqa: E402
from blokpost.server.uploads import bounded  # noqa: E402
from operations.sockets.hub import Hub  # noqa: E402
from operations.sockets.routing import router  # noqa: E402

access_log.mask_access_log()
application = ProtocolTypeRouter(
    {
        "http": bounded(paced(Probes(access_log.requests_noted(_pages)))),
        "websocket": sending_any_size(
            access_log.sockets_counted(closed_sockets.dropping_late_messages(router(Hub())))
        ),
    }
)
tuning.for_serving()
