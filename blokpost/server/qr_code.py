"""A link as a QR code in the terminal, for the phones and tablets in the room."""

import io
import sys
from contextlib import suppress

import segno

_WHITE_ON_BLACK, _PLAIN = "\x1b[97;40m", "\x1b[0m"


def show(url: str) -> None:
    """Not in a log, nor in a terminal that lacks the block characters."""
    if not sys.stdout.isatty():
        return
    drawing = io.StringIO()
    segno.make_qr(url, error="l").terminal(drawing, border=2, compact=True)
    # The blocks are the light squares, so the colours are set: some cameras cannot read a negative.
    rows = (f"    {_WHITE_ON_BLACK}{row}{_PLAIN}\n" for row in drawing.getvalue().splitlines())
    with suppress(UnicodeEncodeError):
        print("".join(rows), flush=True)
