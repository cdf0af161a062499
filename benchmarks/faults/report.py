"""A trial in figures."""

import statistics
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise

from benchmarks.faults import checks
from benchmarks.faults.checks import Breach, Promise
from benchmarks.faults.evidence import Span
from benchmarks.faults.trial import Trial

_SHOWN_BREACHES = 10  # of each promise


def counts(trial: Trial) -> dict[str, int]:
    """How much each check had to go on."""
    sent = [each for history in trial.histories for each in history.sent]
    screens = [screen for history in trial.histories for screen in history.screens]
    changes = (pair for screen in screens for pair in pairwise(screen.showings[:-1]))  # the last is the end
    return {
        "Faults": len(trial.struck),
        "Commands acknowledged": sum(bool(each.outcome and each.outcome.sequence) for each in sent),
        "Commands sent more than once": sum(len(each.sent_at) > 1 for each in sent),
        "Commands refused with the database down": sum(bool(s.during_outage and s.replies) for s in sent),
        "Deadlines": sum(checks.is_deadline(each) for history in trial.histories for each in history.log),
        "Views compared with the log": sum(len(screen.views) for screen in screens),
        "Times a console went stale": sum(a.sequence is not None and b.sequence is None for a, b in changes),
    }


def lines(trial: Trial) -> Iterator[str]:
    yield trial.title
    kinds = Counter(fault.kind.name for fault in trial.struck)
    yield "  " + ", ".join(f"{number} {name}" for name, number in sorted(kinds.items()))
    if not trial.histories:
        yield from (f"  BROKEN    {breach.promise.value}: {breach.what}" for breach in trial.breaches)
        return
    for name, number in counts(trial).items():
        yield f"  {name}: {number}"
    behind = (span for h in trial.histories for s in h.screens for span in checks.times_behind(h, s))
    waits = [wait for history in trial.histories for wait in checks.waits(history)]
    yield f"  Longest that a console was behind and not marked stale: {_longest_s(behind):.1f} s"
    yield f"  Longest from the server's door to commit: {_longest_s(wait[2] for wait in waits):.1f} s"
    yield f"  Longest from the console to commit: {_longest_s(wait[1] for wait in waits):.1f} s"
    if healing := trial.healing_s:
        yield f"  Healing: median {statistics.median(healing):.1f} s, longest {max(healing):.1f} s"
    yield f"  Longest that the run itself waited for the processor: {_longest_s(trial.starved):.1f} s"
    for promise in Promise:
        found = [breach for breach in trial.breaches if breach.promise is promise]
        verdict = "BROKEN" if found else "kept"
        yield f"  {verdict:9} {promise.value}" + (f" ({len(found)})" if found else "")
        for breach in found[:_SHOWN_BREACHES]:
            yield f"            {breach.what}{_load_during(breach, trial)}"


def _longest_s(spans: Iterable[Span]) -> float:
    return max((span.ended - span.began for span in spans), default=0)


def _load_during(breach: Breach, trial: Trial) -> str:
    if (when := breach.when) is None:
        return ""
    overlaps = (min(span.ended, when.ended) - max(span.began, when.began) for span in trial.starved)
    return f", of which the run waited {sum(s for s in overlaps if s > 0):.1f} s for the processor"
