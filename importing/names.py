"""Turns what people call things into the ids and labels that a line allows."""

import re
import unicodedata
from collections.abc import Container
from functools import lru_cache
from itertools import count

from interlocking.layout.validation import RESERVED_IDS

_SPELT_OUT = str.maketrans(
    {"æ": "ae", "ø": "oe", "å": "aa", "ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"}
    | {"Æ": "Ae", "Ø": "Oe", "Å": "Aa", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue"}
)
_ID_LENGTH, _NUMBER_LENGTH, _LABEL_LENGTH, _TITLE_LENGTH = 40, 12, 4, 80


def _words(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text.translate(_SPELT_OUT))
    return re.findall(r"[^\W_]+", "".join(c for c in plain if not unicodedata.combining(c)))


def _ascii_words(text: str) -> list[str]:
    return re.findall(r"[A-Za-z0-9]+", " ".join(_words(text)))


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """The same for "Mølleå", "MØLLEÅ" and "Moelleaa"."""
    return "".join(_words(text)).casefold()


def _unused(wanted: str, taken: Container[str], length: int, joint: str, first: int = 2) -> str:
    suffixes = (f"{joint}{n}" for n in count(first))
    others = (wanted[: length - len(suffix)] + suffix for suffix in suffixes)
    return wanted if wanted not in taken else next(name for name in others if name not in taken)


def post_id(name: str, taken: set[str]) -> str:
    wanted = "-".join(_ascii_words(name)).lower()[:_ID_LENGTH] or "post"
    return _unused(wanted, taken | RESERVED_IDS, _ID_LENGTH, "-")


def plain_number(text: str) -> str:
    """A spreadsheet may have made "101.0" or "1.01E+02" of "101"."""
    text = unicodedata.normalize("NFKC", text)
    if re.fullmatch(r"\d([.,]\d+)?[Ee]\+0?\d", text):
        text = f"{float(text.replace(',', '.')):f}"
    return re.sub(r"^(\d+)[.,]0+$", r"\1", text)


def train_number(written: str, taken: Container[str], seen: int = 0) -> str:
    """`seen` is how many trains were written the same way before."""
    kept = "".join("-".join(_ascii_words(word)) for word in written.split())
    wanted = written if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9-]*", written) else kept or "tog"
    # The end of a long id is what tells it from its fellows.
    return _unused(
        wanted[-_NUMBER_LENGTH:].lstrip("-") or "tog", taken, _NUMBER_LENGTH, "-", max(seen, 1) + 1
    )


def track_label(written: str, taken: Container[str] = ()) -> str:
    return _unused("".join(_ascii_words(written))[:_LABEL_LENGTH] or "1", taken, _LABEL_LENGTH, "")


def title(text: str) -> str:
    return text[:_TITLE_LENGTH].strip() or "?"
