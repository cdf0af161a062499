"""Real work for five consoles: train after train from Gentofte, past the block post, to Lyngby."""

from collections.abc import Iterator
from itertools import count

from interlocking.commands import Block, Clear, Command, Move, Place, Restore
from interlocking.vocabulary.seats import INSTRUCTOR, master_of

TRACK = "gentofte>lyngby"
POSTS = ("gentofte", "vintappergaardsvej", "lyngby")
HELD_SEATS = (*POSTS, master_of("lyngby"))


def commands() -> Iterator[tuple[str, Command]]:
    """Each command with the seat that gives it."""
    for train in map(str, count(10_001, 2)):
        yield INSTRUCTOR, Place(train, TRACK)
        for post in POSTS:
            yield post, Clear(TRACK)
            yield INSTRUCTOR, Move(train)
            yield post, Restore(TRACK)
            yield post, Block(TRACK)
