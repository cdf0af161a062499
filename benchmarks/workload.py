"""Real work for five consoles: train after train from Gentofte, past the block post, to Lyngby."""

from collections.abc import Iterator
from itertools import count, cycle

from interlocking.commands import (
    Block,
    Clear,
    Command,
    Move,
    Place,
    RaiseFlap,
    Restore,
    Ring,
    SetRoute,
    UnsetRoute,
)
from interlocking.vocabulary.seats import INSTRUCTOR, master_of
from interlocking.vocabulary.terms import Bell

TRACK = "gentofte>lyngby"
POSTS = ("gentofte", "vintappergaardsvej", "lyngby")
HELD_SEATS = (*POSTS, master_of("lyngby"))
MEETING_POSTS = ("birkeaa", "lindevad")


def commands() -> Iterator[tuple[str, Command]]:
    """Each command with the seat that gives it."""
    for train in map(str, count(10_001, 2)):
        yield INSTRUCTOR, Place(train, TRACK)
        for post in POSTS:
            yield post, Clear(TRACK)
            yield INSTRUCTOR, Move(train)
            yield post, Restore(TRACK)
            yield post, Block(TRACK)


def at_the_meeting() -> Iterator[tuple[str, Command]]:
    """The stations of `module-meeting` have frames, and their trains do not move with the clock paused."""
    rear, ahead = MEETING_POSTS
    return cycle(
        [
            (rear, Ring(ahead, Bell.ANNOUNCE)),
            (ahead, RaiseFlap(rear)),
            (ahead, SetRoute("A2")),
            (ahead, UnsetRoute("A2")),
        ]
    )
