"""One piece of the work: one track with one family of faults."""

from functools import cached_property, lru_cache

from msgspec import Struct
from oxidd.util import DDMemoryError

from interlocking.layout import Line
from interlocking.rules import ALL_RULES
from interlocking.verification.search.counterexample import Phases, shortest_way, steps_of
from interlocking.verification.search.moves import Case, moves_of
from interlocking.verification.search.reachability import TrackSearch
from interlocking.verification.search.scope import Limits, Scope
from interlocking.verification.search.variables import BoundHit, Diagram, without


class Subject(Struct, frozen=True):
    line: Line
    track: str
    limits: Limits


class Job(Struct, frozen=True):
    subject: Subject
    case: Case


class Result(Struct, frozen=True):
    track: str
    case: Case
    states: int = 0  # with a fault, only those that there are not without it
    hazard: tuple[str, ...] | None = None  # the steps that lead to one
    dead_end: tuple[str, ...] | None = None
    bound_hit: str | None = None


class Examination:
    """Keeps the states without a fault, from which every family of faults starts."""

    def __init__(self, search: TrackSearch) -> None:
        self.search = search
        self.fault_free = search.closure(search.start, search.space.nothing)

    def result(self, case: Case) -> Result:
        search, before, track = self.search, self.fault_free, self.search.scope.track.id
        if case is Case.NO_FAULT:
            states, new, within = before, before, Phases(before, search.space.nothing)
        else:
            states = search.closure(search.after_fault(before, case), before)
            new, within = without(states, before), Phases(before, states)

        def steps_to(goal: Diagram) -> tuple[str, ...] | None:
            way = shortest_way(search, case, within, goal) if goal.satisfiable() else None
            return None if way is None else tuple(steps_of(search, way))

        count = search.space.count(new)
        if hazard := steps_to(search.hazardous(states)):
            return Result(track, case, count, hazard=hazard)
        stuck = without(states, search.recoverable(states, self._recoverable))
        return Result(track, case, count, dead_end=steps_to(stuck))

    @cached_property
    def _recoverable(self) -> Diagram:
        return self.search.recoverable(self.fault_free, self.search.space.nothing)


@lru_cache(maxsize=1)
def _examination(subject: Subject) -> Examination:
    scope = Scope(subject.line, subject.track, subject.limits)
    return Examination(TrackSearch(scope, ALL_RULES, moves_of(scope)))


def search_case(job: Job) -> Result:
    try:
        return _examination(job.subject).result(job.case)
    except BoundHit as error:
        bound = str(error)
    except DDMemoryError:
        bound = f"the diagrams outgrew {job.subject.limits.nodes} nodes"
    _examination.cache_clear()  # it may have been stopped halfway through learning something
    return Result(job.subject.track, job.case, bound_hit=bound)
