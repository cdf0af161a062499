"""Findings, and apart from them the attempts that were refused."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.journals import FilterForm
from frontend.paging import ENTRIES_PER_PAGE, page_of, page_of_entries
from interlocking.audit.entries import FINDINGS
from journals import refused as refused_attempts
from journals.models import RefusedCommand
from journals.rows import Reader


@guards.journal_readers
@require_safe
def findings(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    reader = Reader(visit.railway.pk)
    filters = FilterForm(request.GET, reader, ("post", "person", "rule", "day"))
    page = page_of_entries(request.GET, visit.railway.pk, filters.filters(*FINDINGS))
    rows = reader.rows(page.entries)
    return visit.render(request, "frontend/journals/findings.html", filters=filters, page=page, rows=rows)


@guards.journal_readers
@require_safe
def refused(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    reader = Reader(visit.railway.pk)
    form = FilterForm(request.GET, reader, ("person", "day"))
    filters = form.filters()

    def find(*, limit: int, before: int | None, after: int | None) -> Sequence[RefusedCommand]:
        return refused_attempts.find(visit.railway.pk, filters, limit, before, after) if filters else []

    page = page_of(request.GET, find, lambda attempt: attempt.pk, ENTRIES_PER_PAGE)
    attempts = refused_attempts.in_words(reader, page.entries)
    return visit.render(request, "frontend/journals/refused.html", filters=form, page=page, attempts=attempts)
