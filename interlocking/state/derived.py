"""Values derived from a state, which are worked out again only when something that they read has changed.

A command changes a track or two, so nearly all that follows from one state also follows from the next. A
`derived` function is given a state that notes which tracks, stations and other derived values it looks at, as
a spreadsheet does for a formula. Nobody has to list a function's inputs, so no list can be incomplete.

`state.at_ms` is the one input that is not noted. The clock marks each moment at which it alone changes an
answer, with an event on the track concerned.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import wraps
from itertools import compress
from operator import attrgetter, is_not
from threading import Lock
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from msgspec.structs import asdict, replace

from interlocking.layout import Network
from interlocking.layout.network import Changing
from interlocking.state.railway import State
from interlocking.state.track import TrackState
from interlocking.state.train import Train
from interlocking.vocabulary.times import MINUTE

T = TypeVar("T")
P = ParamSpec("P")
Call = tuple[Any, ...]  # a function, and its arguments after the network and the state
# What one train, on the named track, adds to an index of all trains.
Indexer = Callable[[Network, str, TrackState, Train], Mapping[str, T]]
_Placed = tuple[str, TrackState, Train]

_TABLES = ("tracks", "stations", "acted_ms")  # read entry by entry
_STRUCTS = ("traffic", "outside")  # read field by field
_UNREAD = ("sequence", "at_ms", "finding_count", "findings", "hazard_count", "hazards")
# A change to any other field is rare, and everything is then worked out afresh.
_settings = attrgetter(*(f for f in State.__struct_fields__ if f not in (*_TABLES, *_STRUCTS, *_UNREAD)))
_CELLS_PER_TRACK = 100  # beyond this, most are about trains that have gone
_NOW = ("now",)
_UNKNOWN = object()


class _Cell:
    __slots__ = ("call", "followed", "inputs", "readers", "stale", "value")

    def __init__(self, call: Call, value: object = _UNKNOWN) -> None:
        self.call, self.value, self.stale, self.followed = call, value, value is _UNKNOWN, False
        self.inputs: dict[_Cell, object] = {}  # in the order read, each with the value that it had
        self.readers: set[_Cell] = set()


class _Table(Mapping[str, Any], Changing):
    def __init__(self, memory: "_Memory", name: str) -> None:
        self.memory, self.name = memory, name
        self.entries: Mapping[str, Any] = {}
        self.cells: dict[str, _Cell] = {}

    def __getitem__(self, key: str) -> Any:
        cell = self.cells.get(key)
        if cell is None:
            cell = self.cells[key] = _Cell((), self.entries.get(key))
        self.memory.reading[cell] = cell.value
        return self.entries[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.memory.note((self.name,), self.entries))

    def __len__(self) -> int:
        return len(self.memory.note((self.name,), self.entries))


class _Fields(Changing):
    def __init__(self, memory: "_Memory", name: str) -> None:
        self._memory, self._name = memory, name
        self._cells: dict[str, _Cell] = {}

    def __getattr__(self, field: str) -> object:
        cell = self._cells.get(field)
        if cell is None:
            cell = self._cells[field] = _Cell((), getattr(getattr(self._memory.state, self._name), field))
        self._memory.reading[cell] = cell.value
        return cell.value


class _Watched(State, frozen=True, kw_only=True):
    memory: "_Memory"

    def track_of(self, train: str) -> str | None:
        return self.memory.look_up(_whereabouts, train).get(train)


def _whereabouts(network: Network, track: str, track_state: TrackState, train: Train) -> dict[str, str]:
    return {train.number: track}


class _Memory:
    """The derived values of one railway, for the last state that it was asked about."""

    def __init__(self, network: Network, state: State) -> None:
        self.network, self.lock = network, Lock()
        self._begin(state)

    def _begin(self, state: State) -> None:
        self.state = state
        self.reading: dict[_Cell, object] = {}
        self._cells: dict[Call, _Cell] = {}
        self._tables = {name: _Table(self, name) for name in _TABLES}
        self._structs = {name: _Fields(self, name) for name in _STRUCTS}
        self._indexes: dict[Indexer[Any], dict[str, dict[str, Any]]] = {}
        self._followed: dict[_Cell, Any] | None = None
        self._gone_stale: set[_Cell] = set()
        for name, table in self._tables.items():
            table.entries = getattr(state, name)
        fields: dict[str, Any] = asdict(state) | self._tables | self._structs
        self.watched = _Watched(**fields, memory=self)

    def turn_to(self, state: State) -> None:
        old = self.state
        if _settings(state) != _settings(old) or len(self._cells) > _CELLS_PER_TRACK * len(state.tracks):
            self._begin(state)
            return
        gone: list[_Placed] = []
        come: list[_Placed] = []
        for name, table in self._tables.items():
            before, now = table.entries, getattr(state, name)
            if before is not now:
                table.entries = now
                self._change(self._cells.get((name,)), now)
                for key in differing(before, now):
                    self._change(table.cells.get(key), now.get(key))
                    if name == "tracks" and (was := before[key].trains) != (trains := now[key].trains):
                        gone += ((key, before[key], train) for train in was if train not in trains)
                        come += ((key, now[key], train) for train in trains if train not in was)
        for indexer in self._indexes if gone or come else ():
            self._index(indexer, gone, come)
        for name, fields in self._structs.items():
            struct = getattr(state, name)
            for field, cell in fields._cells.items() if struct is not getattr(old, name) else ():
                if (value := getattr(struct, field)) != cell.value:
                    self._change(cell, value)
        self._change(self._cells.get(_NOW), state.at_ms)
        self.state = state
        self.watched = replace(self.watched, sequence=state.sequence, at_ms=state.at_ms)

    def _change(self, cell: _Cell | None, value: object) -> None:
        if cell is not None:
            cell.value = value
            self._spread(cell)

    def _spread(self, cell: _Cell) -> None:
        for reader in cell.readers:
            if not reader.stale:
                reader.stale = True
                if reader.followed:
                    self._gone_stale.add(reader)
                self._spread(reader)

    def note(self, key: Call, value: T) -> T:
        cell = self._cells.get(key)
        if cell is None:
            cell = self._cells[key] = _Cell((), value)
        self.reading[cell] = cell.value
        return value

    def value(self, call: Call) -> Any:
        cell = self._cells.get(call)
        if cell is None:
            cell = self._cells[call] = _Cell(call)
        if cell.stale:
            self._refresh(cell)
        self.reading[cell] = cell.value
        return cell.value

    def follow(self, calls: Callable[[Network], Iterable[Call]]) -> list[Any]:
        if self._followed is None:
            self._followed = {}
            for call in calls(self.network):
                cell = self._cells.setdefault(call, _Cell(call))
                cell.followed = True
                self._gone_stale.add(cell)
        for cell in self._gone_stale:
            if cell.stale:
                self._refresh(cell)
            if cell.value is None:
                self._followed.pop(cell, None)
            else:
                self._followed[cell] = cell.value
        self._gone_stale.clear()
        return list(self._followed.values())

    def _refresh(self, cell: _Cell) -> None:
        # In the order read, since a later input may make no sense once an earlier one has changed.
        for each, seen in cell.inputs.items():
            if each.stale:
                self._refresh(each)
            if each.value is not seen and (not each.call or each.value != seen):
                break
        else:
            if cell.value is not _UNKNOWN:
                cell.stale = False
                return
        inputs: dict[_Cell, object] = {}
        outer, before = self.reading, cell.inputs
        self.reading = inputs
        try:
            cell.value = cell.call[0](self.network, self.watched, *cell.call[1:])
        finally:
            self.reading = outer
        cell.inputs, cell.stale = inputs, False
        if before.keys() != inputs.keys():
            for each in before:
                each.readers.remove(cell)
            for each in inputs:
                each.readers.add(cell)

    def look_up(self, indexer: Indexer[T], key: str) -> Mapping[str, T]:
        if indexer not in self._indexes:
            self._indexes[indexer] = {}
            self._index(indexer, [], [(*way, t) for way in self.state.tracks.items() for t in way[1].trains])
        return self.note((indexer, key), self._indexes[indexer].get(key, {}))

    def _index(self, indexer: Indexer[Any], gone: list[_Placed], come: list[_Placed]) -> None:
        before, now = (
            {
                (key, train.number): value
                for track, track_state, train in trains
                if track_state.train(train.number) is train  # wagons that it has left bear its number too
                for key, value in indexer(self.network, track, track_state, train).items()
            }
            for trains in (gone, come)
        )
        index = self._indexes[indexer]
        for (key, number), _ in before.items() ^ now.items():
            entries = {name: value for name, value in index.pop(key, {}).items() if name != number}
            if (key, number) in now:
                entries[number] = now[key, number]
            if entries:
                index[key] = entries
            self._change(self._cells.get((indexer, key)), entries)


def differing(before: Mapping[str, object], now: Mapping[str, object]) -> Iterable[str]:
    """The keys whose values are not the very same."""
    if list(before) == list(now):
        return compress(now, map(is_not, before.values(), now.values()))
    return [key for key in {*before, *now} if before.get(key) is not now.get(key)]


def _ask(network: Network, state: State, question: Callable[..., T], *arguments: object) -> T:
    if type(state) is _Watched:
        return question(state.memory, *arguments)
    memory = network.remembered("derived", (), lambda: _Memory(network, state))
    with memory.lock:
        if state is not memory.state:
            memory.turn_to(state)
        memory.reading = {}
        return question(memory, *arguments)


def derived(
    function: Callable[Concatenate[Network, State, P], T],
) -> Callable[Concatenate[Network, State, P], T]:
    """Its other arguments are hashable and positional, and nobody changes its result."""

    @wraps(function)
    def remembered(network: Network, state: State, *arguments: object) -> Any:
        if type(state) is _Watched:
            return state.memory.value((function, *arguments))
        return _ask(network, state, _Memory.value, (function, *arguments))

    return cast(Callable[Concatenate[Network, State, P], T], remembered)


def time_now_ms(network: Network, state: State) -> int:
    """For a derived value that must be worked out again after every command."""
    return cast(int, _ask(network, state, _Memory.note, _NOW, state.at_ms))


@derived
def minute_ms(network: Network, state: State) -> int:
    """When the present minute began."""
    return time_now_ms(network, state) // MINUTE * MINUTE


def has_come(network: Network, state: State, at_ms: int) -> bool:
    """A derived value that asks this is worked out again when the answer changes."""
    minute = minute_ms(network, state)
    if minute < at_ms < minute + MINUTE:
        return _has_come(network, state, at_ms)
    return at_ms <= minute


@derived
def _has_come(network: Network, state: State, at_ms: int) -> bool:
    return at_ms <= time_now_ms(network, state)


def results(network: Network, state: State, calls: Callable[[Network], Iterable[Call]]) -> list[Any]:
    """Those that are not None, in any order. It costs only what has changed, for one set of calls."""
    return _ask(network, state, _Memory.follow, calls)


def trains_under(network: Network, state: State, indexer: Indexer[T], key: str) -> Mapping[str, T]:
    """By number, the trains to which the indexer gives that key, each with its value."""
    return _ask(network, state, _Memory.look_up, indexer, key)
