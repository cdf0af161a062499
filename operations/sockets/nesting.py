"""Measures how deeply JSON is nested before it is parsed, since parsers and their callers recurse."""

import re
from itertools import accumulate

from operations.wire import MAX_NESTING

# Possessive, and content with no closing quote, so that no input takes more than one pass.
_STRING = re.compile(rb'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_STEPS = {**dict.fromkeys(b"[{", 1), **dict.fromkeys(b"]}", -1)}
_THE_REST = bytes(byte for byte in range(256) if byte not in _STEPS)


def is_too_deep(json: bytes) -> bool:
    if json.count(b"[") + json.count(b"{") <= MAX_NESTING:
        return False
    brackets = _STRING.sub(b"", json).translate(None, _THE_REST)
    return any(depth > MAX_NESTING for depth in accumulate(map(_STEPS.__getitem__, brackets)))
