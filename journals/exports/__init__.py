"""The journals as files. Every format is written a piece at a time, in constant memory."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from journals.exports import book, lines, spreadsheet
from journals.exports.selection import Progress, Selection
from journals.wording import file_name


@dataclass(frozen=True)
class Format:
    name: StrOrPromise
    purpose: StrOrPromise
    suffix: Callable[[Selection], str]
    write: Callable[[Selection, Progress], Iterator[bytes]]
    takes_filters: bool = True  # besides the time

    def file_name(self, selection: Selection) -> str:
        return file_name(selection.name, selection.description, suffix=self.suffix(selection))


FORMATS = {
    "pdf": Format(_("Journal book (PDF)"), _("To print, bind or send."), book.suffix, book.write),
    "csv": Format(
        _("CSV for Excel"),
        _("Opens in columns in both Danish and English Excel."),
        lambda _: "csv",
        spreadsheet.write_for_excel,
    ),
    "csv-utf8": Format(
        _("CSV for other programs"), _("UTF-8, with commas."), lambda _: "csv", spreadsheet.write_plain
    ),
    "jsonl": Format(
        _("JSON Lines"),
        _("The whole chain for the time chosen, whatever the other filters. It can be verified anywhere."),
        lambda _: "jsonl",
        lines.write,
        takes_filters=False,
    ),
}
