"""Shift and daily reports, and signing a day off."""

from dataclasses import dataclass

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.journals import SignOffForm
from frontend.views.exports import attachment
from interlocking.vocabulary.times import DAY, MINUTE, clock_face
from journals import log, search
from journals.charts import charts, key_figures, period_name
from journals.exports.report import report_pdf
from journals.figures import SHIFTS_IN_A_DAY, WHOLE_DAY, Period
from journals.models import JournalEntry, Report
from journals.reports import draft_report
from journals.rows import Reader
from journals.wording import ENTRY_KINDS, file_name
from operations.railways import supervision
from operations.state import situations

DAYS_PER_PAGE = 14


@dataclass(frozen=True)
class _Lifetime:
    """Of a railway, so far. It is read without the log's events, which may be damaged."""

    railway_id: int
    from_ms: int
    now_ms: int

    @classmethod
    def of(cls, railway_id: int) -> "_Lifetime":
        position = situations.positions([railway_id]).get(railway_id)
        last_ms = log.time_of(railway_id, position.head.sequence) if position else 0
        return cls(
            railway_id, log.time_of(railway_id, 0) or 0, max(position.now_ms if position else 0, last_ms or 0)
        )

    def reaches(self, period: Period) -> bool:
        return period.until_ms > self.from_ms and period.from_ms <= self.now_ms

    def shifts(self, day: int) -> list[Period]:
        return list(filter(self.reaches, (Period(day, shift + 1) for shift in range(SHIFTS_IN_A_DAY))))

    def report(self, period: Period) -> Report:
        written = Report.objects.filter(log_id=self.railway_id, day=period.day, shift=period.shift).first()
        return written or draft_report(self.railway_id, period, self.now_ms)


@guards.journal_readers
@require_safe
def reports(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    life = _Lifetime.of(visit.railway.pk)
    every_day = range(life.now_ms // DAY, life.from_ms // DAY - 1, -1)
    page = Paginator(every_day, DAYS_PER_PAGE).get_page(request.GET.get("page"))
    signed: dict[int | None, JournalEntry] = {
        e.signed_day: e for e in search.sign_offs(life.railway_id, list(page))
    }
    found = [life.report(Period(day)) for day in page]
    days = [(each, key_figures(each.figures), life.shifts(each.day), signed.get(each.day)) for each in found]
    return visit.render(request, "frontend/reports/list.html", page=page, days=days)


@guards.journal_readers
def report(
    request: HttpRequest, visit: guards.Visit, day_number: int, shift: int = WHOLE_DAY
) -> HttpResponse:
    railway = visit.railway
    life, period = _Lifetime.of(railway.pk), Period(day_number - 1, shift)
    if shift > SHIFTS_IN_A_DAY or not life.reaches(period):
        raise Http404
    shown = life.report(period)
    form = SignOffForm(posted(request), initial={"seen": shown.sequence})
    if form.is_bound and (shift or not visit.annotates):
        raise PermissionDenied
    if form.is_valid():
        with form.reporting():
            supervision.sign_off(railway.pk, visit.user, period.day, **form.cleaned_data)
            messages.success(request, _("The day has been signed off."))
            return redirect("report", railway.pk, day_number)
    reader = Reader(railway.pk)
    sign_offs = [] if shift else reader.rows(search.sign_offs(railway.pk, [period.day]))
    if request.GET.get("format") == "pdf":
        name = file_name(railway.name, period_name(period), suffix="pdf")
        return HttpResponse(report_pdf(railway.name, shown, reader, sign_offs), headers=attachment(name))
    counts = shown.figures.entries_by_kind
    hours = (
        f"&since={clock_face(period.from_ms)}&until={clock_face(period.until_ms - MINUTE)}" if shift else ""
    )
    return visit.render(
        request,
        "frontend/reports/report.html",
        report=shown,
        keys=key_figures(shown.figures),
        charts=charts(shown, reader),
        tally=[(kind, label, counts[kind]) for kind, label in ENTRY_KINDS.items() if kind in counts],
        shifts=life.shifts(period.day),
        same_time=f"day={day_number}{hours}",
        sign_offs=sign_offs,
        form=form,
    )
