"""One well-formed command of every verb, made from the Command union so that no new verb is left out."""

from typing import get_args

from msgspec import inspect

from interlocking.commands import Command

_NAMES = {"track": "a>b", "post": "p", "seat": "b", "to": "b", "train": "101", "time": "12:00"}


def _value(name, kind):
    match kind:
        case inspect.Metadata():
            return _value(name, kind.type)
        case inspect.UnionType():
            return _value(name, kind.types[0])
        case inspect.EnumType():
            return next(iter(kind.cls))
        case inspect.LiteralType():
            return kind.values[0]
        case inspect.StrType():
            return _NAMES.get(name, "101")
        case inspect.IntType() | inspect.FloatType():
            return max(kind.ge or 1, 1)
        case inspect.BoolType():
            return True
    raise NotImplementedError(f"No example for {name}: {kind}")


def _example(cls):
    fields = inspect.type_info(cls).fields
    return cls(**{field.name: _value(field.name, field.type) for field in fields if field.required})


EVERY_COMMAND = [_example(cls) for cls in get_args(Command)]
