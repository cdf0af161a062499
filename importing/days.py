"""Running days as timetables write them: "mon-fri", "lør, søn", "1-5"."""

import re

from importing.names import folded
from interlocking.layout.model import WEEKDAYS, Weekday

_NAMES = (
    "monday mandag 1",
    "tuesday tirsdag 2",
    "wednesday onsdag 3",
    "thursday torsdag 4",
    "friday fredag 5",
    "saturday loerdag 6",
    "sunday soendag 7",
)
_GROUPS = {
    **dict.fromkeys(("", "daily", "all", "alle", "alledage", "dagligt", "daglig", "dgl"), WEEKDAYS),
    **dict.fromkeys(("weekdays", "hverdage"), WEEKDAYS[:5]),
    **dict.fromkeys(("weekend", "weekends"), WEEKDAYS[5:]),
}


def _day(word: str) -> int:
    stem = folded(word)
    (day,) = (i for i, names in enumerate(_NAMES) if any(name.startswith(stem) for name in names.split()))
    return day


def read_days(text: str) -> tuple[Weekday, ...] | None:
    """None if it cannot be understood."""
    if folded(text) in _GROUPS:
        return _GROUPS[folded(text)]
    days: list[int] = []
    try:
        for first, last in re.findall(r"(\d|[^\W\d]+)\.?(?: ?[-–] ?(\d|[^\W\d]+))?", text):
            if first.lower() not in ("and", "og"):
                start = _day(first)
                days += ((start + step) % 7 for step in range((_day(last or first) - start) % 7 + 1))
    except ValueError:
        return None
    return tuple(WEEKDAYS[day] for day in dict.fromkeys(days)) or None
