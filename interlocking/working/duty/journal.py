"""Who was on duty (LB VI 2, SR 6), and the instructor's journal of the clock, findings and hazards."""

from collections.abc import Iterator

from interlocking.core.events import HazardArose, RuleBroken
from interlocking.core.irregularities import irregularities
from interlocking.core.journal import Pen, writes
from interlocking.core.wording import name_of, seat_title, track_name
from interlocking.layout import Network
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import SeatKind, kind_of, post_of
from interlocking.vocabulary.terms import Book, EntryKind, Mode
from interlocking.vocabulary.text import Text, joined
from interlocking.vocabulary.traits import WITH_FIELDS
from interlocking.working.duty.events import (
    AskEnd,
    AskEnded,
    Change,
    ClockSet,
    DutyChanged,
    ModeSet,
    SilenceNoted,
)

_CHANGE = {
    Change.SIGNED_ON: Text(
        "{seat}: {new} tiltræder tjenesten og afløser {old}.", "{seat}: {new} signs on, relieving {old}."
    ),
    Change.RELIEVED: Text("{seat}: {old} afløses af {new}.", "{seat}: {old} is relieved by {new}."),
    Change.SIGNED_OFF: Text(
        "{seat}: {old} slutter tjenesten, og {new} overtager.",
        "{seat}: {old} signs off, and {new} take over.",
    ),
    Change.ASSIGNED: Text(
        "{seat}: pladsen overgår fra {old} til {new}.", "{seat}: the seat passes from {old} to {new}."
    ),
    Change.CLOSED: Text(
        "{seat}: {old} slutter tjenesten sammen med toget.", "{seat}: {old} goes off duty with the train."
    ),
    Change.ENDED: Text("{seat}: {old} slutter tjenesten.", "{seat}: {old} goes off duty."),
}
_SEALS_CHECKED = Text("Plomberne er efterset.", "The seals have been checked.")
_IN_ORDER = Text("Intet at bemærke.", "Nothing is amiss.")
_AMISS = Text("Meddelt: {what}.", "Told of: {what}.")
_SIGNED = Text("Underskrevet: {names}", "Signed: {names}")
_SILENT = Text("{seat}: pulten hos {name} svarer ikke", "{seat}: the console of {name} has gone silent")
_BACK = Text("{seat}: pulten hos {name} svarer igen", "{seat}: the console of {name} is back")
_ASK_ENDED = {
    AskEnd.REFUSED: Text(
        "{seat}: {name} bad om at afløse, men {holder} bliver",
        "{seat}: {name} asked to relieve, but {holder} stays",
    ),
    AskEnd.WITHDRAWN: Text(
        "{seat}: {name} beder ikke længere om at afløse", "{seat}: {name} no longer asks to relieve"
    ),
    AskEnd.LAPSED: Text(
        "{seat}: {name} bad om at afløse, men er gået", "{seat}: {name} asked to relieve, but has left"
    ),
}
_PAUSED = Text("Uret er standset, indstillet til ×{rate}", "Clock paused, set to ×{rate}")
_RUNNING = Text("Uret går, ×{rate}", "Clock running at ×{rate}")
_MODE = {Mode.STRICT: Text("Vejledt tilstand", "Strict mode"), Mode.EXAM: Text("Prøvetilstand", "Exam mode")}
_FINDING = Text("{party} har overtrådt {citation}: {text}", "{party} broke {citation}: {text}")
_HAZARD = Text("{text}: tog {trains}, spor {track}", "{text}: trains {trains}, track {track}")


def _at_seat(
    pen: Pen, seat: str, kind: EntryKind, text: Text, other_party: str | None = None
) -> Iterator[Entry]:
    own = list(pen.at_seat(seat, kind, text, other_party=other_party))
    yield from own or [pen.for_instructor(kind, text, other_party=other_party)]


@writes(DutyChanged)
def _duty(pen: Pen, event: DutyChanged) -> Iterator[Entry]:
    old, new, post = pen.before.holder(event.seat), event.holder, post_of(event.seat)
    parts = [
        _CHANGE[event.change].fill(
            seat=seat_title(pen.network, event.seat), old=name_of(old), new=name_of(new)
        )
    ]
    if post and event.change is not Change.ENDED:
        amiss = [
            joined((track_name(track), line), ": ")
            for track in pen.network.tracks_of[event.seat]
            for line in irregularities(pen.before, track, event.seat)
        ]
        parts += [_SEALS_CHECKED] if _has_seals(pen.network, event.seat) else []
        parts.append(_AMISS.fill(what=joined(amiss, "; ")) if amiss else _IN_ORDER)
    # Only those who took part sign: not a silent holder, and nobody when the instructor moves people.
    signers = {Change.SIGNED_ON: (new,), Change.RELIEVED: (old, new), Change.SIGNED_OFF: (old,)}.get(
        event.change, ()
    )
    if names := [person.name for person in signers if person]:
        parts.append(_SIGNED.fill(names=", ".join(names)))
    other = next((p.name for p in (new, old) if p and p != pen.record.actor.person), None)
    return _at_seat(pen, event.seat, EntryKind.DUTY, joined(parts), other)


@writes(AskEnded)
def _ask_ended(pen: Pen, event: AskEnded) -> Iterator[Entry]:
    duty, seat = pen.before.duties[event.seat], seat_title(pen.network, event.seat)
    text = _ASK_ENDED[event.how].fill(seat=seat, name=name_of(duty.asked_by), holder=duty.holder.name)
    return _at_seat(pen, event.seat, EntryKind.DUTY, text)


@writes(SilenceNoted)
def _silence(pen: Pen, event: SilenceNoted) -> Iterator[Entry]:
    words, kind = (_SILENT, EntryKind.OVERDUE) if event.silent else (_BACK, EntryKind.DUTY)
    text = words.fill(seat=seat_title(pen.network, event.seat), name=name_of(pen.before.holder(event.seat)))
    return _at_seat(pen, event.seat, kind, text, pen.name_at(event.seat))


@writes(ClockSet)
def _clock(pen: Pen, event: ClockSet) -> Iterator[Entry]:
    yield pen.for_instructor(
        EntryKind.CLOCK, (_PAUSED if event.paused else _RUNNING).fill(rate=f"{event.rate:g}")
    )


@writes(ModeSet)
def _mode(pen: Pen, event: ModeSet) -> Iterator[Entry]:
    yield pen.for_instructor(EntryKind.CLOCK, _MODE[event.mode])


@writes(RuleBroken)
def _finding(pen: Pen, event: RuleBroken) -> Iterator[Entry]:
    finding = event.finding
    text = _FINDING.fill(party=pen.party(finding.seat), citation=finding.citation, text=finding.text)
    details = {"rule": finding.rule, "other_party": pen.name_at(finding.seat)}
    yield pen.entry(Book.INSTRUCTOR, post_of(finding.seat), EntryKind.FINDING, text, event.track, **details)


@writes(HazardArose)
def _hazard(pen: Pen, event: HazardArose) -> Iterator[Entry]:
    hazard = event.hazard
    text = _HAZARD.fill(
        text=hazard.text, trains=", ".join(hazard.trains), track=track_name(pen.network.tracks[hazard.track])
    )
    yield pen.for_instructor(EntryKind.HAZARD, text, hazard.track, train=hazard.trains[0])


def _has_seals(network: Network, seat: str) -> bool:
    in_a_block = any(track.system in WITH_FIELDS for track in network.tracks_of[seat])
    return kind_of(seat) is SeatKind.SIGNALLER and (in_a_block or post_of(seat) in network.stations)
