"""Getting a train fit to run, at its first station or after a failure on the way."""

from collections.abc import Iterator

from interlocking.core.situation import OnTrack
from interlocking.core.staff import Intent
from interlocking.equipment.formation.commands import (
    ConfirmWhole,
    ExamineTrain,
    HandS8,
    ReportDefect,
    StayForHelp,
)
from interlocking.equipment.formation.examination import consist
from interlocking.equipment.formation.remedies import remedy
from interlocking.equipment.formation.text import order_for
from interlocking.rolling_stock.checks import remarks
from interlocking.rolling_stock.consist import Consist
from interlocking.rolling_stock.trains import consist_of
from interlocking.state.train import Train
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import MINUTE
from interlocking.working import advice
from interlocking.working.offers.commands import Withdraw
from interlocking.working.train_order.commands import CancelTrain

CANCEL_AFTER_MS = 5 * MINUTE

_EXAMINE = Text("Efterse tog {train}, og prøv bremserne.", "Examine train {train} and test its brakes.")
_HAND_S8 = Text(
    "Toget er i orden. Giv lokomotivføreren formular S 8.", "The train is in order. Hand the driver form S 8."
)
_STAY = Text(
    "Toget kan ikke bremses nok. Bliv holdende, og skaf hjælp.",
    "The train cannot be braked well enough. Stay, and get help.",
)
_REPORT = Text("Meld bremsefejlen til ankomststationen.", "Tell the arrival station of the brake failure.")
_CONFIRM = Text(
    "Tog {train} kom ind med en bremsefejl. Få bekræftet, at hele toget er ankommet.",
    "Train {train} came in with a brake failure. Have it confirmed that all of it is in.",
)
_CANCEL = Text(
    "Tog {train} kan ikke gøres køreklart. Aflys det.", "Train {train} cannot be made fit to run. Cancel it."
)


def _fails(c: Consist) -> bool:
    return any(remark.status == "fails" for remark in remarks(c))


def guard(s: OnTrack) -> Iterator[Intent]:
    if not s.state.traffic.make_ups:
        return
    track, train = s.track.id, s.train.number
    made = s.state.traffic.make_ups.get(train)
    if made is None or made.ready:
        yield from [Intent(ReportDefect(track), _REPORT)] if train in s.state.traffic.incidents else []
        return
    c = consist(s)
    if not made.examined:
        yield Intent(ExamineTrain(track), _EXAMINE, train)
    elif step := remedy(c, track):
        yield Intent(step, joined((order_for(c, step), Text(".", ".")), ""))
    elif not _fails(c):
        yield Intent(HandS8(track), _HAND_S8)
    elif c.on_line:
        yield Intent(StayForHelp(track), _STAY)


def master(s: OnTrack) -> Iterator[Intent]:
    for number in s.state.traffic.incidents:
        yield Intent(ConfirmWhole(number, s.track.id), _CONFIRM, number)
    for train in _beyond_remedy(s):
        if s.here == 0 and s.track_state.offer and s.track_state.offer.train == train.number:
            yield Intent(Withdraw(s.track.id), advice.WITHDRAW, train.number)


def controller(s: OnTrack) -> Iterator[Intent]:
    for train in _beyond_remedy(s):
        yield Intent(CancelTrain(train.number), _CANCEL, train.number, train.run.due_ms + CANCEL_AFTER_MS)


def _beyond_remedy(s: OnTrack) -> Iterator[Train]:
    for train in s.track_state.trains if s.state.traffic.make_ups else ():
        made = s.state.traffic.make_ups.get(train.number)
        if made and made.examined and not made.ready and s.track_state.waiting(train):
            c = consist_of(s.network, s.state, s.track_state, train)
            if c and _fails(c) and remedy(c, s.track.id) is None:
                yield train
