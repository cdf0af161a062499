"""Trains with a single call: they stay at one station, as a shunting duty does, and never take the line."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from interlocking.layout.model import WEEKDAYS, TimetabledTrain
from interlocking.layout.timetable import Service, to_ms
from interlocking.vocabulary.times import DAY, MINUTE

if TYPE_CHECKING:
    from interlocking.layout.network import Network


class ShuntingDuty(NamedTuple):
    train: str
    station: str
    from_ms: int
    until_ms: int


def is_shunting_duty(train: TimetabledTrain) -> bool:
    return len(train.calls) == 1 and bool(train.calls[0].arr and train.calls[0].dep) and train.every is None


def shunting_trains(network: "Network") -> list[TimetabledTrain]:
    return network.remembered("stays", (), lambda: list(filter(is_shunting_duty, network.line.trains)))


def train_count(network: "Network") -> int:
    return len(network.services) + len(shunting_trains(network))


def next_shunting_duties(network: "Network", after_ms: int) -> Iterator[ShuntingDuty]:
    """Of each such train, the first that is not over by then."""
    for train in shunting_trains(network):
        call, service = train.calls[0], Service(train.number, (), frozenset(map(WEEKDAYS.index, train.days)))
        begins_ms = to_ms(call.arr or "") % DAY
        ends_ms = begins_ms + max((to_ms(call.dep or "") - begins_ms) % DAY, MINUTE)
        first_ms = max((after_ms - ends_ms) // DAY + 1, 0) * DAY
        day_ms = next(d for d in range(first_ms, first_ms + 7 * DAY, DAY) if network.runs_on(service, d))
        yield ShuntingDuty(train.number, call.at, day_ms + begins_ms, day_ms + ends_ms)
