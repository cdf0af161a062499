"""What commands write: files, and others' words on the terminal."""

import os
import secrets
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from blokpost.errors import Unusable


def write_whole(path: Path, data: bytes | Iterable[bytes], *, private: bool = False) -> None:
    """All of it, or else what was there is left as it was. Only its owner may read a private file."""
    pieces = [data] if isinstance(data, bytes) else data
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            with path.open("wb") as device:
                device.writelines(pieces)
        else:
            _replace(path.resolve(), pieces, 0o600 if private else 0o666)
    except OSError as error:
        raise Unusable(f"{path}: cannot be written: {error.strerror or error}") from None


def _replace(path: Path, pieces: Iterable[bytes], mode: int) -> None:
    partial = path.parent / f".blokpost-{secrets.token_hex(8)}.part"
    try:
        with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())  # or a power cut could leave an empty file in the old one's place
        partial.replace(path)
    finally:
        with suppress(OSError):
            partial.unlink()


def printable(text: str) -> str:
    """A name in a file is not to be trusted with the terminal."""
    return "".join(character if character.isprintable() else " " for character in text)
