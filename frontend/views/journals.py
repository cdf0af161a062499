"""The supervisor's reading of the journals. Nothing here writes to a railway."""

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.journals import FilterForm, PagingForm
from frontend.paging import ENTRIES_PER_PAGE
from frontend.rows import Reader
from frontend.views.integrity import last_check
from interlocking.terms import EntryKind
from journals import search
from journals.models import JournalEntry

_LINES_OF_CONTEXT = 10


@guards.journal_readers
@require_safe
def journals(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    reader = Reader(visit.railway.pk)
    filters = FilterForm(request.GET, reader)
    page = PagingForm(request.GET).page_of(filters.entries())
    return visit.render(
        request,
        "frontend/journals/all.html",
        filters=filters,
        page=page,
        rows=reader.rows(page.entries),
        check=last_check(request, visit.railway.pk),
    )


@guards.journal_readers
@require_safe
def interventions(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    railway = visit.railway.pk
    page = PagingForm(request.GET).page_of(search.interventions(railway))
    rows = Reader(railway).rows(page.entries, search.seals_cut_for(railway, page.entries))
    return visit.render(request, "frontend/journals/interventions.html", page=page, rows=rows)


@guards.journal_readers
@require_safe
def findings(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    railway = visit.railway.pk
    page = PagingForm(request.GET).page_of(
        JournalEntry.objects.filter(log_id=railway, kind__in=(EntryKind.FINDING, EntryKind.HAZARD))
    )
    rows = Reader(railway).rows(page.entries)
    return visit.render(request, "frontend/journals/findings.html", page=page, rows=rows)


@guards.journal_readers
@require_safe
def entry(request: HttpRequest, visit: guards.Visit, number: int) -> HttpResponse:
    entries = JournalEntry.objects.filter(log_id=visit.railway.pk).order_by("number")
    shown = get_object_or_404(entries, number=number)
    record = shown.sequence
    resting_on_it = entries.filter(
        Q(request=record) | Q(order=record) | Q(station_distance=record),
        kind__in=(EntryKind.ORDER, EntryKind.SEAL, EntryKind.INTERVENTION),
        sequence__gt=record,
    )
    reader = Reader(visit.railway.pk)
    rows = reader.rows([shown])
    return visit.render(
        request,
        "frontend/journals/entry.html",
        row=rows[0],
        rows=rows,
        same_act=reader.rows(list(entries.filter(sequence=record).exclude(number=number))),
        led_to=reader.rows(list(resting_on_it[:ENTRIES_PER_PAGE])),
        context_before=number + _LINES_OF_CONTEXT,
    )
