"""An attempt's own page: the way back to it while it runs, and the debrief once it is over."""

import msgspec
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.debriefing import Debriefing
from frontend.result_sheet import result_pdf
from frontend.views.exports import attachment
from journals.wording import file_name, say
from operations.training import attempts
from operations.wire import Standpoint


@guards.debrief_readers
def debrief(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    attempt = visit.railway.attempt
    if request.method == "POST":
        if not (visit.is_learner or visit.instructs):
            raise PermissionDenied
        attempts.give_up(attempt)
        return redirect("debrief", attempt.pk)
    if not attempt.is_over:
        return visit.render(request, "frontend/training/running.html", attempt=attempt)
    debriefing = Debriefing(attempt)
    if request.GET.get("format") == "pdf":
        name = file_name(attempt.learner.name, say(attempt.exercise.title), suffix="pdf")
        return HttpResponse(result_pdf(debriefing), headers=attachment(name))
    return visit.render(request, "frontend/training/debrief.html", attempt=attempt, debriefing=debriefing)


@guards.debrief_readers
@require_safe
def standpoint(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    attempt = visit.railway.attempt
    reached = None if attempt.is_exam else len(attempt.progress.reached_ms)
    return HttpResponse(
        msgspec.json.encode(Standpoint(reached, attempt.is_over)), content_type="application/json"
    )
