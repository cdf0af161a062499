"""A record's journal entries, with what the audit adds: who answers for them, their chain, and lateness."""

from collections.abc import Iterator, Sequence

from msgspec.structs import asdict, replace

from interlocking import engine
from interlocking import events as ev
from interlocking.audit.omissions import omissions
from interlocking.audit.places import (
    changed_places,
    irregular_places,
    is_irregular,
    place_name,
    place_of,
    tracks_at,
)
from interlocking.core.journal import Pen
from interlocking.core.runs import leg_of
from interlocking.decision import Record, acts_of
from interlocking.layout import Network
from interlocking.state import State
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.seats import CLOCK, Actor, master_of, post_of
from interlocking.vocabulary.terms import PLAN_ACTS, Book, EntryKind
from interlocking.vocabulary.text import Text
from interlocking.working.corrections.events import PassageEntered

BY_HAND = (EntryKind.SEAL, EntryKind.INTERVENTION)
FINDINGS = (EntryKind.FINDING, EntryKind.HAZARD)
_SEEN_FROM_THE_POST = (EntryKind.TRAIN, EntryKind.DISORDER)
_STEPS_OF_A_CHAIN = frozenset(
    {
        *BY_HAND,
        *FINDINGS,
        EntryKind.FAULT,
        EntryKind.DISORDER,
        EntryKind.REQUEST,
        EntryKind.STATION_DISTANCE,
        EntryKind.ORDER,
        EntryKind.FORM,
        EntryKind.REPAIR,
    }
)
_OMITTED = Text("{party} har forsømt {citation}: {what}", "{party} neglected {citation}: {what}")
_NORMAL = Text("{place} er atter i normal drift", "{place} is back in normal working")
_INHERITED = Text(
    "{place} var ikke i normal drift, da banen blev startet",
    "{place} was out of normal working when the railway was started",
)


class AuditedEntry(Entry, frozen=True, kw_only=True):
    by: Actor | None = None  # who answers for it, where that is not the record's actor
    place: str | None = None  # the track or station whose chain it is a step of
    late_ms: int | None = None  # of a timetabled train's arrival; negative if it is early
    refers_to: int | None = None  # the number of the entry that a remark or correction is about
    signed_day: int | None = None  # of a sign-off


def audited_entries(network: Network, before: State, record: Record, after: State) -> list[AuditedEntry]:
    acts = list(acts_of(before, record))
    afters = [*(state for state, _ in acts[1:]), after]
    return [
        entry if entry.by or act.actor == record.actor else replace(entry, by=act.actor)
        for (state, act), then in zip(acts, afters, strict=True)
        for entry in _of_one_act(network, state, act, then)
    ]


def _of_one_act(network: Network, before: State, record: Record, after: State) -> list[AuditedEntry]:
    pen = Pen(network.with_closed(before.closed), before, record)
    written = [_audited(pen, entry, after) for entry in engine.entries(network, before, record)]
    return _chained(pen, [*written, *_omitted(pen)], after)


def inherited_entries(network: Network, state: State) -> Iterator[AuditedEntry]:
    """Opens a chain for each place that is irregular already, on a railway that begins in mid-course."""
    network = network.with_closed(state.closed)
    for place in irregular_places(network, state):
        track = next(iter(tracks_at(place)), None)
        track_state = state.tracks[track] if track else None
        yield AuditedEntry(
            book=Book.INSTRUCTOR,
            post=None,
            kind=EntryKind.FAULT,
            text=_INHERITED.fill(place=place_name(network, place)),
            track=track,
            station_distance=track_state.distance.ref if track_state and track_state.distance else None,
            place=place,
        )


def _audited(pen: Pen, entry: Entry, after: State) -> AuditedEntry:
    audited = AuditedEntry(**asdict(entry))
    if (
        entry.station_distance
        and (track_state := after.tracks.get(entry.track or ""))
        and not track_state.distance
    ):
        audited = replace(audited, station_distance=None)  # which is how a report sees it end
    if (
        pen.record.actor.seat == CLOCK
        and entry.kind in _SEEN_FROM_THE_POST
        and entry.book is not Book.INSTRUCTOR
    ):
        audited = replace(audited, by=_keeper_of_the_journal(pen.before, entry.post))
    for event in pen.record.events:
        if isinstance(event, ev.RuleBroken) and event.finding.rule == entry.rule:
            return replace(audited, by=Actor(event.finding.seat, event.finding.person))
        if isinstance(event, ev.TrainPassed) and _tells_of(entry, event):
            return replace(audited, late_ms=_late_ms(pen, event))
        if isinstance(event, PassageEntered) and event.seen and _tells_of(entry, event):
            arrival = entry.post == pen.track(event).arrival.id
            return replace(audited, late_ms=event.late_ms if arrival else None)
    return audited


def _keeper_of_the_journal(state: State, post: str | None) -> Actor | None:
    """What a post sees is entered by the person on duty there, if one is present (SR 26.7)."""
    for seat in (post, master_of(post)) if post and post not in state.traffic.remote else ():
        if (duty := state.duties.get(seat)) and not duty.silent:
            return Actor(seat, duty.holder)
    return None


def _tells_of(entry: Entry, event: ev.TrainEvent) -> bool:
    return (entry.kind, entry.book) == (EntryKind.TRAIN, Book.TRAIN) and entry.track == event.track


def _late_ms(pen: Pen, event: ev.TrainPassed) -> int | None:
    train = pen.track_state(event).train(event.train)
    if train is None or train.run.day_ms is None or train.backwards or event.post != pen.track(event).last:
        return None
    leg = leg_of(pen.network, train)
    return pen.record.at_ms - train.run.day_ms - leg.arrival_ms if leg else None


def _omitted(pen: Pen) -> Iterator[AuditedEntry]:
    for duty, seat, track, reminder in omissions(pen.network, pen.before, pen.record):
        text = _OMITTED.fill(party=pen.party(seat), citation=duty.citation, what=reminder)
        entry = pen.entry(Book.INSTRUCTOR, post_of(seat), EntryKind.FINDING, text, track, rule=duty.id)
        yield AuditedEntry(**asdict(entry), by=Actor(seat, pen.before.worker(seat)))


def _chained(pen: Pen, entries: Sequence[AuditedEntry], after: State) -> list[AuditedEntry]:
    """Give each step its place, and end the chain of each place that is now normal."""
    before = pen.before
    changed = changed_places(pen.network, before, after)

    def place_for(entry: AuditedEntry) -> str | None:
        stations = (place for place in (*changed, _station_ordered_at(pen)) if place in before.stations)
        own = [place_of(pen.network, name) for name in (entry.track, entry.post) if name]
        candidates = (*stations, *own)
        irregular = (each for each in candidates if is_irregular(before, each) or is_irregular(after, each))
        # Whatever is worked by hand is in the register, even if it leaves nothing amiss.
        return next(irregular, own[0] if own and entry.kind in BY_HAND else None)

    steps = [replace(e, place=place_for(e)) if e.kind in _STEPS_OF_A_CHAIN else e for e in entries]
    open_chains = [place for place in changed if is_irregular(before, place)]
    open_chains += (step.place for step in steps if step.place)
    ended = (place for place in dict.fromkeys(open_chains) if not is_irregular(after, place))
    return [*steps, *(_back_to_normal(pen.network, place) for place in ended)]


def _station_ordered_at(pen: Pen) -> str | None:
    """Requests and orders about a station's frame are kept with one of its tracks."""
    for event in pen.record.events:
        if isinstance(event, ev.OrderGiven | ev.Requested):
            asked = event.order if isinstance(event, ev.OrderGiven) else event.request
            return pen.track(event).posts[asked.post].id if asked.act in PLAN_ACTS else None
    return None


def _back_to_normal(network: Network, place: str) -> AuditedEntry:
    return AuditedEntry(
        book=Book.INSTRUCTOR,
        post=None,
        kind=EntryKind.NORMAL,
        text=_NORMAL.fill(place=place_name(network, place)),
        track=next(iter(tracks_at(place)), None),
        place=place,
    )
