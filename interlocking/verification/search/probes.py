"""Stand-ins for the fields of a state, which note what the engine reads and what it changes.

The engine is deterministic. So what it did with one state, it does with every state that agrees on the fields
that it read; and a field that still holds its stand-in afterwards was only copied.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from enum import Enum
from functools import cache
from typing import Any, NoReturn

from msgspec import Struct
from msgspec.structs import fields

from interlocking.verification.search.variables import Variable

Changes = dict[Variable, Hashable]


class OutOfSight(Exception):
    """The sample was chosen without regard to this variable."""

    def __init__(self, variable: Variable) -> None:
        self.variable = variable


class Reader:
    """Answers from one sample state, and keeps what was asked."""

    def start(self, bits: Sequence[bool | None], in_sight: Set[Variable]) -> None:
        self._bits, self._in_sight = bits, in_sight
        self.values: Changes = {}
        self.ruled_out: set[tuple[Variable, Hashable]] = set()

    def value(self, variable: Variable) -> Any:
        if not variable.width:
            return variable.rest
        if variable not in self.values:
            self.values[variable] = self._peek(variable)
        return self.values[variable]

    def equals(self, variable: Variable, value: Hashable) -> bool:
        """Tells less than `value`, so the outcome holds for more states."""
        if self._peek(variable) == value:
            self.values[variable] = value
            return True
        self.ruled_out.add((variable, value))
        return False

    def _peek(self, variable: Variable) -> Hashable:
        if variable not in self._in_sight:
            raise OutOfSight(variable)
        return variable.value_in(self._bits)


class Probe:
    """Lies in a field until the engine reads it."""

    variables: Sequence[Variable]

    def read(self) -> Any:
        raise NotImplementedError

    def store(self, value: Any, changes: Changes) -> None:
        raise NotImplementedError

    def write(self, value: Any, changes: Changes) -> None:
        if value is not self:
            self.store(value, changes)

    def reset(self, changes: Changes) -> None:
        changes.update((variable, variable.rest) for variable in self.variables)

    def _unseen(self, *_: object) -> NoReturn:
        raise TypeError("the engine used a field in a way that the search cannot follow")

    __bool__ = __eq__ = __hash__ = _unseen


class Value(Probe):
    """A field that is read as a whole. `tidy` strips a value of what no rule reads."""

    def __init__(
        self, reader: Reader, variable: Variable, tidy: Callable[[Any], Hashable] = lambda value: value
    ) -> None:
        self.reader, self.variable, self.variables, self.tidy = reader, variable, [variable], tidy

    def read(self) -> Any:
        return self.reader.value(self.variable)

    def store(self, value: Any, changes: Changes) -> None:
        changes[self.variable] = self.tidy(value)


class Members(Set[Any]):
    """A set whose members are looked up one at a time. Each has a variable, or None if it is certain."""

    def __init__(self, reader: Reader, members: Mapping[Hashable, Variable | None]) -> None:
        self.reader, self.members = reader, members

    def __contains__(self, member: object) -> bool:
        if member not in self.members:
            return False
        variable = self.members[member]
        return variable is None or bool(self.reader.value(variable))

    def __iter__(self) -> Iterator[Any]:
        return (member for member in self.members if member in self)

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __bool__(self) -> bool:
        return any(member in self for member in self.members)

    def __or__(self, other: Set[Any]) -> "Members":
        return Members(self.reader, {**self.members, **dict.fromkeys(other)})

    def __and__(self, other: Set[Any]) -> "Members":
        return Members(self.reader, {m: v for m, v in self.members.items() if m in other})

    def __sub__(self, other: Set[Any]) -> "Members":
        return Members(self.reader, {m: v for m, v in self.members.items() if m not in other})

    def difference(self, other: Iterable[Any]) -> "Members":
        return self - frozenset(other)

    def isdisjoint(self, other: Iterable[Any]) -> bool:
        return not self & frozenset(other)

    @classmethod
    def _from_iterable(cls, members: Iterable[Any]) -> frozenset[Any]:
        return frozenset(members)


class Flags(Probe):
    """A set, with a variable for each possible member."""

    def __init__(self, reader: Reader, name: str, members: Iterable[Hashable]) -> None:
        self.flags = {member: Variable(f"{name}.{member}", False, 2) for member in members}
        self.variables = list(self.flags.values())
        self._members = Members(reader, self.flags)
        self._others = Variable(name, None, 1)

    def read(self) -> Members:
        return self._members

    def store(self, value: Set[Any], changes: Changes) -> None:
        members = value.members if isinstance(value, Members) else dict.fromkeys(value)
        for member, flag in self.flags.items():
            if members.get(member) is not flag:
                changes[flag] = member in value
        for member in members.keys() - self.flags.keys():
            if member in value:
                changes[self._others] = member


class Fields(Probe):
    """A struct. Booleans and enumerations look after themselves; any other field must be given a probe, or a
    constant if no rule reads it. So a field that is added to the state cannot be overlooked.
    """

    def __init__(self, reader: Reader, name: str, kind: type[Struct], /, **given: Any) -> None:
        for field in fields(kind):
            if field.name not in given:
                values = _values_of(field.type, f"{kind.__name__}.{field.name}")
                rest = values[0] if field.required else field.default
                given[field.name] = Value(reader, Variable(f"{name}.{field.name}", rest, len(values)))
        self.probes = {field: probe for field, probe in given.items() if isinstance(probe, Probe)}
        self.variables = [variable for probe in self.probes.values() for variable in probe.variables]
        self._slots = [(getattr(kind, field).__get__, probe) for field, probe in self.probes.items()]
        self._struct = _watched(kind)(**given)

    def read(self) -> Any:
        return self._struct

    def store(self, value: Struct, changes: Changes) -> None:
        if value is not self._struct:
            for unread, probe in self._slots:
                probe.write(unread(value), changes)


class Row(Probe):
    """A tuple of fixed length."""

    def __init__(self, probes: Iterable[Probe]) -> None:
        self.probes = list(probes)
        self.variables = [variable for probe in self.probes for variable in probe.variables]
        self._items = tuple(probe.read() for probe in self.probes)

    def read(self) -> tuple[Any, ...]:
        return self._items

    def store(self, value: tuple[Any, ...], changes: Changes) -> None:
        for probe, item in zip(self.probes, value, strict=True):
            probe.store(item, changes)


class Maybe(Probe):
    """A struct or None."""

    def __init__(self, reader: Reader, name: str, inner: Fields) -> None:
        self.reader, self.inner, self.present = reader, inner, Variable(name, False, 2)
        self.variables = [self.present, *inner.variables]

    def read(self) -> Any:
        return self.inner.read() if self.reader.value(self.present) else None

    def store(self, value: Struct | None, changes: Changes) -> None:
        if value is None:
            self.reset(changes)
        else:
            changes[self.present] = True
            self.inner.store(value, changes)


def _values_of(kind: object, name: str) -> Sequence[Hashable]:
    if kind is bool:
        return (False, True)
    if isinstance(kind, type) and issubclass(kind, Enum):
        return list(kind)
    raise TypeError(f"the search has not been told how to keep {name}")


@cache
def _watched(kind: type[Struct]) -> type[Struct]:
    """The same struct, with the same methods, whose fields give what their probes read."""
    names = kind.__struct_fields__

    def getter(unread: Callable[[Struct], Any]) -> property:
        def get(struct: Struct) -> Any:
            value = unread(struct)
            return value.read() if isinstance(value, Probe) else value

        return property(get)

    class Watched(kind):  # type: ignore[misc, valid-type]
        def __eq__(self, other: object) -> bool:
            return isinstance(other, kind) and all(getattr(self, n) == getattr(other, n) for n in names)

        def __ne__(self, other: object) -> bool:
            return not self == other

    for name in names:
        setattr(Watched, name, getter(getattr(kind, name).__get__))
    return Watched
