"""The only way to change a railway.

`writing` locks the railway. What is carried out within it is committed in one transaction with its journal
entries, the clock and the next deadline, and only then told to anyone.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from django.db import transaction

from interlocking import engine
from interlocking.audit.entries import AuditedEntry, audited_entries
from interlocking.commands import Command
from interlocking.exercises.director import THE_EXERCISE
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import Actor
from journals import log, statements
from operations import alarms, news, standing, states
from operations.clock import Gearing
from operations.coaching import Coach
from operations.models import HeldSeat
from operations.standing import Standing
from operations.states import Live


class EngineError(Exception):
    """The engine refused a step that it had proposed itself."""


@contextmanager
def writing(railway_id: int) -> Iterator["Ledger"]:
    with transaction.atomic():
        ledger = Ledger(railway_id, standing.read(railway_id, lock=True))
        yield ledger
        ledger.close()


class Ledger:
    """A locked railway at one moment."""

    def __init__(self, railway_id: int, before: Standing) -> None:
        self.railway_id = railway_id
        self.live = before.live
        self.uptime_ms = before.position.uptime.now_ms()
        self.now_ms = before.time_at(self.uptime_ms)
        self.coach = Coach(railway_id) if before.position.is_exercise else None
        self._before = before
        self._clock_moved = False
        self._appended: list[log.Appended] = []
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
        head, appended = log.append(self.railway_id, self.live.head, record, entries, command, key)
        self.live = Live(self.live.network, after, head)
        self._appended.append(appended)
        states.snapshot_if_due(self.railway_id, self.live)
        if self.coach:
            self.coach.director.follow(self.live.network, after, entries)

    def next_step(self) -> engine.Step | None:
        if self._planned is None or self._planned[0] is not self.live:
            plan = self.coach.director.next_step if self.coach else engine.next_step
            self._planned = self.live, plan(self.live.network, self.live.state)
        return self._planned[1]

    def take_due_steps(self, limit: int) -> None:
        """Let trains, automatic staff and timeouts do what is due, dated as if the server were punctual."""
        for _ in range(limit):
            step = self.next_step()
            if step is None or step.at_ms > self.now_ms:
                return
            is_cue = self.coach is not None and self.coach.director.give(step) is not None
            refusal = self.carry_out(step.actor, step.command, at_ms=max(step.at_ms, self.live.state.at_ms))
            if refusal and is_cue:
                self._planned = None  # the learner has done something that the exercise did not foresee
            elif refusal:
                raise EngineError(f"Railway {self.railway_id}: {step} was refused by {refusal.rule}.")

    def close(self) -> None:
        if self.coach and (verdict := self.coach.save()):
            self.write_down(THE_EXERCISE, [verdict], at_ms=self.coach.director.progress.ended_ms)
        changed = self.live is not self._before.live
        if not (changed or self._planned or self.coach):
            return
        before, state = self._before.position, self.live.state
        gearing = before.gearing
        if self._clock_moved or (gearing.rate, gearing.paused) != (state.rate, state.paused):
            gearing = Gearing(self.now_ms, self.uptime_ms, state.rate, state.paused)
        step = self.next_step()
        due = gearing.uptime_at(step.at_ms) if step else None
        if (gearing, due) != (before.gearing, before.due_uptime_ms):
            self._store_clock(gearing, due)
        if state.duties != self._before.live.state.duties:
            self._store_held_seats()
        after = Standing(before._replace(head=self.live.head, gearing=gearing, due_uptime_ms=due), self.live)
        transaction.on_commit(lambda: self._announce(after, changed=changed), robust=True)

    def _announce(self, after: Standing, *, changed: bool) -> None:
        if changed:
            states.remember(self.railway_id, self.live)
            news.publish(self.railway_id, self._before.live.head, after, self._appended)

        due = after.position.due_uptime_ms
        # A deadline that has not moved has its alarm already, unless that alarm brought us here.
        if due is not None and (
            due != self._before.position.due_uptime_ms or (changed and due <= self.uptime_ms)
        ):
            alarms.set_soon(self.railway_id, due, after.position.uptime)

    def _store_clock(self, gearing: Gearing, due_uptime_ms: int | None) -> None:
        statements.change(
            "UPDATE operations_railway SET clock_at_ms = %s, clock_uptime_ms = %s, clock_rate = %s,"
            " clock_paused = %s, due_uptime_ms = %s WHERE id = %s",
            [*gearing, due_uptime_ms, self.railway_id],
        )

    def _store_held_seats(self) -> None:
        before, after = self._before.live.state.duties, self.live.state.duties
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
