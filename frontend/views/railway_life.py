"""Renaming a railway, beginning its next session, ending it and deleting it."""

import tempfile
from importlib.metadata import version

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import FileResponse, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from frontend import guards
from frontend.forms.base import Form, posted
from frontend.forms.sessions import NameForm, SessionForm
from journals.wording import file_name
from operations.backup.taking import take
from operations.life_cycle import ending, sessions


@guards.railway_managers
def settings(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    railway = visit.railway
    form = NameForm(posted(request), initial={"name": railway.name})
    if not form.is_valid():
        return visit.render(request, "frontend/railways/settings.html", form=form)
    railway.name = form.cleaned_data["name"]
    railway.save(update_fields=["name"])
    messages.success(request, _("The railway is renamed."))
    return redirect("settings", railway.pk)


@guards.instructors
def next_session(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    if visit.attempt:
        raise PermissionDenied
    if visit.railway.ended_at:  # as after a second tap
        return redirect("seat", visit.railway.pk, "instructor")
    form = SessionForm(posted(request), visit.railway)
    if form.is_valid():
        with form.reporting():
            new = sessions.begin_next(visit.railway, visit.user, **form.cleaned_data)
            return redirect("seat", new.pk, "instructor")
    return visit.render(request, "frontend/railways/next_session.html", form=form)


@guards.railway_managers
def end(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    form = Form(posted(request))
    if form.is_valid() and not visit.railway.ended_at:
        with form.reporting():
            ending.end(visit.railway, visit.user)
    if visit.railway.ended_at:
        return redirect("settings", visit.railway.pk)
    return visit.render(request, "frontend/railways/end.html", form=form)


@guards.railway_managers
def delete(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    if not visit.user.is_administrator:
        raise PermissionDenied
    form = Form(posted(request))
    if form.is_valid():
        with form.reporting():
            ending.delete(visit.railway, visit.user)
            messages.success(request, _("“%(name)s” is deleted.") % {"name": visit.railway.name})
            return redirect("home")
    return visit.render(request, "frontend/railways/delete.html", form=form)


@guards.railway_managers
def backup(request: HttpRequest, visit: guards.Visit) -> HttpResponseBase:
    if not visit.user.is_administrator:  # it holds the members' password hashes
        raise PermissionDenied
    if not visit.railway.ended_at:
        return redirect("settings", visit.railway.pk)
    draft = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    take(draft, [visit.railway.pk], version=version("blokpost"))
    draft.seek(0)
    name = file_name("railway", visit.railway.pk, suffix="backup")
    return FileResponse(draft, as_attachment=True, filename=name)
