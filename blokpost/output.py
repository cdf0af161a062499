"""Files that commands write."""

import os
from contextlib import suppress
from pathlib import Path

from blokpost.errors import Unusable


def write_whole(path: Path, data: bytes) -> None:
    """All of it, or else what was there is left as it was."""
    partial = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            path.write_bytes(data)
        else:
            partial.write_bytes(data)
            partial.replace(path.resolve())
    except OSError as error:
        raise Unusable(f"{path}: cannot be written: {error.strerror or error}") from None
    finally:
        with suppress(OSError):
            partial.unlink()
