from collections import defaultdict
from dataclasses import dataclass

from django.conf import settings
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.railways import RailwayForm, RestForm
from interlocking import engine
from interlocking.vocabulary.text import Text
from journals.models import Deletion
from operations.backup import dated
from operations.models import HeldSeat, Membership, Railway, Role, User
from operations.railways import resting
from operations.railways.starting import create_railway
from operations.rights import access
from operations.state import situations

_FEW = 5  # railways, which need no search


@dataclass(frozen=True)
class _Row:
    visit: guards.Visit
    people: int
    people_on_duty: int
    own_seats: list[tuple[str, Text]]  # each with its title


@guards.signed_in
@require_safe
def home(request: guards.SignedInRequest) -> HttpResponse:
    words = request.GET.get("q", "").casefold().split()
    rows = _rows(request.user)
    found = [row for row in rows if all(word in _searched(row.visit.railway) for word in words)]
    context = {
        "searchable": len(rows) > _FEW,
        "words": request.GET.get("q", ""),
        "open": [row for row in found if not row.visit.railway.ended_at],
        "ended": [row for row in found if row.visit.railway.ended_at],
        "deleted": Deletion.objects.order_by("-deleted_at") if request.user.is_administrator else (),
        "may_create": access.may_create_railway(request.user),
        "running": request.user.attempts.filter(is_over=False).first(),
    }
    if request.user.is_administrator and settings.BACKUPS_KEPT:
        context |= {"backup_folder": settings.BACKUP_FOLDER, "backed_up_at": dated.last_made_at()}
    return render(request, "frontend/railways/list.html", context)


def _searched(railway: Railway) -> str:
    creator = railway.created_by.name if railway.created_by else ""
    return f"{railway.name} {railway.line_name} {creator} {railway.created_at:%Y-%m-%d}".casefold()


def _rows(user: User) -> list[_Row]:
    """The user's own railways, newest first. An administrator also sees the rest."""
    roles: dict[int, set[Role]] = defaultdict(set)
    for railway_id, role in user.memberships.values_list("railway_id", "role"):
        roles[railway_id].add(Role(role))
    seats: dict[int, list[tuple[str, Text]]] = defaultdict(list)
    for held in user.held_seats.filter(railway__is_exercise=False).order_by("seat"):
        title = engine.seat_title(situations.read(held.railway_id).live.network, held.seat)
        seats[held.railway_id].append((held.seat, title))
    worked = Railway.objects.filter(is_exercise=False)
    series = worked.filter(pk__in=list(roles)).exclude(series="").values("series")
    own = worked.filter(Q(pk__in=list(roles)) | Q(series__in=series))
    railways = list(
        (worked if user.is_administrator else own).select_related("created_by").order_by("-created_at")
    )
    last = {railway.series: railway for railway in reversed(railways) if railway.series}
    on_duty = dict(HeldSeat.objects.values_list("railway_id").annotate(Count("user_id", distinct=True)))
    grants = Membership.objects.filter(railway__is_exercise=False, user__api_token=None)
    people = dict(grants.values_list("railway_id").annotate(Count("user_id", distinct=True)))
    rows = []
    for each in railways:
        now = last.get(each.series, each)
        visit = guards.Visit(each, user, frozenset(roles[now.pk]), later_session=None if now is each else now)
        rows.append(_Row(visit, people.get(now.pk, 0), on_duty.get(each.pk, 0), seats[each.pk]))
    return sorted(rows, key=lambda row: not row.visit.is_member)


@guards.railway_creators
def new_railway(request: guards.SignedInRequest) -> HttpResponse:
    form = RailwayForm(posted(request), request.FILES or None, request.user, request.GET.get("line", ""))
    if not form.is_valid():
        return render(request, "frontend/railways/new.html", {"form": form})
    chosen = form.cleaned_data
    railway = create_railway(
        form.chosen_line,
        name=chosen["name"] or form.chosen_line.name,
        created_by=request.user,
        mode=chosen["mode"],
        at_ms=chosen["start"],
        rate=chosen["rate"],
        live=chosen["live"],
        rests_when_unused=chosen["rests"],
    )
    return redirect("railway", railway.pk)


@guards.people_managers
def rest(request: guards.SignedInRequest, visit: guards.Visit) -> HttpResponse:
    form = RestForm(posted(request), initial={"rests": visit.railway.rests_when_unused})
    if not form.is_valid():
        return visit.render(request, "frontend/railways/rest.html", form=form)
    resting.allow(visit.railway.pk, form.cleaned_data["rests"])
    return redirect("home")
