"""What a debrief tells, the same on its page and on paper."""

from functools import cached_property, lru_cache
from itertools import chain, zip_longest

from django.utils.translation import gettext as _

from frontend.wording import all_articles
from interlocking import engine
from interlocking.audit.entries import FINDINGS
from interlocking.audit.rulebook import Article
from interlocking.exercises import Exercise
from interlocking.layout import Network
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text
from journals import log, refused, search
from journals.chain import Head
from journals.figures import whole_minutes
from journals.models import JournalEntry
from journals.rows import Reader, Row
from journals.search import Filters
from operations.models import Attempt

_MOST_LINES = 300
_NOT_PART_OF_THE_STORY = (EntryKind.DUTY, EntryKind.CLOCK, EntryKind.TRAINING, EntryKind.SIGN_OFF)
_ROUTINE = (EntryKind.BELL, EntryKind.BLOCK, EntryKind.RECEIPT)

_network = lru_cache(maxsize=32)(Network)


def seat_titles(exercise: Exercise) -> list[Text]:
    return [engine.seat_title(_network(exercise.line), seat) for seat in exercise.seats]


class Debriefing:
    def __init__(self, attempt: Attempt) -> None:
        self.attempt, self.exercise, self.progress = attempt, attempt.exercise, attempt.progress
        self.seats = seat_titles(self.exercise)
        self.minutes = whole_minutes(max(self.progress.ended_ms - self.exercise.begins_ms, 0))
        self._reader = Reader(attempt.pk)

    @property
    def outcome(self) -> str:
        return _("Passed") if self.progress.passed else _("Not passed")

    @property
    def kind(self) -> str:
        return _("Exam") if self.attempt.is_exam else _("Practice")

    @property
    def goals(self) -> list[tuple[Text, int | None]]:
        """Each with the time at which it was reached."""
        return [
            (goal.text, at_ms) for goal, at_ms in zip_longest(self.exercise.goals, self.progress.reached_ms)
        ]

    @cached_property
    def findings(self) -> list[tuple[Row, Article | None]]:
        own = str(self.attempt.learner_id)
        found = [
            entry
            for entry in self._entries
            if entry.kind == EntryKind.HAZARD or (entry.kind in FINDINGS and entry.person_id == own)
        ]
        return [(row, all_articles().get(row.entry.rule)) for row in self._reader.rows(found[:_MOST_LINES])]

    @cached_property
    def refused(self) -> list[refused.Refused]:
        return refused.in_words(self._reader, refused.find(self.attempt.pk, Filters(), _MOST_LINES, after=0))

    @cached_property
    def story(self) -> list[Row]:
        """What was written where the learner was, with the faults that they could not see."""
        posts = {post_of(seat) for seat in self.exercise.seats}
        told: dict[object, JournalEntry] = {}
        for entry in self._entries:
            nearby = entry.post in posts or (None in posts and entry.kind not in _ROUTINE)
            if (nearby or entry.person_id or entry.book == Book.INSTRUCTOR) and entry.refers_to is None:
                # A message is written at both ends, and the learner's own copy is the one to show.
                key = entry.number if entry.book == Book.INSTRUCTOR else (entry.sequence, entry.kind)
                if key not in told or told[key].post not in posts:
                    told[key] = entry
        story = (entry for entry in told.values() if entry.kind not in _NOT_PART_OF_THE_STORY)
        return self._reader.rows(sorted(story, key=lambda entry: entry.number)[:_MOST_LINES])

    @cached_property
    def head(self) -> Head:
        """After the entry that gives the result."""
        last = [entry for entry in self._entries if entry.kind == EntryKind.TRAINING][-1:]
        found = log.head_at(self.attempt.pk, last[0].sequence) if last else None
        return found or log.stored_head(self.attempt.pk)

    @cached_property
    def _entries(self) -> list[JournalEntry]:
        return list(
            chain.from_iterable(search.in_batches(self.attempt.pk, Filters(), search.BEYOND_ANY_NUMBER))
        )
