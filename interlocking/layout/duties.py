"""The drivers' duties of a line, each with its seat."""

import re
from typing import NamedTuple

from interlocking.layout.network import Network
from interlocking.layout.timetable import to_ms
from interlocking.layout.turns import Working, turns_of
from interlocking.vocabulary.seats import driver_of
from interlocking.vocabulary.times import DAY, HOUR

_LONGEST_PREPARATION_MS = 2 * HOUR


class DriversDuty(NamedTuple):
    name: str
    workings: list[Working]


def in_order_of_name(name: str) -> str:
    """So that 2 comes before 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), name)


def duties_of(network: Network) -> dict[str, DriversDuty]:
    def find() -> dict[str, DriversDuty]:
        turns = {name: turn for (kind, name), turn in turns_of(network.line).items() if kind == "duties"}
        found: dict[str, DriversDuty] = {}
        for name in sorted(turns, key=in_order_of_name):
            seat = driver_of("-".join(re.findall("[a-z0-9]+", name.lower()))[:30] or "duty")
            found[f"{seat}--{len(found)}" if seat in found else seat] = DriversDuty(name, turns[name])
        return found

    return network.remembered("duties", (), find)


def crew_due_ms(network: Network, number: str) -> int:
    """How long before a train leaves its first station that the timetable has it arrive there."""

    def find() -> dict[str, int]:
        starts = ((train.number, train.calls[0]) for train in network.line.trains)
        return {
            name: (to_ms(call.dep) - to_ms(call.arr)) % DAY for name, call in starts if call.arr and call.dep
        }

    return min(network.remembered("crews due", (), find).get(number, 0), _LONGEST_PREPARATION_MS)
