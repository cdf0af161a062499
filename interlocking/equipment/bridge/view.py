"""What the boards say of a bridge."""

from collections.abc import Iterator

from interlocking.core.wording import BRIDGE
from interlocking.layout import Track
from interlocking.state import State
from interlocking.vocabulary.seats import SeatKind, kind_of
from interlocking.vocabulary.terms import Bridge
from interlocking.vocabulary.text import Text

_BRIDGE = Text("{bridge} er {state}", "{bridge} is {state}")
_SHIP = Text("et skib venter", "a ship is waiting")


def notices(state: State, track: Track, seat: str) -> Iterator[Text]:
    track_state = state.tracks[track.id]
    if track.locking_post and (seat == track.keeper or track_state.bridge is not Bridge.LOCKED):
        yield _BRIDGE.fill(bridge=track.locking_post.name, state=BRIDGE[track_state.bridge])
    if track_state.ship_waiting and kind_of(seat) is not SeatKind.SIGNALLER:
        yield _SHIP
