"""Which parts of a railway's state the search keeps, and in what variables.

Left out is what no refusal and no kept field depends on: times, sequence numbers, wording, papers, notes,
requests, and messages that no rule waits for.
"""

from collections.abc import Hashable, Iterator
from typing import Any

from msgspec.structs import replace

from interlocking import engine
from interlocking.layout.apparatus import Apparatus, Role
from interlocking.state import (
    Awaited,
    Message,
    OpenOffer,
    Passed,
    PostState,
    State,
    StationDistance,
    TrackState,
)
from interlocking.verification.search.ordering import in_order
from interlocking.verification.search.probes import Changes, Fields, Flags, Maybe, Reader, Row, Value
from interlocking.verification.search.scope import GONE, SPECIAL_NUMBER, Scope
from interlocking.verification.search.track_probes import Faults, Orders, Trains
from interlocking.verification.search.variables import Space, Variable
from interlocking.vocabulary.terms import NOT_UNBLOCKED, Act, Mode, Part, Topic, Trouble
from interlocking.vocabulary.text import Text

_AWAITS_RECEIPT = (Topic.STATION_DISTANCE, Topic.SPECIAL_TRAIN)
_ONLY_AT_EXIT = {Trouble.SIGNAL_DID_NOT_DROP, Trouble.TAKEN_BACK, Trouble.SET_BACK}
_NEVER_AT_EXIT = {
    Trouble.LOCK_NOT_RELEASED,
    Trouble.LOCK_NOT_ENGAGED,
    Trouble.LOCK_EARLY,
    Trouble.DISTANT_OUT,
    Trouble.BLOCKED_EARLY,
}
_LEFT_OUT = (
    "notes",
    "requests",
    "answers",
    "papers",
    "overdue",
    "lineman_called_ms",
    "lineman_waiting",
    "changed_ms",
    "started_ms",
    "started_train",
    "siding_key",
    "bridge",
    "bridge_ms",
    "ship_waiting",
    "closure",
    "warned",
    "staff_with",
    "timings",
)
_NO_TEXT = Text("", "")


def is_kept(message: Message) -> bool:
    return message.topic in _AWAITS_RECEIPT


class Encoding:
    """`state` stands for any state of the track. Of the opposite track, only its fault is kept."""

    def __init__(self, scope: Scope) -> None:
        self.scope, self.reader = scope, Reader()
        track = scope.track
        self.start = replace(engine.start(scope.network, Mode.STRICT, 0), timed=False)
        self._own = self._track(self.start.tracks[track.id])
        self._opposite = Faults(self.reader, "opposite faults", scope)
        opposite = replace(self.start.tracks[track.opposite], faults=self._opposite.read())
        self.state = replace(self.start, tracks={track.id: self._own.read(), track.opposite: opposite})
        self.space = Space(in_order([*self._opposite.variables, *self._own.variables]), scope.limits.nodes)
        self.under_distance = self.space.has(self._has_distance, True)

    def changes(self, after: State) -> Changes:
        """How `after` differs from the sample that `state` stood for."""
        track, changes = self.scope.track, Changes()
        track_state, faults = after.tracks[track.id], after.tracks[track.opposite].faults
        self._own.store(track_state, changes)
        self._opposite.store(faults, changes)
        for variable, value in changes.items():
            variable.code(value)  # raises if there is no room for it, as in a field taken to be constant
        read = self.reader.values
        return {v: value for v, value in changes.items() if v.width and (v not in read or read[v] != value)}

    def _track(self, normal: TrackState) -> Fields:
        reader, track = self.reader, self.scope.track

        self.trains = Trains(reader, self.scope)
        return Fields(
            reader,
            "track",
            TrackState,
            faults=Faults(reader, "faults", self.scope),
            trains=self.trains,
            distance=self._distance(),
            offer=self._offer(),
            awaited=self._value("awaited", (), 4 << len(self.scope.numbers) + 1, _tidy_awaited),
            messages=self._value("messages", (), 16**normal.last, _tidy_messages),
            alerted=Flags(reader, "alerted", (track.departure_master, track.arrival_master)),
            apparatus=Row(self._apparatus(post, fitted) for post, fitted in enumerate(normal.apparatus)),
            post_states=Row(self._post_state(post, fitted) for post, fitted in enumerate(normal.apparatus)),
            orders=Orders(reader, self.scope, self._possible_orders(normal.apparatus)),
            values=self._value("values", (), 1),  # a feature that sets one must make room for it here
            **{field: getattr(normal, field) for field in _LEFT_OUT},
        )

    def _distance(self) -> Maybe:
        yet_to_block = Flags(self.reader, "distance.yet_to_block", range(self.scope.track.last + 1))
        inner = Fields(self.reader, "distance", StationDistance, ref=0, since_ms=0, yet_to_block=yet_to_block)
        distance = Maybe(self.reader, "distance", inner)
        self._has_distance = distance.present
        return distance

    def _offer(self) -> Maybe:
        train = self._value("offer.train", SPECIAL_NUMBER, len(self.scope.numbers) + 1)
        inner = Fields(
            self.reader,
            "offer",
            OpenOffer,
            ref=0,
            since_ms=0,
            train=train,
            after=None,
            unsent=False,
            signalled=False,
        )
        return Maybe(self.reader, "offer", inner)

    def _apparatus(self, post: int, normal: Apparatus) -> Fields:
        name, role = f"post {post}", normal.role
        lacking: tuple[str, ...] = {
            Role.EXIT: ("inward", "lock_released"),
            Role.ENTRY: ("outward", "jammed"),
        }.get(role, ())
        lacking += ("section",) if normal.fittings else ("section", "tripped")
        fixed = {field: self._value(f"{name}.{field}", getattr(normal, field), 1) for field in lacking}
        unsealed = Flags(self.reader, f"{name}.unsealed", normal.parts)
        return Fields(
            self.reader,
            name,
            Apparatus,
            role=role,
            system=normal.system,
            fittings=normal.fittings,
            unsealed=unsealed,
            **fixed,
        )

    def _post_state(self, post: int, normal: Apparatus) -> Fields:
        role = normal.role
        name, trains, troubles = f"post {post}", len(self.scope.numbers), _possible_troubles(normal)
        passer = self._value(f"{name}.passed.train", GONE, trains + 1)
        passed = Maybe(
            self.reader, f"{name}.passed", Fields(self.reader, f"{name}.passed", Passed, train=passer)
        )
        cleared_for = self._value(f"{name}.cleared_for", None, trains + 3 if role is Role.EXIT else 1)
        return Fields(
            self.reader,
            name,
            PostState,
            passed=passed,
            cleared_for=cleared_for,
            missed=Flags(self.reader, f"{name}.missed", normal.fields),
            troubles=Flags(self.reader, f"{name}.troubles", troubles),
            reported=Flags(self.reader, f"{name}.reported", troubles),
            pliers=self._value(f"{name}.pliers", None, trains + 4 if role is Role.BLOCK else 1),
        )

    def _possible_orders(self, posts: tuple[Apparatus, ...]) -> Iterator[tuple[int, Act, Part | None]]:
        for post, apparatus in enumerate(posts):
            yield post, Act.DUMMY_SIGNAL, None
            for part in apparatus.parts:
                if part is Part.LOCK:
                    yield post, Act.RELEASE_LOCK, None
                else:
                    yield post, Act.UNBLOCK_BY_HAND, part
                    yield post, Act.BLOCK_BY_HAND, part

    def _value(self, name: str, rest: Hashable, capacity: int, *tidy: Any) -> Value:
        """Whatever is neither a flag nor an enumeration may mention a train."""
        return Value(self.reader, Variable(name, rest, capacity, names_trains=True), *tidy)


def _possible_troubles(normal: Apparatus) -> list[Trouble]:
    impossible = {trouble for part, trouble in NOT_UNBLOCKED.items() if part not in normal.parts}
    impossible |= {Trouble.FALSELY_OCCUPIED, Trouble.LEFT_UNBLOCKED}
    impossible |= _NEVER_AT_EXIT if normal.role is Role.EXIT else _ONLY_AT_EXIT
    return [trouble for trouble in Trouble if trouble not in impossible]


def _tidy_awaited(awaited: tuple[Awaited, ...]) -> tuple[Awaited, ...]:
    return tuple(sorted((replace(one, due_ms=0) for one in awaited), key=lambda one: one.train))


def _tidy_messages(messages: tuple[Message, ...]) -> tuple[Message, ...]:
    kept = {replace(m, text=_NO_TEXT, ref=0, since_ms=0) for m in messages if is_kept(m)}
    return tuple(sorted(kept, key=repr))
