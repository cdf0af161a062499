"""The API as OpenAPI 3.1, made from the very types that are sent and received."""

import json
from functools import cache
from typing import Any

import msgspec

from frontend.api import model
from interlocking.layout import Line
from operations import wire

_TYPES: dict[str, Any] = {
    "about": model.About,
    "line": Line,
    "view": model.SeatView,
    "journal": model.JournalPage,
    "act": model.Act,
    "answer": wire.Answer,
    "failure": model.Failure,
    "ClientMessage": wire.ClientMessage,
    "ServerMessage": wire.ServerMessage,
}


@cache
def openapi() -> dict[str, Any]:
    found, components = msgspec.json.schema_components(
        list(_TYPES.values()), ref_template="#/components/schemas/{name}"
    )
    schemas = dict(zip(_TYPES, found, strict=True))
    components |= {name: schemas[name] for name in ("ClientMessage", "ServerMessage")}

    def body(name: str, description: str) -> dict[str, Any]:
        return {"description": description, "content": {"application/json": {"schema": schemas[name]}}}

    failures = {
        "401": body("failure", "No token, or a revoked one"),
        "429": body("failure", "Too many requests, or too many wrong tokens"),
        "default": body("failure", "The request is wrong, or beyond the token"),
    }

    def get(name: str, summary: str, *parameters: dict[str, Any]) -> dict[str, Any]:
        responses = {"200": body(name, summary), **failures}
        return {
            "get": {"operationId": name, "summary": summary, "parameters": parameters, "responses": responses}
        }

    seat = {"name": "seat", "in": "path", "required": True, "schema": {"type": "string"}}
    after = {"name": "after", "in": "query", "schema": {"type": "integer", "minimum": 0}}
    answers = {
        "200": "Carried out, and on disk",
        "400": "Malformed, or it names something that does not exist",
        "403": "Not for this token or seat",
        "409": "Locked by the apparatus, or forbidden by the rulebook",
        "503": "It is not known whether it was saved. Send it again with the same id",
    }
    command = {
        "operationId": "command",
        "summary": "Give a command from the token's seat",
        "requestBody": {**body("act", "The same id again gives the first outcome"), "required": True},
        "responses": {**failures, **{status: body("answer", what) for status, what in answers.items()}},
    }
    document = {
        "openapi": "3.1.0",
        "info": {
            "title": "Blokpost",
            "version": "1",
            "description": "The WebSocket at /ws/api/v1/{seat}/ takes the same token. "
            "Its messages are the schemas ClientMessage and ServerMessage.",
        },
        "security": [{"token": []}],
        "paths": {
            "/api/v1/railway/": get("about", "The token's railway and seat"),
            "/api/v1/line/": get("line", "The railway's line, as in a line file"),
            "/api/v1/views/{seat}/": get("view", "What a seat's console shows", seat),
            "/api/v1/journal/": get("journal", f"Up to {model.MOST_LINES} entries, oldest first", after),
            "/api/v1/commands/": {"post": command},
        },
        "components": {
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer"}},
            "schemas": components,
        },
    }
    # JSON Schema's patterns are JavaScript's, which anchor with other signs than Python's.
    text = msgspec.json.encode(document).decode().replace(r'"\\A', '"^').replace(r'\\Z"', '$"')
    portable: dict[str, Any] = json.loads(text)
    return portable
