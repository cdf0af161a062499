"""The replay's page and its frames, and starting a new railway from one of its moments."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import msgspec
from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.railways import TryAgainForm
from frontend.paging import LARGEST
from frontend.views.console import host
from interlocking.audit.entries import FINDINGS
from interlocking.vocabulary.seats import INSTRUCTOR
from interlocking.vocabulary.times import DAY
from journals import log, search
from journals.models import JournalEntry
from journals.wording import railway_time
from operations.railways import replay as replays
from operations.railways.starting import start_from

_DAMAGED = 409
_ROOM_FOR_A_NAME = 70


class _Address(forms.Form):
    entry = forms.IntegerField(required=False, min_value=0, max_value=LARGEST)
    record = forms.IntegerField(required=False, min_value=0, max_value=LARGEST)
    at = forms.IntegerField(required=False, min_value=0, max_value=LARGEST * DAY)
    seat = forms.CharField(required=False, max_length=100)


class _Moment(NamedTuple):
    sequence: int
    at_ms: int
    seat: str


def _moment(request: HttpRequest, railway_id: int) -> _Moment:
    """By an entry, a record or a time, in that order. With none it is the beginning."""
    address = _Address(request.GET)
    if not address.is_valid():
        raise Http404
    number, sequence, at_ms, seat = (address.cleaned_data[name] for name in ("entry", "record", "at", "seat"))
    if number is not None:
        sequence = get_object_or_404(JournalEntry, log_id=railway_id, number=number).sequence
    elif sequence is None:
        sequence = replays.sequence_at(railway_id, at_ms or 0)
    if sequence > log.stored_head(railway_id).sequence:
        raise Http404
    began_ms, ended_ms = log.time_of(railway_id, sequence) or 0, log.time_of(railway_id, sequence + 1)
    return _Moment(sequence, max(began_ms, min(at_ms or 0, ended_ms or began_ms)), seat or INSTRUCTOR)


@guards.journal_readers
@require_safe
def replay(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    railway_id = visit.railway.pk
    moment = _moment(request, railway_id)
    boot = {
        "record": moment.sequence,
        "atMs": moment.at_ms,
        "frames": reverse("frame", args=[railway_id]),
        "again": reverse("try-again", args=[railway_id]) if visit.instructs else None,
        "debrief": reverse("debrief", args=[railway_id]) if visit.attempt else None,
    }
    return host(request, visit, moment.seat, replay=boot)


@guards.journal_readers
@require_safe
def frame(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    moment = _moment(request, visit.railway.pk)
    opened = frozenset(request.GET.getlist("open")) if request.GET.get("view") == "lean" else None
    try:
        with _reading_the_log():
            found = replays.frame(visit.railway.pk, moment.sequence, moment.seat, opened)
    except forms.ValidationError:
        return HttpResponse(status=_DAMAGED)
    return HttpResponse(msgspec.json.encode(found), content_type="application/json")


@guards.instructors
def try_again(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    original = visit.railway
    moment = _moment(request, original.pk)
    suggestion = _("%(name)s, again from %(time)s") % {
        "name": original.name[:_ROOM_FOR_A_NAME],
        "time": railway_time(moment.at_ms),
    }
    form = TryAgainForm(posted(request), initial={"name": suggestion})
    if form.is_valid():
        with form.reporting(), _reading_the_log():
            then = replays.moment(original.pk, moment.sequence)
            railway = start_from(original, then, moment.at_ms, created_by=visit.user, **form.cleaned_data)
            return redirect("seat", railway.pk, INSTRUCTOR)
    too_late = any(entry.kind in FINDINGS for entry in search.written_by(original.pk, moment.sequence))
    return visit.render(
        request, "frontend/railways/try_again.html", form=form, moment=moment, too_late=too_late
    )


@contextmanager
def _reading_the_log() -> Iterator[None]:
    try:
        yield
    except (log.UnreadableLog, msgspec.DecodeError):
        raise forms.ValidationError(_("The record is damaged.")) from None
