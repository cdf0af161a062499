"""The signaller's and the bridge keeper's work with apparatus that the plain double-track block lacks."""

from collections.abc import Iterator

from interlocking import commands as cmd
from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.layout.apparatus import Field, Role
from interlocking.state import TrackState, facts
from interlocking.vocabulary.terms import Act, Bridge, Fitting, Part, System, Trouble
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE

SHIP_PASSES_MS = 4 * MINUTE

_GIVE = Text(
    "Tog {train} er modtaget. Blokér strækningsfeltet, så nabostationen kan give udkørsel.",
    "Train {train} is accepted. Block the section field, so that the other station can let it out.",
)
_OWN_LOCK = Text(
    "Toget udløste ikke passagespærren. Bryd plomben, og udløs den.",
    "The train did not release the passage lock. Break the seal and release it.",
)
_RELEASE_COVER = Text(
    "Tog {train} nærmer sig dækningsposten. Frigiv dens signal.",
    "Train {train} is approaching the covering post. Free its signal.",
)
_ASK_FOR_BUTTON = Text(
    "Det forrige tog er ikke kørt ud. Bed om at bruge overhalingsknappen for tog {train}.",
    "The last train has not gone out. Ask to use the overtaking button for train {train}.",
)
_PRESS_BUTTON = Text(
    "Du har ordren. Tryk på overhalingsknappen.", "You have the order. Press the overtaking button."
)
_SHUNT_OUT = Text(
    "Begge blokøjne er hvide. Blokér udkørselsfeltet, så tog {train} kan køre ud.",
    "Both windows are white. Block the exit field, so that train {train} can go out.",
)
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


def block_in_use(track_state: TrackState) -> bool:
    """On single track, staff leave a block that is out of order alone until it is repaired."""
    return (
        track_state.system is not System.SINGLE_BLOCK
        or track_state.distance is None
        or track_state.distance.repaired
    )


def signaller(s: OnTrack) -> Iterator[Intent]:
    track_state, track, fittings = s.track_state, s.track.id, s.apparatus.fittings
    train = facts.approaching(track_state, s.post)
    if s.system is System.SINGLE_BLOCK and block_in_use(track_state):
        if s.role is Role.ENTRY and (offer := facts.accepted(track_state)):
            yield Intent(cmd.Give(track), _GIVE, offer.train)
        if s.role is Role.BLOCK and Trouble.LOCK_NOT_RELEASED in s.post_state.troubles:
            yield Intent(cmd.BreakSeal(track, Part.LOCK), _OWN_LOCK)
            yield Intent(cmd.ReleaseLock(track), _OWN_LOCK)
    if s.system is System.SHUNTING and s.role is Role.EXIT and train and not _lineman_first(s):
        early = train.run.due_ms - MINUTE > track_state.changed_ms
        yield Intent(cmd.Block(track), _SHUNT_OUT, train.number, early * (train.run.due_ms - MINUTE))
    covered = s.role is Role.ENTRY and Fitting.COVER in track_state.apparatus[-2].fittings
    if covered and (coming := facts.approaching(track_state, s.post - 1)):
        yield Intent(cmd.ReleaseCover(track), _RELEASE_COVER, coming.number)
    if Fitting.THROUGH_BLOCK in fittings and s.apparatus.tripped and not s.apparatus.lever_reversed:
        if track_state.order(s.post, Act.OVERTAKING_BUTTON):
            yield Intent(cmd.PressOvertakingButton(track), _PRESS_BUTTON)
        elif train and train.standing and not any(request.post == s.post for request in track_state.requests):
            yield Intent(cmd.Request(track, Act.OVERTAKING_BUTTON), _ASK_FOR_BUTTON, train.number)
    if track_state.bridge is Bridge.ASKED_FOR and s.role is Role.ENTRY:
        yield Intent(cmd.FreeBridge(track), _FREE_BRIDGE)


def _lineman_first(s: OnTrack) -> bool:
    return any(track_state.lineman_waiting for track_state in s.section)


def shunting_order_needed(s: OnTrack) -> tuple[Act, Part] | None:
    part = s.apparatus.fields[0]
    deaf = part in s.post_state.missed and s.apparatus.field(part) is Field.BLOCKED
    return (Act.UNBLOCK_BY_HAND, part) if deaf and (s.post == 0 or s.post_state.passed) else None


def keeper(s: OnTrack) -> Iterator[Intent]:
    track_state, track = s.track_state, s.track.id
    if track_state.bridge is Bridge.OPEN:
        yield Intent(cmd.SwingBridge(track), _CLOSE, not_before_ms=track_state.bridge_ms + SHIP_PASSES_MS)
    elif track_state.bridge is Bridge.FREE:
        yield (
            Intent(cmd.SwingBridge(track), _OPEN)
            if track_state.ship_waiting
            else Intent(cmd.LockBridge(track), _LOCK)
        )
    elif track_state.ship_waiting:
        yield Intent(cmd.AskForBridge(track), _ASK_FOR_BRIDGE)
