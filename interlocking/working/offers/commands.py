"""The commands of offering trains and reporting them back."""

from interlocking.core.commands import MASTER, Prompt, TrackCommand
from interlocking.vocabulary.fields import Name, TrainNumber, Words
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import BY_HAND, WITH_SIGNALS


class Dispatch(TrackCommand, frozen=True, tag="dispatch"):
    """With no connection to the next station: decide to send the train, and tell it so in writing."""

    given_by = MASTER
    label = Text("Afsend tog {train} uden afmelding", "Send train {train} without offering it")
    under = BY_HAND
    train: TrainNumber
    track: Name


class Offer(TrackCommand, frozen=True, tag="offer"):
    given_by = MASTER
    label = Text("Afmeld tog {train}", "Offer train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    train: TrainNumber
    track: Name


class Accept(TrackCommand, frozen=True, tag="accept"):
    given_by = MASTER
    label = Text("Modtag tog {train}", "Accept train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    train: TrainNumber
    track: Name


class Reject(TrackCommand, frozen=True, tag="reject"):
    given_by = MASTER
    label = Text("Afvis tog {train}", "Reject train {train}")
    train_may_be_absent = True
    under = WITH_SIGNALS
    prompt = Prompt("reason", Text("Grund", "Reason"))
    train: TrainNumber
    track: Name
    reason: Words


class ReportArrived(TrackCommand, frozen=True, tag="report-arrived"):
    given_by = MASTER
    label = Text("Tilbagemeld tog {train}", "Report train {train} arrived")
    train_may_be_absent = True
    train: TrainNumber
    track: Name


class Withdraw(TrackCommand, frozen=True, tag="withdraw"):
    """Take back the offer that stands."""

    given_by = MASTER
    label = Text("Tag afmeldingen tilbage", "Withdraw the offer")
    track: Name
