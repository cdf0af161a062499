"""Writes the console's TypeScript types from the msgspec structs: `python -m frontend.typegen`."""

import json
from enum import Enum
from pathlib import Path

from msgspec import inspect

from frontend import editor_wire
from frontend.display_wire import DisplayFrame
from interlocking.commands import FULL_TURNS, MAX_CLOCK_RATE, Command
from interlocking.layout.plan_edits import PlanEdit
from interlocking.vocabulary.fields import MAX_WORDS_LENGTH
from operations import wire

TARGET = Path(__file__).parent / "src" / "generated" / "wire.ts"
UNIONS = {
    "PlanEdit": PlanEdit,
    "Command": Command,
    "ClientMessage": wire.ClientMessage,
    "ServerMessage": wire.ServerMessage,
}
FETCHED = (wire.ReplayFrame, DisplayFrame, wire.Standpoint, *editor_wire.ANSWERS)
CONSTANTS = {
    "FULL_TURNS": FULL_TURNS,
    "MAX_CLOCK_RATE": MAX_CLOCK_RATE,
    "MAX_WORDS_LENGTH": MAX_WORDS_LENGTH,
    "HEARTBEAT_S": wire.HEARTBEAT_S,
    "JOURNAL_LINES": wire.JOURNAL_LINES,
    "CLOSE_SIGNED_OUT": wire.CLOSE_SIGNED_OUT,
    "CLOSE_NOT_ALLOWED": wire.CLOSE_NOT_ALLOWED,
    "CLOSE_NOT_FOUND": wire.CLOSE_NOT_FOUND,
}
_SCALARS: dict[type[inspect.Type], str] = {
    inspect.AnyType: "unknown",
    inspect.NoneType: "null",
    inspect.BoolType: "boolean",
    inspect.IntType: "number",
    inspect.FloatType: "number",
    inspect.StrType: "string",
}


class _Declarations:
    """Spells types in TypeScript, and collects a declaration for every struct and enum that it meets."""

    def __init__(self) -> None:
        self.by_name: dict[str, str] = {}
        self._structs: dict[str, type] = {}

    def spell(self, info: inspect.Type) -> str:
        match info:
            case inspect.Metadata():
                return self.spell(info.type)
            case inspect.UnionType():
                return " | ".join(self.spell(member) for member in info.types)
            case inspect.LiteralType():
                return " | ".join(json.dumps(value) for value in info.values)
            case inspect.VarTupleType() | inspect.ListType() | inspect.FrozenSetType():
                return f"ReadonlyArray<{self.spell(info.item_type)}>"
            case inspect.TupleType():
                return f"readonly [{', '.join(map(self.spell, info.item_types))}]"
            case inspect.DictType():
                return f"Readonly<Record<string, {self.spell(info.value_type)}>>"
            case inspect.EnumType():
                return self._enum(info.cls)
            case inspect.StructType():
                return self._struct(info)
        return _SCALARS[type(info)]

    def _enum(self, enum: type[Enum]) -> str:
        values = " | ".join(json.dumps(member.value) for member in enum)
        self.by_name[enum.__name__] = f"export type {enum.__name__} = {values};"
        return enum.__name__

    def _struct(self, info: inspect.StructType) -> str:
        name = info.cls.__name__
        if self._structs.setdefault(name, info.cls) is not info.cls:
            raise TypeError(f"Two structs on the wire are called {name}. Rename one.")
        if name not in self.by_name:
            self.by_name[name] = ""  # a struct may contain itself
            fields = [(info.tag_field, json.dumps(info.tag))] if info.tag_field else []
            fields += [(field.encode_name, self.spell(field.type)) for field in info.fields]
            body = "".join(f"  readonly {field}: {spelling};\n" for field, spelling in fields)
            self.by_name[name] = f"export interface {name} {{\n{body}}}"
        return name


def typescript() -> str:
    declarations = _Declarations()
    unions = [
        f"export type {name} = {declarations.spell(inspect.type_info(union))};"
        for name, union in UNIONS.items()
    ]
    for fetched in FETCHED:
        declarations.spell(inspect.type_info(fetched))
    # Literal types only: the bundle is built without this file, and tsc holds its copies to these values.
    constants = [f"export type {name} = {value};" for name, value in CONSTANTS.items()]
    parts = ["// Written by frontend/typegen.py.", *declarations.by_name.values(), *unions, *constants]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    TARGET.parent.mkdir(exist_ok=True)
    TARGET.write_text(typescript(), encoding="utf-8")
