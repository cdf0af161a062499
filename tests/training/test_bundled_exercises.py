"""Each file in interlocking/exercises/bundled is found and played here by itself."""

import pytest

from interlocking.exercises import bundled
from interlocking.exercises.director import Ending
from interlocking.exercises.rehearsal import Conduct, Rehearsal
from interlocking.vocabulary.terms import Mode

each_exercise = pytest.mark.parametrize("exercise", bundled().values(), ids=bundled().keys())


def test_there_are_at_least_twelve_each_in_both_languages_with_a_lesson():
    assert len(bundled()) >= 12
    for exercise in bundled().values():
        texts = (exercise.title, exercise.briefing, exercise.lesson, *(goal.text for goal in exercise.goals))
        assert all(text.da != text.en for text in texts), exercise.title


@each_exercise
@pytest.mark.parametrize("mode", Mode)
def test_it_is_passed_by_following_the_guidance(exercise, mode):
    rehearsal = Rehearsal(exercise, mode, Conduct.GUIDED)

    assert rehearsal.play().passed
    assert rehearsal.refused == []
    assert rehearsal.director.progress.given == set(range(len(exercise.cues)))


@each_exercise
def test_it_is_failed_by_its_wrong_move(exercise):
    progress = Rehearsal(exercise, Mode.EXAM, Conduct.MISTAKEN).play()

    assert exercise.wrong_move.rule in progress.findings
    assert progress.ending and not progress.passed


@each_exercise
def test_it_is_failed_by_doing_nothing(exercise):
    assert Rehearsal(exercise, Mode.EXAM, Conduct.IDLE).play().ending is Ending.OUT_OF_TIME
