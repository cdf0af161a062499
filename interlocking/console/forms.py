"""The forms that a seat holds or has issued."""

from collections.abc import Iterator
from typing import Literal

from interlocking.console.timetable import weekday
from interlocking.console.traffic_model import FormView
from interlocking.core.situation import Situation
from interlocking.core.wording import capital, form_name, seat_title
from interlocking.layout import Track
from interlocking.state import Paper
from interlocking.state.messages import Paragraph
from interlocking.state.way_of_working import obstructed
from interlocking.vocabulary.seats import LINEMAN
from interlocking.vocabulary.terms import Form
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.times import DAY
from interlocking.working.messages import formulas
from interlocking.working.no_connection.rules import STAFF_ORDER
from interlocking.working.train_order.extra_trains import summary, timings

SHOWN = 12

_TITLES = {
    Form.S1: Text("Fribaneordre", "Line-clear order"),
    Form.S2: Text("Underretning om særtog", "Notice of a special train"),
    Form.S3: Text("Ændret krydsning eller overhaling", "Changed crossing or overtaking"),
    Form.S4: Text("Enkeltsporkørsel uden teleforbindelse", "Single-line working with no connection"),
    Form.S5: Text("Meldeseddel om særtog", "Daily notice of special trains"),
    Form.S6: Text("Ændret sporbenyttelse", "Changed track use"),
    Form.S7: Text("Afskrift af togets plan", "Copy of the train's timings"),
    Form.S8: Text("Melding om togets størrelse", "Report of the train's make-up"),
    Form.S9: Text("Pas på", "Beware"),
    Form.S101: Text("Tilladelse til at passere signalet", "Leave to pass the signal"),
    Form.D12: Text("Ordre om kunstig deblokering", "Order for artificial deblocking"),
}
_DAY = Text("{weekday}, dag {number}", "{weekday}, day {number}")
_DRIVER = Text("Lokomotivføreren", "The driver")
_CLOSED = Text("{Track} er spærret", "{Track} is closed")


def forms(s: Situation, tracks: list[Track]) -> tuple[FormView, ...]:
    seat = s.actor.seat
    papers = [
        *s.state.traffic.papers,
        *(paper for track in tracks for paper in _on_track(s, track)),
        *_daily_notice(s),
    ]
    mine = (paper for paper in papers if seat == paper.issuer or (seat == paper.holder and not paper.owed_at))
    ordered = sorted(dict.fromkeys(mine), key=lambda paper: (paper.void, -paper.since_ms))
    return tuple(_view(s, paper) for paper in ordered[:SHOWN])


def _on_track(s: Situation, track: Track) -> Iterator[Paper]:
    track_state, seat = s.state.tracks[track.id], s.actor.seat
    yield from (paper for paper in track_state.papers if track_state.train(paper.train))
    if seat in track_state.warned and not (track.single and track.heading == "left"):
        since_ms = track_state.closure.since_ms if track_state.closure else track_state.changed_ms
        yield Paper(
            Form.S9,
            seat,
            seat,
            "",
            formulas.about(_CLOSED, track),
            since_ms,
            void=not obstructed(s.along(track).section),
        )
    if track_state.staff_with:
        since_ms = s.state.traffic.cut.get(track.id, track_state.changed_ms)
        yield Paper(
            Form.TRAIN_STAFF,
            track.departure_master,
            track_state.staff_with,
            "",
            formulas.about(STAFF_ORDER, track),
            since_ms,
        )


def _daily_notice(s: Situation) -> Iterator[Paper]:
    """For those who work on the line (SR 34.6)."""
    extras = [extra for extra in s.state.traffic.extras.values() if extra.purpose]
    issuer = s.network.tracks[extras[0].service.legs[0].track].departure_master if extras else None
    if issuer and s.actor.seat in (LINEMAN, issuer):
        lines = [summary(s, extra) for extra in extras]
        plans = tuple(timings(s, (e.service, e.day_ms), e.purpose) for e in extras if e.purpose)
        since_ms = max(paper.since_ms for paper in s.state.traffic.papers if paper.form is Form.S7)
        yield Paper(Form.S5, issuer, LINEMAN, "", joined(lines, ". "), since_ms, paragraphs=plans)


def _view(s: Situation, paper: Paper) -> FormView:
    status: Literal["owed", "applies", "void"] = (
        "void" if paper.void else "owed" if paper.owed_at else "applies"
    )
    title = None if paper.form in s.network.book.own_papers else _TITLES.get(paper.form)
    return FormView(
        paper.form.value if title else "",
        title or capital(form_name(s.network, paper.form)),
        paper.train,
        paper.text,
        seat_title(s.network, paper.issuer),
        _DRIVER if paper.form is Form.S8 else seat_title(s.network, paper.holder),
        paper.since_ms,
        status,
        _DAY.fill(weekday=capital(weekday(s.network, paper.since_ms)), number=paper.since_ms // DAY + 1),
        paper.paragraphs or (Paragraph(paper.text),),
    )
