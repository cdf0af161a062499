"""Pages of journal entries, cut by entry number: they stay put while new entries are written."""

from dataclasses import dataclass

from django.db.models import QuerySet

from journals.models import JournalEntry

ENTRIES_PER_PAGE = 50


@dataclass(frozen=True)
class Page:
    entries: list[JournalEntry]  # newest first
    older: int | None  # the `before` of the next page, if there is one
    newer: int | None  # the `after` of the previous page


def page_of(entries: QuerySet[JournalEntry], *, before: int | None, after: int | None) -> Page:
    if after is not None:
        shown = list(entries.filter(number__gt=after).order_by("number")[:ENTRIES_PER_PAGE])[::-1]
    else:
        window = entries if before is None else entries.filter(number__lt=before)
        shown = list(window.order_by("-number")[:ENTRIES_PER_PAGE])
    if not shown:
        return Page([], None, None)
    newest, oldest = shown[0].number, shown[-1].number
    return Page(
        shown,
        older=oldest if entries.filter(number__lt=oldest).exists() else None,
        newer=newest if entries.filter(number__gt=newest).exists() else None,
    )
