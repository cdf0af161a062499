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
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache, partial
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


@dataclass
class _Bundle:
    hints: list[tuple[str, Hint]] = field(default_factory=list)
    calls: dict[asyncio.AbstractEventLoop, list[Callable[[], None]]] = field(default_factory=dict)


_bundle: ContextVar[_Bundle | None] = ContextVar("bundle", default=None)


def publish(topic: str, news: object, hint: Hint = LOOK) -> None:
    """Call it after commit, from any thread but an event loop's."""
    with together() as bundle:
        bundle.hints.append((topic, hint))
        for loop, hear in _listeners.get(topic, ()):
            hand_over(loop, partial(hear, news))


def hand_over(loop: asyncio.AbstractEventLoop, call: Callable[[], None]) -> None:
    """Have the loop call it, after hearing what has been published so far."""
    with together() as bundle:
        bundle.calls.setdefault(loop, []).append(call)


@contextmanager
def together() -> Iterator[_Bundle]:
    """Hold everything back until the end, since a loop that is woken takes the interpreter."""
    if bundle := _bundle.get():
        yield bundle
        return
    token = _bundle.set(bundle := _Bundle())
    try:
        yield bundle
    finally:
        _bundle.reset(token)
        if bundle.hints and settings.CHANNEL_LAYERS:
            # The hints go first, so that other processes work out their views while this one does.
            sending = asyncio.run_coroutine_threadsafe(_send_all(bundle.hints), _sending_loop(os.getpid()))
            wait([sending], timeout=_HEAD_START_S)
        for loop, calls in bundle.calls.items():
            with suppress(RuntimeError):  # the loop has been closed
                loop.call_soon_threadsafe(_call_each, loop, calls)


def _call_each(loop: asyncio.AbstractEventLoop, calls: list[Callable[[], None]]) -> None:
    for call in calls:
        loop.call_soon(call)  # so that one that fails spares the others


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


async def _send_all(hints: list[tuple[str, Hint]]) -> None:
    for topic, hint in hints:
        await _send(topic, hint)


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
