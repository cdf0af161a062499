"""What came in, which a report opens with."""

from collections import Counter
from collections.abc import Sequence

from msgspec import Struct

from importing.days import named
from importing.wording import translated
from interlocking.layout import Line
from interlocking.layout.model import TimetabledTrain
from interlocking.vocabulary.text import Text, joined, verbatim

_STATIONS = translated("Stations ({count}): {names}.")
_ADDED = translated("Trains added ({count}): {names}.")
_REPLACED = translated("Trains replaced ({count}): {names}.")
_REMOVED = translated("Trains removed ({count}): {names}.")
_DAYS = translated("Days: {days}.")
_AND_MORE = translated("and {count} more")
_MOST_NAMED = 40


class Summary(Struct, frozen=True):
    stations: tuple[str, ...]  # the names of those at which the file's trains call, and of all on a new line
    added: tuple[str, ...]
    replaced: tuple[str, ...]
    removed: tuple[str, ...]
    sentences: tuple[Text, ...]


def _listed(names: Sequence[str]) -> Text:
    rest = [_AND_MORE.fill(count=len(names) - _MOST_NAMED)] * (len(names) > _MOST_NAMED)
    return joined((verbatim(", ".join(names[:_MOST_NAMED])), *rest))


def summary_of(line: Line, trains: Sequence[TimetabledTrain], before: Line | None) -> Summary:
    """`trains` are the file's."""
    called = {call.at for train in trains for call in train.calls}
    stations = tuple(p.name for p in line.posts if p.id in called or (before is None and p.is_station))
    old = dict.fromkeys(train.number for train in (before.trains if before else ()))
    left = {train.number for train in line.trains}
    added = tuple(train.number for train in trains if train.number not in old)
    replaced = tuple(train.number for train in trains if train.number in old)
    removed = tuple(number for number in old if number not in left)
    lists = ((_STATIONS, stations), (_ADDED, added), (_REPLACED, replaced), (_REMOVED, removed))
    sentences = [text.fill(count=len(names), names=_listed(names)) for text, names in lists if names]
    if days := Counter(named(train.days) for train in trains):
        counted = (joined((text, verbatim(f"({count})"))) for text, count in days.most_common())
        sentences.append(_DAYS.fill(days=joined(counted, "; ")))
    return Summary(stations, added, replaced, removed, tuple(sentences))
