"""Gives trains their days, from a row of days, a footnote, a title or a sheet's name, or else asks."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from importing.days import days_in_title, is_british, named, read_days, speaks_of_days
from importing.drafts import DraftTrain
from importing.limits import MAX_CELL_LENGTH
from importing.report import Place, Question, Refused, Report
from importing.sheets import Row
from importing.spreadsheets.cells import REQUEST_MARKS, plain_mark
from importing.spreadsheets.timing import Run
from importing.times import is_blank
from importing.wording import translated
from interlocking.layout.model import WEEKDAYS, Weekday
from interlocking.vocabulary.text import Text

NEVER = "never"  # the answer that leaves the trains out

_NOT_UNDERSTOOD = translated(
    "Train {train}: “{text}” is not understood as days of the week. On which does it run?"
)
_BAD_ANSWER = translated("“{text}” is not understood as days of the week. Write them as mon-fri or sat,sun.")
_READ_AS = translated("“{text}” is taken as {days}.")
_FROM_A_TITLE = translated("Because of “{text}”, trains are taken to run {days}.")
_DATED = translated("“{text}” is taken as {days} all year, since a line has no dates.")
_LEFT_OUT = translated("Train {train} is left out, as was answered for “{text}”.")
_NO_DAY_LEFT = translated("Train {train} is left out: no day fits all of “{text}”.")
_UNEXPLAINED = translated(
    "Train {train}: the file does not explain the mark in “{text}”, so it is passed over."
)
_AT_ONE_CALL = translated(
    "Train {train}: “{text}” has the footnote “{name}”, but the call is kept on all its days."
)
_FOOTNOTE = re.compile(
    r"(\(?(?:[^\W_]{1,3}|[^\w\s(]{1,3})[)⁾]?)(?: ?[=:–-] ?| )(.{3,})|([*†‡§#¹²³]+)(\w.{2,})"
)


class Said(NamedTuple):
    """Words that give a train's days."""

    place: Place
    text: str
    is_a_title: bool = False


class Footnotes:
    def __init__(self, rows: Iterable[Row]) -> None:
        self._notes: dict[str, list[Said]] = {}
        self.places: set[Place] = set()
        self.heeded: set[Place] = set()
        for row in rows:
            cells = [cell for cell in row.cells if cell]
            for text in (" ".join(cells),) if len(cells) <= 3 and len(cells[0]) <= 4 else cells[:3]:
                for part in re.split(r"; |(?<=\.) (?=\S{1,2}(?:\)| ?=) )", text):
                    if found := _FOOTNOTE.fullmatch(part):
                        self.places.add(row.place)
                        said = Said(row.place, found[2] or found[4])
                        self._notes.setdefault(plain_mark(found[1] or found[3]), []).append(said)

    def find(self, mark: str, place: Place) -> Said | None:
        """The first below the place, since each table may have its own."""
        its = self._notes.get(plain_mark(mark), [])
        found = next(
            (said for said in its if (said.place.row or 0) > (place.row or 0)), its[-1] if its else None
        )
        if found:
            self.heeded.add(found.place)
        return found


def title_days(row: Row) -> Said | None:
    """Of a row that stands alone above a table, and is no footnote."""
    cells = [cell for cell in row.cells if cell]
    if len(cells) > 3 or re.match(r"\(?(?:[^\W_][ )]|[*†‡§#¹²³]|\w{1,3} ?=)", " ".join(cells)):
        return None
    return next((Said(row.place, days, True) for cell in cells if (days := days_in_title(cell))), None)


class RunningDays:
    """Gathers what is said of each train in a file, so that all its questions are asked at once."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._said: list[tuple[DraftTrain, list[Said]]] = []

    def add(self, train: DraftTrain, said: Iterable[Said]) -> None:
        self._said.append((train, list(dict.fromkeys(said))))

    def add_where_unsaid(self, trains: Iterable[DraftTrain], said: Said) -> bool:
        among = set(map(id, trains))
        unsaid = [its for train, its in self._said if id(train) in among and not its]
        for its in unsaid:
            its.append(said)
        return bool(unsaid)

    def labelled(self, text: str, place: Place, footnotes: Footnotes) -> list[Said]:
        """Of a cell that is known to give days."""
        if footnote := len(text) <= 4 and not text.isdigit() and footnotes.find(text, place):
            return [Said(place, footnote.text)]
        return [] if is_blank(text) and not speaks_of_days(text) and "*" not in text else [Said(place, text)]

    def remarked(self, text: str, place: Place, footnotes: Footnotes) -> list[Said]:
        """Of a cell that may say anything."""
        marks = text.replace(",", " ").split()
        notes = [footnotes.find(mark, place) for mark in marks if len(mark) <= 3 and not mark.isdigit()]
        if notes and len(notes) == len(marks) and all(notes):
            return [Said(place, note.text) for note in notes if note and speaks_of_days(note.text)]
        return [Said(place, text)] if speaks_of_days(text) else []

    def marked(self, run: Run, footnotes: Footnotes) -> list[Said]:
        """A footnote at a train's first time is about the whole train."""
        said = []
        timed = [visit for visit in run.visits if visit.moments]
        for visit in timed:
            for place, mark, text in visit.marks:
                footnote = footnotes.find(mark, place)
                words = footnote.text if footnote else mark
                if not speaks_of_days(words):
                    if footnote:  # such as "sets down only", which no rule depends on
                        remarks = filter(None, dict.fromkeys((visit.call.remark, words)))
                        visit.call.remark = "; ".join(remarks)[:MAX_CELL_LENGTH]
                    elif mark not in REQUEST_MARKS and mark not in ("a", "d"):
                        self._report.warn(place, _UNEXPLAINED, train=run.train.number, text=text)
                elif any(mark == its for _, its, _ in timed[0].marks):
                    said.append(Said(timed[0].call.place, words))
                else:
                    self._report.warn(place, _AT_ONE_CALL, train=run.train.number, text=text, name=words)
        return said

    def settle(self) -> list[DraftTrain]:
        """The trains that run."""
        first: dict[str, tuple[DraftTrain, Said]] = {}
        for train, its in self._said:
            for said in its:
                first.setdefault(said.text, (train, said))
        meant = {text: self._meaning(train, said, first) for text, (train, said) in first.items()}
        for text, (_, said) in first.items():
            if meant[text] is None:
                question = self._report.questions[f"days {text}"]
                raise Refused(question.text, said.place, question)
        return [train for train, its in self._said if self._give(train, its, meant)]

    def _give(self, train: DraftTrain, its: list[Said], meant: dict[str, tuple[Weekday, ...] | None]) -> bool:
        # What is said of the train narrows its table's title, unless it goes against it.
        for among in (its, [said for said in its if not said.is_a_title]):
            lists = [meant[said.text] or () for said in sorted(among, key=lambda said: said.is_a_title)]
            train.days = tuple(day for day in (lists or [WEEKDAYS])[0] if all(day in days for days in lists))
            if train.days or not all(lists):
                break
        if not train.days:
            cause = _NO_DAY_LEFT if all(meant[said.text] for said in its) else _LEFT_OUT
            self._report.left_out(train.place, cause, train=train.number, text=", ".join(s.text for s in its))
        return bool(train.days)

    def _meaning(self, train: DraftTrain, said: Said, others: Iterable[str]) -> tuple[Weekday, ...] | None:
        option = f"days {said.text}"
        days, doubt = _likeliest(said, others)
        answer = self._report.answer(option)
        if days is None:
            text = _NOT_UNDERSTOOD.fill(train=train.number, text=said.text)
        elif doubt:
            text = doubt.fill(text=said.text, days=named(days))
            if not answer:
                self._report.doubt(said.place, text, option)
        elif answer:
            text = _READ_AS.fill(text=said.text, days=named(days))
        else:
            return days
        if answer and answer != NEVER and read_days(answer) is None:
            raise Refused(_BAD_ANSWER.fill(text=answer))
        if answer:
            days = found.days if (found := read_days(answer)) else ()
        chosen = "" if days is None else " ".join(days) or NEVER
        self._report.questions[option] = Question(
            option, text, tuple((d, named([d])) for d in WEEKDAYS), chosen
        )
        return days


def _likeliest(said: Said, others: Iterable[str]) -> tuple[tuple[Weekday, ...] | None, Text | None]:
    """With what there is to tell, if the words could mean something else."""
    found = read_days(said.text)
    if found is None:
        return None, None
    if said.text == "SO" and not any(is_british(text) for text in others if text not in ("SO", "MO")):
        is_german = any(re.search(r"\b(?:SA|FR)\b|TAG|TGL", text) for text in others)
        return ("sun",) if is_german else ("sat",), _READ_AS
    if said.is_a_title and found.days != WEEKDAYS:
        return found.days, _FROM_A_TITLE
    if found.five_or_six:
        readings = filter(None, map(read_days, others))
        if not any("sat" in other.days and len(other.days) < 6 for other in readings if other != found):
            return found.days, _READ_AS
    return found.days, _DATED if found.dated else None
