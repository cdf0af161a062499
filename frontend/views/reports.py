from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.wording import ENTRY_KINDS
from interlocking.times import DAY
from journals.models import DailyReport, LogRecord
from journals.reports import draft_report

REPORTS_PER_PAGE = 31


@guards.journal_readers
@require_safe
def reports(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    written = DailyReport.objects.filter(log_id=visit.railway.pk).order_by("-day")
    page = Paginator(written, REPORTS_PER_PAGE).get_page(request.GET.get("page"))
    draft = _day_in_progress(visit.railway.pk) if page.number == 1 else None
    return visit.render(
        request, "frontend/reports/list.html", page=page, reports=[draft, *page] if draft else list(page)
    )


@guards.journal_readers
@require_safe
def report(request: HttpRequest, visit: guards.Visit, day_number: int) -> HttpResponse:
    day = day_number - 1
    shown = DailyReport.objects.filter(log_id=visit.railway.pk, day=day).first()
    shown = shown or _day_in_progress(visit.railway.pk)
    if shown is None or shown.day != day:
        raise Http404
    tally = [(kind, label, shown.entries_by_kind.get(kind, 0)) for kind, label in ENTRY_KINDS.items()]
    return visit.render(request, "frontend/reports/day.html", report=shown, tally=tally)


def _day_in_progress(railway_id: int) -> DailyReport | None:
    """An unsaved report on the day of the latest record, until that day's report has been written."""
    latest = LogRecord.objects.filter(log_id=railway_id).order_by("sequence").last()
    if latest is None or DailyReport.objects.filter(log_id=railway_id, day=latest.at_ms // DAY).exists():
        return None
    return draft_report(railway_id, latest.at_ms // DAY)
