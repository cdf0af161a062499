"""Daphne keeps all of a request's body before the application sees it, however large. This bounds that."""

from collections.abc import Mapping
from typing import Any

from daphne.http_protocol import WebRequest

from blokpost.server.backpressure import Application, Send
from blokpost.server.malformed_requests import is_well_formed
from importing.limits import MAX_UPLOAD_BYTES, MEGABYTE
from interlocking.files import MAX_FILE_BYTES

MAX_BODY_BYTES = MAX_UPLOAD_BYTES + 2 * MAX_FILE_BYTES  # a file, and the line that it is for
_LIMIT_MB = MAX_UPLOAD_BYTES // MEGABYTE
MAX_API_BODY_BYTES = 2**20  # as Daphne allows a socket's message
_HANGING_UP = b"HTTP/1.1 413 Content Too Large\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"
_MALFORMED = "Serveren kan ikke læse det sendte.\nThe server cannot read what was sent.\n".encode()
_TOO_LARGE = f"Filen er større end {_LIMIT_MB} MB.\nThe file is larger than {_LIMIT_MB} MB.\n".encode()


def _keep_chunk(request: Any, data: bytes) -> None:
    request.body_bytes = getattr(request, "body_bytes", 0) + len(data)
    if _is_too_much_for_the_api(request):
        _hang_up(request)
    elif request.body_bytes <= MAX_BODY_BYTES:
        request.content.write(data)
    elif request.content.tell():
        request.content.seek(0)
        request.content.truncate()


def _is_too_much_for_the_api(request: Any) -> bool:
    channel = request.channel  # the request itself learns its path only when all of it has come
    is_for_the_api = getattr(channel, "_path", b"").startswith(b"/api/")
    return is_for_the_api and max(request.body_bytes, channel.length or 0) > MAX_API_BODY_BYTES


def _hang_up(request: Any) -> None:
    """A browser shows an answer only once it has sent everything. A program can be cut short."""
    if not request.channel.transport.disconnecting:
        request.channel.transport.write(_HANGING_UP)
        request.channel.loseConnection()


def bounded(application: Application) -> Application:
    WebRequest.handleContentChunk = _keep_chunk

    async def bounded_application(scope: Mapping[str, Any], receive: Any, send: Send) -> None:
        request = next(iter(getattr(send, "args", ())), None)  # Daphne binds Twisted's request to `send`
        if getattr(request, "body_bytes", 0) > MAX_BODY_BYTES:
            return await _refuse(send, 413, _TOO_LARGE)
        if not is_well_formed(scope):
            return await _refuse(send, 400, _MALFORMED)
        return await application(scope, receive, send)

    return bounded_application


async def _refuse(send: Send, status: int, words: bytes) -> None:
    headers = [(b"content-type", b"text/plain; charset=utf-8")]
    await send({"type": "http.response.start", "status": status, "headers": headers})
    await send({"type": "http.response.body", "body": words})
