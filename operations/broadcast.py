"""Tells this process's listeners what has been committed, and gives other processes a hint to look.

Hints may be lost: every listener also checks the database at each heartbeat. With no channel layer
configured there are no other processes to tell.
"""

import asyncio
import logging
import os
from collections.abc import Callable, Iterator
from concurrent.futures import wait
from contextlib import contextmanager, suppress
from functools import cache
from threading import Lock, Thread
from typing import Any, NamedTuple

from channels.layers import BaseChannelLayer, get_channel_layer
from django.conf import settings

_HEAD_START_S = 0.003
_SEND_TIMEOUT_S = 2
_RESUBSCRIBE_S = 1
logger = logging.getLogger(__name__)


class Hint(NamedTuple):
    sequence: int | None  # None: something may have been missed
    commit: bytes | None = None  # see `operations.state.news`


LOOK = Hint(None)


class _Listener(NamedTuple):
    loop: asyncio.AbstractEventLoop
    hear: Callable[[Any], None]


_listeners: dict[str, tuple[_Listener, ...]] = {}
_listeners_lock = Lock()


def publish(topic: str, news: object, hint: Hint = LOOK) -> None:
    """Call it after commit, from any thread but an event loop's."""
    if settings.CHANNEL_LAYERS:
        # The hint goes first, so that other processes work out their views while this one does.
        sending = asyncio.run_coroutine_threadsafe(_send(topic, hint), _sending_loop(os.getpid()))
        wait([sending], timeout=_HEAD_START_S)
    for loop, hear in _listeners.get(topic, ()):
        loop.call_soon_threadsafe(hear, news)


@contextmanager
def listening(topic: str, hear: Callable[[Any], None]) -> Iterator[None]:
    """Call `hear` on the running loop with what this process publishes, and a Hint for what others do."""
    listener = _Listener(asyncio.get_running_loop(), hear)
    with _listeners_lock:
        _listeners[topic] = (*_listeners.get(topic, ()), listener)
    layer = get_channel_layer()
    subscription = asyncio.create_task(_subscribe(layer, topic, hear)) if layer else None
    try:
        yield
    finally:
        if subscription:
            subscription.cancel()
        with _listeners_lock:
            if others := tuple(other for other in _listeners[topic] if other is not listener):
                _listeners[topic] = others
            else:
                del _listeners[topic]


@cache
def _sending_loop(process_id: int) -> asyncio.AbstractEventLoop:
    """A loop that keeps its connection to the layer. A forked worker needs one of its own."""
    loop = asyncio.new_event_loop()
    Thread(target=loop.run_forever, name=f"blokpost-broadcast-{process_id}", daemon=True).start()
    return loop


async def _send(topic: str, hint: Hint) -> None:
    try:
        async with asyncio.timeout(_SEND_TIMEOUT_S):
            if layer := get_channel_layer():
                await layer.group_send(topic, {"type": "hint", "hint": list(hint)})
    except Exception as error:
        logger.warning("Other processes were not told of %s: %r", topic, error)


async def _subscribe(layer: BaseChannelLayer, topic: str, hear: Callable[[Hint], None]) -> None:
    while True:
        channel = None
        try:
            channel = await layer.new_channel()
            await layer.group_add(topic, channel)
            hear(LOOK)
            while True:
                hear(Hint(*(await layer.receive(channel))["hint"]))
        except Exception as error:
            logger.warning("Not subscribed to %s: %r", topic, error)
        finally:
            if channel:
                with suppress(Exception):
                    await layer.group_discard(topic, channel)
        await asyncio.sleep(_RESUBSCRIBE_S)
