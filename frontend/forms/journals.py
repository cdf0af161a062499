"""The supervisor's filters. They are sent by GET, so an address is a search that can be kept or passed on."""

from django import forms
from django.db.models import F, Q, QuerySet
from django.http import QueryDict
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from frontend.forms.base import Form, LineOfText
from frontend.forms.railways import TimeOfDayField
from frontend.paging import Page, page_of
from frontend.rows import Reader
from frontend.wording import BOOKS, ENTRY_KINDS, told_apart
from interlocking.times import DAY, MINUTE
from journals import search
from journals.models import JournalEntry

AUTOMATIC = "automatic"
_LARGEST = 10**10  # beyond any real day or entry, and within the database's integers even as milliseconds


class PagingForm(Form):
    before = forms.IntegerField(required=False, min_value=0, max_value=_LARGEST)
    after = forms.IntegerField(required=False, min_value=0, max_value=_LARGEST)

    def page_of(self, entries: QuerySet[JournalEntry]) -> Page:
        """A garbled address gives the first page."""
        place = self.cleaned_data if self.is_valid() else {}
        return page_of(entries, before=place.get("before"), after=place.get("after"))


class FilterForm(Form):
    post = forms.ChoiceField(label=_("Post"), required=False)
    train = LineOfText(label=_("Train"), required=False, max_length=100)
    person = forms.ChoiceField(label=_("Person"), required=False)
    kind = forms.ChoiceField(label=_("Kind"), required=False)
    journal = forms.ChoiceField(label=_("Journal"), required=False)
    day = forms.IntegerField(label=_("Day no."), required=False, min_value=1, max_value=_LARGEST)
    since = TimeOfDayField(label=_("From"), required=False)
    until = TimeOfDayField(label=_("To"), required=False)

    def __init__(self, query: QueryDict, reader: Reader) -> None:
        super().__init__(query)
        self.railway_id = reader.railway_id
        people = [(AUTOMATIC, gettext("Automatic")), *told_apart(search.people(reader.railway_id))]
        choices = {
            "post": reader.posts.items(),
            "person": people,
            "kind": ENTRY_KINDS.items(),
            "journal": BOOKS.items(),
        }
        for name, offered in choices.items():
            self.offer(name, [("", gettext("All")), *((str(value), label) for value, label in offered)])

    def entries(self) -> QuerySet[JournalEntry]:
        """Nothing while a filter is wrong: ignoring it would pass off one search as another."""
        if not self.is_valid():
            return JournalEntry.objects.none()
        wanted = self.cleaned_data
        opens_ms = wanted["since"] or 0
        closes_ms = DAY if wanted["until"] is None else wanted["until"] + MINUTE  # its whole minute counts
        overnight = closes_ms <= opens_ms
        midnight_ms = None if wanted["day"] is None else (wanted["day"] - 1) * DAY
        filters = search.Filters(
            book=wanted["journal"],
            post=wanted["post"],
            train=wanted["train"],
            kind=wanted["kind"],
            person_id="" if wanted["person"] == AUTOMATIC else wanted["person"],
            automatic=wanted["person"] == AUTOMATIC,
            from_ms=None if midnight_ms is None else midnight_ms + opens_ms,
            until_ms=None if midnight_ms is None else midnight_ms + closes_ms + (DAY if overnight else 0),
        )
        entries = search.search(self.railway_id, filters)
        if midnight_ms is not None or (opens_ms, closes_ms) == (0, DAY):
            return entries
        opened, not_closed = Q(time_of_day__gte=opens_ms), Q(time_of_day__lt=closes_ms)
        on_any_day = opened | not_closed if overnight else opened & not_closed
        return entries.alias(time_of_day=F("at_ms") % DAY).filter(on_any_day)
