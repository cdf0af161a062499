"""A line as the plain data of its file, and as the file's text."""

import json
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import msgspec
import tomli_w

from interlocking.layout import Line
from interlocking.layout.ready_made import ready_made_plans

Document = dict[str, Any]


def document_of(line: Line) -> Document:
    own = tuple(plan for plan in line.plans if ready_made_plans().get(plan.id) != plan)
    document: Document = json.loads(msgspec.json.encode(msgspec.structs.replace(line, plans=own)))
    # msgspec leaves out a default only where it is the very same object.
    for train in document.get("train", ()):
        if len(train.get("days", ())) == 7:
            del train["days"]
    return {key: value for key, value in document.items() if value != []}


def text_of(document: Mapping[str, Any]) -> str:
    """Laid out as people write it: a table for each post and train, and a line for each call."""
    tables = {key: value for key, value in document.items() if _is_tables(value)}
    parts = ["".join(_pairs({key: value for key, value in document.items() if key not in tables}))]
    parts += (
        f"[[{_key(key)}]]\n{''.join(_pairs(table))}" for key, value in tables.items() for table in value
    )
    return "\n".join(parts)


def _is_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _pairs(table: Mapping[str, Any]) -> Iterator[str]:
    for key, value in table.items():
        if _is_tables(value):
            yield f"{_key(key)} = [\n" + "".join(f"  {_inline(item)},\n" for item in value) + "]\n"
        elif value is not None:
            yield f"{_key(key)} = {_inline(value)}\n"


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{_key(k)} = {_inline(v)}" for k, v in value.items() if v is not None) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(_inline(item) for item in value if item is not None) + "]"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").rstrip("\n")


@lru_cache(maxsize=256)
def _key(key: str) -> str:
    return tomli_w.dumps({key: 0}).removesuffix(" = 0\n")
