"""What track circuits make of the trains and the signals (SR 10.3)."""

from interlocking.state import facts
from interlocking.state.track import TrackState
from interlocking.terms import AUTOMATIC, FaultKind, Fitting
from interlocking.traffic.train import Leave


def shares_rails(ts: TrackState) -> bool:
    return Fitting.SHARED_RAILS in ts.apparatus[0].fittings


def shows_occupied(ts: TrackState, section: int) -> bool:
    return bool(facts.in_section(ts, section)) or ts.has_fault(section, FaultKind.CIRCUIT_FAILED)


def in_use(ts: TrackState) -> bool:
    """A train is out in this direction, or has the signal or leave to go."""
    leaving = any(ts.waiting(train) and train.leave is Leave.PASS for train in ts.trains)
    return leaving or ts.apparatus[0].clear or any(map(ts.on_line, ts.trains))


def used_backwards(ts: TrackState) -> bool:
    """A train is coming against the signals, or has leave to."""
    return any(t.backwards and (ts.on_line(t) or t.leave is Leave.PASS) for t in ts.trains)


def with_signals_set(ts: TrackState) -> TrackState:
    """Each block signal as its circuit leaves it. An exit signal only ever falls."""
    if ts.system not in AUTOMATIC:
        return ts
    if ts.apparatus[0].clear and shows_occupied(ts, 0):
        ts = ts.with_apparatus(0, clear=False)
    with_the_traffic = not shares_rails(ts) or in_use(ts)
    held = (
        facts.given_to_special(ts)
        or not with_the_traffic
        or any(t.special and t.backwards for t in ts.trains if ts.on_line(t))
    )
    for post in range(1, ts.last):
        apparatus = ts.apparatus[post]
        able = apparatus.draws_forward or not ts.has_fault(post, FaultKind.SIGNAL_DEAD)
        clear = able and not held and not shows_occupied(ts, post)
        if clear != apparatus.clear or ts.watches[post].spent:
            ts = ts.with_apparatus(post, clear=clear).with_watch(post, spent=False)
    return ts
