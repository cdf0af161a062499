"""The journals' lines about levers, block fields, seals and bells."""

from collections.abc import Iterator

from interlocking.core.block_system import system_of
from interlocking.core.events import PostEvent
from interlocking.core.journal import Pen, resting_on, writes
from interlocking.core.wording import BELL, PART, act_name, signal_name, track_name, trouble_names
from interlocking.state import OpenOrder
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Act, EntryKind, Part
from interlocking.vocabulary.text import Text
from interlocking.working.signals.events import (
    BellRung,
    Blocked,
    ButtonLetGo,
    FieldUnblocked,
    LeaveChanged,
    LeverRestored,
    LeverReversed,
    LockReleased,
    PliersHanded,
    Resealed,
    SealBroken,
    TroubleSeen,
)

_CLEARED = Text("{signal} stillet på kør", "{signal} cleared")
_LEVER_ONLY = Text("Håndtaget for {signal} omlagt", "The lever of {signal} reversed")
_RESTORED = Text("{signal} stillet på stop", "{signal} put back to stop")
_BLOCKED_AHEAD = Text(
    "Spor {track}: blokeret for udkørsel", "Track {track}: blocked for a movement to go out"
)
_BLOCKED_BEHIND = Text(
    "Spor {track}: blokeret efter tog {train}", "Track {track}: blocked behind train {train}"
)
_BLOCKED = Text("Spor {track}: blokeret uden tog", "Track {track}: blocked with no train")
_LET_GO = Text(
    "Spor {track}: blokknappen sluppet efter {turns} af 10 omdrejninger",
    "Track {track}: block button let go after {turns} of 10 turns",
)
_BY_HAND = Text("Spor {track}: {act} foretaget", "Track {track}: {act} carried out")
_SEAL = Text("Spor {track}: plomben for {part} brudt", "Track {track}: seal of {part} broken")
_SEAL_FOUND = Text(
    "Spor {track}: plomben for {part} fundet brudt", "Track {track}: seal of {part} found broken"
)
_RESEALED = Text(
    "Spor {track}: tangkassen åbnet, og signalfeltet plomberet",
    "Track {track}: the pliers' box opened, and the signal field sealed",
)
_PLIERS = Text(
    "Plombertangen for {post}, spor {track}, afleveret af {giver} til {taker}",
    "The pliers of {post}, track {track}, handed by {giver} to {taker}",
)
_PLIERS_BACK = Text(
    "Plombertangen for spor {track} er tilbage i sin kasse",
    "The pliers for track {track} are back in their box",
)
_ON_TRACK = Text("Spor {track}: {what}", "Track {track}: {what}")
_BELL_TO = Text("Vækkersignal til {post}: {signal}", "Bell to {post}: {signal}")
_BELL_FROM = Text("Vækkersignal fra {post}: {signal}", "Bell from {post}: {signal}")


def post_line(
    pen: Pen,
    event: PostEvent,
    kind: EntryKind,
    words: Text,
    order: OpenOrder | None = None,
    train: str | None = None,
    **values: Text | str | int,
) -> Entry:
    track = pen.track(event)
    text = words.fill(
        **{
            "track": track_name(track),
            "signal": signal_name(track, event.post),
            "train": train or "",
            **values,
        }
    )
    return pen.at_post(event, event.post, kind, text, train=train, **resting_on(order))


def intervention(pen: Pen, event: PostEvent, act: Act, part: Part | None) -> Entry:
    order = pen.track_state(event).order(event.post, act, part)
    return post_line(pen, event, EntryKind.INTERVENTION, _BY_HAND, order, act=act_name(act, part))


@writes(LeverReversed)
def _cleared(pen: Pen, event: LeverReversed) -> Iterator[Entry]:
    yield post_line(
        pen,
        event,
        EntryKind.BLOCK,
        _CLEARED if event.shows_clear else _LEVER_ONLY,
        pen.track_state(event).order(event.post, Act.DUMMY_SIGNAL),
    )


@writes(LeverRestored)
def _restored(pen: Pen, event: LeverRestored) -> Iterator[Entry]:
    yield post_line(pen, event, EntryKind.BLOCK, _RESTORED)


@writes(Blocked)
def _blocked(pen: Pen, event: Blocked) -> Iterator[Entry]:
    passed = pen.track_state(event).post_states[event.post].passed
    if event.by_hand:
        yield intervention(pen, event, Act.BLOCK_BY_HAND, event.by_hand)
    elif pen.track_state(event).order(event.post, Act.DUMMY_SIGNAL):
        yield intervention(pen, event, Act.DUMMY_SIGNAL, None)
    else:
        yield post_line(
            pen,
            event,
            EntryKind.BLOCK,
            _BLOCKED_BEHIND if passed else _BLOCKED_AHEAD if pen.also(LeaveChanged) else _BLOCKED,
            train=passed.train if passed else None,
        )


@writes(ButtonLetGo)
def _let_go(pen: Pen, event: ButtonLetGo) -> Iterator[Entry]:
    yield post_line(pen, event, EntryKind.BLOCK, _LET_GO, turns=event.turns)


@writes(FieldUnblocked)
def _unblocked(pen: Pen, event: FieldUnblocked) -> Iterator[Entry]:
    if event.by_hand:
        yield intervention(pen, event, Act.UNBLOCK_BY_HAND, event.part)


@writes(LockReleased)
def _released(pen: Pen, event: LockReleased) -> Iterator[Entry]:
    if event.by_hand:
        yield intervention(pen, event, Act.RELEASE_LOCK, None)


@writes(SealBroken)
def _seal_broken(pen: Pen, event: SealBroken) -> Iterator[Entry]:
    order = None if event.found else pen.track_state(event).order_covering_seal(event.post, event.part)
    yield post_line(
        pen, event, EntryKind.SEAL, _SEAL_FOUND if event.found else _SEAL, order, part=PART[event.part]
    )


@writes(Resealed)
def _resealed(pen: Pen, event: Resealed) -> Iterator[Entry]:
    yield post_line(pen, event, EntryKind.REPAIR, _RESEALED)


@writes(PliersHanded)
def _pliers(pen: Pen, event: PliersHanded) -> Iterator[Entry]:
    giver, track = pen.track_state(event).post_states[event.post].pliers, pen.track(event)
    if event.to is None or giver is None:
        yield post_line(pen, event, EntryKind.FORM, _PLIERS_BACK)
        return
    text = _PLIERS.fill(
        post=track.posts[event.post].name,
        track=track_name(track),
        giver=pen.party(giver),
        taker=pen.party(event.to),
    )
    for seat in (giver, event.to):
        yield from pen.at_seat(seat, EntryKind.FORM, text, event.track, other_party=pen.name_at(event.to))


@writes(TroubleSeen)
def _trouble(pen: Pen, event: TroubleSeen) -> Iterator[Entry]:
    what = trouble_names(pen.track(event).system, [event.trouble])
    own = system_of(pen.track(event)).trouble_entries(pen, event, what)
    if own is not None:
        yield from own
    else:
        yield post_line(pen, event, EntryKind.DISORDER, _ON_TRACK, what=what)


@writes(BellRung)
def _bell(pen: Pen, event: BellRung) -> Iterator[Entry]:
    to = event.post + (-1 if event.backwards else 1)
    here, there = pen.track(event).posts[event.post], pen.track(event).posts[to]
    yield post_line(pen, event, EntryKind.BELL, _BELL_TO, post=there.name, signal=BELL[event.signal])
    text = _BELL_FROM.fill(post=here.name, signal=BELL[event.signal])
    yield pen.at_post(event, to, EntryKind.BELL, text)
