"""The path that a train would get, for the controller to see before ordering it."""

import msgspec

from interlocking.commands import OrderTrain
from interlocking.console import typed
from interlocking.console.controls import Desk
from interlocking.console.model import ProposedPath
from interlocking.vocabulary.times import MINUTE
from interlocking.working.train_order.extra_trains import proposal

# A console asks by opening a menu whose name is this, and then the order's fields with spaces between.
PATH = "path "
_FIELDS = ("start", "end", "purpose", "time", "train")


def proposed_path(desk: Desk, opened: frozenset[str]) -> ProposedPath | None:
    menu = min((name for name in opened if name.startswith(PATH)), default=None)
    if menu is None:
        return None
    values = menu.removeprefix(PATH).split(" ", len(_FIELDS) - 1)
    fields = typed.as_meant({"verb": "order-train", **dict(zip(_FIELDS, values, strict=False))})
    try:
        command = msgspec.convert(fields, OrderTrain)
    except msgspec.ValidationError as error:
        words = typed.objection(fields, error)
        return ProposedPath((words,), None) if words else None

    def compute() -> ProposedPath:
        if refusal := desk.refusal(command):
            return ProposedPath((refusal.text,), None)
        warnings, announcement = proposal(desk.situation, command)
        return ProposedPath(tuple(warnings), announcement)

    state = desk.state
    inputs = (command, state.traffic, state.mode, -state.at_ms // MINUTE, state.track_of(command.train))
    return desk.network.remembered("proposed path", inputs, compute)
