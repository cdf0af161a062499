"""The promises, each as a function from a railway's history to its breaches."""

from collections import defaultdict
from collections.abc import Iterator
from enum import Enum
from itertools import pairwise
from typing import NamedTuple

import msgspec

from benchmarks.faults.evidence import History, Screen, Sent, Span, Stored
from interlocking import engine
from interlocking.commands import NoteAskerGone, NoteSilence, Say
from interlocking.layout import Network

STALE_WITHIN_S = 5
EFFECT_WITHIN_S = 8  # a command that is not carried out by then never is
EFFECT_WITHIN_SENDING_S = 10
REFUSED_WITHIN_S = 1  # for the server to find that the database is not running


class Promise(Enum):
    KEPT = "Nothing acknowledged or shown is lost"
    ONCE = "No command is carried out twice"
    REFUSED = "With the database down, commands are refused"
    DEADLINES = "Every deadline takes effect once"
    CHAINS = "Every chain verifies"
    VIEWS = "A console shows what the log says"
    HEALS = "Everything works again after a fault"
    STALE = f"A console is in step or marked stale within {STALE_WITHIN_S} s"
    NOT_HELD = "No command waits for a stopped database to come back"
    PROMPT = (
        f"No command takes effect more than {EFFECT_WITHIN_S} s after it reached the server, "
        f"or {EFFECT_WITHIN_SENDING_S} s after it was sent"
    )

    @property
    def is_timed(self) -> bool:
        """A busy machine can break these by itself."""
        return self in (Promise.STALE, Promise.NOT_HELD, Promise.PROMPT)


class Breach(NamedTuple):
    promise: Promise
    what: str
    when: Span | None = None


def breaches(history: History) -> list[Breach]:
    checks = (_commands, _journal, _replay, _staleness, _promptness)
    found = (breach for check in checks for breach in check(history))
    return [breach._replace(what=f"{history.name}: {breach.what}") for breach in found]


def chains(exit_status: int, output: str, railways: int) -> list[Breach]:
    """From what `blokpost journal verify` said."""
    intact = exit_status == 0 and output.count(": intact.") == railways
    return [] if intact else [Breach(Promise.CHAINS, output.strip())]


def effects(history: History) -> Iterator[tuple[Sent, list[Stored]]]:
    """A message is found by its words, which are its id, so that one stored under another id is found too."""
    by_id = defaultdict(list)
    for stored in history.log:
        by_id[stored.command.words if isinstance(stored.command, Say) else stored.command_id].append(stored)
    return ((sent, by_id[sent.id]) for sent in history.sent)


def _commands(history: History) -> Iterator[Breach]:
    for sent, stored in effects(history):
        found = [each.record.sequence for each in stored if each.command == sent.command]
        outcomes = {reply for reply in sent.replies if reply.is_final}
        if len(stored) > 1:
            yield Breach(Promise.ONCE, f"{sent.id} is in {len(stored)} records")
        if len(outcomes) > 1:
            yield Breach(Promise.ONCE, f"{sent.id} was decided more than once: {sent.replies}")
        for sequence, rule in outcomes:
            if sequence is not None and sequence not in found:
                yield Breach(Promise.KEPT, f"{sent.id} was acknowledged as record {sequence}, and is not")
            if rule and stored:
                yield Breach(Promise.REFUSED, f"{sent.id} was refused by {rule}, and carried out")
        if sent.during_outage and stored:
            yield Breach(Promise.REFUSED, f"{sent.id} was sent with the database down, and carried out")


def _journal(history: History) -> Iterator[Breach]:
    head = len(history.log)
    for screen in history.screens:
        for number, text in sorted(screen.lines - history.journal.items()):
            yield Breach(Promise.KEPT, f"{screen.name} showed entry {number}, which is not stored: {text}")
        if any((showing.sequence or 0) > head for showing in screen.showings):
            yield Breach(Promise.KEPT, f"{screen.name} showed a record after the last one, {head}")


def is_deadline(stored: Stored) -> bool:
    """Silence is measured in the server's time, so the engine does not plan it."""
    return not (
        stored.command_id or stored.command is None or isinstance(stored.command, NoteSilence | NoteAskerGone)
    )


def _replay(history: History) -> Iterator[Breach]:
    """The engine says what was due after each record. A skipped or doubled step is not what it says."""
    opening = history.opening
    network = Network(opening.line)
    state = engine.start(network, opening.mode, opening.at_ms, opening.rate)
    for stored in history.log:
        sequence = stored.record.sequence
        if is_deadline(stored):
            step = engine.next_step(network, state)
            due = step and engine.decide(network, state, step.actor, step.command, step.at_ms)
            if due != stored.record:
                yield Breach(Promise.DEADLINES, f"record {sequence} is {stored.command}, but {step} was due")
                return  # what follows is built on it
        state = engine.evolve(state, stored.record)
        for screen in history.screens:
            shown = screen.views.get(sequence)
            if shown is not None and shown != plain(engine.view(network, state, screen.seat)):
                yield Breach(Promise.VIEWS, f"{screen.name} showed another view at record {sequence}")
    if (step := engine.next_step(network, state)) and step.at_ms <= state.at_ms:
        yield Breach(Promise.DEADLINES, f"{step} was never taken")


def plain(value: object) -> object:
    return msgspec.json.decode(msgspec.json.encode(value))


def times_behind(history: History, screen: Screen) -> Iterator[Span]:
    """Each time that a console passed for current: from a record's commit, until it had it or was stale."""
    for (_, sequence), (until, _) in pairwise(screen.showings):
        if sequence is not None and sequence < len(history.log):
            missed_since = history.log[sequence].committed_after  # the log begins with record 1
            if missed_since < until:
                yield Span(missed_since, until)


def _staleness(history: History) -> Iterator[Breach]:
    for screen in history.screens:
        for span in times_behind(history, screen):
            if (behind_s := span.ended - span.began) > STALE_WITHIN_S:
                yield Breach(Promise.STALE, f"{screen.name} was behind for {behind_s:.1f} s", span)


def waits(history: History) -> Iterator[tuple[Sent, Span, Span]]:
    """For each command carried out: the time to its commit from the console, and from the server's door."""
    for sent, stored in effects(history):
        for each in stored:
            commit = each.committed_after
            left = max((at for at in sent.sent_at if at <= commit), default=commit)
            delayed = (min(d.ended, commit) for d in history.delays if d.began <= commit and left <= d.ended)
            yield sent, Span(left, commit), Span(max(delayed, default=left), commit)


def _promptness(history: History) -> Iterator[Breach]:
    for sent, whole, span in waits(history):
        held_s = span.ended - span.began
        if any(down.began < span.began < down.ended - REFUSED_WITHIN_S for down in history.outages):
            yield Breach(Promise.NOT_HELD, f"{sent.id} was carried out {held_s:.1f} s later", span)
        if held_s > EFFECT_WITHIN_S:
            yield Breach(Promise.PROMPT, f"{sent.id} was held for {held_s:.1f} s", span)
        elif (took_s := whole.ended - whole.began) > EFFECT_WITHIN_SENDING_S:
            yield Breach(Promise.PROMPT, f"{sent.id} took {took_s:.1f} s from the console", whole)
