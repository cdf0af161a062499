"""A guard's commands. The train is the seat's."""

from interlocking.core.commands import GUARD, TrackCommand
from interlocking.vocabulary.fields import Name
from interlocking.vocabulary.terms import BY_HAND, DOUBLE_BLOCK
from interlocking.vocabulary.text import Text


class AskForOrders(TrackCommand, frozen=True, tag="ask-for-orders"):
    given_by = GUARD
    label = Text("Udbed forholdsordre", "Ask for orders")
    track: Name


class WriteD12(TrackCommand, frozen=True, tag="write-d12"):
    """Pass the station's order to unblock the signal field on to the signaller, in writing."""

    given_by = GUARD
    label = Text("Udfyld formular D 12", "Write form D 12")
    under = DOUBLE_BLOCK
    track: Name


class ShuntPast(TrackCommand, frozen=True, tag="shunt-past"):
    given_by = GUARD
    label = Text("Rangér forbi signalet", "Shunt past the signal")
    under = BY_HAND
    track: Name


class Depart(TrackCommand, frozen=True, tag="depart"):
    """Give the departure signal after having been called."""

    given_by = GUARD
    label = Text("Giv afgangssignal", "Give the departure signal")
    track: Name


class CheckTrain(TrackCommand, frozen=True, tag="check-train"):
    """Find out and report whether the train is complete."""

    given_by = GUARD
    label = Text("Efterse toget, og meld", "Check the train and report")
    left_to_people = True
    track: Name


class Deliver(TrackCommand, frozen=True, tag="deliver"):
    """Hand over the messages carried for the place where the train stands."""

    given_by = GUARD
    label = Text("Aflevér meldingerne", "Deliver the messages")
    track: Name


class UnlockSiding(TrackCommand, frozen=True, tag="unlock-siding"):
    given_by = GUARD
    label = Text("Lås sidesporet op, og rangér", "Unlock the siding and shunt")
    track: Name


class LockSiding(TrackCommand, frozen=True, tag="lock-siding"):
    given_by = GUARD
    label = Text("Sikr vognene, og aflås sidesporet", "Secure the wagons and lock the siding")
    track: Name


class HandInKey(TrackCommand, frozen=True, tag="hand-in-key"):
    given_by = GUARD
    label = Text("Aflevér sidesporets nøgle", "Hand in the siding's key")
    track: Name
