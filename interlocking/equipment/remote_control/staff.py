"""What automatic staff do, and people are advised to do, for remote control."""

from collections.abc import Iterator

from interlocking.core.situation import Situation
from interlocking.core.staff import Intent
from interlocking.equipment.remote_control.commands import HandToStation, MendRemoteControl, TakeBack
from interlocking.systems.automatic_block.staff import REPAIR_MS
from interlocking.vocabulary.seats import LINEMAN, master_of
from interlocking.vocabulary.text import Text

_HAND_OVER = Text(
    "Fjernstyringen af {station} er i uorden. Etablér understationsdrift.",
    "The remote control of {station} is down. Put it under local working.",
)
_MASTER_HAS_COME = Text(
    "Der er mødt personale i {station}. Etablér understationsdrift.",
    "Somebody has come on duty at {station}. Put it under local working.",
)
_TAKE_BACK = Text("Tag {station} tilbage under fjernstyring.", "Take {station} back under remote control.")
_MEND = Text("Bring fjernstyringen af {station} i orden.", "Restore the remote control of {station}.")


def centres(s: Situation) -> Iterator[tuple[str, Intent]]:
    """Each with the seat that it is for."""
    traffic = s.state.traffic
    for station, centre in s.network.centres.items():
        failed_ms = traffic.out_of_reach.get(station)
        staff = filter(None, map(s.state.duties.get, (station, master_of(station))))
        staffed = any(not (duty.taken_back and centre in s.state.duties) for duty in staff)
        if failed_ms is not None:
            yield LINEMAN, Intent(MendRemoteControl(station), _MEND, not_before_ms=failed_ms + REPAIR_MS)
        if failed_ms is not None or staffed:
            yield (
                centre,
                Intent(HandToStation(station), _HAND_OVER if failed_ms is not None else _MASTER_HAS_COME),
            )
        elif centre not in s.state.duties:  # a person may have reasons of their own
            yield centre, Intent(TakeBack(station), _TAKE_BACK)
