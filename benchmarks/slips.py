"""Works a module meeting live, with operators who forget reports and make wrong ones.

    python -m benchmarks.slips [--seeds 5] [--hours 14] [--stations frames|simple]

Where the trains really are is kept here, apart from the engine. Automatic staff offer and accept them.
"""

import argparse
from collections import Counter
from dataclasses import dataclass
from random import Random

from msgspec.structs import replace

from benchmarks.made_up import FIRST_MINUTE, without_frames
from interlocking import engine
from interlocking.commands import Command
from interlocking.core.situation import Situation
from interlocking.equipment.live.commands import GoLive, ReportHalted, ReportPassed
from interlocking.equipment.live.witnesses import at_its_signal, has_its_own_signal
from interlocking.layout import Line, Network, load_line
from interlocking.planning import schedule
from interlocking.state.way_of_working import in_normal_working
from interlocking.vocabulary.refusal import Refusal
from interlocking.vocabulary.seats import CLOCK, Actor, master_of
from interlocking.vocabulary.terms import Mode
from interlocking.vocabulary.times import DAY, HOUR, MINUTE, SECOND
from interlocking.working.corrections.commands import LocateTrain, UndoReport
from interlocking.working.corrections.itinerary import Itinerary, Spot, itinerary

FORGOTTEN, WRONG = 1 / 10, 1 / 20
LOOK_MS = 20 * SECOND
NOTICED_WITHIN_MS = 8 * MINUTE
TO_FINISH_MS = 8 * HOUR


@dataclass
class RealTrain:
    way: Itinerary
    at: Spot
    due_ms: int
    noticed_ms: int | None = None  # when someone will see that the railway has it wrong
    misreported_by: str | None = None


class Meeting:
    def __init__(self, line: Line, seed: int) -> None:
        self.network, self.random = Network(line), Random(seed)
        self.now_ms = FIRST_MINUTE * MINUTE - 5 * MINUTE
        self.state = engine.start(self.network, Mode.STRICT, self.now_ms)
        self.steps: list[schedule.Step] = []  # all that was done
        self.trains: dict[str, RealTrain] = {}
        self.finished: dict[str, RealTrain] = {}
        self.wrong_to_come = 0  # a wrong tap needs another train to tap on
        self.counts: Counter[str] = Counter()
        self.give(CLOCK, GoLive())

    @property
    def situation(self) -> Situation:
        return Situation(self.network, self.state, Actor(CLOCK), self.now_ms)

    @property
    def is_at_rest(self) -> bool:
        tracks, stations = self.state.tracks.values(), self.state.stations.values()
        normal = all(not track.trains and in_normal_working(track) for track in tracks)
        return normal and not self.trains and all(station.is_normal for station in stations)

    def give(self, seat: str, command: Command) -> Refusal | None:
        record = engine.decide(self.network, self.state, Actor(seat), command, self.now_ms)
        if isinstance(record, Refusal):
            return record
        self.steps.append(schedule.Step(self.now_ms, Actor(seat), command))
        self.state = engine.evolve(self.state, record)
        return None

    def work(self) -> "Meeting":
        """Until every train has run, or it is plain that one never will."""
        last_ms = max(service.legs[0].departure_ms for service in self.network.services.values())
        while self.now_ms < last_ms or (
            self.now_ms < min(last_ms + TO_FINISH_MS, DAY) and not self.is_at_rest
        ):
            self.now_ms += LOOK_MS
            while (step := schedule.next_step(self.network, self.state)) and step.at_ms <= self.now_ms:
                self.steps.append(step)
                _, self.state = schedule.take(self.network, self.state, step)
            self._meet_new_trains()
            for number, train in list(self.trains.items()):
                self._drive(number, train)
                self._look_at(number, train)
            # A wrong report can look like a fault, but none may be left once every report is put right.
            if schedule.seats_wanting_a_person(self.network, self.state):
                self.counts["wanting a person"] += all(self._is_right(*each) for each in self.trains.items())
        return self

    def believed(self, number: str) -> Spot:
        way = itinerary(self.situation, number)
        assert way is not None
        return way.at

    def _meet_new_trains(self) -> None:
        for train in (train for track in self.state.tracks.values() for train in track.trains):
            if train.number in self.finished:  # an undo has brought it back with another
                self.trains[train.number] = self.finished.pop(train.number)
            elif train.number not in self.trains and (way := itinerary(self.situation, train.number)):
                self.trains[train.number] = RealTrain(way, way.at, train.run.due_ms)

    def _drive(self, number: str, train: RealTrain) -> None:
        """On its signal. A train that the railway has lost sight of is waved into the next station."""
        way, signal = train.way, train.at
        if signal == way.end or self.now_ms < train.due_ms:
            return
        believed = self.believed(number)
        waved_in = believed < signal and way.is_outside(signal)
        if not (
            waved_in or (believed == signal and has_its_own_signal(at_its_signal(self.situation, number)))
        ):
            if believed == signal and way.is_outside(signal):
                self.give(master_of(way.post_at(signal)), ReportHalted(number))
            return
        train.at, leg = way.beyond(signal), way.legs[way.beyond(signal).leg]
        if train.at.position < 0:
            train.due_ms = max(self.now_ms + 30 * SECOND, (way.train.run.day_ms or 0) + leg.departure_ms)
        else:
            train.due_ms = self.now_ms + round(
                (leg.arrival_ms - leg.departure_ms) * self.random.uniform(0.7, 1.3)
            )
        self.counts["moves"] += 1
        slip = self.random.random()
        self.wrong_to_come += slip > 1 - WRONG
        if slip < FORGOTTEN:
            self.counts["forgotten"] += 1
        elif self.wrong_to_come and self._misreport(way.post_at(signal)):
            self.wrong_to_come -= 1
            self.counts["wrong"] += 1
        elif self._report(number, way, signal) is None:
            self.counts["implied"] += waved_in

    def _report(self, number: str, way: Itinerary, signal: Spot) -> Refusal | None:
        post = way.post_at(signal)
        return self.give(master_of(post), ReportPassed(number, post, track=way.tracks[signal.leg].id))

    def _misreport(self, station: str) -> bool:
        """A tap on the wrong row or the wrong button: something that has yet to happen at the station."""
        choices = [
            (number, train, signal)
            for number, train in self.trains.items()
            for signal in train.way.signals
            if train.way.post_at(signal) == station and signal >= train.at and signal.leg <= train.at.leg + 1
        ]
        self.random.shuffle(choices)
        for number, train, signal in choices:
            if self._report(number, train.way, signal) is None:
                train.misreported_by = master_of(station)
                train.noticed_ms = self.now_ms + self.random.choice((0, 0, MINUTE, NOTICED_WITHIN_MS))
                return True
        return False

    def _look_at(self, number: str, train: RealTrain) -> None:
        if self._is_right(number, train):
            train.noticed_ms = train.misreported_by = None
            if train.at == train.way.end:
                self.finished[number] = self.trains.pop(number)
        elif train.noticed_ms is None:
            train.noticed_ms = self.now_ms + self.random.randrange(NOTICED_WITHIN_MS)
        elif train.noticed_ms <= self.now_ms:
            self._correct(number, train)

    def _is_right(self, number: str, train: RealTrain) -> bool:
        way = itinerary(self.situation, number)
        return way is not None and way.at == train.at and not way.train.in_hazard

    def _correct(self, number: str, train: RealTrain) -> None:
        if train.misreported_by and self.give(train.misreported_by, UndoReport(number)) is None:
            self.counts["undone"] += 1
        if not self._is_right(number, train):
            post = train.way.post_at(train.at)
            refusal = self.give(
                master_of(post), LocateTrain(number, post, outside=train.way.is_outside(train.at))
            )
            self.counts["located"] += 1
            self.counts["not put right"] += bool(refusal) or not self._is_right(number, train)
        train.noticed_ms = train.misreported_by = None


def module_meeting(stations: str, hours: float) -> Line:
    """The bundled one, with the trains that start within so many hours."""
    line = load_line("module-meeting")
    starts = {number: service.legs[0].departure_ms for number, service in Network(line).services.items()}
    early = (train for train in line.trains if starts[train.number] < FIRST_MINUTE * MINUTE + hours * HOUR)
    line = replace(line, trains=tuple(early))
    return without_frames(line) if stations == "simple" else line


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--hours", type=float, default=14)
    parser.add_argument("--stations", choices=("frames", "simple"), default="simple")
    args = parser.parse_args()
    line, sound = module_meeting(args.stations, args.hours), True
    for seed in range(args.seeds):
        meeting = Meeting(line, seed).work()
        sound &= meeting.is_at_rest and not (
            meeting.counts["not put right"] or meeting.counts["wanting a person"]
        )
        counts = ", ".join(f"{count} {what}" for what, count in sorted(meeting.counts.items()))
        print(f"seed {seed}: {len(line.trains)} trains, {counts}, {len(meeting.trains)} stuck", flush=True)
    raise SystemExit(0 if sound else 1)


if __name__ == "__main__":
    main()
