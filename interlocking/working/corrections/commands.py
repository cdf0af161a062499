"""The commands that correct what a live railway believes."""

from interlocking.core.commands import GUARD, INSTRUCTOR, MASTER, SIGNALLER, BaseCommand
from interlocking.core.refusals import NO_PLATFORM, NO_POST, NOT_YOUR_JOB
from interlocking.core.situation import Situation
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import post_of
from interlocking.vocabulary.text import Text

_HERE = Text("Det holder i {post}", "It is at {post}")
_ON_TRACK = Text("Det holder i {post}, spor {platform}", "It is at {post}, on track {platform}")
_OUTSIDE = Text("Det er på vej til {post}", "It is on its way to {post}")


class UndoReport(BaseCommand, frozen=True, tag="undo-report"):
    """The train and the apparatus are as before its last report."""

    given_by = SIGNALLER + MASTER + GUARD + INSTRUCTOR
    label = Text("Fortryd", "Undo")
    train: TrainNumber


class LocateTrain(BaseCommand, frozen=True, tag="locate-train"):
    """The train is at that post now: in the station, or at a block post's signal."""

    given_by = SIGNALLER + MASTER + INSTRUCTOR
    train: TrainNumber
    post: Name
    platform: Name | None = None
    outside: bool = False  # it has yet to pass the station's entry signal

    def locate(self, s: Situation) -> Situation | Refusal:
        if self.post not in s.network.posts:
            return NO_POST
        if post_of(s.actor.seat) not in (None, self.post):
            return NOT_YOUR_JOB
        platforms = () if self.outside else s.network.platforms.get(self.post, ())
        return s if self.platform in (None, *platforms) else NO_PLATFORM

    def wording(self) -> Text:
        return _OUTSIDE if self.outside else _ON_TRACK if self.platform else _HERE
