"""The only way to change a railway.

A `Ledger` works in memory. When it is closed, all that was carried out is committed in one transaction with
its journal entries and the clock, and only then told to anyone. `writing` locks the railway first, and is for
commands. Steps need planning, so they are worked out on a `draft`, with nothing locked.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager

from django.db import transaction

from interlocking import engine
from interlocking.audit.entries import AuditedEntry, audited_entries
from interlocking.commands import Command
from interlocking.exercises.director import THE_EXERCISE
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from journals import log, statements
from operations import writers
from operations.clock import alarms
from operations.clock.pace import MOST_LAG_S
from operations.clock.timekeeping import Gearing
from operations.commands import askers, planning
from operations.commands.coaching import Coach
from operations.models import HeldSeat, Railway
from operations.state import news, situations, states
from operations.state.situations import Position, Situation
from operations.state.states import Live


class EngineError(Exception):
    """The engine refused a step that it had proposed itself."""


@contextmanager
def writing(railway_id: int, *, for_a_person: bool = False) -> Iterator["Ledger"]:
    with writers.transaction(for_a_person=for_a_person):
        before = situations.read(railway_id, lock=True)
        ledger = Ledger(railway_id, before)
        yield ledger
        _close([(ledger, before.position)])


@contextmanager
def writing_those_free(railway_ids: Collection[int]) -> Iterator[dict[int, "Ledger"]]:
    """Several railways in one transaction, for people's commands. It waits for none that is locked."""
    with writers.transaction(for_a_person=True):
        found = situations.lock_those_free(railway_ids)
        ledgers = {railway_id: Ledger(railway_id, before) for railway_id, before in found.items()}
        yield ledgers
        _close([(ledger, ledger.before.position) for ledger in ledgers.values()])


def draft(railway_id: int) -> "Ledger":
    return Ledger(railway_id, situations.read(railway_id))


def commit(draft: "Ledger") -> bool:
    """False if something else has been written since the draft was begun. It is then thrown away."""
    with writers.transaction():
        position = situations.position_of(draft.railway_id, lock=True)
        if position.head == draft.before.live.head:
            _close([(draft, position)])
            return True
        if draft.live is draft.before.live:
            # Nothing was due until now, so a stream of commands must not make the railway seem behind.
            earlier = Railway.objects.filter(pk=draft.railway_id, due_uptime_ms__lt=draft.uptime_ms)
            earlier.update(due_uptime_ms=draft.uptime_ms)
        return False


def _close(ledgers: Sequence[tuple["Ledger", Position]]) -> None:
    """Store everything. Each position is the railway's row as this transaction found it."""
    log.append(*filter(None, (ledger.final_records() for ledger, _ in ledgers)))
    for ledger, locked in ledgers:
        ledger.store_the_rest(locked)


class Ledger:
    """A railway at one moment, and what is done to it."""

    def __init__(self, railway_id: int, before: Situation) -> None:
        self.railway_id = railway_id
        self.before = before
        self.live = before.live
        self.uptime_ms = before.position.uptime.now_ms()
        self.now_ms = before.time_at(self.uptime_ms)
        self.coach = Coach(railway_id) if before.position.is_exercise else None
        self.is_resting = before.position.is_resting  # set it to stop or start the clock without a record
        self._clock_moved = False
        self._unstored: list[tuple[log.Linked, Live]] = []
        self._planned: tuple[Live, engine.Step | None] | None = None

    def carry_out(
        self,
        actor: Actor,
        command: Command,
        *,
        key: str = "",
        as_sent: Command | None = None,
        at_ms: int | None = None,
    ) -> Refusal | None:
        """`key` and `as_sent` are what a repeat of a person's command will be recognised by."""
        network, state, _ = self.live
        record = engine.decide(network, state, actor, command, self.now_ms if at_ms is None else at_ms)
        if isinstance(record, Refusal):
            return record
        after = engine.evolve(state, record)
        self._append(record, after, audited_entries(network, state, record, after), as_sent or command, key)
        return None

    def move_clock(self, by_ms: int) -> None:
        """Follow it with a command, which tells the consoles. Nothing is dated before the last record."""
        self.now_ms += by_ms
        self._clock_moved = True

    def write_down(
        self, actor: Actor, entries: Sequence[AuditedEntry], *, key: str = "", at_ms: int | None = None
    ) -> None:
        """Add entries by a record that changes nothing on the railway."""
        state = self.live.state
        at_ms = max(self.now_ms if at_ms is None else at_ms, state.at_ms)
        record = engine.Record(state.sequence + 1, at_ms, actor, ())
        self._append(record, engine.evolve(state, record), entries, log.Note(entries[0].kind), key)

    def _append(
        self,
        record: engine.Record,
        after: engine.State,
        entries: Sequence[AuditedEntry],
        command: Command | log.Note,
        key: str,
    ) -> None:
        linked = log.linked(self.railway_id, self.live.head, record, entries, command, key)
        self.live = Live(self.live.network, after, linked.after)
        self._unstored.append((linked, self.live))
        if self.coach:
            self.coach.director.follow(self.live.network, after, entries)

    def next_step(self) -> engine.Step | None:
        if self._planned is None or self._planned[0] is not self.live:
            if self.coach:
                step = self.coach.director.next_step(self.live.network, self.live.state)
            else:
                step = planning.next_step(self.railway_id, self.live)
            self._planned = self.live, step
        return self._planned[1]

    def take_step(self) -> bool:
        """Take the next step if it is due, dated as if the server were punctual."""
        step = self.next_step()
        if step is None or step.at_ms > self.now_ms:
            return False
        is_cue = self.coach is not None and self.coach.director.give(step) is not None
        refusal = self.carry_out(step.actor, step.command, at_ms=max(step.at_ms, self.live.state.at_ms))
        if refusal and is_cue:
            self._planned = None  # the learner has done something that the exercise did not foresee
        elif refusal:
            raise EngineError(f"Railway {self.railway_id}: {step} was refused by {refusal.rule}.")
        return True

    def final_records(self) -> list[log.Linked]:
        if self.coach and (verdict := self.coach.save()):
            self.write_down(THE_EXERCISE, [verdict], at_ms=self.coach.director.progress.ended_ms)
        return [linked for linked, _ in self._unstored]

    def store_the_rest(self, locked: Position) -> None:
        if not (self._unstored or self._planned or self.is_resting != self.before.position.is_resting):
            return
        for _, live in self._unstored:
            states.snapshot_if_due(self.railway_id, live)
        position = self._with_deadline(self._with_clock(locked))
        if position != locked:
            self._store_clock(position)
        if locked.gearing.paused and not position.gearing.paused:
            Railway.objects.filter(pk=self.railway_id).update(used_uptime_ms=self.uptime_ms)
        if self.live.state.duties != self.before.live.state.duties:
            self._store_held_seats()
            askers.store(self.railway_id, self.before.live.state, self.live.state, self.uptime_ms)
        after = Situation(position._replace(head=self.live.head), self.live)
        transaction.on_commit(lambda: self._announce(after), robust=True)

    def _with_clock(self, position: Position) -> Position:
        uptime_ms, state = position.uptime.now_ms(), self.live.state
        if waited_ms := Situation(position, self.before.live).waited_ms(uptime_ms):
            # The clock goes on from where it waited, and the time is not made up.
            position = position._replace(
                gearing=position.gearing._replace(uptime_ms=position.gearing.uptime_ms + waited_ms),
                due_uptime_ms=uptime_ms - MOST_LAG_S * 1000,
                slowed_uptime_ms=uptime_ms,
            )
        if self.is_resting != self.before.position.is_resting:
            position = position._replace(is_resting=self.is_resting)
        pace = state.rate, state.paused or position.is_resting
        if self._clock_moved or (position.gearing.rate, position.gearing.paused) != pace:
            position = position._replace(gearing=Gearing(self.now_ms, self.uptime_ms, *pace))
        return position

    def _with_deadline(self, position: Position) -> Position:
        """Without a plan it is now: the next turn finds the real one."""
        was = position.due_uptime_ms
        if self._planned is None or self._planned[0] is not self.live:
            return position._replace(
                due_uptime_ms=self.uptime_ms if was is None else min(was, self.uptime_ms)
            )
        step = self._planned[1]
        due = position.gearing.uptime_at(step.at_ms) if step else None
        if due is not None and was is not None:
            due = max(due, min(was, self.uptime_ms))  # a step that has long been ready is not late
        return position._replace(due_uptime_ms=due)

    def _announce(self, after: Situation) -> None:
        if self._unstored:
            states.remember(self.railway_id, self.live)
            appended = [linked.appended for linked, _ in self._unstored]
            news.publish(self.railway_id, self.before.live.head, after, appended)
        if self._planned is None or self._planned[0] is not self.live:
            planning.look_ahead(self.railway_id, after)
        elif after.position.due_uptime_ms is not None:
            alarms.set_soon(self.railway_id, after.position.due_uptime_ms, after.position.uptime)

    def _store_clock(self, position: Position) -> None:
        statements.change(
            "UPDATE operations_railway SET clock_at_ms = %s, clock_uptime_ms = %s, clock_rate = %s,"
            " clock_paused = %s, due_uptime_ms = %s, slowed_uptime_ms = %s, is_resting = %s WHERE id = %s",
            [
                *position.gearing,
                position.due_uptime_ms,
                position.slowed_uptime_ms,
                position.is_resting,
                self.railway_id,
            ],
        )

    def _store_held_seats(self) -> None:
        before, after = self.before.live.state.duties, self.live.state.duties
        held = HeldSeat.objects.filter(railway_id=self.railway_id)
        for seat in before.keys() | after.keys():
            old, new = before.get(seat), after.get(seat)
            if old and new and old.holder.id == new.holder.id:
                if old.silent != new.silent:
                    held.filter(seat=seat).update(silent=new.silent)
                continue
            if old:
                held.filter(seat=seat).delete()
            if new:
                held.create(
                    railway_id=self.railway_id,
                    seat=seat,
                    user_id=int(new.holder.id),
                    silent=new.silent,
                    heard_uptime_ms=self.uptime_ms,
                )
