"""The commands of offering trains and reporting them back."""

from collections.abc import Iterable, Iterator
from typing import Self

from interlocking.core.commands import MASTER, Menu, Prompt, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.state.way_of_working import accepted, reporting_end
from interlocking.state.whereabouts import place_of
from interlocking.vocabulary.fields import Name, TrainNumber, Words
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import BY_HAND, WITH_SIGNALS
from interlocking.working.movement.commands import trains_to_see_to


def _to_be_sent(s: OnTrack) -> Iterator[str]:
    track_state = s.track_state
    for train in filter(track_state.waiting, trains_to_see_to(s)):
        if place_of(track_state, train) == s.here and not accepted(track_state, train.number):
            yield train.number


class Dispatch(TrackCommand, frozen=True, tag="dispatch"):
    """With no connection to the next station: decide to send the train, and tell it so in writing."""

    given_by = MASTER
    label = Text("Afsend tog {train} uden afmelding", "Send train {train} without offering it")
    under = BY_HAND
    menu = Menu.ROUTINE
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return (cls(train, s.track.id) for train in _to_be_sent(s)) if s.cut_off else ()


class Offer(TrackCommand, frozen=True, tag="offer"):
    given_by = MASTER
    label = Text("Afmeld tog {train}", "Offer train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    menu = Menu.ROUTINE
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        if not s.cut_off:
            yield from (cls(train, s.track.id) for train in _to_be_sent(s))
        if (
            s.here == 0
            and s.track.by_telegram
            and (expected := s.trains_elsewhere.expected)
            and not s.track_state.offer
        ):
            yield cls(expected.number, s.track.id)


class Accept(TrackCommand, frozen=True, tag="accept"):
    given_by = MASTER
    label = Text("Modtag tog {train}", "Accept train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    menu = Menu.APART
    train: TrainNumber
    track: Name


class Reject(TrackCommand, frozen=True, tag="reject"):
    given_by = MASTER
    label = Text("Afvis tog {train}", "Reject train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    prompt = Prompt("reason", Text("Grund", "Reason"))
    menu = Menu.APART
    train: TrainNumber
    track: Name
    reason: Words


class ReportArrived(TrackCommand, frozen=True, tag="report-arrived"):
    given_by = MASTER
    label = Text("Tilbagemeld tog {train}", "Report train {train} arrived")
    train_may_be_absent = True
    menu = Menu.ROUTINE
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        track_state = s.track_state
        return (
            cls(a.train, s.track.id) for a in track_state.awaited if reporting_end(track_state, a) == s.here
        )


class Withdraw(TrackCommand, frozen=True, tag="withdraw"):
    """Take back the offer that stands."""

    given_by = MASTER
    label = Text("Tag afmeldingen tilbage", "Withdraw the offer")
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return [cls(s.track.id)] if s.track_state.offer else []
