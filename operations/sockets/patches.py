"""The difference between two views, as a JSON Patch (RFC 6902).

A general library would need both as JSON. Here most parts are the same object, and cost nothing to pass over.
"""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import astuple

from interlocking.console.model import View
from interlocking.vocabulary.text import Text
from operations.wire import Replace


def between(before: View, after: View) -> tuple[Replace, ...]:
    patch: list[Replace] = []
    if before is not after:
        _extend(patch, "", before, after)
    return tuple(patch)


def _extend(patch: list[Replace], path: str, before: object, after: object) -> None:
    members = _members(before, after)
    if members is None:
        patch.append(Replace(path, after))
    for name, old, new in members or ():
        if old is not new and old != new:
            _extend(patch, f"{path}/{name}", old, new)


def _members(before: object, after: object) -> Iterator[tuple[str | int, object, object]] | None:
    """None unless both have the same keys in JSON."""
    if isinstance(before, tuple) and isinstance(after, tuple) and len(before) == len(after):
        return zip(range(len(after)), before, after, strict=True)
    if isinstance(before, Struct) and isinstance(after, Struct) and type(before) is type(after):
        if isinstance(after, Text) or after.__struct_config__.omit_defaults:
            return None
        return zip(after.__struct_encode_fields__, astuple(before), astuple(after), strict=True)
    return None
