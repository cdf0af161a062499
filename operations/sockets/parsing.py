"""Turns what a console or a program sent into a message, or into the answer that it gets instead."""

import re
from typing import TypeVar

import msgspec

from interlocking.console import typed
from interlocking.vocabulary.refusal import Refusal
from operations import refusals
from operations.sockets.nesting import is_too_deep
from operations.wire import MAX_MESSAGE_BYTES, Answer, ClientMessage, CommandId

_T = TypeVar("_T")


class _Identified(msgspec.Struct):
    id: CommandId


_UNREADABLE = (msgspec.DecodeError, UnicodeError)
_PATTERN = re.compile(r"\AExpected `str` matching regex .*(?= - at )")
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
        try:
            return decoder.decode(data)
        except msgspec.ValidationError:
            return _as_meant(data, decoder)
    except _UNREADABLE as error:
        detail = _PATTERN.sub("Not a possible value", str(error))
        return Answer(_id_in(data), None, refusals.malformed(detail))


def _as_meant(data: bytes, decoder: msgspec.json.Decoder[_T]) -> _T | Answer:
    message = msgspec.json.decode(data)
    if not (isinstance(message, dict) and isinstance(message.get("command"), dict)):
        return decoder.decode(data)
    command = typed.as_meant(message["command"])
    try:
        return decoder.decode(msgspec.json.encode(message | {"command": command}))
    except msgspec.ValidationError as error:
        if (words := typed.objection(command, error)) is None:
            raise
        return Answer(_id_in(data), None, refusals.mistyped(words))


def _unparsed(data: bytes, refusal: Refusal) -> Answer:
    """The id is found if it comes before the command, as a console writes it."""
    found = _EARLY_ID.match(data, 0, MAX_MESSAGE_BYTES)
    return Answer(found[1].decode() if found else None, None, refusal)


def _id_in(data: bytes) -> str | None:
    try:
        return _id_decoder.decode(data).id
    except _UNREADABLE:
        return None
