"""The journals as a ruled book. A PDF is put together in memory, so a long one is bound in volumes."""

from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain, count, islice
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

from django.utils import timezone
from django.utils.translation import gettext as _
from reportlab.lib.colors import Color
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from interlocking.audit.entries import BY_HAND, FINDINGS
from interlocking.vocabulary.terms import EntryKind
from journals.exports import paper
from journals.exports.paper import BOLD, ITALIC, PLAIN, SOFT, printable
from journals.exports.selection import Progress, Selection
from journals.rows import Row
from journals.wording import in_groups, in_utc, language, railway_day, railway_time

ENTRIES_IN_A_VOLUME = 5000

_WIDTH, _HEIGHT = A4
_LEFT, _RIGHT = 20 * mm, _WIDTH - 12 * mm  # room on the left to bind it
_EDGES = (_LEFT, _LEFT + 14 * mm, _LEFT + 29 * mm, _LEFT + 58 * mm, _RIGHT - 28 * mm, _RIGHT)
_TOP, _BOTTOM = _HEIGHT - 28 * mm, 20 * mm
_SIZE, _SMALL, _LEADING, _PADDING = 9, 7.5, 11, 3
_IN_RED = (
    *BY_HAND,
    *FINDINGS,
    EntryKind.DISORDER,
    EntryKind.OVERDUE,
    EntryKind.WORK_VEHICLE,
    EntryKind.CORRECTION,
)


def suffix(selection: Selection) -> str:
    return "zip" if selection.has_more_than(ENTRIES_IN_A_VOLUME) else "pdf"


def write(selection: Selection, on_progress: Progress) -> Iterator[bytes]:
    rows = chain.from_iterable(selection.batches(on_progress))
    if suffix(selection) == "pdf":
        yield _Volume(selection, None).filled_with(rows)
        return
    shelf = _Drain()
    with ZipFile(shelf, "w", ZIP_DEFLATED) as volumes:
        for number, first in zip(count(1), rows):
            own = chain([first], islice(rows, ENTRIES_IN_A_VOLUME - 1))
            volumes.writestr(f"journal-{number:03}.pdf", _Volume(selection, number).filled_with(own))
            yield shelf.emptied()
    yield shelf.emptied()


class _Drain:
    """A file that cannot be sought in, so that a ZIP is written straight through."""

    def __init__(self) -> None:
        self._written: list[bytes] = []

    def write(self, data: bytes, /) -> int:
        self._written.append(data)
        return len(data)

    def flush(self) -> None:
        pass

    def close(self) -> None:
        pass

    def emptied(self) -> bytes:
        data, self._written = b"".join(self._written), []
        return data


class _Words(NamedTuple):
    text: str
    font: str = PLAIN
    size: float = _SIZE
    ink: Color = paper.INK


class _Volume:
    def __init__(self, selection: Selection, number: int | None) -> None:
        self.selection, self.description = selection, selection.description
        self.title = _("Journal") if number is None else _("Journal, volume %(number)s") % {"number": number}
        self.file = BytesIO()
        self.canvas = Canvas(self.file, A4, lang=language())
        self.canvas.setTitle(f"{selection.name}: {self.title}")
        self.y = _TOP
        self.day: int | None = None
        self.last: Row | None = None

    def filled_with(self, rows: Iterable[Row]) -> bytes:
        self._cover()
        for row in rows:
            self._enter(row)
        if self.last:
            self._finish_page()
        self.canvas.save()
        return self.file.getvalue()

    def _cover(self) -> None:
        end, canvas = self.selection.end, self.canvas
        canvas.setStrokeColor(paper.IRON)
        for inset, weight in ((30 * mm, 2.0), (32 * mm, 0.5)):
            canvas.setLineWidth(weight)
            canvas.rect(inset, inset + 55 * mm, _WIDTH - 2 * inset, _HEIGHT - 2 * inset - 80 * mm)
        place = _("After entry %(entry)s and log record %(record)s.")
        y = _HEIGHT - 75 * mm
        for words, gap in (
            (_Words(self.title, BOLD, 30, paper.IRON), 6 * mm),
            (_Words(self.selection.name, BOLD, 18), 3 * mm),
            (_Words(self.description, PLAIN, 13), 16 * mm),
            (_Words(_("The head of the chain"), BOLD, 10), 0),
            (_Words(place % {"entry": end.last_entry, "record": end.sequence}, PLAIN, 10), 0),
            (_Words(in_groups(end.hash), PLAIN, 10), 6 * mm),
            (_Words(_("Printed %(moment)s.") % {"moment": in_utc(timezone.now())}, PLAIN, 10, SOFT), 0),
        ):
            for line in _wrapped(words, _WIDTH - 76 * mm):
                y -= words.size * 1.25
                self._pen(line).drawCentredString(_WIDTH / 2, y, line.text)
            y -= gap
        canvas.showPage()

    def _enter(self, row: Row) -> None:
        cells = [
            [line for words in cell if words.text for line in _wrapped(words, right - left - 2 * _PADDING)]
            for cell, left, right in zip(_cells(row), _EDGES, _EDGES[1:], strict=False)
        ]
        lines, day = max(map(len, cells)), railway_day(row.entry.at_ms)
        if day != self.day or self.y - lines * _LEADING - _PADDING < _BOTTOM:
            self._turn_page(day)
        for index in range(lines):
            if self.y - _LEADING - _PADDING < _BOTTOM:  # an entry that is longer than a page
                self._turn_page(day)
            self.y -= _LEADING
            for cell, left in zip(cells, _EDGES, strict=False):
                for line in cell[index : index + 1]:
                    self._pen(line).drawString(left + _PADDING, self.y + 1, line.text)
            self.last = row
        self.y -= _PADDING
        self._rule(_LEFT, self.y, _RIGHT, self.y, paper.RULED)

    def _turn_page(self, day: int) -> None:
        if self.last:
            self._finish_page()
        self.day, self.y = day, _TOP
        running = _Words(f"{self.selection.name} · {self.description}", BOLD, 11, paper.IRON)
        line = _wrapped(running, _RIGHT - _LEFT - 25 * mm)[0]
        self._pen(line).drawString(_LEFT, _TOP + 10 * mm, line.text)
        self.canvas.drawRightString(_RIGHT, _TOP + 10 * mm, _("Day %(day)s") % {"day": day})
        self._pen(_Words("", BOLD, _SMALL, SOFT))
        headings = (_("No."), _("Time"), _("Journal"), _("Entry"), _("By whom"))
        for heading, left in zip(headings, _EDGES, strict=False):
            self.canvas.drawString(left + _PADDING, _TOP + 5, heading.upper())
        for y in (_TOP, _TOP + 1.5):
            self._rule(_LEFT, y, _RIGHT, y, paper.MARGIN_LINE)
        for x in (_EDGES[1], *_EDGES[3:-1]):
            self._rule(x, _TOP, x, _BOTTOM, paper.RULED)
        for x in (_EDGES[2] - 1.5, _EDGES[2]):
            self._rule(x, _TOP + 14, x, _BOTTOM, paper.MARGIN_LINE)

    def _finish_page(self) -> None:
        assert self.last is not None
        entry = self.last.entry
        foot = _("Hash of entry %(number)s: %(hash)s") % {"number": entry.number, "hash": entry.hash}
        self._pen(_Words("", PLAIN, _SMALL, SOFT)).drawString(_LEFT, _BOTTOM - 6 * mm, printable(foot))
        self.canvas.drawRightString(_RIGHT, _BOTTOM - 6 * mm, paper.page_number(self.canvas))
        self.canvas.showPage()

    def _pen(self, words: _Words) -> Canvas:
        self.canvas.setFont(words.font, words.size)
        self.canvas.setFillColor(words.ink)
        return self.canvas

    def _rule(self, x1: float, y1: float, x2: float, y2: float, ink: Color) -> None:
        self.canvas.setStrokeColor(ink)
        self.canvas.setLineWidth(0.4)
        self.canvas.line(x1, y1, x2, y2)


def _cells(row: Row) -> list[list[_Words]]:
    entry = row.entry
    cited = [
        _("%(ground)s: no. %(number)s") % {"ground": ground.title, "number": ground.row.entry.number}
        for ground in row.grounds
        if ground.row and row.by_hand
    ]
    notes = [
        _("%(ground)s: no. %(number)s") % {"ground": note.kind, "number": note.entry.number}
        for note in row.notes
    ]
    return [
        [_Words(str(entry.number), size=_SMALL, ink=SOFT)],
        [_Words(railway_time(entry.at_ms), BOLD)],
        [_Words(row.place, BOLD, 8), _Words(str(row.book), size=_SMALL, ink=SOFT)],
        [
            _Words(row.words, ink=paper.RED if entry.kind in _IN_RED else paper.WRITTEN),
            _Words(row.gloss, ITALIC, 8, SOFT),
            _Words(" · ".join(cited), size=_SMALL, ink=SOFT),
            _Words(" · ".join(notes), BOLD, _SMALL, paper.RED),
        ],
        [
            _Words(row.signer, ITALIC, _SMALL, SOFT) if entry.automatic else _Words(row.signer, BOLD),
            _Words(str(row.seat), size=_SMALL, ink=SOFT),
        ],
    ]


def _wrapped(words: _Words, width: float) -> list[_Words]:
    lines = []
    for line in simpleSplit(printable(words.text, words.font), words.font, words.size, width):
        while stringWidth(line, words.font, words.size) > width:  # one word, which must not run off the page
            fits = 1
            while stringWidth(line[: fits + 1], words.font, words.size) <= width:
                fits += 1
            lines.append(line[:fits])
            line = line[fits:]
        lines.append(line)
    return [words._replace(text=line) for line in lines]
