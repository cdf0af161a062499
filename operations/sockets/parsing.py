"""Turns what a console or a program sent into a message, or into the answer that it gets instead."""

import re
from typing import TypeVar

import msgspec

from interlocking.vocabulary.refusal import Refusal
from operations import refusals
from operations.sockets.nesting import is_too_deep
from operations.wire import MAX_MESSAGE_BYTES, Answer, ClientMessage, CommandId

_T = TypeVar("_T")


class _Identified(msgspec.Struct):
    id: CommandId


_UNREADABLE = (msgspec.DecodeError, UnicodeError)
_EARLY_ID = re.compile(rb'\s*\{[^{\[]*?"id"\s*:\s*"([A-Za-z0-9_-]{8,64})"')
_decoder: msgspec.json.Decoder[ClientMessage] = msgspec.json.Decoder(ClientMessage)
_id_decoder = msgspec.json.Decoder(_Identified)


def parse(text: str | None) -> ClientMessage | Answer:
    if text is None:
        return Answer(None, None, refusals.malformed("it is binary, not text"))
    return decode(text[: MAX_MESSAGE_BYTES + 1].encode(errors="surrogatepass"), _decoder)


def decode(data: bytes, decoder: msgspec.json.Decoder[_T]) -> _T | Answer:
    if len(data) > MAX_MESSAGE_BYTES:
        return _unparsed(data, refusals.TOO_LONG)
    if is_too_deep(data):
        return _unparsed(data, refusals.TOO_DEEP)
    try:
        return decoder.decode(data)
    except _UNREADABLE as error:
        return Answer(_id_in(data), None, refusals.malformed(str(error)))


def _unparsed(data: bytes, refusal: Refusal) -> Answer:
    """The id is found if it comes before the command, as a console writes it."""
    found = _EARLY_ID.match(data, 0, MAX_MESSAGE_BYTES)
    return Answer(found[1].decode() if found else None, None, refusal)


def _id_in(data: bytes) -> str | None:
    try:
        return _id_decoder.decode(data).id
    except _UNREADABLE:
        return None
