"""Token working: a train enters a single track only with the section's one token."""

from collections.abc import Iterator

from interlocking.core.commands import MASTER, Menu, TrackCommand
from interlocking.core.events import BaseEvent, Moment, TrackEvent
from interlocking.core.feature import Feature
from interlocking.core.journal import Pen, writes
from interlocking.core.rules import EXIT, effect, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.core.verdict import Verdict, broken_if, met_if
from interlocking.layout import Track
from interlocking.state import State, TrackState
from interlocking.state.track import TrackValue
from interlocking.state.whereabouts import is_out
from interlocking.systems.hand_worked import HandWorked
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import EntryKind, System
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import BY_HAND, WITH_SIGNALS, Trait
from interlocking.working.signals.commands import Clear

BY_TOKEN = Trait("a train needs the section's token")
TOKEN_WITH = TrackValue("token-with", "")  # the train that has it

_HANDED = Text("Togstaven er udleveret til tog {train}", "The token is handed to train {train}")
_RETURNED = Text("Togstaven er tilbage i apparatet", "The token is back in its instrument")
_HAND_IT_OVER = Text("Giv tog {train} togstaven.", "Give train {train} the token.")


class HandToken(TrackCommand, frozen=True, tag="hand-token"):
    given_by = MASTER
    label = Text("Udlevér togstaven", "Hand over the token")
    under = BY_TOKEN
    menu = Menu.ROUTINE
    track: str


class ReturnToken(TrackCommand, frozen=True, tag="return-token"):
    given_by = MASTER
    label = Text("Sæt togstaven i apparatet", "Put the token in the instrument")
    under = BY_TOKEN
    menu = Menu.ROUTINE
    track: str


class TokenMoved(TrackEvent, frozen=True, tag="token-moved"):
    train: str = ""

    def apply(self, track_state: TrackState, moment: Moment) -> TrackState:
        return TOKEN_WITH.changed(track_state, self.train)


@fact("no-train-for-the-token", on=HandToken, da="Intet tog venter.", en="No train is waiting.")
def train_waits_at_this_station(s: OnTrack, command: HandToken) -> Verdict:
    return met_if(s.here == 0 and s.next_train)


@lock("token-is-out", "Example 1", on=HandToken, da="Togstaven er ude.", en="The token is out.")
def token_is_in_the_instrument(s: OnTrack, command: HandToken) -> Verdict:
    return broken_if(any(map(TOKEN_WITH.of, s.section)))


@fact("token-has-not-come", on=ReturnToken, da="Togstaven er her ikke.", en="The token is not here.")
def token_has_come(s: OnTrack, command: ReturnToken) -> Verdict:
    number = TOKEN_WITH.of(s.track_state)
    on_its_way = s.leaving(number) or is_out(s.track_state, number)
    return met_if(s.here == s.track.last and number and not on_its_way)


@rule(
    "signal-needs-token",
    "Example 2",
    on=Clear,
    at=EXIT,
    under=BY_TOKEN,
    da="Toget skal først have togstaven.",
    en="The train must first have the token.",
)
def train_has_the_token(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.next_train and s.next_train.number == TOKEN_WITH.of(s.track_state))


@effect(HandToken)
def _hand_token(s: OnTrack, command: HandToken) -> Iterator[BaseEvent]:
    yield TokenMoved(s.track.id, s.next_train.number)


@effect(ReturnToken)
def _return_token(s: OnTrack, command: ReturnToken) -> Iterator[BaseEvent]:
    yield TokenMoved(s.track.id)


@writes(TokenMoved)
def _token_moved(pen: Pen, event: TokenMoved) -> Iterator[Entry]:
    text = _HANDED.fill(train=event.train) if event.train else _RETURNED
    yield from pen.at_seat(pen.record.actor.seat, EntryKind.FORM, text, event.track)


def notices(state: State, track: Track, seat: str) -> Iterator[Text]:
    if train := TOKEN_WITH.of(state.tracks[track.id]):
        yield _HANDED.fill(train=train)


class TokenWorking(HandWorked):
    name = System.named("token")
    has = (WITH_SIGNALS, BY_HAND, BY_TOKEN)

    def master(self, s: OnTrack) -> Iterator[Intent]:
        yield Intent(ReturnToken(s.track.id))
        if s.here == 0 and s.next_train:
            yield Intent(HandToken(s.track.id), _HAND_IT_OVER, s.next_train.number)


def feature(this_module) -> Feature:
    return Feature(Text("Togstav", "Token working"), (this_module,), (TokenWorking(),), notices=notices)
