"""Exercises: reading their files, directing a learner through one, and trying one out with no server."""

from interlocking.exercises.model import Exercise
from interlocking.exercises.reading import ExerciseError, bundled, load_exercise, parse_exercise

__all__ = ["Exercise", "ExerciseError", "bundled", "load_exercise", "parse_exercise"]
