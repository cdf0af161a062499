"""Exports and integrity checks. A long one is made in the background, and its page shows how far it is."""

from collections.abc import AsyncIterator, Iterator
from dataclasses import dataclass

from asgiref.sync import sync_to_async
from django.contrib import messages
from django.core.handlers.asgi import ASGIRequest
from django.http import HttpRequest, HttpResponse, JsonResponse, StreamingHttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.journals import CheckForm, FilterForm
from frontend.views.appearance import go_back
from journals.damage import Verdict
from journals.exports import FORMATS
from journals.rows import Reader
from operations.jobs import exports_and_checks
from operations.models import Job, Railway

_EXPORTS_LISTED = 10
_MEDIA_TYPES = {
    "csv": "text/csv",
    "pdf": "application/pdf",
    "zip": "application/zip",
    "jsonl": "application/jsonl",
}


@dataclass(frozen=True)
class Check:
    job: Job
    verdict: Verdict | None


def last_check(railway: Railway) -> Check | None:
    job = railway.jobs.filter(kind=Job.CHECK).order_by("pk").last()
    return Check(job, exports_and_checks.verdict_of(job)) if job else None


@guards.journal_readers
def exports(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    form = FilterForm(posted(request) or request.GET, Reader(visit.railway.pk))
    filters, chosen = form.filters(), request.POST.get("format", "")
    if filters and chosen in FORMATS:
        with form.reporting():
            job = exports_and_checks.export(visit.railway, visit.user, chosen, filters)
            if job.state == Job.State.DONE:
                return redirect("download", visit.railway.pk, job.pk)
            kept = {name: value for name in form.fields if (value := request.POST.get(name))}
            return redirect(reverse("exports", args=[visit.railway.pk], query=kept))
    return _page(request, visit, form, CheckForm())


def _page(
    request: HttpRequest, visit: guards.Visit, filters: FilterForm, check_form: CheckForm
) -> HttpResponse:
    own = visit.railway.jobs.filter(asked_by=visit.user).exclude(kind=Job.CHECK).order_by("-pk")
    return visit.render(
        request,
        "frontend/journals/exports.html",
        filters=filters,
        formats=FORMATS,
        files=own[:_EXPORTS_LISTED],
        check=last_check(visit.railway),
        check_form=check_form,
    )


@guards.journal_readers
def check_integrity(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    form = CheckForm(posted(request))
    if form.is_valid():
        with form.reporting():
            exports_and_checks.check(visit.railway, visit.user, form.cleaned_data["head"])
    if form.errors:
        return _page(request, visit, FilterForm(request.GET, Reader(visit.railway.pk)), form)
    # Signing in again after pressing the button leads here by GET.
    return go_back(request, otherwise=reverse("journals", args=[visit.railway.pk]))


@guards.journal_readers
@require_safe
def progress(request: HttpRequest, visit: guards.Visit, job_id: int) -> HttpResponse:
    job = get_object_or_404(visit.railway.jobs, pk=job_id)
    return JsonResponse({"percent": job.percent, "pending": job.is_pending})


@guards.journal_readers
@require_safe
def download(request: HttpRequest, visit: guards.Visit, job_id: int) -> HttpResponse | StreamingHttpResponse:
    job = get_object_or_404(visit.railway.jobs.exclude(kind=Job.CHECK), pk=job_id)
    if job.state != Job.State.DONE:
        messages.warning(request, _("That file is not ready, or is no longer kept."))
        return redirect("exports", visit.railway.pk)
    pieces = exports_and_checks.contents(job)
    return StreamingHttpResponse(
        _awaited(pieces) if isinstance(request, ASGIRequest) else pieces,
        headers={**attachment(job.file_name), "Content-Length": str(job.size)},
    )


def attachment(file_name: str) -> dict[str, str]:
    return {
        "Content-Type": _MEDIA_TYPES[file_name.rpartition(".")[2]],
        "Content-Disposition": content_disposition_header(True, file_name) or "",
    }


async def _awaited(pieces: Iterator[bytes]) -> AsyncIterator[bytes]:
    """Under ASGI, Django would read all of an ordinary iterator before it sent anything."""
    while (piece := await sync_to_async(lambda: next(pieces, None))()) is not None:
        yield piece
