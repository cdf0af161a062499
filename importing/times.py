"""Times of day as people and spreadsheets write them, in seconds after midnight."""

import re
from collections.abc import Iterable
from itertools import pairwise

from importing.report import Place, Refused
from importing.wording import translated
from interlocking.vocabulary.times import DAY, SECOND

DAY_S = DAY // SECOND
_LATEST_S = 2 * DAY_S

_DATE = r"(?:\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}[ t]+)?"
_CLOCK = re.compile(
    rf"(?:kl\.? ?)?{_DATE}(\d{{1,2}})(?: ?[:.,h] ?(\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)? ?(?:([ap])\.?m\.?)?z?",
    re.ASCII,
)
_DECIMAL = re.compile(r"(\d*)[.,](\d+)|(\d{1,2})", re.ASCII)
_DIGITS = re.compile(r"(\d{1,2})(\d\d)", re.ASCII)
_NOTHING = re.compile(r"[\W_]*|x|n/?a|null|none|nan", re.IGNORECASE)

_AMBIGUOUS = translated("“{text}” could be hours and minutes, or a decimal number. Write the times as 08:05.")


def is_blank(text: str) -> bool:
    """Empty, or a mark such as "|" or "–" where a train does not call."""
    return _NOTHING.fullmatch(text) is not None


def looks_like_a_time(text: str) -> bool:
    """Unlike a train's number or a word."""
    return not text.isdigit() and bool(_CLOCK.fullmatch(text.lower()) or _DECIMAL.fullmatch(text))


def clock(seconds: int) -> str:
    seconds = seconds if seconds < _LATEST_S else seconds % DAY_S
    text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text


def span(times: Iterable[int]) -> int:
    """How long it takes to go through them in this order."""
    return sum((later - earlier) % DAY_S for earlier, later in pairwise(times))


class Times:
    """Reads one file's times. Whether 0.25 is 00:25 or a quarter of a day follows from the others."""

    def __init__(self, written: Iterable[str], *, fractions: bool = False) -> None:
        decimals = [found[2] for text in written if (found := _DECIMAL.fullmatch(text)) and found[2]]
        self._fractions = fractions or any(len(digits) > 2 for digits in decimals)
        minutes = [int(digits) for digits in decimals if len(digits) == 2]
        past_59 = sum(minute >= 60 for minute in minutes)
        self._decimal_hours = past_59 > 0 and 10 * past_59 >= len(minutes)  # too many for slips
        self._dotted = bool(minutes)

    def read(self, text: str, place: Place) -> int | None:
        """None if it is no time."""
        if decimal := _DECIMAL.fullmatch(text):
            return self._number(decimal[1] or decimal[3] or "0", decimal[2] or "", text, place)
        if digits := _DIGITS.fullmatch(text):
            return _seconds(int(digits[1]), int(digits[2]))
        found = _CLOCK.fullmatch(text.lower())
        if found is None or (found[4] and int(found[1]) > 12):
            return None
        hours = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
        return _seconds(hours, int(found[2] or 0), int(found[3] or 0))

    def _number(self, whole: str, decimals: str, text: str, place: Place) -> int | None:
        is_serial = len(whole) == 5 and decimals  # a spreadsheet's date and time
        if is_serial or (self._fractions and whole in ("0", "1") and (whole == "0" or len(decimals) != 2)):
            days = float(f"{0 if is_serial else whole}.{decimals}")
            # Four decimals are 9 s apart, so the seconds of so short a fraction are rounding.
            return round(days * DAY_S) if len(decimals) > 5 else 60 * round(days * DAY_S / 60)
        if len(whole) > 2:
            return None
        if len(decimals) > 2 or self._decimal_hours or (int(decimals or 0) and not self._dotted):
            raise Refused(_AMBIGUOUS.fill(text=text), place)
        return _seconds(int(whole), int(decimals.ljust(2, "0")))  # a spreadsheet makes 8.1 of 8.10


def _seconds(hours: int, minutes: int, seconds: int = 0) -> int | None:
    total = hours * 3600 + minutes * 60 + seconds
    return total if minutes < 60 and seconds < 60 and total < _LATEST_S else None
