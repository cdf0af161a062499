"""The supervisor's reading of the journals, and the remarks and corrections that are added to them."""

from itertools import groupby

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.journals import FilterForm, NoteForm
from frontend.paging import ENTRIES_PER_PAGE, page_of_entries
from frontend.views.exports import last_check
from interlocking.audit.entries import BY_HAND
from interlocking.vocabulary.terms import EntryKind
from journals import search
from journals.models import JournalEntry
from journals.rows import Reader
from operations.railways import supervision

_LINES_OF_CONTEXT = 10
_SIDE_BY_SIDE_FILTERS = ("left", "right", "words", "train", "kind", "journal", "day", "since", "until")


@guards.journal_readers
@require_safe
def journals(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    reader = Reader(visit.railway.pk)
    filters = FilterForm(request.GET, reader)
    page = page_of_entries(request.GET, visit.railway.pk, filters.filters())
    return visit.render(
        request,
        "frontend/journals/all.html",
        filters=filters,
        page=page,
        rows=reader.rows(page.entries),
        check=last_check(visit.railway),
    )


@guards.journal_readers
@require_safe
def side_by_side(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    """What one act wrote at both posts stands on one line, so a telegram faces its copy."""
    reader = Reader(visit.railway.pk)
    query = request.GET.copy()
    first = reader.line.sections[0] if reader.line else None
    left = query["left"] = query.get("left") or query.get("post") or (first.start if first else "")
    beside = next(iter(reader.line.neighbours(left)), "") if reader.line and left in reader.posts else ""
    right = query["right"] = query.get("right") or beside or (first.start if first else "")
    filters = FilterForm(query, reader, _SIDE_BY_SIDE_FILTERS)
    filters.initial = {"left": left, "right": right}  # choosing the posts is not yet a search
    page = page_of_entries(query, visit.railway.pk, filters.filters())
    acts = (
        list(rows)[::-1] for _, rows in groupby(reader.rows(page.entries), lambda row: row.entry.sequence)
    )
    lines = [
        (rows[0].entry, [[r for r in rows if r.entry.post == side] for side in (left, right)])
        for rows in acts
    ]
    return visit.render(
        request,
        "frontend/journals/side_by_side.html",
        filters=filters,
        page=page,
        lines=lines,
        names=[reader.name_of(left), reader.name_of(right)],
    )


@guards.journal_readers
def entry(request: HttpRequest, visit: guards.Visit, number: int) -> HttpResponse:
    railway_id = visit.railway.pk
    shown = get_object_or_404(JournalEntry, log_id=railway_id, number=number)
    form = NoteForm(posted(request))
    if form.is_bound and not visit.annotates:
        raise PermissionDenied
    if form.is_valid():
        with form.reporting():
            supervision.add_note(shown, visit.user, **form.cleaned_data)
            messages.success(request, _("It has been entered."))
            return redirect("entry", railway_id, number)
    reader = Reader(railway_id)
    rows = reader.rows([shown])
    return visit.render(
        request,
        "frontend/journals/entry.html",
        row=rows[0],
        rows=rows,
        form=form,
        same_act=reader.rows(
            [each for each in search.written_by(railway_id, shown.sequence) if each != shown]
        ),
        led_to=reader.rows(_resting_on(shown)),
        context_before=number + _LINES_OF_CONTEXT,
    )


def _resting_on(ground: JournalEntry) -> list[JournalEntry]:
    record = ground.sequence
    if record not in (ground.request, ground.order, ground.station_distance):
        return []
    later = JournalEntry.objects.filter(
        Q(request=record) | Q(order=record) | Q(station_distance=record),
        log_id=ground.log_id,
        kind__in=(EntryKind.ORDER, *BY_HAND),
        number__gt=ground.number,
    )
    return list(later.exclude(sequence=record).order_by("number")[:ENTRIES_PER_PAGE])
