"""Why a connection failed, in terms that a page can put into its reader's language."""

import socket
import ssl
from enum import StrEnum


class Failure(StrEnum):
    REFUSED = "refused"
    UNKNOWN_NAME = "unknown-name"
    NO_ANSWER = "no-answer"
    CERTIFICATE = "certificate"
    NOT_TLS = "not-tls"
    HUNG_UP = "hung-up"
    IN_USE = "in-use"  # by another railway


_KINDS: dict[type[BaseException], Failure] = {
    ssl.SSLCertVerificationError: Failure.CERTIFICATE,
    ssl.SSLError: Failure.NOT_TLS,
    ConnectionRefusedError: Failure.REFUSED,
    ConnectionError: Failure.HUNG_UP,
    socket.gaierror: Failure.UNKNOWN_NAME,
    OSError: Failure.NO_ANSWER,
}


def trouble_from(error: BaseException | None) -> str:
    """The kind of failure, a colon, and the system's own words."""
    kind = next((kind for cause, kind in _KINDS.items() if isinstance(error, cause)), Failure.HUNG_UP)
    words = getattr(error, "verify_message", None) or getattr(error, "strerror", None) or error or ""
    return f"{kind}:{words}"


def read_trouble(trouble: str) -> tuple[Failure | None, str]:
    kind, _, words = trouble.partition(":")
    return (Failure(kind), words) if kind in set(Failure) else (None, trouble)
