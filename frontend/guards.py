"""Who may open a page. Every view that is not public wears one of these."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from operations.models import Attempt, Railway, Role, User
from operations.rights import access

View = Callable[..., HttpResponseBase]


class SignedInRequest(HttpRequest):
    user: User


@dataclass(frozen=True)
class Visit:
    """A person on a railway, with the roles that they have there now."""

    railway: Railway
    user: User
    roles: frozenset[Role]
    # On an exercise's railway, it is the roles on the one it was started from that let others in.
    attempt: Attempt | None = None
    school_roles: frozenset[Role] = frozenset()
    later_session: Railway | None = None  # which has the people now, and whose roles count here too

    @classmethod
    def to(cls, railway: Railway, user: User) -> "Visit":
        later = railway.later_session()
        roles = access.roles_of(user, (later or railway).pk)
        if not railway.is_exercise:
            return cls(railway, user, roles, later_session=later)
        return cls(railway, user, roles, railway.attempt, access.roles_of(user, railway.attempt.school_id))

    @property
    def is_member(self) -> bool:
        return bool(self.roles)

    @property
    def reads_journals(self) -> bool:
        if self.attempt and self.is_learner:
            return self.attempt.is_over  # they hold the hidden faults and the findings
        return access.may_read_journals(self.roles | self.school_roles)

    @property
    def annotates(self) -> bool:
        return self.reads_journals and access.may_annotate(self.roles | self.school_roles)

    @property
    def instructs(self) -> bool:
        return self.reads_journals and access.may_instruct(self.roles | self.school_roles)

    @property
    def has_exercises(self) -> bool:
        return self.is_member and not (self.attempt or self.later_session)

    @property
    def is_learner(self) -> bool:
        return self.attempt is not None and self.attempt.learner_id == self.user.pk

    @property
    def manages_people(self) -> bool:
        return self.manages_the_railway and not self.later_session

    @property
    def manages_the_railway(self) -> bool:
        # Without administrators, a railway that lost its instructors could never get another.
        return not self.attempt and (access.may_manage_people(self.roles) or self.user.is_administrator)

    def render(self, request: HttpRequest, template: str, **context: object) -> HttpResponse:
        return render(request, template, {"visit": self, "railway": self.railway, **context})


def _for_users(allowed: Callable[[User], bool]) -> Callable[[View], View]:
    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: SignedInRequest, **arguments: Any) -> HttpResponseBase:
            if not allowed(request.user):
                raise PermissionDenied
            return view(request, **arguments)

        return login_required(guarded)

    return guard


def _on_a_railway(allowed: Callable[[Visit], bool]) -> Callable[[View], View]:
    """The view is given a `Visit` in place of the route's `railway_id`."""

    def guard(view: View) -> View:
        @wraps(view)
        def guarded(request: SignedInRequest, railway_id: int, **arguments: Any) -> HttpResponseBase:
            visit = Visit.to(get_object_or_404(Railway, pk=railway_id), request.user)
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
instructors = _on_a_railway(lambda visit: visit.instructs)
learners = _on_a_railway(lambda visit: visit.has_exercises)
teachers = _on_a_railway(lambda visit: visit.has_exercises and visit.instructs)
debrief_readers = _on_a_railway(
    lambda visit: visit.is_learner or bool(visit.attempt and visit.reads_journals)
)
people_managers = _on_a_railway(lambda visit: visit.manages_people)
railway_managers = _on_a_railway(lambda visit: visit.manages_the_railway)
hardware_managers = _on_a_railway(lambda visit: visit.manages_people and not visit.railway.ended_at)
