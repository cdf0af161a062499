"""The engine's state at a point in the log: from this process's cache, a snapshot, or the log itself.

The cache and snapshots are believed only if their hash is on the chain.
"""

from collections import OrderedDict
from contextlib import suppress
from functools import lru_cache
from threading import Lock
from typing import NamedTuple

import msgspec

from interlocking import engine
from interlocking.layout import Line, Network
from journals import log
from journals.chain import Head
from journals.models import LogRecord
from operations.models import Snapshot

SNAPSHOT_EVERY = 200  # records
_CACHED_RAILWAYS = 2500  # a worker meets every railway, and 10,000 consoles may be on 2,000
_CACHED_LINES = 32


class Live(NamedTuple):
    network: Network
    state: engine.State
    head: Head


_cache: OrderedDict[int, Live] = OrderedDict()
_cache_lock = Lock()


def cached(railway_id: int) -> Live | None:
    return _cache.get(railway_id)


def remember(railway_id: int, live: Live) -> None:
    with _cache_lock:
        _cache[railway_id] = live
        _cache.move_to_end(railway_id)
        if len(_cache) > _CACHED_RAILWAYS:
            _cache.popitem(last=False)


def at_head(railway_id: int, head: Head, known: Live | None) -> Live:
    """The state at `head`, reached from `known` if that is a little earlier on the same chain."""
    if known and known.head == head:
        return known
    live = folded_on(railway_id, known, head.sequence) or at_sequence(railway_id, head.sequence)
    if cached(railway_id) is known:
        remember(railway_id, live)
    return live


def folded_on(railway_id: int, known: Live | None, sequence: int) -> Live | None:
    """None unless `known` is on this chain, and nearer than a snapshot need be."""
    if known and 0 < sequence - known.head.sequence <= SNAPSHOT_EVERY:
        with suppress(log.UnreadableLog):
            return _fold(railway_id, known, sequence)
    return None


def at_sequence(
    railway_id: int, sequence: int, *, use_snapshots: bool = True, network: Network | None = None
) -> Live:
    """`network` is used again if it is this railway's, since it remembers much that views need."""
    opening, head = log.opening(railway_id)
    network = (
        network if network and network.line == opening.line else _drawn_up(log.as_json(opening.line)).twin()
    )
    start = _from_snapshot(railway_id, network, sequence) if use_snapshots else None
    if start is None:
        first = opening.state or engine.start(network, opening.mode, opening.at_ms, opening.rate)
        start = Live(network, first, head)
    return _fold(railway_id, start, sequence)


@lru_cache(maxsize=_CACHED_LINES)
def _drawn_up(line: str) -> Network:
    """Railways on the same line share most of their network."""
    return Network(msgspec.json.decode(line, type=Line))


def snapshot_if_due(railway_id: int, live: Live) -> None:
    if live.head.sequence % SNAPSHOT_EVERY == 0:
        Snapshot.objects.update_or_create(
            railway_id=railway_id,
            sequence=live.head.sequence,
            defaults={
                "hash": live.head.hash,
                "format_version": engine.FORMAT_VERSION,
                "state": log.as_json(live.state),
            },
        )


def _from_snapshot(railway_id: int, network: Network, up_to: int) -> Live | None:
    snapshots = Snapshot.objects.filter(
        railway_id=railway_id, sequence__lte=up_to, format_version=engine.FORMAT_VERSION
    )
    if snapshot := snapshots.order_by("-sequence").first():
        records = LogRecord.objects.filter(log_id=railway_id, sequence=snapshot.sequence, hash=snapshot.hash)
        if head := records.values_list(*Head._fields).first():
            with suppress(msgspec.DecodeError):
                return Live(network, msgspec.json.decode(snapshot.state, type=engine.State), Head(*head))
    return None


def _fold(railway_id: int, start: Live, up_to: int) -> Live:
    live = start
    for record, head in log.records(railway_id, start.head, up_to):
        live = Live(live.network, engine.evolve(live.state, record), head)
    return live
