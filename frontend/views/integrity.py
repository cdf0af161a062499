"""Checking the hash chain. It reads the whole log, so it is done on request and remembered in the session."""

from dataclasses import dataclass
from datetime import datetime

import msgspec
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone

from frontend import guards
from frontend.views.appearance import go_back
from interlocking.text import Text
from journals.verification import verify


@dataclass(frozen=True)
class Check:
    at: datetime
    entries: int  # that were found whole
    hash: str
    problem: Text | None


@guards.journal_readers
def check_integrity(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    if request.method == "POST":  # signing in again after pressing the button leads here by GET
        verdict = verify(visit.railway.pk)
        problem = verdict.problem.text if verdict.problem else None
        check = Check(timezone.now(), verdict.head.last_entry, verdict.head.hash, problem)
        request.session[_key(visit.railway.pk)] = msgspec.to_builtins(check)
    return go_back(request, otherwise=reverse("journals", args=[visit.railway.pk]))


def last_check(request: HttpRequest, railway_id: int) -> Check | None:
    stored = request.session.get(_key(railway_id))
    return msgspec.convert(stored, Check) if stored else None


def _key(railway_id: int) -> str:
    return f"integrity-{railway_id}"
