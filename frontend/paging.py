"""Pages of journal entries, cut by entry number: they stay put while new entries are written."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, Protocol, TypeVar

from django import forms
from django.http import QueryDict

from journals import search
from journals.models import JournalEntry

ENTRIES_PER_PAGE = 50
LARGEST = 10**10  # beyond any real day or entry, and within the database's integers even as milliseconds

_T = TypeVar("_T")
_T_co = TypeVar("_T_co", covariant=True)


@dataclass(frozen=True)
class Page(Generic[_T]):
    entries: list[_T]  # newest first
    older: int | None = None  # the `before` of the next page, if there is one
    newer: int | None = None  # the `after` of the previous page


class Finder(Protocol[_T_co]):
    """As `search.find`: the oldest first with `after`, else the newest."""

    def __call__(self, *, limit: int, before: int | None, after: int | None) -> Sequence[_T_co]: ...


class _Place(forms.Form):
    before = forms.IntegerField(required=False, min_value=0, max_value=LARGEST)
    after = forms.IntegerField(required=False, min_value=0, max_value=LARGEST)


def page_of(query: QueryDict, find: Finder[_T], number: Callable[[_T], int], size: int) -> Page[_T]:
    """A garbled address gives the first page."""
    form = _Place(query)
    place = form.cleaned_data if form.is_valid() else {}
    after = place.get("after")
    before = place.get("before") if after is None else None
    found = find(limit=size + 1, before=before, after=after)
    shown = list(found[:size] if after is None else found[:size][::-1])
    if not shown:
        return Page([])
    newest, oldest, more = number(shown[0]), number(shown[-1]), len(found) > size
    has_older = more if after is None else find(limit=1, before=oldest, after=None)
    has_newer = more if after is not None else before is not None and find(limit=1, before=None, after=newest)
    return Page(shown, oldest if has_older else None, newest if has_newer else None)


def page_of_entries(
    query: QueryDict, railway_id: int, filters: search.Filters | None, size: int = ENTRIES_PER_PAGE
) -> Page[JournalEntry]:
    if filters is None:
        return Page([])
    return page_of(query, partial(search.find, railway_id, filters), lambda entry: entry.number, size)
