"""A railway's members and their roles."""

from django.contrib import messages
from django.db.models import Count
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.people import NewMemberForm, RolesForm
from operations.people import members
from operations.rights import access


@guards.people_managers
@require_safe
def people(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    links = visit.railway.join_links.annotate(admitted=Count("memberships__user", distinct=True))
    # An expired link is still of interest while revoking it would take something back.
    in_force = [link for link in links.order_by("-pk") if link.is_open or link.admitted]
    return visit.render(
        request, "frontend/people/overview.html", members=members.roll(visit.railway), links=in_force
    )


@guards.people_managers
def new_member(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    form = NewMemberForm(posted(request))
    if form.is_valid():
        members.add(visit.railway, form.cleaned_data["account"], form.cleaned_data["roles"])
        messages.success(request, _("The roles are saved."))
        return redirect("people", visit.railway.pk)
    return visit.render(request, "frontend/people/new_member.html", form=form)


@guards.people_managers
def edit_member(request: HttpRequest, visit: guards.Visit, user_id: int) -> HttpResponse:
    member = next((each for each in members.roll(visit.railway) if each.user.pk == user_id), None)
    if member is None:
        raise Http404
    form = RolesForm(posted(request), initial={"roles": member.roles})
    if form.is_valid():
        roles = form.cleaned_data["roles"]
        with form.reporting():
            members.set_roles(visit.railway, member.user, roles)
            messages.success(request, _("The roles are saved."))
            if any(link.is_open and not set(roles).issuperset(link.roles) for link in member.links):
                warning = _("%(name)s can get the roles back by the join link, until you revoke it.")
                messages.warning(request, warning % {"name": member.user.name})
            return back_to_people(visit)
    return visit.render(request, "frontend/people/member.html", form=form, member=member)


def back_to_people(visit: guards.Visit) -> HttpResponse:
    """Or home, for someone who has just given up the right to be there."""
    now = guards.Visit(visit.railway, visit.user, access.roles_of(visit.user, visit.railway.pk))
    return redirect("people", visit.railway.pk) if now.manages_people else redirect("home")
