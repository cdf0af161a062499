"""Corrections in the train journals. The entries that they correct stay as they were written."""

from collections.abc import Iterator

from interlocking.core.journal import Pen, writes
from interlocking.layout import Track
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.terms import Book, EntryKind
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import clock_face
from interlocking.working.corrections.events import (
    PassageEntered,
    PassageTakenBack,
    ReportUndone,
    TrainLocated,
)

# At the departure station, at a block post, and at the arrival station.
_HAS = (
    Text("Tog {train} afgået mod {to}", "Train {train} left for {to}"),
    Text("Tog {train} passeret mod {to}", "Train {train} passed towards {to}"),
    Text("Tog {train} ankommet fra {origin}", "Train {train} arrived from {origin}"),
)
_HAS_NOT = (
    Text("Tog {train} er ikke afgået mod {to}", "Train {train} has not left for {to}"),
    Text("Tog {train} er ikke passeret mod {to}", "Train {train} has not passed towards {to}"),
    Text("Tog {train} er ikke ankommet fra {origin}", "Train {train} has not arrived from {origin}"),
)
_INFERRED = Text(
    "ikke meldt, men følger af en senere melding", "not reported, but follows from a later report"
)
_UNDONE = Text(
    "Meldingen kl. {time} om tog {train} er taget tilbage",
    "The report at {time} about train {train} is undone",
)
_AT = Text("Tog {train} er ved {post}", "Train {train} is at {post}")
_ON_TRACK = Text(
    "Tog {train} er i {post}, spor {platform}", "Train {train} is at {post}, on track {platform}"
)
_OUTSIDE = Text("Tog {train} er på vej til {post}", "Train {train} is on its way to {post}")


def _words(choices: tuple[Text, Text, Text], track: Track, post: int, train: str) -> Text:
    words = choices[(post > 0) + (post == track.last)]
    return words.fill(train=train, to=track.arrival.name, origin=track.departure.name)


@writes(PassageEntered)
def _entered(pen: Pen, event: PassageEntered) -> Iterator[Entry]:
    text = _words(_HAS, pen.track(event), event.post, event.train)
    text = text if event.seen else joined((text, _INFERRED), ", ")
    yield pen.at_post(event, event.post, EntryKind.TRAIN, text, Book.TRAIN, train=event.train)


@writes(PassageTakenBack)
def _taken_back(pen: Pen, event: PassageTakenBack) -> Iterator[Entry]:
    text = _words(_HAS_NOT, pen.track(event), event.post, event.train)
    yield pen.at_post(event, event.post, EntryKind.CORRECTION, text, Book.TRAIN, train=event.train)


def _by_whoever_corrects(pen: Pen, post: str | None, text: Text, train: str) -> Entry:
    return pen.entry(Book.TRAIN if post else Book.INSTRUCTOR, post, EntryKind.CORRECTION, text, train=train)


@writes(ReportUndone)
def _undone(pen: Pen, event: ReportUndone) -> Iterator[Entry]:
    text = _UNDONE.fill(train=event.train, time=clock_face(event.made_ms))
    yield _by_whoever_corrects(pen, post_of(pen.record.actor.seat), text, event.train)


@writes(TrainLocated)
def _located(pen: Pen, event: TrainLocated) -> Iterator[Entry]:
    post = pen.track(event).posts[event.post]
    words = _OUTSIDE if event.outside else _ON_TRACK if event.platform else _AT
    text = words.fill(train=event.train, post=post.name, platform=event.platform or "")
    yield _by_whoever_corrects(pen, post.id, text, event.train)
