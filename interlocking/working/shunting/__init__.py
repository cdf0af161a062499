"""A station that is shunting on its main tracks takes no train in."""

from interlocking.core import chapters
from interlocking.core.feature import Feature
from interlocking.vocabulary.seats import SeatKind
from interlocking.working.shunting import holding

SHUNTING = Feature(
    chapters.TRACKS,
    (holding,),
    staff={SeatKind.MASTER: holding.master, SeatKind.SIGNALLER: holding.signaller},
    notices=holding.notices,
)
