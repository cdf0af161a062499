"""An exercise's part in a transaction on its railway. Its progress is saved with the records that made it."""

from interlocking.audit.entries import AuditedEntry
from interlocking.commands import Command, HandOver, SetClock, SignOff
from interlocking.exercises.director import Director
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import INSTRUCTOR, Actor
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from journals.log import as_json
from operations import refusals
from operations.models import Attempt

_PRACTICE, _EXAM = Text("øvelsen", "the exercise"), Text("prøven", "the exam")
_BEGUN = Text("{name} begynder på {what} »{title}«", "{name} begins {what} “{title}”")
_PASSED = Text("{name} har bestået {what} »{title}«. {why}", "{name} has passed {what} “{title}”. {why}")
_FAILED = Text(
    "{name} har ikke bestået {what} »{title}«. {why}", "{name} has not passed {what} “{title}”. {why}"
)


class Coach:
    def __init__(self, railway_id: int) -> None:
        self._attempt = attempt = Attempt.objects.select_related("learner").get(pk=railway_id)
        self.director = Director(attempt.exercise, attempt.learner.person, attempt.progress)

    def refusal_for(self, actor: Actor, command: Command) -> Refusal | None:
        """Takes the place of roles: the learner works the exercise's seats and sets the clock's pace."""
        if self.director.progress.ending:
            return refusals.EXERCISE_OVER
        is_learner = actor.person is not None and actor.person.id == self.director.learner.id
        at_work = actor.seat in self.director.exercise.seats and not isinstance(command, SignOff | HandOver)
        sets_pace = actor.seat == INSTRUCTOR and isinstance(command, SetClock)
        return None if is_learner and (at_work or sets_pace) else refusals.OUTSIDE_THE_EXERCISE

    def beginning(self) -> AuditedEntry:
        return self._entry(_BEGUN)

    def save(self) -> AuditedEntry | None:
        """Returns the entry that is to be written if the exercise has just ended."""
        attempt, progress = self._attempt, self.director.progress
        if attempt.is_over:
            return None
        if (standing := as_json(progress)) != attempt.standing:
            attempt.standing, attempt.is_over, attempt.passed = (
                standing,
                bool(progress.ending),
                progress.passed,
            )
            attempt.save(update_fields=["standing", "is_over", "passed"])
        verdict = progress.verdict
        return self._entry(_PASSED if progress.passed else _FAILED, why=verdict) if verdict else None

    def _entry(self, words: Text, **values: Text) -> AuditedEntry:
        text = words.fill(
            name=self.director.learner.name,
            what=_EXAM if self._attempt.is_exam else _PRACTICE,
            title=self.director.exercise.title,
            **values,
        )
        return AuditedEntry(book=Book.INSTRUCTOR, post=None, kind=EntryKind.TRAINING, text=text)
