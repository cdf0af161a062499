"""The commands of automatic block."""

from collections.abc import Iterable
from typing import Self

from interlocking.core.commands import LINEMAN, MASTER, Menu, TrackCommand
from interlocking.core.situation import OnTrack
from interlocking.layout.apparatus import Role
from interlocking.state.whereabouts import waiting_trains
from interlocking.vocabulary.fields import Name, TrainNumber
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.traits import AUTOMATIC, BLOCK_SIGNALS


class SwitchDrawForward(TrackCommand, frozen=True, tag="switch-draw-forward"):
    """Switch "stop and draw forward" in at a signal, or out again."""

    given_by = MASTER
    label = Text(
        "»Stop og ryk frem« ved {post}: kobl ind eller ud",
        "“Stop and draw forward” at {post}: switch in or out",
    )
    left_to_people = True
    under = BLOCK_SIGNALS
    post: Name
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        return (cls(post.id, s.track.id) for post in (s.track.posts[1:-1] if s.here else s.track.posts[:1]))

    def applies(self, s: OnTrack) -> bool:
        return not s.track.single and s.role is not Role.ENTRY


class IssueS101(TrackCommand, frozen=True, tag="issue-s101"):
    """Written leave for every block signal as far as the next station."""

    given_by = MASTER
    label = Text("Giv tog {train} formular S 101", "Give train {train} form S 101")
    left_to_people = True
    under = BLOCK_SIGNALS
    menu = Menu.ROUTINE
    train: TrainNumber
    track: Name

    @classmethod
    def choices(cls, s: OnTrack) -> Iterable[Self]:
        trains = waiting_trains(s.track_state) if s.here == 0 else ()
        return (cls(train.number, s.track.id) for train in trains if train.kind is not TrainKind.WRONG_LINE)


class RepairSignals(TrackCommand, frozen=True, tag="repair-signals"):
    given_by = LINEMAN
    label = Text("Udbedr signalfejlen", "Repair the signalling")
    under = AUTOMATIC
    menu = Menu.ROUTINE
    track: Name
