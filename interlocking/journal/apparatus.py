"""The post journal's lines about its apparatus."""

from collections.abc import Iterator

from interlocking import events as ev
from interlocking.core.journal import Pen, resting_on, writes
from interlocking.core.wording import (
    BELL,
    BRIDGE,
    PART,
    TROUBLE,
    act_name,
    fault_name,
    signal_name,
    track_name,
)
from interlocking.journal import automatic
from interlocking.state import OpenOrder
from interlocking.vocabulary.entry import Entry
from interlocking.vocabulary.terms import Act, Book, EntryKind, Part
from interlocking.vocabulary.text import Text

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
_REPAIRED = Text(
    "Spor {track}: anlægget bragt i normalstilling og plomberet af fejlretningen",
    "Track {track}: apparatus put back to normal and sealed by the lineman",
)
_GIVEN = Text(
    "Strækningsfeltet blokeret for tog fra {origin}", "Section field blocked for a train from {origin}"
)
_COVER = Text(
    "Spor {track}: dækningssignalet ved {post} frigivet", "Track {track}: covering signal at {post} freed"
)
_BRIDGE = Text("{bridge} er {state}. {who}", "{bridge} is {state}. {who}")
_SHIP = Text("Et skib venter ved {bridge}", "A ship is waiting at {bridge}")
_FAULT = Text("Fejl ved {post}, spor {track}: {fault}", "Fault at {post}, track {track}: {fault}")


def _line(
    pen: Pen,
    event: ev.PostEvent,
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


def _intervention(pen: Pen, event: ev.PostEvent, act: Act, part: Part | None) -> Entry:
    order = pen.track_state(event).order(event.post, act, part)
    return _line(pen, event, EntryKind.INTERVENTION, _BY_HAND, order, act=act_name(act, part))


@writes(ev.LeverReversed)
def _cleared(pen: Pen, event: ev.LeverReversed) -> Iterator[Entry]:
    yield _line(
        pen,
        event,
        EntryKind.BLOCK,
        _CLEARED if event.shows_clear else _LEVER_ONLY,
        pen.track_state(event).order(event.post, Act.DUMMY_SIGNAL),
    )


@writes(ev.LeverRestored)
def _restored(pen: Pen, event: ev.LeverRestored) -> Iterator[Entry]:
    yield _line(pen, event, EntryKind.BLOCK, _RESTORED)


@writes(ev.Blocked)
def _blocked(pen: Pen, event: ev.Blocked) -> Iterator[Entry]:
    passed = pen.track_state(event).post_states[event.post].passed
    if event.by_hand:
        yield _intervention(pen, event, Act.BLOCK_BY_HAND, event.by_hand)
    elif pen.track_state(event).order(event.post, Act.DUMMY_SIGNAL):
        yield _intervention(pen, event, Act.DUMMY_SIGNAL, None)
    else:
        yield _line(
            pen,
            event,
            EntryKind.BLOCK,
            _BLOCKED_BEHIND if passed else _BLOCKED_AHEAD if pen.also(ev.LeaveChanged) else _BLOCKED,
            train=passed.train if passed else None,
        )


@writes(ev.ButtonLetGo)
def _let_go(pen: Pen, event: ev.ButtonLetGo) -> Iterator[Entry]:
    yield _line(pen, event, EntryKind.BLOCK, _LET_GO, turns=event.turns)


@writes(ev.FieldUnblocked)
def _unblocked(pen: Pen, event: ev.FieldUnblocked) -> Iterator[Entry]:
    if event.by_hand:
        yield _intervention(pen, event, Act.UNBLOCK_BY_HAND, event.part)


@writes(ev.LockReleased)
def _released(pen: Pen, event: ev.LockReleased) -> Iterator[Entry]:
    if event.by_hand:
        yield _intervention(pen, event, Act.RELEASE_LOCK, None)


@writes(ev.SealBroken)
def _seal_broken(pen: Pen, event: ev.SealBroken) -> Iterator[Entry]:
    order = None if event.found else pen.track_state(event).order_covering_seal(event.post, event.part)
    yield _line(
        pen, event, EntryKind.SEAL, _SEAL_FOUND if event.found else _SEAL, order, part=PART[event.part]
    )


@writes(ev.Resealed)
def _resealed(pen: Pen, event: ev.Resealed) -> Iterator[Entry]:
    yield _line(pen, event, EntryKind.REPAIR, _RESEALED)


@writes(ev.PliersHanded)
def _pliers(pen: Pen, event: ev.PliersHanded) -> Iterator[Entry]:
    giver, track = pen.track_state(event).post_states[event.post].pliers, pen.track(event)
    if event.to is None or giver is None:
        yield _line(pen, event, EntryKind.FORM, _PLIERS_BACK)
        return
    text = _PLIERS.fill(
        post=track.posts[event.post].name,
        track=track_name(track),
        giver=pen.party(giver),
        taker=pen.party(event.to),
    )
    for seat in (giver, event.to):
        yield from pen.at_seat(seat, EntryKind.FORM, text, event.track, other_party=pen.name_at(event.to))


@writes(ev.TroubleSeen)
def _trouble(pen: Pen, event: ev.TroubleSeen) -> Iterator[Entry]:
    if pen.track(event).automatic:
        yield from automatic.trouble(pen, event)
    else:
        yield _line(pen, event, EntryKind.DISORDER, _ON_TRACK, what=TROUBLE[event.trouble])


@writes(ev.BellRung)
def _bell(pen: Pen, event: ev.BellRung) -> Iterator[Entry]:
    to = event.post + (-1 if event.backwards else 1)
    here, there = pen.track(event).posts[event.post], pen.track(event).posts[to]
    yield _line(pen, event, EntryKind.BELL, _BELL_TO, post=there.name, signal=BELL[event.signal])
    text = _BELL_FROM.fill(post=here.name, signal=BELL[event.signal])
    yield pen.at_post(event, to, EntryKind.BELL, text)


@writes(ev.Repaired)
def _repaired(pen: Pen, event: ev.Repaired) -> Iterator[Entry]:
    track = pen.track(event)
    for post in range(track.last + 1):
        yield pen.at_post(event, post, EntryKind.REPAIR, _REPAIRED.fill(track=track_name(track)))


@writes(ev.FaultArose)
def _fault(pen: Pen, event: ev.FaultArose) -> Iterator[Entry]:
    track, fault = pen.track(event), event.fault
    text = _FAULT.fill(
        post=track.posts[fault.post].name, track=track_name(track), fault=fault_name(fault.kind, fault.part)
    )
    yield pen.for_instructor(EntryKind.FAULT, text, event.track)


@writes(ev.SectionGiven)
def _given(pen: Pen, event: ev.SectionGiven) -> Iterator[Entry]:
    yield _line(pen, event, EntryKind.BLOCK, _GIVEN, origin=pen.track(event).arrival.name)


@writes(ev.FittingTripped)
def _fitting(pen: Pen, event: ev.FittingTripped) -> Iterator[Entry]:
    track = pen.track(event)
    if event.by_hand and event.tripped:
        text = _COVER.fill(track=track_name(track), post=track.posts[event.post].name)
        yield pen.at_post(event, track.last, EntryKind.BLOCK, text)
    elif event.by_hand:
        yield _intervention(pen, event, Act.OVERTAKING_BUTTON, None)


@writes(ev.BridgeChanged)
def _bridge(pen: Pen, event: ev.BridgeChanged) -> Iterator[Entry]:
    post = pen.track(event).locking_post
    if post is None or event is not pen.record.events[0]:
        return
    if event.bridge is pen.track_state(event).bridge:
        yield pen.entry(Book.POST, post.id, EntryKind.BLOCK, _SHIP.fill(bridge=post.name))
        return
    text = _BRIDGE.fill(bridge=post.name, state=BRIDGE[event.bridge], who=pen.party(pen.record.actor.seat))
    yield from (pen.entry(Book.POST, where, EntryKind.BLOCK, text) for where in (post.id, post.under))
