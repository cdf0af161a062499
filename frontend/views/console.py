from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe
from msgspec import to_builtins

from frontend import guards
from interlocking.layout.model import WEEKDAYS
from interlocking.vocabulary.seats import LOBBY
from journals.log import UnreadableLog
from journals.wording import language, say
from operations.models import Attempt, Railway
from operations.rights import access
from operations.state import states


@guards.members
@require_safe
def console(request: HttpRequest, visit: guards.Visit, seat: str = LOBBY) -> HttpResponse:
    """Hosts the console. Whether the person holds the seat is the socket's question."""
    railway, attempt = visit.railway, visit.attempt
    if attempt and attempt.is_over:
        return redirect("debrief", railway.pk)
    if later := visit.later_session:
        return redirect("railway", later.pk) if seat == LOBBY else redirect("seat", later.pk, seat)
    if railway.ended_at:
        return visit.render(request, "frontend/railways/ended.html")
    if seat != LOBBY and not access.may_act_from(visit.roles, seat):
        return redirect("railway", railway.pk)
    return host(request, visit, seat, exercise=_exercise(attempt) if attempt else None)


def host(request: HttpRequest, visit: guards.Visit, seat: str, **special: object) -> HttpResponse:
    """The page with what `boot.ts` describes."""
    railway = visit.railway

    def link(name: str, allowed: bool) -> str | None:
        return reverse(name, args=[railway.pk]) if allowed else None

    boot = boot_of(railway, seat) | {
        "name": say(visit.attempt.exercise.title) if visit.attempt else railway.name,
        "links": {
            "home": reverse("home"),
            "rulebook": reverse("rulebook"),
            "people": link("people", visit.manages_people),
            "nextSession": link("next-session", visit.has_exercises and visit.instructs),
            "sheets": link("sheets", visit.is_member and not visit.attempt),
            "journals": link("journals", visit.reads_journals),
            "exercises": link("exercises", visit.has_exercises),
        },
        **special,
    }
    return visit.render(request, "frontend/console.html", boot=boot)


def boot_of(railway: Railway, seat: str) -> dict[str, object]:
    return {
        "railway": railway.pk,
        "name": railway.name,
        "seat": seat,
        "language": language(),
        "firstWeekday": _first_weekday(railway),
        "links": {},
        "exercise": None,
        "replay": None,
        "display": None,
    }


def _first_weekday(railway: Railway) -> int:
    try:
        live = states.cached(railway.pk) or states.at_sequence(railway.pk, 0)
    except UnreadableLog:  # the replay says so itself
        return 0
    return WEEKDAYS.index(live.network.line.first_day)


def _exercise(attempt: Attempt) -> object:
    exercise = attempt.exercise
    return to_builtins(
        {
            "title": exercise.title,
            "briefing": exercise.briefing,
            "lesson": None if attempt.is_exam else exercise.lesson,
            "goals": [goal.text for goal in exercise.goals],
            "exam": attempt.is_exam,
            "rate": exercise.rate,
            "endsMs": exercise.ends_ms,
            "standpoint": reverse("standpoint", args=[attempt.pk]),
            "debrief": reverse("debrief", args=[attempt.pk]),
        }
    )
