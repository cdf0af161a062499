"""Reading the text files that people write, however their editor saved them."""

import codecs
import unicodedata
from pathlib import Path

MAX_FILE_BYTES = 4_000_000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class FileError(ValueError):
    """A file that cannot be used, with the place and the cause."""

    def __init__(self, source: str, line: int | None, cause: str) -> None:
        super().__init__(f"{source}:{line}: {cause}" if line else f"{source}: {cause}")
        self.source, self.line, self.cause = source, line, cause


def read_bytes(path: Path, error: type[FileError]) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as failure:
        cause = getattr(failure, "strerror", None) or failure
        raise error(str(path), None, f"cannot be read: {cause}") from None


def marked_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, where a byte-order mark says so."""
    return next((encoding for mark, encoding in _MARKS if start.startswith(mark)), None)


def decode(data: bytes, source: str, error: type[FileError]) -> str:
    """UTF-8, or what a byte-order mark says, or else Windows-1252, which Danish Windows saves as "ANSI"."""
    if len(data) > MAX_FILE_BYTES:
        raise error(source, None, f"is larger than {MAX_FILE_BYTES // 1_000_000} MB")
    marked = marked_encoding(data)
    try:
        text = data.decode(marked or "utf-8-sig")
    except UnicodeDecodeError as failure:
        text = "\0" if marked else _as_windows_text(data)
        if "\0" in text:
            line = data.count(b"\n", 0, failure.start) + 1
            raise error(source, line, "is in an unknown or mixed encoding; save it as UTF-8") from None
    if "\0" in text:
        raise error(source, 1, "is not a text file, or is UTF-16 without a byte-order mark; save it as UTF-8")
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a"))


def _as_windows_text(data: bytes) -> str:
    """A NUL where the guess is doubtful: part of the file is UTF-8, or it reads as symbols, not letters."""
    if not data.decode("utf-8", errors="ignore").isascii():
        return "\0"
    text = data.decode("cp1252", errors="replace")
    plausible = all(c.isascii() or "À" <= c <= "ÿ" or c in "–—‘’“”«»…§°½€\xa0" for c in text)
    return text if plausible else "\0"
