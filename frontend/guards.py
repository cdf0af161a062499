"""Who may open a page. Every view that is not public wears one of these."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from operations import access
from operations.models import Railway, Role, User

View = Callable[..., HttpResponse]


class SignedInRequest(HttpRequest):
    user: User


@dataclass(frozen=True)
class Visit:
    """A person on a railway, with the roles that they have there now."""

    railway: Railway
    user: User
    roles: frozenset[Role]

    @property
    def is_member(self) -> bool:
        return bool(self.roles)

    @property
    def reads_journals(self) -> bool:
        return access.may_read_journals(self.roles)

    @property
    def manages_people(self) -> bool:
        # Without administrators, a railway that lost its instructors could never get another.
        return access.may_manage_people(self.roles) or self.user.is_administrator

    def render(self, request: HttpRequest, template: str, **context: object) -> HttpResponse:
        return render(request, template, {"visit": self, "railway": self.railway, **context})


def _for_users(allowed: Callable[[User], bool]) -> Callable[[View], View]:
    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: SignedInRequest, **arguments: Any) -> HttpResponse:
            if not allowed(request.user):
                raise PermissionDenied
            return view(request, **arguments)

        return login_required(guarded)

    return guard


def _on_a_railway(allowed: Callable[[Visit], bool]) -> Callable[[View], View]:
    """The view is given a `Visit` in place of the route's `railway_id`."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: SignedInRequest, railway_id: int, **arguments: Any) -> HttpResponse:
            railway = get_object_or_404(Railway, pk=railway_id)
            visit = Visit(railway, request.user, access.roles_of(request.user, railway.pk))
            if allowed(visit):
                return view(request, visit, **arguments)
            # Outsiders are not told that the railway exists.
            raise PermissionDenied if visit.is_member or request.user.is_administrator else Http404

        return login_required(guarded)

    return guard


signed_in = _for_users(lambda user: True)
administrators = _for_users(lambda user: user.is_administrator)
railway_creators = _for_users(access.may_create_railway)
members = _on_a_railway(lambda visit: visit.is_member)
journal_readers = _on_a_railway(lambda visit: visit.reads_journals)
people_managers = _on_a_railway(lambda visit: visit.manages_people)
