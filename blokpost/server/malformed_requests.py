"""Finds requests that Django would fail on, some of them before any middleware has seen them."""

import codecs
from collections.abc import Mapping
from typing import Any

from django.conf import settings
from django.utils.http import parse_header_parameters

# Django reads a form with any codec that the request names, and some of those give what is not text.
_PLAIN_CHARSETS = ("utf-8", "ascii", "iso8859-1", "cp1252")
_ESCAPED_NUL = r"\000"  # PostgreSQL fails when asked for a session with one in its key


def is_well_formed(scope: Mapping[str, Any]) -> bool:
    if scope["query_string"].count(b"&") >= settings.DATA_UPLOAD_MAX_NUMBER_FIELDS:
        return False
    if _ESCAPED_NUL in _header(scope, b"cookie"):
        return False
    try:
        _, parameters = parse_header_parameters(_header(scope, b"content-type"))
        return codecs.lookup(parameters.get("charset", "utf-8")).name in _PLAIN_CHARSETS
    except (LookupError, TypeError, ValueError):
        return False


def _header(scope: Mapping[str, Any], wanted: bytes) -> str:
    return b",".join(value for name, value in scope["headers"] if name == wanted).decode("latin1")
