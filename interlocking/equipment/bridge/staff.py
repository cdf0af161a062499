"""What automatic staff do, and people are advised to do, for a bridge."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.equipment.bridge.commands import AskForBridge, FreeBridge, LockBridge, SwingBridge
from interlocking.layout.apparatus import Role
from interlocking.vocabulary.terms import Bridge
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE

SHIP_PASSES_MS = 4 * MINUTE
_FREE_BRIDGE = Text(
    "Der er bedt om broen. Blokér aflåsningsfeltet for at give den fri.",
    "The bridge has been asked for. Block the locking field to free it.",
)
_ASK_FOR_BRIDGE = Text(
    "Et skib venter. Bed stationen om broen.", "A ship is waiting. Ask the station for the bridge."
)
_OPEN = Text("Broen er fri. Sving den op for skibet.", "The bridge is free. Swing it open for the ship.")
_CLOSE = Text("Sving broen i, når skibet er igennem.", "Swing the bridge shut once the ship is through.")
_LOCK = Text("Aflås broen, og blokér aflåsningsfeltet.", "Lock the bridge and block the locking field.")


def signaller(s: OnTrack) -> Iterator[Intent]:
    if s.track_state.bridge is Bridge.ASKED_FOR and s.role is Role.ENTRY:
        yield Intent(FreeBridge(s.track.id), _FREE_BRIDGE)


def keeper(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    if track_state.bridge is Bridge.OPEN:
        yield Intent(SwingBridge(track), _CLOSE, not_before_ms=track_state.bridge_ms + SHIP_PASSES_MS)
    elif track_state.bridge is Bridge.FREE:
        yield (
            Intent(SwingBridge(track), _OPEN)
            if track_state.ship_waiting
            else Intent(LockBridge(track), _LOCK)
        )
    elif track_state.ship_waiting:
        yield Intent(AskForBridge(track), _ASK_FOR_BRIDGE)
