"""Keeps a railway's clock with a meeting's clock, or with the time of day."""

import time
from contextlib import closing

from django.utils import timezone

from hardware import meeting_clock, mrclock
from hardware.failures import trouble_from
from hardware.following import LONGEST_WAIT_MS, correction_ms, nearest_in_the_minute
from hardware.mrclock import Tick
from interlocking.equipment.live.commands import FollowClock, NoteLink
from interlocking.vocabulary.hardware import Link, LinkState, TimeSource
from interlocking.vocabulary.times import HOUR, MINUTE, SECOND
from operations.commands import ledger
from operations.links.worker import THE_CLOCK, Worker
from operations.models import Wiring
from operations.state import situations

SILENT_AFTER_S = 65  # a Z21 may send only every 20 s, and a datagram or two may be lost
_LOOK_EVERY_S = 0.25
_END_OF_SUMMER_TIME_MS = HOUR + LONGEST_WAIT_MS


def time_of_day_ms() -> int:
    now = timezone.localtime()
    return now.hour * HOUR + now.minute * MINUTE + now.second * SECOND


def follow(railway_id: int, source: TimeSource, tick: Tick) -> None:
    """Most ticks agree with the railway, and take no lock."""
    longest_wait_ms = _END_OF_SUMMER_TIME_MS if source is TimeSource.WALL else LONGEST_WAIT_MS
    position, live = situations.read(railway_id)
    if tick.whole_minutes:
        tick = tick._replace(time_ms=nearest_in_the_minute(position.now_ms, tick.time_ms))
    same_pace = (live.state.outside.follows, live.state.rate, live.state.paused) == (
        source,
        tick.rate,
        tick.paused,
    )
    # A clock that is waiting for the other is geared to the other's time, and shows the last record's.
    if position.uptime.stalled() or (
        same_pace and not correction_ms(position.now_ms, tick.time_ms, tick.rate)
    ):
        return
    with ledger.writing(railway_id) as railway:
        if source is TimeSource.WALL and railway.live.state.outside.follows is not source:
            return
        if source is TimeSource.MRCLOCK:
            railway.carry_out(THE_CLOCK, NoteLink(Link.MRCLOCK, LinkState.UP))
        moved_ms = correction_ms(railway.now_ms, tick.time_ms, 0, longest_wait_ms)
        railway.move_clock(moved_ms)
        railway.carry_out(THE_CLOCK, FollowClock(source, tick.rate, tick.paused, moved_ms))


def follow_the_time_of_day(railway_id: int) -> None:
    follow(railway_id, TimeSource.WALL, Tick("", time_of_day_ms(), 1, paused=False))


class Follower(Worker):
    def __init__(self, wiring: Wiring) -> None:
        super().__init__(wiring.pk)
        self._wiring = wiring
        self._trouble: str | None = None

    def serve(self) -> None:
        wiring = self._wiring
        self.note(Link.MRCLOCK, LinkState.DOWN)
        try:
            source = (
                meeting_clock.Asker(wiring.clock_url, wiring.clock_name)
                if wiring.clock_url
                else mrclock.Listener(wiring.clock_address, wiring.clock_port)
            )
        except OSError as error:
            self._tell_of(error.strerror or str(error))
            self.stopping.wait(2)
            return
        heard_at, name = None, None if wiring.clock_url else wiring.clock_name.casefold() or None
        with closing(source):
            while not self.stopping.is_set():
                tick = self._read(source)
                # With no name given it keeps to the first that it hears, since a hall may have several.
                if tick and name in (None, tick.name.casefold()):
                    heard_at, name = time.monotonic(), tick.name.casefold()
                    follow(self.railway_id, TimeSource.MRCLOCK, tick)
                    self._tell_of("")
                elif heard_at and time.monotonic() - heard_at > SILENT_AFTER_S:
                    return

    def _read(self, source: mrclock.Listener | meeting_clock.Asker) -> Tick | None:
        try:
            return source.receive(_LOOK_EVERY_S)
        except OSError as error:
            self._tell_of(trouble_from(error))
        except ValueError as error:
            self._tell_of("".join(filter(str.isprintable, str(error)))[:100])
        return None

    def _tell_of(self, trouble: str) -> None:
        if trouble != self._trouble:
            self._trouble = trouble
            Wiring.objects.filter(pk=self.railway_id).update(clock_trouble=trouble)
