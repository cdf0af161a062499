"""Choosing an exercise, a railway's own exercises, and its learners' results."""

from dataclasses import dataclass

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from frontend import guards
from frontend.debriefing import seat_titles
from frontend.forms.training import ExerciseFileForm
from frontend.wording import told_apart
from interlocking.exercises import Exercise
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.text import Text
from journals.rows import Reader
from operations.models import Attempt
from operations.training import attempts

ATTEMPTS_PER_PAGE = 30


@dataclass(frozen=True)
class _Card:
    name: str
    exercise: Exercise
    seats: list[Text]
    attempts: list[Attempt]  # the learner's own, newest first

    @property
    def best(self) -> Attempt | None:
        over = (attempt for attempt in self.attempts if attempt.is_over)
        return max(
            over, key=lambda attempt: (attempt.passed, attempt.passed and attempt.is_exam), default=None
        )


@guards.learners
def exercises(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    school = visit.railway
    offered = attempts.exercises_at(school)
    if request.method == "POST":
        name, mode = request.POST.get("exercise", ""), request.POST.get("mode", "")
        if name in offered and mode in tuple(Mode):
            attempt = attempts.start(school, visit.user, name, offered[name], Mode(mode))
            return redirect("seat", attempt.pk, attempt.exercise.seats[0])
        messages.error(request, _("That exercise is no longer here. Choose another."))
    own = list(school.attempts.filter(learner=visit.user).defer("definition", "standing").order_by("-pk"))
    cards = [
        _Card(name, exercise, seat_titles(exercise), [attempt for attempt in own if attempt.name == name])
        for name, exercise in offered.items()
    ]
    running = visit.user.attempts.filter(is_over=False).first()
    return visit.render(request, "frontend/training/exercises.html", cards=cards, running=running)


@guards.teachers
def own_exercises(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    school = visit.railway
    if "remove" in request.POST:
        for own in school.own_exercises.all():
            if own.name == request.POST["remove"]:
                own.delete()
        return redirect("own-exercises", school.pk)
    form = ExerciseFileForm(request, Reader(school.pk).line)
    if form.is_valid():
        attempts.keep_exercise(school, *form.cleaned_data["file"])
        messages.success(request, _("The exercise has been tried out, and is now among this railway's."))
        return redirect("own-exercises", school.pk)
    own_ones = school.own_exercises.order_by("file_name")
    return visit.render(request, "frontend/training/own.html", form=form, own_exercises=own_ones)


@guards.teachers
@require_safe
def results(request: HttpRequest, visit: guards.Visit) -> HttpResponse:
    attempts = visit.railway.attempts
    totals = {
        str(row["learner"]): row
        for row in attempts.values("learner", "learner__name").annotate(
            tries=Count("pk"),
            practised=Count("name", filter=Q(passed=True, mode=Mode.STRICT), distinct=True),
            examined=Count("name", filter=Q(passed=True, mode=Mode.EXAM), distinct=True),
        )
    }
    names = dict(told_apart({learner: row["learner__name"] for learner, row in totals.items()}))
    chosen = request.GET.get("learner", "")
    if chosen and chosen not in names:
        raise Http404
    listed = attempts.filter(learner=int(chosen)) if chosen else attempts.all()
    pages = Paginator(listed.select_related("learner").order_by("-pk"), ATTEMPTS_PER_PAGE)
    return visit.render(
        request,
        "frontend/training/results.html",
        learners=[(name, totals[learner]) for learner, name in names.items()],
        chosen=names.get(chosen),
        page=pages.get_page(request.GET.get("page")),
    )
