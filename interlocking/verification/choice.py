"""One thing that can happen next in a search that takes states one by one."""

from typing import NamedTuple

from interlocking import commands as cmd


class Choice(NamedTuple):
    seat: str
    command: cmd.Command
    trouble: bool = False  # the trial's one fault, or its one act without cause


class CalledFor(NamedTuple):
    """What the procedures ask of the staff."""

    at_once: list[Choice]  # the first that is allowed comes before anything but a trouble
    any_time: list[Choice]
    after_waiting: list[Choice]  # only when none of the others is allowed
