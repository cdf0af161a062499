"""Automatic staff work a timetable at full speed, with or without things going wrong."""

from collections.abc import Callable
from random import Random

from msgspec import Struct
from msgspec.structs import replace

from interlocking import engine
from interlocking.decision import Record
from interlocking.equipment.live.events import StayEnded
from interlocking.events import MeetingMoved, TrainCancelled, TrainDue, TrainLeft, TrainPlaced
from interlocking.layout import Network
from interlocking.planning import schedule
from interlocking.state import State, TrackState
from interlocking.state.reach import station_in_reach
from interlocking.state.troubles import needs_repair, unreported_at
from interlocking.state.way_of_working import in_normal_working
from interlocking.verification.hazard_watch import hazard_arose
from interlocking.verification.random_faults import a_train_is_delayed, something_goes_wrong
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE

MEAN_TIME_BETWEEN_FAULTS_MS = HOUR
LONGEST_RUN_OUT_MS = 12 * HOUR


class Result(Struct):
    trains_completed: int = 0
    trains_cancelled: int = 0
    trains_stuck: int = 0
    tracks_not_normal: int = 0
    stations_not_normal: int = 0
    hazards: int = 0
    findings: int = 0
    meetings_moved: int = 0
    faults: int = 0
    commands: int = 0
    events: int = 0

    @property
    def ended_well(self) -> bool:
        return not (
            self.hazards
            or self.findings
            or self.trains_stuck
            or self.tracks_not_normal
            or self.stations_not_normal
        )


Observer = Callable[[State, Record], None]


class Simulation:
    """It starts just before the day's first train. When its hours are up, no more trains start and nothing
    more goes wrong, and the trains that are out get time to finish. Those that do not are stuck.
    """

    def __init__(self, network: Network, observe: Observer | None = None) -> None:
        self.network, self.observe = network, observe
        first_ms = min((track.starts[0][0] for track in network.tracks.values() if track.starts), default=0)
        self.started_ms = DAY + first_ms - schedule.AT_PLATFORM_BEFORE_MS - MINUTE
        self.state = engine.start(network, Mode.STRICT, self.started_ms)
        self.result = Result()

    def run(
        self, hours: float, seed: int, faults: bool, between_faults_ms: int = MEAN_TIME_BETWEEN_FAULTS_MS
    ) -> Result:
        random, end_ms = Random(seed), self.started_ms + round(hours * HOUR)
        at_ms = self.started_ms
        while faults and (at_ms := at_ms + round(random.expovariate(1 / between_faults_ms))) < end_ms:
            self._run_until(at_ms)
            for random_fault in (something_goes_wrong, a_train_is_delayed):
                if found := random_fault(self.network, replace(self.state, at_ms=at_ms), random):
                    step = schedule.Step(at_ms, Actor(found[0]), found[1])
                    self._keep(*schedule.take(self.network, self.state, step))
                    self.result.faults += 1
        self._run_until(end_ms)
        never_ms = end_ms + LONGEST_RUN_OUT_MS + DAY
        tracks = {
            name: replace(track_state, started_ms=never_ms) for name, track_state in self.state.tracks.items()
        }
        self.state = replace(self.state, tracks=tracks, shunting_ends_ms=end_ms)
        self._run_until(end_ms + LONGEST_RUN_OUT_MS)
        return replace(
            self.result,
            trains_stuck=sum(len(track_state.trains) for track_state in self.state.tracks.values()),
            tracks_not_normal=sum(
                not has_recovered(track_state) for track_state in self.state.tracks.values()
            ),
            stations_not_normal=sum(
                not station_state.is_normal for station_state in self.state.stations.values()
            ),
            findings=self.state.finding_count,
        )

    def _run_until(self, at_ms: int) -> None:
        for record, state in schedule.run_until(self.network, self.state, at_ms):
            self._keep(record, state)

    def _keep(self, record: Record, state: State) -> None:
        if self.observe:
            self.observe(self.state, record)
        reported = state.hazard_count - self.state.hazard_count
        self.result.hazards += reported or hazard_arose(self.network, self.state, state)
        self.state, result = state, self.result
        result.commands += 1
        result.events += len(record.events)
        kinds = {type(event) for event in record.events}
        cancelled = TrainCancelled in kinds or any(
            isinstance(e, TrainDue) and e.cancelled for e in record.events
        )
        result.trains_completed += TrainLeft in kinds and TrainPlaced not in kinds and not cancelled
        result.trains_completed += StayEnded in kinds
        result.trains_cancelled += cancelled
        result.meetings_moved += MeetingMoved in kinds


def has_recovered(track_state: TrackState) -> bool:
    """Or it would be, had there been another train to prove the block or to take a report along."""
    unproved = (
        track_state.distance is not None
        and not track_state.distance.train_sent
        and not needs_repair(track_state)
    )
    unheard = any(
        unreported_at(track_state, post) and station_in_reach(track_state, post, 0) is None
        for post in range(1, track_state.last)
    )
    return unproved or unheard or in_normal_working(track_state)
