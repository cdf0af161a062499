"""How the two rulebooks differ. Everything else in train working is common to them."""

from collections.abc import Mapping
from typing import NamedTuple

from interlocking.vocabulary.terms import Form
from interlocking.vocabulary.text import Text
from interlocking.vocabulary.times import MINUTE


class Rulebook(NamedTuple):
    id: str
    controller: Text
    own_papers: Mapping[Form, Text]  # in place of the numbered forms, which are those of SR
    suspended: Text
    offer: Text
    accept: Text
    arrived: Text
    passed: Text  # the arrival report for a train that ran through
    arrival_receipt: Text | None  # None: it is repeated like any telegram
    delay_reported_ms: int
    early_ms: int  # for a through train or a goods train
    early_by_agreement_ms: int  # for a goods train
    controller_moves_meetings: bool
    line_clear_for_specials: bool  # and for a train whose crossing has been moved
    sharp_crossing: bool
    following_closer: bool  # a work or relief train need not keep station distance
    one_entry_at_a_time: bool
    work_vehicles: bool  # they have telegrams of their own
    offer_ahead_ms: int | None
    line_clear_ahead_ms: int | None
    work_trains_without_connection: bool
    tells_overtaking_train: bool
    limits_work_train_speed: bool
    driver_calls_from_signal: bool
    tells_late_train_a_station_earlier: bool


_ARRIVED = Text("Tog {train} ankommet til {station}", "Train {train} has arrived at {station}")

SR = Rulebook(
    "SR",
    controller=Text("Togkontoret", "Traffic controller"),
    own_papers={},
    suspended=Text(  # SR 45
        "Den regelmæssige drift er aflyst. Tog føres kun efter anmeldelse og på enkeltspor på fribaneordre",
        "The timetable is suspended. Trains run only when announced, and on single track on line-clear "
        "orders",
    ),
    offer=Text("Tog {train} afsendes", "Train {train} is to be sent"),  # SR 26.2
    accept=Text("Tog {train} modtages", "Train {train} is accepted"),
    arrived=_ARRIVED,  # SR 26.4
    passed=_ARRIVED,
    arrival_receipt=Text(
        "Tilbagemelding fra {station} for tog {train} modtaget",
        "Arrival report from {station} for train {train} received",
    ),
    delay_reported_ms=10 * MINUTE,  # SR 40.2 has it for crossing keepers; 40.1 gives no figure
    early_ms=3 * MINUTE,  # SR 33.4.2
    early_by_agreement_ms=30 * MINUTE,
    controller_moves_meetings=False,  # SR 41.4
    line_clear_for_specials=False,  # SR 27.2
    sharp_crossing=True,  # SR 26.3 a
    following_closer=True,  # SR 5.3
    one_entry_at_a_time=False,  # SR 32
    work_vehicles=True,  # SR 57
    offer_ahead_ms=10 * MINUTE,  # SR 26.1 a
    line_clear_ahead_ms=60 * MINUTE,  # SR 27.3 c
    work_trains_without_connection=True,  # SR 49 A 1
    tells_overtaking_train=False,  # SR 42.3
    limits_work_train_speed=True,  # SR 24.4, 24.5
    driver_calls_from_signal=True,  # SR 30.5
    tells_late_train_a_station_earlier=False,  # SR 41.7
)
TR = Rulebook(
    "TR",
    controller=Text("Driftsbestyreren", "Traffic controller"),
    own_papers={
        Form.S1: Text("særlig togordre", "special train order"),  # TR 25
        Form.S7: Text("genpart af anmeldelsen", "copy of the announcement"),  # TR 7
        Form.S9: Text("advarselsskilt", "warning sign"),
        **dict.fromkeys(
            (Form.S2, Form.S3, Form.S4, Form.S5, Form.S6), Text("skriftlig underretning", "written notice")
        ),
    },
    suspended=Text(  # TR 3 c
        "Den regelmæssige drift er suspenderet. Tog føres kun efter anmeldelse og på særlig togordre",
        "The timetable is suspended. Trains run only when announced, and on special train orders",
    ),
    offer=Text("Tog {train} afgaar", "Train {train} is leaving"),  # TR 22, by telephone
    accept=Text("Modtaget: »Tog {train} afgaar«", "Received: “Train {train} is leaving”"),
    arrived=Text("Tog {train} her", "Train {train} is here"),
    passed=Text("Tog {train} er passeret", "Train {train} has passed"),
    arrival_receipt=None,
    delay_reported_ms=15 * MINUTE,  # TR 5
    early_ms=0,  # TR 2
    early_by_agreement_ms=0,
    controller_moves_meetings=True,  # TR 4
    line_clear_for_specials=True,  # TR 3, 9
    sharp_crossing=False,
    following_closer=False,  # TR 20
    one_entry_at_a_time=True,  # TR 21
    work_vehicles=False,  # TR 19
    offer_ahead_ms=None,
    line_clear_ahead_ms=None,  # TR 9
    work_trains_without_connection=False,  # TR 29
    tells_overtaking_train=True,  # TR 4
    limits_work_train_speed=False,  # TR 13 says only "with caution"
    driver_calls_from_signal=False,
    tells_late_train_a_station_earlier=True,  # TR 4
)
BOOKS = {book.id: book for book in (SR, TR)}
