"""Trains that stay at one station. They keep to its side tracks, so they hold no route and no platform."""

from collections.abc import Iterator

from interlocking.core.rules import effect, fact
from interlocking.core.situation import Situation
from interlocking.core.verdict import Verdict, met_if
from interlocking.equipment.live.commands import BeginStay, EndStay
from interlocking.equipment.live.events import StayBegan, StayEnded
from interlocking.layout import Network
from interlocking.layout.shunting_duties import ShuntingDuty, next_shunting_duties
from interlocking.state import State


def shunting_duties_to_come(network: Network, state: State) -> Iterator[ShuntingDuty]:
    begun = {stay.train for stay in state.shunting_duties}
    for stay in next_shunting_duties(network, state.at_ms):
        if stay.train not in begun and (
            state.shunting_ends_ms is None or stay.from_ms < state.shunting_ends_ms
        ):
            yield stay


def _stay(s: Situation, command: BeginStay | EndStay) -> ShuntingDuty | None:
    shunting_duties = (
        shunting_duties_to_come(s.network, s.state)
        if isinstance(command, BeginStay)
        else s.state.shunting_duties
    )
    return next((stay for stay in shunting_duties if stay.train == command.train), None)


@fact(
    "no-such-stay",
    on=(BeginStay, EndStay),
    da="Køreplanen har ikke et sådant ophold for toget nu.",
    en="The timetable has no such stay for the train now.",
)
def timetable_has_the_stay(s: Situation, command: BeginStay | EndStay) -> Verdict:
    return met_if(_stay(s, command) is not None)


@effect(BeginStay)
@effect(EndStay)
def _begin_or_end(s: Situation, command: BeginStay | EndStay) -> Iterator[StayBegan | StayEnded]:
    if stay := _stay(s, command):
        yield StayBegan(stay) if isinstance(command, BeginStay) else StayEnded(stay)
