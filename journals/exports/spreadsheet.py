"""CSV. Danish Excel parts columns at semicolons and English at commas, but both read UTF-16 with tabs."""

import codecs
import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from interlocking.vocabulary.terms import EntryKind
from interlocking.vocabulary.times import SECOND
from journals.exports.selection import Progress, Selection
from journals.rows import Row
from journals.wording import in_utc, railway_day, railway_time

# What a spreadsheet would work out, or turn into another number or a date: =1+1, 007, 1E5, 1-2.
_NOT_LEFT_ALONE = re.compile(r"""[\s"']*[=+\-@]|[\t\r\n]|(0\d+|\d+[eE]\d+|\d+(-\d+)+)\Z""")


def _ground(kind: EntryKind) -> Callable[[Row], int | None]:
    return lambda row: next((g.row.entry.number for g in row.grounds if g.kind is kind and g.row), None)


_COLUMNS: tuple[tuple[StrOrPromise, Callable[[Row], object]], ...] = (
    (_("No."), lambda row: row.entry.number),
    (_("Day no."), lambda row: railway_day(row.entry.at_ms)),
    (_("Railway time"), lambda row: railway_time(row.entry.at_ms)),
    (_("Post"), lambda row: row.place),
    (_("Journal"), lambda row: row.book),
    (_("Kind"), lambda row: row.kind),
    (_("Danish text"), lambda row: row.entry.text_da),
    (_("English text"), lambda row: row.entry.text_en),
    (_("Person"), lambda row: row.entry.person_name),
    (_("Account no."), lambda row: row.entry.person_id),
    (_("Seat"), lambda row: row.entry.seat),
    (_("Other party"), lambda row: row.entry.other_party),
    (_("Track"), lambda row: row.track),
    (_("Train"), lambda row: row.entry.train),
    (_("Seconds late"), lambda row: None if row.entry.late_ms is None else row.entry.late_ms // SECOND),
    (_("Rule"), lambda row: row.entry.rule),
    (_("Request"), _ground(EntryKind.REQUEST)),
    (_("Station distance"), _ground(EntryKind.STATION_DISTANCE)),
    (_("Order"), _ground(EntryKind.ORDER)),
    (_("About entry"), lambda row: row.entry.refers_to),
    (_("Corrected by"), lambda row: " ".join(map(str, row.corrections))),
    (_("Real time"), lambda row: in_utc(row.entry.written_at)),
    (_("Hash"), lambda row: row.entry.hash),
)


def as_cell(value: object) -> object:
    """Text that a spreadsheet would not leave alone gets the apostrophe that marks it as text."""
    if value is None or isinstance(value, int):
        return value
    text = str(value)
    return f"'{text}" if _NOT_LEFT_ALONE.match(unicodedata.normalize("NFKC", text)) else text


def write_for_excel(selection: Selection, on_progress: Progress) -> Iterator[bytes]:
    yield codecs.BOM_UTF16_LE
    yield from (text.encode("utf-16-le") for text in _text(selection, on_progress, "\t"))


def write_plain(selection: Selection, on_progress: Progress) -> Iterator[bytes]:
    yield codecs.BOM_UTF8
    yield from (text.encode() for text in _text(selection, on_progress, ","))


def _text(selection: Selection, on_progress: Progress, delimiter: str) -> Iterator[str]:
    def lines(rows: Iterable[Iterable[object]]) -> str:
        text = io.StringIO()
        writer = csv.writer(text, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerows(map(as_cell, row) for row in rows)
        return text.getvalue()

    yield lines([(heading for heading, _value in _COLUMNS)])
    for rows in selection.batches(on_progress):
        yield lines((value(row) for _heading, value in _COLUMNS) for row in rows)
