from collections import defaultdict
from dataclasses import dataclass

from django.conf import settings
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.forms.base import posted
from frontend.forms.railways import RailwayForm, RestForm
from interlocking import engine
from interlocking.vocabulary.text import Text
from operations.backup import dated
from operations.models import HeldSeat, Railway, Role, User
from operations.railways import resting
from operations.railways.starting import create_railway
from operations.rights import access
from operations.state import situations


@dataclass(frozen=True)
class _Card:
    visit: guards.Visit
    people_on_duty: int
    own_seats: list[tuple[str, Text]]  # each with its title


@guards.signed_in
@require_safe
def home(request: guards.SignedInRequest) -> HttpResponse:
    context = {
        "cards": _cards(request.user),
        "may_create": access.may_create_railway(request.user),
        "running": request.user.attempts.filter(is_over=False).first(),
    }
    if request.user.is_administrator and settings.BACKUPS_KEPT:
        context |= {"backup_folder": settings.BACKUP_FOLDER, "backed_up_at": dated.last_made_at()}
    return render(request, "frontend/railways/list.html", context)


def _cards(user: User) -> list[_Card]:
    """The user's own railways, newest first. An administrator also sees the rest."""
    roles: dict[int, set[Role]] = defaultdict(set)
    for railway_id, role in user.memberships.values_list("railway_id", "role"):
        roles[railway_id].add(Role(role))
    seats: dict[int, list[tuple[str, Text]]] = defaultdict(list)
    for held in user.held_seats.filter(railway__is_exercise=False).order_by("seat"):
        title = engine.seat_title(situations.read(held.railway_id).live.network, held.seat)
        seats[held.railway_id].append((held.seat, title))
    worked = Railway.objects.filter(is_exercise=False)
    railways = worked if user.is_administrator else worked.filter(pk__in=list(roles))
    held_there = HeldSeat.objects.filter(railway__in=railways)
    on_duty = dict(held_there.values_list("railway_id").annotate(Count("user_id", distinct=True)))
    cards = [
        _Card(guards.Visit(each, user, frozenset(roles[each.pk])), on_duty.get(each.pk, 0), seats[each.pk])
        for each in railways.order_by("-pk")
    ]
    return sorted(cards, key=lambda card: not card.visit.is_member)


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
