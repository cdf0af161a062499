"""What one cell of a printed timetable holds: times with their marks, a figure, a word or a filler."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from importing.report import Place
from importing.spreadsheets.headings import half_of_day, meaning_of, side_of
from importing.times import is_blank, is_plain_time, roughly

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "0123456789")
_PARTS_S = {"½": 30, "¼": 15, "¾": 45, "": 0}
_TIME = re.compile(
    r"(?<![0-9])(?:(?P<clock>[0-9]{1,2} ?[:.,] ?[0-9]{2}(?:[:.][0-9]{2})?|[0-9]{3,4})"
    r"|(?P<dot>(?:xx)?[:.,])?(?P<minutes>[0-9]{2}))(?![0-9]) ?(?P<part>[½¼¾]?)"
)
# British timetables put a note's letter, or "/" for a train that passes, between hour and minutes.
_SPLIT = re.compile(r"([0-9]{1,2}) ?([ /+*†‡§]|[A-Za-z]{1,2}) ?([0-9]{2}) ?([½¼¾]?)")
_MARK = re.compile(r"(?<![0-9:.,])[0-9]\)|[^\W\d_]+(?:\.[^\W\d_])?|[^\s()\[\]{}.,:;/\-–—⁾]")
_BARS = re.compile(r"[|¦│┃↓↑⇩⇧▼▲]+|[Il]")
_DITTO = re.compile(r"""["“”„〃»]|''|,,|-+ ?["“”] ?-+|do\.?|ditto""", re.IGNORECASE)
_IDLE_WORDS = ("kl", "uhr", "ca", "h", "hrs")
KM_A_MILE = 1.609344
REQUEST_MARKS = frozenset("xX×✕")


class Written(NamedTuple):
    """One time in a cell."""

    figures: str  # as `Times` reads them, or just the minutes
    part_s: int = 0  # of a minute
    hourless: bool = False


class Entry(NamedTuple):
    times: tuple[Written, ...]
    marks: tuple[str, ...] = ()  # that point to footnotes
    passes: bool = False
    half: str | None = None  # of the day: "am" or "pm"
    certain: bool = True  # unlike "1015" or "2B45", which may as well be a train's number


class Kind(Enum):
    FILLER = auto()
    TIME = auto()
    FIGURE = auto()  # a number, which may be a time
    WORD = auto()


@lru_cache(maxsize=8192)
def entry_of(text: str) -> Entry | None:
    """None unless the cell is one time or two, with nothing but short marks around them."""
    if not re.search("[0-9]", text) or re.fullmatch(r"\d[.,]?\d*E\+\d+", text):
        return None
    text = re.sub(
        rf"^(\D*[0-9]{{1,2}})\.?([{_RAISED}]{{2}})", lambda m: f"{m[1]}:{m[2].translate(_LOWERED)}", text
    )
    text = re.sub(r"(?<=[0-9]{2}) 1/2|(?<=:[0-9]{2})[.,]5$|(?<=\.[0-9]{2}),5$|(?<=^[0-9]{4})H$", "½", text)
    if is_plain_time(text) and not re.fullmatch(r"[.,][0-9]{2}", text):
        half = re.search(r"(?i)([ap])\.?m", text)
        certain = not re.fullmatch(r"[0-9]+([.,][0-9])?|[0-9]{3,4}[.,][0-9]+", text)
        return Entry((Written(text),), half=half and f"{half[1].lower()}m", certain=certain)
    if (split := _SPLIT.fullmatch(text)) and split[2].lower() != "xx":
        written = Written(f"{split[1]}:{split[3]}", _PARTS_S[split[4]])
        return Entry((written,), tuple(split[2].strip(" /+").split()), split[2] == "/", certain=False)
    found = list(_TIME.finditer(text))
    if not found or len(found) > 2 or (len(found) == 2 and not (found[0]["clock"] or found[0]["dot"])):
        return None
    if "?" in text or (
        len(found) == 2 and not re.search(r"[-–—/ ]\W*(?:\w{1,3}\.? |[xX×])?$", text[: found[1].start()])
    ):
        return None
    times = tuple(
        Written(time["clock"] or time["minutes"], _PARTS_S[time["part"]], not time["clock"]) for time in found
    )
    certain = bool(found[0]["dot"] or not (found[0]["clock"] or "0").isdigit())
    return _marked(Entry(times, certain=certain), _MARK.findall(_TIME.sub(" ", text)))


def _marked(entry: Entry, words: list[str]) -> Entry | None:
    for word in words:
        if half := half_of_day(word):
            entry = entry._replace(half=half)
        elif side_of(word) == "pass":
            entry = entry._replace(passes=True)
        elif word.lower() in _IDLE_WORDS or (len(word) > 1 and meaning_of(word) in ("arr", "dep")):
            continue
        elif len(word.rstrip(")")) > 2 or (word.isascii() and word.isdigit()):
            return None
        else:
            entry = entry._replace(marks=(*entry.marks, plain_mark(word)))
    return entry if len(entry.marks) <= 3 else None


def plain_mark(mark: str) -> str:
    """The same for "¹", "1)" and "(1)"."""
    return mark.translate(_LOWERED).strip("()⁾ ")


@lru_cache(maxsize=8192)
def kind_of(text: str) -> Kind:
    if entry := entry_of(text):
        return Kind.TIME if entry.certain else Kind.FIGURE
    if is_blank(text) or _BARS.fullmatch(text) or _DITTO.fullmatch(text):
        return Kind.FILLER
    return Kind.FIGURE if re.fullmatch(r"[-−]?[\d.,½¼¾ ]+|\d[.,]?\d*E\+\d+", text) else Kind.WORD


def is_bar(text: str) -> bool:
    """The line that shows a train running through."""
    return _BARS.fullmatch(text) is not None


def is_ditto(text: str) -> bool:
    return _DITTO.fullmatch(text) is not None


def holds_a_time(text: str) -> bool:
    """Also among words. A date does not count."""
    among_words = r"(?<![\d.:/-])(?:[01]?\d|2[0-4])[:.][0-5]\d(?![.:/]?\d|\.[-– ])"
    spoilt = r"\d:\d|^#[A-ZÆØÅÄ/0]+[!?]?$|^###"  # mistyped, or a formula that has failed
    return kind_of(text) is Kind.TIME or re.search(f"{among_words}|{spoilt}", text) is not None


def distance_of(text: str) -> float | None:
    found = re.fullmatch(r"(?:km ?)?([-−]?[0-9]{0,4}(?:[.,+][0-9]+)?) ?([½¼¾]?)(?: ?km)?", text.lower())
    if not found or not (found[1].strip("-−") or found[2]):
        return None
    number = re.sub("[,+]", ".", found[1]).replace("−", "-")
    return float(number if number.strip("-") else 0) + _PARTS_S[found[2]] / 60


@dataclass(slots=True, eq=False)
class Cell:
    place: Place
    column: int
    text: str
    kind: Kind
    used: bool = False  # it is read, or already named in the report

    @property
    def meaning(self) -> str | None:
        return meaning_of(self.text) if self.kind is Kind.WORD else None

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.TIME, Kind.FIGURE)

    @property
    def rough_time(self) -> int | None:
        entry = entry_of(self.text)
        return None if entry is None or entry.times[0].hourless else roughly(entry.times[0].figures)
