"""What the system tests do and look for on Hellerup–Holte."""

import random
from itertools import product

FASTEST = 60
# Many, because only a few unanswered messages may wait for each.
ADDRESSEES = list(
    product(
        ["gentofte>lyngby", "lyngby>gentofte"], ["gentofte", "gentofte.master", "lyngby", "lyngby.master"]
    )
)


def message(words):
    """A command for the lineman, whose seat can be held without holding up trains."""
    track, seat = random.Random(words).choice(ADDRESSEES)
    return {"verb": "say", "track": track, "to": seat, "words": words}


def wait_for_a_train(console):
    """Wait until the instructor's console is told that a train has moved."""
    seen = console.journal[-1]["number"] if console.journal else 0
    console.wait_until(
        lambda: any(line["number"] > seen and line["book"] == "train" for line in console.journal),
        "an entry in a train journal",
    )
