"""Probes for a track's trains, orders and faults, which would tell too much if they were read as a whole."""

from collections.abc import Iterable, Iterator, Set
from typing import Any

from interlocking.state import HiddenFault, OpenOrder
from interlocking.state.train import AT_DEPARTURE_STATION, Breakdown, Leave, Run, Train
from interlocking.verification.search.probes import Changes, Fields, Probe, Reader, Value
from interlocking.verification.search.scope import GONE, SPECIAL_NUMBER, Scope
from interlocking.verification.search.variables import BoundHit, Variable
from interlocking.vocabulary.terms import Act, FaultKind, Part, TrainKind

_WAGONS = "wagons"
_NOT_GIVEN = "nobody"


class Trains(Probe):
    """One place for each train number and one for wagons, and a variable that says which are in use."""

    def __init__(self, reader: Reader, scope: Scope) -> None:
        self.reader, self.scope = reader, scope
        self.order = Variable("trains", (), 4 ** (len(scope.numbers) + 1), names_trains=True)
        self.places = {number: self._ordinary(number) for number in scope.numbers}
        self.places[SPECIAL_NUMBER] = self._place(
            SPECIAL_NUMBER,
            number=(SPECIAL_NUMBER, 1),
            kind=(TrainKind.WORK, len(TrainKind)),
            backwards=(False, 2),
            leave=(Leave.NONE, len(Leave)),
            hauling=(None, len(scope.numbers) + 1),
        )
        self.places[_WAGONS] = self._place(
            _WAGONS,
            number=(GONE, len(scope.numbers) + 1),
            kind=(TrainKind.WAGONS, 1),
            checked=(False, 2),
        )
        self.variables = [self.order, *(v for place in self.places.values() for v in place.variables)]

    def read(self) -> tuple[Train, ...]:
        return tuple(self.places[key].read() for key in self.reader.value(self.order))

    def store(self, value: tuple[Train, ...], changes: Changes) -> None:
        # The order matters only within a block section, and sorting keeps that.
        trains = sorted(value, key=lambda train: -train.position)
        keys = tuple(_WAGONS if train.kind is TrainKind.WAGONS else train.number for train in trains)
        if len(set(keys)) < len(keys):
            raise BoundHit("the search has room for only one set of wagons")
        changes[self.order] = keys
        for key, train in zip(keys, trains, strict=True):
            self.places[key].store(train, changes)
        for key in self.reader.value(self.order):
            if key not in keys:
                self.places[key].reset(changes)

    def _ordinary(self, number: str) -> Fields:
        fixed = {
            "number": number,
            "kind": TrainKind.ORDINARY,
            "standing": True,
            "in_hazard": False,
            "has_key": False,
            "signalled": False,
            "platform": None,
            "breakdown": Breakdown.NONE,
        }
        given = {field: self._value(number, field, rest, 1) for field, rest in fixed.items()}
        return Fields(
            self.reader,
            f"train {number}",
            Train,
            **given,
            **self._common(number),
            hauling=self._value(number, "hauling", None, 1),
        )

    def _place(self, key: str, **varying: tuple[Any, int]) -> Fields:
        """For a train that is not ordinary, most fields never change."""
        blank = Train(key, Run(0, 0))
        sizes = {field: (getattr(blank, field), 1) for field in Train.__struct_fields__} | varying
        given = {field: self._value(key, field, *size) for field, size in sizes.items()}
        return Fields(self.reader, f"train {key}", Train, **(given | self._common(key)))

    def _common(self, key: str) -> dict[str, Any]:
        position = self._value(key, "position", AT_DEPARTURE_STATION, self.scope.track.last + 2)
        return {"run": Run(0, 0), "position": position}

    def _value(self, key: str, field: str, rest: Any, capacity: int) -> Value:
        names_trains = field in ("number", "hauling")
        return Value(self.reader, Variable(f"train {key}.{field}", rest, capacity, names_trains))


class _Guard:
    """Who has yet to write an order down. It is looked up only when it is compared."""

    def __init__(self, reader: Reader, variable: Variable, may_be_a_train: bool) -> None:
        self.reader, self.variable, self.may_be_a_train = reader, variable, may_be_a_train

    def __eq__(self, other: Any) -> bool:
        return (other is None or self.may_be_a_train) and self.reader.equals(self.variable, other)


class Orders(Probe):
    """Every order that can be given is always in the list. One that has not been given is with a guard who
    does not exist, so that nobody ever receives it; and looking for one order reads nothing of the others.
    """

    def __init__(
        self, reader: Reader, scope: Scope, possible: Iterable[tuple[int, Act, Part | None]]
    ) -> None:
        self.places: dict[tuple[int, Act, Part | None], tuple[Variable, Fields]] = {}
        for post, act, part in possible:
            name = f"post {post}.order.{act}.{part}"
            by_form = (act, part) == (Act.UNBLOCK_BY_HAND, Part.SIGNAL)
            guard = Variable(name, _NOT_GIVEN, 2 + by_form * (len(scope.numbers) + 1), names_trains=by_form)
            rest = Fields(
                reader,
                name,
                OpenOrder,
                post=post,
                act=act,
                part=part,
                ref=0,
                request=None,
                since_ms=0,
                guard=_Guard(reader, guard, by_form),
                on_form=Value(reader, Variable(f"{name}.on_form", False, 1 + by_form)),
            )
            self.places[post, act, part] = guard, rest
        self.variables = [v for guard, rest in self.places.values() for v in (guard, *rest.variables)]
        self._orders = tuple(rest.read() for _, rest in self.places.values())

    def read(self) -> tuple[OpenOrder, ...]:
        return self._orders

    def store(self, value: tuple[OpenOrder, ...], changes: Changes) -> None:
        orders = {(order.post, order.act, order.part): order for order in value}
        if not orders.keys() <= self.places.keys():
            raise BoundHit(f"the search has no room for the orders {orders.keys() - self.places.keys()}")
        for key, (guard, rest) in self.places.items():
            if key not in orders:
                changes[guard] = _NOT_GIVEN
                rest.reset(changes)
                continue
            rest.store(orders[key], changes)
            if not isinstance(orders[key].guard, _Guard):
                changes[guard] = orders[key].guard


class _AtMostOne(Set[HiddenFault]):
    def __init__(self, reader: Reader, variable: Variable) -> None:
        self.reader, self.variable = reader, variable

    def __contains__(self, fault: Any) -> bool:
        return self.reader.equals(self.variable, fault)

    def __sub__(self, others: Set[Any]) -> Set[HiddenFault]:
        return frozenset() if any(fault in self for fault in others) else self

    def __len__(self) -> int:
        return int(not self.reader.equals(self.variable, None))

    def __iter__(self) -> Iterator[HiddenFault]:
        return iter([self.reader.value(self.variable)] if self else [])

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> frozenset[Any]:
        return frozenset(members)


class Faults(Probe):
    def __init__(self, reader: Reader, name: str, scope: Scope) -> None:
        self.variable = Variable(name, None, (len(FaultKind) + 2) * len(scope.track.posts))
        self.variables = [self.variable]
        self._faults = _AtMostOne(reader, self.variable)

    def read(self) -> Set[HiddenFault]:
        return self._faults

    def store(self, value: Set[HiddenFault], changes: Changes) -> None:
        if value is self._faults:
            return
        if len(value) > 1:
            raise BoundHit("the search has room for only one fault")
        changes[self.variable] = next(iter(value), None)
