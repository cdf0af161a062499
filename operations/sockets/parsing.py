"""Turns what a console sent into a message, or into the answer that it gets instead."""

import msgspec

from operations import refusals
from operations.wire import MAX_MESSAGE_LENGTH, Answer, ClientMessage, CommandId


class _Identified(msgspec.Struct):
    id: CommandId


_UNREADABLE = (msgspec.DecodeError, RecursionError, UnicodeError)
_decoder: msgspec.json.Decoder[ClientMessage] = msgspec.json.Decoder(ClientMessage)
_id_decoder = msgspec.json.Decoder(_Identified)


def parse(text: str | None) -> ClientMessage | Answer:
    if text is None:
        return Answer(None, None, refusals.malformed("it is binary, not text"))
    if len(text) > MAX_MESSAGE_LENGTH:
        return Answer(_id_in(text), None, refusals.TOO_LONG)
    try:
        return _decoder.decode(text)
    except _UNREADABLE as error:
        return Answer(_id_in(text), None, refusals.malformed(str(error)))


def _id_in(text: str) -> str | None:
    try:
        return _id_decoder.decode(text).id
    except _UNREADABLE:
        return None
