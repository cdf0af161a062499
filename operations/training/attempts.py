"""Starting and ending attempts at exercises, and a railway's own exercises."""

from django.db import transaction

from interlocking.exercises import Exercise, bundled
from interlocking.exercises.director import THE_EXERCISE, Ending
from interlocking.vocabulary.terms import Mode
from journals import log
from journals.wording import say
from operations.commands import ledger, turns
from operations.models import Attempt, Membership, OwnExercise, Railway, Role, User
from operations.railways.starting import open_railway

_NAME_LENGTH = 100


def exercises_at(school: Railway) -> dict[str, Exercise]:
    return bundled() | {own.name: own.exercise for own in school.own_exercises.order_by("file_name")}


def keep_exercise(school: Railway, file_name: str, exercise: Exercise) -> None:
    """A file of the same name is replaced. Earlier attempts keep the exercise as it was."""
    definition = log.as_json(exercise)
    OwnExercise.objects.update_or_create(
        school=school, file_name=file_name, defaults={"definition": definition}
    )


def start(school: Railway, learner: User, name: str, exercise: Exercise, mode: Mode) -> Attempt:
    """A learner has one attempt going at a time. The same one is resumed, and any other is given up."""
    attempt = _begin(school, learner, name, exercise, mode)
    turns.catch_up(attempt.pk)
    return Attempt.objects.get(pk=attempt.pk)


@transaction.atomic
def _begin(school: Railway, learner: User, name: str, exercise: Exercise, mode: Mode) -> Attempt:
    User.objects.select_for_update().get(pk=learner.pk)  # or a double tap could start two
    for running in learner.attempts.filter(is_over=False):
        if (running.school_id, running.name, running.mode) == (school.pk, name, mode):
            return running
        give_up(running)
    railway = open_railway(
        log.Opening(exercise.line, mode, exercise.opens_ms, exercise.rate),
        exercise.lead_ms,
        name=say(exercise.title)[:_NAME_LENGTH],
        created_by=learner,
        is_exercise=True,
    )
    # This role opens the consoles. What may be done from them is for `coaching` to say.
    Membership.objects.create(user=learner, railway=railway, role=Role.STATION_MASTER)
    attempt = Attempt.objects.create(
        railway=railway,
        school=school,
        learner=learner,
        name=name,
        mode=mode,
        definition=log.as_json(exercise),
    )
    with ledger.writing(railway.pk) as opened:
        assert opened.coach is not None
        opened.write_down(THE_EXERCISE, [opened.coach.beginning()], at_ms=exercise.opens_ms)
    return attempt


def give_up(attempt: Attempt) -> None:
    if attempt.is_over:
        return
    with ledger.writing(attempt.pk) as railway:
        assert railway.coach is not None
        railway.coach.director.end(Ending.GIVEN_UP, railway.now_ms)
        while railway.take_step():  # it only stops the clock and frees the seats, which needs no planning
            pass
