"""Covering posts, and block through a station (SA 107, 113, 115)."""

from collections.abc import Iterator

from interlocking.core.events import BaseEvent
from interlocking.core.rules import BLOCK_POST, ENTRY, effect, fact, lock, rule
from interlocking.core.situation import OnTrack
from interlocking.core.verdict import NOT_CONCERNED, Verdict, broken_if, met_if
from interlocking.equipment.fittings.commands import PressOvertakingButton, ReleaseCover
from interlocking.vocabulary.terms import Act, Fitting
from interlocking.working.signals.commands import Clear
from interlocking.working.signals.effects import order_used
from interlocking.working.signals.events import FittingTripped


@lock(
    "lever-held-by-cover-field",
    "SA 115",
    on=Clear,
    at=BLOCK_POST,
    da="Dækningsfeltet holder håndtaget, til stationen har frigivet signalet.",
    en="The cover field holds the lever until the station has freed the signal.",
)
def cover_field_is_free(s: OnTrack, command: Clear) -> Verdict:
    return met_if(s.apparatus.tripped) if Fitting.COVER in s.apparatus.fittings else NOT_CONCERNED


@lock(
    "station-is-a-block-section",
    "SA 107, 113",
    on=Clear,
    at=ENTRY,
    da="Linieblokken er gennemgående, så signalet er bundet, til forrige tog er blokeret ud.",
    en="The block runs through the station, so the signal is held until the last train is blocked out of it.",
)
def last_train_is_blocked_out_of_the_station(s: OnTrack, command: Clear) -> Verdict:
    return broken_if(s.apparatus.tripped) if Fitting.THROUGH_BLOCK in s.apparatus.fittings else NOT_CONCERNED


@fact(
    "field-already-free",
    on=(ReleaseCover, PressOvertakingButton),
    da="Signalet er allerede frit.",
    en="The signal is already free.",
)
def signal_is_still_held(s: OnTrack, command: ReleaseCover | PressOvertakingButton) -> Verdict:
    return met_if(
        not s.track_state.apparatus[-2].tripped if isinstance(command, ReleaseCover) else s.apparatus.tripped
    )


@rule(
    "overtaking-button-needs-order",
    "SA 113, 130",
    on=PressOvertakingButton,
    da="Overhalingsknappen bruges kun efter stationsbestyrerens ordre i hvert enkelt tilfælde.",
    en="The overtaking button is used only on the station master's order, each time.",
)
def overtaking_button_is_ordered(s: OnTrack, command: PressOvertakingButton) -> Verdict:
    return met_if(s.track_state.order(s.post, Act.OVERTAKING_BUTTON) is not None)


@effect(ReleaseCover)
def _release_cover(s: OnTrack, command: ReleaseCover) -> Iterator[BaseEvent]:
    yield FittingTripped(s.track.id, s.post - 1, tripped=True, by_hand=True)


@effect(PressOvertakingButton)
def _overtaking_button(s: OnTrack, command: PressOvertakingButton) -> Iterator[BaseEvent]:
    yield FittingTripped(s.track.id, s.post, tripped=False, by_hand=True)
    yield from order_used(s, Act.OVERTAKING_BUTTON)
