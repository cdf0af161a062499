from functools import cached_property

import msgspec
from django.db import models

from interlocking.exercises import Exercise
from interlocking.exercises.director import Progress
from interlocking.vocabulary.terms import Mode
from operations.models.railway import Railway
from operations.models.user import User


class _HoldsAnExercise(models.Model):
    definition = models.TextField()  # JSON of the exercise

    class Meta:
        abstract = True

    @cached_property
    def exercise(self) -> Exercise:
        return msgspec.json.decode(self.definition, type=Exercise)


class OwnExercise(_HoldsAnExercise):
    """One that an instructor has uploaded for a railway's people."""

    school = models.ForeignKey(Railway, models.CASCADE, related_name="own_exercises")
    file_name = models.TextField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["school", "file_name"], name="own_exercise_once"),)

    def __str__(self) -> str:
        return self.file_name

    @property
    def name(self) -> str:
        return f"own-{self.pk}"


class Attempt(_HoldsAnExercise):
    """One learner's go at an exercise, on a railway of its own. It keeps a copy of the exercise."""

    railway = models.OneToOneField(Railway, models.CASCADE, primary_key=True, related_name="attempt")
    # The railway that it was started from, whose instructors and supervisors may read it.
    school = models.ForeignKey(Railway, models.CASCADE, related_name="attempts")
    learner = models.ForeignKey(User, models.CASCADE, related_name="attempts")
    name = models.TextField()  # of the exercise
    mode = models.TextField()
    started_at = models.DateTimeField(auto_now_add=True)
    # Only `operations.commands.coaching` writes these, under the railway's lock.
    standing = models.TextField(default="{}")  # JSON of the progress
    is_over = models.BooleanField(default=False)
    passed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"{self.name} by {self.learner_id}"

    @cached_property
    def progress(self) -> Progress:
        return msgspec.json.decode(self.standing, type=Progress)

    @property
    def is_exam(self) -> bool:
        return self.mode == Mode.EXAM
