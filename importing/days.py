"""Running days as timetables write them: "mon-fri", "Søn- og helligdage", "tgl. außer Sa", "SX", "1-5"."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from importing.names import folded
from importing.wording import translated
from interlocking.layout.model import WEEKDAYS, Weekday
from interlocking.vocabulary.text import Text, joined

_NAMES = (  # English first
    "mondays mandage mandager maandagar montags montage",
    "tuesdays tirsdage tirsdager tisdagar dienstags dienstage",
    "wednesdays onsdage onsdager onsdagar mittwochs weds",
    "thursdays torsdage torsdager torsdagar donnerstags donnerstage",
    "fridays fredage fredager fredagar freitags freitage",
    "saturdays loerdage loerdager loerdagar lordage laurdagar samstags samstage sonnabends sonnabende",
    "sundays soendage soendager soendagar sondage sundagar sonntags sonntage",
)
_EVERY_DAY = tuple(range(7))
_OF_FIVE_OR_SIX = "weekday weekdays hverdag hverdage hverdager kvardagar vardag vardagar hvd hv vard"
_GROUPS = {
    word: days
    for words, days in {
        "daily all alle alla everyday dagligt daglig dagligen dgl dagl taeglich taegl tgl": _EVERY_DAY,
        f"{_OF_FIVE_OR_SIX} ukedager wochentags wochentage wochentagen": _EVERY_DAY[:5],
        "werktags werktag werktage werktagen werkt soegnedage": _EVERY_DAY[:6],
        "weekend weekends weekender weekenden wochenende wochenenden helg helger helgen": _EVERY_DAY[5:],
        "soh": (6,),
    }.items()
    for word in words.split()
}
_SHORT = {"m": 0, "w": 2, "o": 2, "f": 4, "l": 5, "so": 6, "son": 6, "sonn": 6}
_SIGNS = {"†": " sun ", "✝": " sun ", "⚒": " werktags ", "🛠": " werktags "}
_BRITISH_DAYS = {"M": 0, "T": 1, "W": 2, "Th": 3, "F": 4, "S": 5, "Su": 6}
_BRITISH = re.compile(r"((?:Th|Su|[MTWFS])+)([OX])")  # only, or excepted


def _one_of(words: str) -> re.Pattern[str]:
    return re.compile("|".join(words.split()))


_THROUGH = _one_of("- til till bis through thru until tom")
_EXCEPT = _one_of(
    "except excepted excluding excl not undtagen undtaget undt ikke ikkje ej unntatt unnt utom inte ausser "
    "nicht ohne ausgenommen x no ingen inga keine? closed lukket stengt staengt"
)
_HOLIDAY = _one_of(r"holidays? hols? bh hellig\w* helgdag\w* helgedag\w* helgd helgfri\w* feiertag\w* feiert")
_IDLE = _one_of(
    "and og och und u samt sowie also or eller oder only kun bare berre endast nur runs? running operates? "
    "does will koerer kjoerer koeres gaar trafikeras verkehrt faehrt trains? toget? togene taaget? zug zuege "
    "this these paa om i an am every hver varje jeden days? dage? dager dagar tage? from fra fraan von "
    "bank public but men jedoch aber dog services? koersel kjoering trafikk? verkehr verkehren taagen"
)
_MONTH = (
    r"(?:jan(?:uar[yi]?)?|feb(?:ruar[yi]?)?|mar(?:ch|ts|s)?|märz|apr(?:il)?|ma[yij]|jun[ei]?|jul[yi]?|"
    r"aug(?:usti?)?|sept?(?:ember)?|o[ck]t(?:ober)?|nov(?:ember)?|de[csz](?:ember)?)\b\.?"
)
_DATE = (
    rf"(?:\d{{4}}-\d\d-\d\d|\d\d?[./]\d\d?(?:[./]\d{{2,4}}|\.)?|(?:\d\d?(?:\.|st|nd|rd|th)? ?)?\b{_MONTH})"
)
_DATES = re.compile(rf"{_DATE}(?: \d{{4}})?(?: ?(?:[-–]|to|till?|bis|until) ?{_DATE}(?: \d{{4}})?)?")
_OF_DAYS = re.compile(
    r"\w(?:days|dage|dagar|dager|tags|tagen?)\b|ferie|\b(?:runs|kører|kjører|går|verkehrt) "
    r"(?:only|not|kun|bare|ikke|endast|ej|inte|nur|nicht)\b|\bnot run\b"
)
_OF_VALIDITY = re.compile(r"gyldig|gælder|gjelder|gäller|giltig|gültig|valid|printed|udskrevet|\bstand\b")
_LONGEST_TITLE = 16  # words
_DAY_NAMES = (
    translated("Mon"),
    translated("Tue"),
    translated("Wed"),
    translated("Thu"),
    translated("Fri"),
    translated("Sat"),
    translated("Sun"),
)


class Days(NamedTuple):
    days: tuple[Weekday, ...]
    dated: bool = False  # it also gives dates, which a line cannot hold
    five_or_six: bool = False  # "weekdays", which in older timetables include Saturday


def named(days: Sequence[Weekday]) -> Text:
    numbers = sorted(set(map(WEEKDAYS.index, days)))
    if len(numbers) == len(WEEKDAYS):
        return translated("daily")
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return joined((_DAY_NAMES[numbers[0]], _DAY_NAMES[numbers[-1]]), "–")
    return joined((_DAY_NAMES[number] for number in numbers), ", ")


def is_a_date(text: str) -> bool:
    """Or a span of them. "1.6" may as well be a class or a time."""
    return bool(_DATES.fullmatch(text.lower())) and not re.fullmatch(r"[\d.]{0,5}", text)


def is_british(text: str) -> bool:
    return _BRITISH.fullmatch(text) is not None


@lru_cache(maxsize=1024)
def _day(word: str) -> int | None:
    stem = word.removesuffix("n") if word.endswith("tagen") else word
    found = [day for day, names in enumerate(_NAMES) if any(n.startswith(stem) for n in names.split())]
    return _SHORT.get(word, found[0] if len(found) == 1 and len(word) > 1 else None)


def _is_english_day(word: str) -> bool:
    return len(word) > 1 and word.isalpha() and any(names.startswith(word) for names in _NAMES)


def _words(text: str) -> list[str]:
    """A hyphen that only shortens a word, as in "søn- og helligdage", is dropped."""
    text = re.sub(r"(?<=\w)[-–](?= ?[,/&+]| (?:og|och|und|u|and)\b)", " ", text)
    found = re.findall(r"[^\W\d_]+|\d+|[-–—−‐]|\.\.", text)
    return [folded(word) or "-" for word in found]


@lru_cache(maxsize=1024)
def read_days(text: str) -> Days | None:
    """None if any word of it is not understood. "SO" is taken as the British Saturdays only."""
    if british := _BRITISH.fullmatch(text):
        listed = [_BRITISH_DAYS[letters] for letters in re.findall("Th|Su|.", british[1])]
        return _as_days(listed if british[2] == "O" else [d for d in range(6) if d not in listed])
    if week := _as_a_week(text):
        return _as_days(week)
    plain = unicodedata.normalize("NFKC", text.translate(str.maketrans(_SIGNS))).lower()
    undated = _DATES.sub(" ", plain)
    words = _words(undated)
    if words == ["w"] or re.search(r"\d:\d", text):  # "W" is Wednesday, or the German werktags
        return None
    cuts = [i for i, word in enumerate(words) if _EXCEPT.fullmatch(word)]
    before, after = (words[: cuts[0]], words[cuts[0] + 1 :]) if cuts else (words, [])
    if cuts and not after and undated == plain:  # "Daily, Sundays excepted"
        start = int(bool(before) and before[0] in _GROUPS and len(before) > 1)
        before, after = before[:start], before[start:]
    runs, rests = _listed(before), _listed([word for word in after if not _EXCEPT.fullmatch(word)])
    if runs is None or rests is None or not (runs or rests):
        return None
    days = [day for day in runs or _EVERY_DAY if day not in rests]
    five_or_six = 5 not in runs + rests and not set(words).isdisjoint(_OF_FIVE_OR_SIX.split())
    return _as_days(days, undated != plain, five_or_six)


def _as_days(numbers: Sequence[int], dated: bool = False, five_or_six: bool = False) -> Days | None:
    days = tuple(WEEKDAYS[day] for day in dict.fromkeys(numbers))
    return Days(days, dated, five_or_six) if days else None


def _as_a_week(text: str) -> list[int]:
    """One sign for each day: "1111100", "MTWTF--" or "12345.."."""
    if (
        re.fullmatch(r"[01]{7}|[M1\W_][TD2\W_][WOM3\W_][TD4\W_][F5\W_][SL6\W_][S7\W_]", text)
        and " " not in text
    ):
        return [day for day, sign in enumerate(text) if sign.isalnum() and sign != "0"]
    return []


def _listed(words: list[str]) -> list[int] | None:
    days: list[int] = []
    through = follows_a_day = False
    for word in _without_idle(words):
        if _THROUGH.fullmatch(word):
            if through or not follows_a_day:
                return None
            through = True
            continue
        if word == "s" and days[-1:] == [5]:
            word = "sun"  # as in the Swedish "L, S"
        if _HOLIDAY.fullmatch(word) or (word in ("f", "h") and days[-1:] == [6] and not through):
            continue  # a railway's week has no holidays
        if re.fullmatch("[1-7]+", word) and list(word) == sorted(set(word)):
            found = [int(digit) - 1 for digit in word]
        else:
            found = list(_GROUPS.get(word, ())) or [day for day in (_day(word),) if day is not None]
        if not found or (through and len(found) > 1):
            return None
        if days == list(_EVERY_DAY):
            days = []  # "alle søndage"
        start = days[-1] if through else 0
        days += [(start + step) % 7 for step in range((found[0] - start) % 7 + 1)] if through else found
        through, follows_a_day = False, len(found) == 1
    return None if through else days


def _without_idle(words: list[str]) -> Iterator[str]:
    """Both "to" and "on" are English words, and also Thursday and Wednesday in Danish."""
    for before, word, after in zip(["", *words], words, [*words[1:], ""], strict=False):
        if word == "to" and (_is_english_day(before) or before.isdigit() or before == "m") and after:
            yield "-" if _is_english_day(after) or after.isdigit() or after == "f" else word
        elif word == "on" and (after in _GROUPS or (len(after) > 2 and _is_english_day(after))):
            continue
        elif word in ("hver", "every", "varje", "jeden") and after in ("dag", "day", "tag"):
            yield "daily"
        elif not _IDLE.fullmatch(word) and not (
            word == "on" and not after and before in ("runs", "only", "not")
        ):
            yield word


def _is_a_day_in_full(word: str) -> bool:
    return len(word) > 4 and (word in _GROUPS or _day(word) is not None)


@lru_cache(maxsize=1024)
def speaks_of_days(text: str) -> bool:
    """For words that nothing labels as days, such as a remark or a footnote."""
    words = _words(text.lower())
    if (
        is_british(text)
        or text in _SIGNS
        or _OF_DAYS.search(text.lower())
        or any(map(_is_a_day_in_full, words))
    ):
        return True
    is_worded = sum(len(word) for word in words if word.isalpha()) > 1 and words not in (["all"], ["alle"])
    return (is_worded or bool(re.search("[①-⑦]", text))) and read_days(text) is not None


def days_in_title(title: str) -> str:
    """The part of "Askov–Coldby, lørdage og søndage 2026" that gives days. "Valid from Monday" gives none."""
    found = list(re.finditer(r"[^\W\d_]+", title))[:_LONGEST_TITLE]
    pieces = (
        (first.start(), title[first.start() : last.end()])
        for place, first in enumerate(found)
        for last in found[place:]
    )
    understood = [
        (start, piece)
        for start, piece in pieces
        if speaks_of_days(piece) and (days := read_days(piece)) and not days.dated
        if any(map(_is_a_day_in_full, _words(piece))) or sum(_day(w) is not None for w in _words(piece)) > 1
    ]
    start, longest = max(understood, key=lambda pair: len(pair[1]), default=(0, ""))
    return "" if _OF_VALIDITY.search(title[:start].lower()) and _DATES.search(title.lower()) else longest
