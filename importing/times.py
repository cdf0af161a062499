"""Times of day as people and spreadsheets write them, in seconds after midnight."""

import re
from collections.abc import Iterable
from itertools import pairwise

from importing.report import Place, Report
from importing.wording import translated
from interlocking.vocabulary.times import DAY, SECOND

DAY_S = DAY // SECOND
HOUR_S = 3600
_LATEST_S = 2 * DAY_S

_DATE = r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}"
_CLOCK = re.compile(
    rf"(?:kl\.? ?)?(?:{_DATE}[ t]+)?(\d{{1,2}})(?: ?[:.,h] ?(\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?)? ?"
    r"(?:([ap])\.?m\.?)?z?",
    re.ASCII,
)
_DATED = re.compile(rf"{_DATE}[ tT]+\d")
_DECIMAL = re.compile(r"(\d*)[.,](\d+)|(\d{1,2})", re.ASCII)
_DIGITS = re.compile(r"(\d{1,2})(\d\d)", re.ASCII)
_NOTHING = re.compile(r"[\W_]*|x|n/?a|null|none|nan", re.IGNORECASE)

_AMBIGUOUS = translated("“{text}” could be hours and minutes, or a decimal number of hours.")
_DECIMALS = (
    ("minutes", translated("hours and minutes, so that 8.3 is 08:30")),
    ("hours", translated("decimal hours, so that 8.5 is 08:30")),
)


def is_blank(text: str) -> bool:
    """Empty, or a mark such as "|" or "–" where a train does not call."""
    return _NOTHING.fullmatch(text) is not None


def is_plain_time(text: str) -> bool:
    """Of a shape that `Times` reads, whether or not there is such a time."""
    return bool(_CLOCK.fullmatch(text.lower()) or _DECIMAL.fullmatch(text) or _DIGITS.fullmatch(text))


def clock(seconds: int) -> str:
    seconds = seconds if seconds < _LATEST_S else seconds % DAY_S
    text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text


def span(times: Iterable[int]) -> int:
    """How long it takes to go through them in this order."""
    return sum((later - earlier) % DAY_S for earlier, later in pairwise(times))


def apart(one: int, other: int) -> int:
    """The shorter way round the clock."""
    return min((one - other) % DAY_S, (other - one) % DAY_S)


def roughly(text: str) -> int | None:
    """The likeliest time, for finding one's way about a sheet before its times can be read together."""
    decimal = _DECIMAL.fullmatch(text)
    if decimal is None:
        return _on_the_clock(text)
    whole, decimals = decimal[1] or decimal[3] or "0", decimal[2] or ""
    if len(decimals) > 2 or len(whole) == 5:
        return round(float(f"0.{decimals}") * DAY_S)
    return _seconds(int(whole), int(decimals.ljust(2, "0")))


class Times:
    """Reads one file's times. Whether 0.25 is 00:25 or a quarter of a day follows from the others."""

    def __init__(self, written: Iterable[str], report: Report, *, fractions: bool = False) -> None:
        texts = list(filter(None, written))
        decimals = [
            (found[1], found[2]) for text in texts if (found := _DECIMAL.fullmatch(text)) and found[2]
        ]
        long = [whole for whole, digits in decimals if len(digits) > 2 and len(whole) <= 2]
        self.fractions = fractions or 4 * sum(whole in ("", "0", "1") for whole in long) > len(decimals)
        minutes = [int(digits) for whole, digits in decimals if len(digits) == 2 and int(whole[:9] or 0) < 48]
        tenths = {int(digits) for _, digits in decimals if len(digits) == 1} - {0}
        odd = sum(minute >= 60 for minute in minutes) + (0 if self.fractions else len(long))
        self._like_hours = odd >= (2 if len(texts) > 4 else 1) and 5 * odd >= len(texts)  # not slips
        self._in_doubt = self._like_hours or (
            bool(tenths) and not minutes and 2 * len(decimals) > sum(":" in t for t in texts)
        )
        self._like_hours |= not minutes and (tenths == {5} or max(tenths, default=0) > 5)
        # A spreadsheet makes 8.1 of 8.10, and 8 of 8.00.
        self.zeros_dropped = not any(minute % 10 == 0 for minute in minutes) and not any(
            ":" in t for t in texts
        )
        self._dated = any(map(_DATED.match, texts))
        self._report = report

    def read(self, text: str, place: Place) -> int | None:
        """None if it is no time."""
        if decimal := _DECIMAL.fullmatch(text):
            return self._number(decimal[1] or decimal[3] or "0", decimal[2] or "", text, place)
        if self._dated and re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return 0  # a workbook gives only the date of a date-time at midnight
        return _on_the_clock(text)

    def _number(self, whole: str, decimals: str, text: str, place: Place) -> int | None:
        is_serial = len(whole) == 5 and decimals  # a spreadsheet's date and time
        if is_serial or (self.fractions and whole in ("0", "1") and (whole == "0" or len(decimals) != 2)):
            days = float(f"{0 if is_serial else whole}.{decimals}")
            # Four decimals are 9 s apart, so the seconds of so short a fraction are rounding.
            return round(days * DAY_S) if len(decimals) > 5 else 60 * round(days * DAY_S / 60)
        if len(whole) > 2:
            return None if int(decimals or 0) else _on_the_clock(whole)
        if self._in_doubt and int(decimals or 0):
            question, likeliest = _AMBIGUOUS.fill(text=text), "" if self._like_hours else "minutes"
            if self._report.ask(place, "decimals", question, _DECIMALS, likeliest) == "hours":
                return _seconds(int(whole), min(round(float(f"0.{decimals}") * 60), 59))
        return _seconds(int(whole), int(decimals.ljust(2, "0"))) if len(decimals) <= 2 else None


def _on_the_clock(text: str) -> int | None:
    if digits := _DIGITS.fullmatch(text):
        return _seconds(int(digits[1]), int(digits[2]))
    found = _CLOCK.fullmatch(text.lower())
    if found is None or (found[4] and int(found[1]) > 12):
        return None
    hours = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    return _seconds(hours, int(found[2] or 0), int(found[3] or 0))


def _seconds(hours: int, minutes: int, seconds: int = 0) -> int | None:
    total = hours * 3600 + minutes * 60 + seconds
    return total if minutes < 60 and seconds < 60 and total < _LATEST_S else None
