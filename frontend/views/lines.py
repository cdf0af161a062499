"""A person's own lines, and the page that hosts the editor."""

import json

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from msgspec import to_builtins

from frontend import guards
from frontend.forms.railways import bundled_lines
from importing.choices import vocabulary
from importing.limits import MAX_UPLOAD_BYTES
from importing.line_files import document_of
from importing.plans import MOST_TRACKS
from journals.wording import language


@guards.railway_creators
@require_safe
def lines(request: guards.SignedInRequest) -> HttpResponse:
    own = request.user.saved_lines.defer("document").order_by("-saved_at")
    return render(request, "frontend/lines/list.html", {"own": own, "bundled": bundled_lines()})


@guards.railway_creators
def editor(request: guards.SignedInRequest, line_id: int | None = None) -> HttpResponse:
    saved, document = None, None
    if line_id is not None:
        line = get_object_or_404(request.user.saved_lines, pk=line_id)
        saved, document = {"id": line.pk, "revision": line.revision}, json.loads(line.document)
    elif original := request.GET.get("copy"):
        if original not in bundled_lines():
            raise Http404
        document = document_of(bundled_lines()[original])
    boot = {
        "language": language(),
        "csrf": get_token(request),
        "saved": saved,
        "document": document,
        "vocabulary": to_builtins(vocabulary()),
        "maxUploadBytes": MAX_UPLOAD_BYTES,
        "mostTracks": MOST_TRACKS,
        "links": {"lines": reverse("lines"), "newRailway": reverse("new-railway")},
    }
    return render(request, "frontend/lines/editor.html", {"boot": boot})


@guards.railway_creators
def delete(request: guards.SignedInRequest, line_id: int) -> HttpResponse:
    line = get_object_or_404(request.user.saved_lines, pk=line_id)
    if request.method != "POST":
        return render(request, "frontend/lines/delete.html", {"line": line})
    line.delete()
    messages.success(request, _("The line is deleted."))
    return redirect("lines")
