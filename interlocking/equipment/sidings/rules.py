"""A siding on the open line, and the custody of its key (SR 59). The departure station keeps the key."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import EXIT, effect, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import MET, NOT_CONCERNED, Verdict, because, met_if
from interlocking.equipment.sidings.commands import HandInKey, HandOutKey, LockSiding, ReturnKey, UnlockSiding
from interlocking.state.train import Train
from interlocking.state.way_of_working import accepted, must_be_offered
from interlocking.vocabulary.terms import SidingKey, Topic
from interlocking.vocabulary.text import Text
from interlocking.working.messages import formulas
from interlocking.working.messages.sending import other_master, send
from interlocking.working.movement.commands import Move, Permit
from interlocking.working.movement.events import SidingKeyMoved
from interlocking.working.movement.journeys import then_release
from interlocking.working.offers.commands import Dispatch, Offer
from interlocking.working.signals.commands import Clear

_HANDED_OUT = Text(
    "Nøglen til sidesporet {siding} er udleveret til tog {train}",
    "The key to the siding {siding} has been handed to train {train}",
)
_HANDED_IN = Text(
    "Nøglen til sidesporet {siding} er tilbageleveret i {b}",
    "The key to the siding {siding} has been handed in at {b}",
)
_GIVEN_BACK = Text(
    "Nøglen til sidesporet {siding} er tilbageleveret i {a}",
    "The key to the siding {siding} has been handed back at {a}",
)


_RETURNED = Text(
    "Nøglen til sidesporet {siding} er sendt tilbage til {a}",
    "The key to the siding {siding} has been sent back to {a}",
)


def _about(s: OnTrack, words: Text, train: str = "") -> Text:
    return formulas.about(words, s.track, siding=s.track.siding.name if s.track.siding else "", train=train)


@fact(
    "no-key-to-hand-out",
    on=HandOutKey,
    da="Din station skal have nøglen til et sidespor på dette spor, og toget skal holde her.",
    en="Your station must hold the key to a siding on this track, and the train be waiting here.",
)
def station_has_a_key_for_the_train(s: OnTrack, command: HandOutKey) -> Verdict:
    if s.track.siding is None:
        return because("Der er intet sidespor ved dette spor.", "This track has no siding.")
    if s.here != 0 or not s.track_state.waiting(s.train):
        return because("Toget holder ikke på din station.", "The train is not waiting at your station.")
    if s.track_state.siding_key is not SidingKey.AT_HOME:
        return because("Nøglen er ikke på stationen.", "The key is not at the station.")
    return MET


def is_next_into_the_section(s: OnTrack, train: Train) -> bool:
    if must_be_offered(s.track_state, train):
        return accepted(s.track_state, train.number) is not None
    signal = s.track_state.apparatus[0]
    for_another = signal.lever_reversed and s.track_state.post_states[0].cleared_for != train.number
    first = OnTrack(s, s.track, 0, 0, None).next_train is train and not s.trains_elsewhere.waits.get(
        train.number
    )
    return first and not for_another


@rule(
    "siding-key-to-work-train",
    "SR 59.3*",
    on=HandOutKey,
    da="Nøglen udleveres kun til det tog, der næste gang skal ind på banestykket. Afmeldes det, skal det "
    "først være modtaget.",
    en="The key goes only to the train that is next into the section. One that is offered must first have "
    "been accepted.",
)
def key_goes_to_the_next_train(s: OnTrack, command: HandOutKey) -> Verdict:
    return met_if(is_next_into_the_section(s, s.train))


@lock(
    "siding-needs-its-key",
    "SR 59.1, SA 7",
    on=UnlockSiding,
    da="Toget skal holde ved sidesporet, og du skal have nøglen.",
    en="The train must be standing at the siding, and you must have the key.",
)
def train_stands_at_the_siding_with_the_key(s: OnTrack, command: UnlockSiding) -> Verdict:
    at_it = s.train.position == s.track.siding_section and s.train.standing
    return met_if(at_it and s.train.has_key and s.track_state.siding_key is not SidingKey.IN_THE_POINTS)


@fact("siding-not-open", on=LockSiding, da="Sidesporet er aflåst.", en="The siding is locked.")
def siding_is_open(s: OnTrack, command: LockSiding) -> Verdict:
    return met_if(s.train.has_key and s.track_state.siding_key is SidingKey.IN_THE_POINTS)


@fact(
    "train-is-shunting",
    on=Move,
    da="Toget har arbejde ved sidesporet, som skal være aflåst bagefter.",
    en="The train has work at the siding, which must be locked afterwards.",
)
def work_at_the_siding_is_done(s: OnTrack, command: Move) -> Verdict:
    if s.track.siding is None or not s.train.has_key or s.train.position != s.track.siding_section:
        return NOT_CONCERNED
    return met_if(s.track_state.siding_key is SidingKey.USED)


@fact(
    "key-not-at-hand",
    on=(HandInKey, ReturnKey),
    da="Nøglen er ikke her til at aflevere.",
    en="The key is not here to be handed over.",
)
def key_is_at_hand(s: OnTrack, command: HandInKey | ReturnKey) -> Verdict:
    if isinstance(command, HandInKey):
        return met_if(s.train.has_key and not s.track_state.on_line(s.train))
    return met_if(s.here == s.track.last and s.track_state.siding_key is SidingKey.HANDED_IN)


@rule(
    "no-train-while-key-is-out",
    "SR 59.3",
    on=(Clear, Permit, Offer, Dispatch),
    at=EXIT,
    da="Nøglen til sidesporet skal først være tilbageleveret.",
    en="The siding's key must first be handed in.",
)
def siding_key_is_handed_in(s: OnTrack, command: object) -> Verdict:
    ways = [way for way in s.both_ways() if way.track.siding]
    train = (s.named_train or s.next_train) if ways else None
    if not ways or (train and (train.has_key or train.backwards)):
        return NOT_CONCERNED
    return met_if(ways[0].track_state.siding_key in (SidingKey.AT_HOME, SidingKey.HANDED_IN))


@effect(HandOutKey)
def _hand_out(s: OnTrack, command: HandOutKey) -> Iterator[BaseEvent]:
    yield SidingKeyMoved(s.track.id, SidingKey.WITH_GUARD, command.train)
    yield from send(
        s,
        other_master(s),
        Topic.REPORT,
        _about(s, _HANDED_OUT, command.train),
        train=command.train,
        subject="key",
    )


@effect(UnlockSiding)
@effect(LockSiding)
def _turn_key(s: OnTrack, command: UnlockSiding | LockSiding) -> Iterator[BaseEvent]:
    yield SidingKeyMoved(
        s.track.id,
        SidingKey.USED if isinstance(command, LockSiding) else SidingKey.IN_THE_POINTS,
        s.train.number,
    )


@effect(HandInKey)
def _hand_in(s: OnTrack, command: HandInKey) -> list[BaseEvent]:
    if s.track_state.waiting(s.train):
        words, sender = _about(s, _GIVEN_BACK), s.track.departure_master
        told = send(s, s.track.arrival_master, Topic.REPORT, words, subject="key", sender=sender)
        return [SidingKeyMoved(s.track.id, SidingKey.AT_HOME), *told]
    told = send(
        s,
        s.track.departure_master,
        Topic.REPORT,
        _about(s, _HANDED_IN),
        subject="key",
        sender=s.track.arrival_master,
    )
    return then_release(s, [SidingKeyMoved(s.track.id, SidingKey.HANDED_IN), *told])


@effect(ReturnKey)
def _return(s: OnTrack, command: ReturnKey) -> Iterator[BaseEvent]:
    yield SidingKeyMoved(s.track.id, SidingKey.AT_HOME)
    yield from send(s, other_master(s), Topic.REPORT, _about(s, _RETURNED), subject="key")
