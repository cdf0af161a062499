"""Work trains, snowploughs and work vehicles: where they have the signals, and how fast they run."""

from interlocking.layout import Network, Track
from interlocking.state.train import Run, Train
from interlocking.vocabulary.terms import Purpose, TrainKind
from interlocking.vocabulary.traits import LINE_BLOCK, TELEGRAMS_ALONE

KIND_FOR = {Purpose.WORK: TrainKind.WORK, Purpose.SNOWPLOUGH: TrainKind.SNOWPLOUGH}
# SR 24.4, 24.5
WORK_TRAIN_KMH, ANNOUNCED_WORK_TRAIN_KMH, SNOWPLOUGH_KMH = 25, 45, 50


def waiting_for(track: Track, number: str, run: Run, kind: TrainKind) -> Train:
    return Train(number, run, kind, signalled=_has_the_signals(track, kind, ordered=run.day_ms is not None))


def _has_the_signals(track: Track, kind: TrainKind, ordered: bool) -> bool:
    """SR 39, 57.2.3.6.1 and LB VIII A. A work train that is only placed stands for a special one."""
    if track.system in TELEGRAMS_ALONE:
        return kind in (TrainKind.WORK, TrainKind.SNOWPLOUGH, TrainKind.TROLLEY)
    if track.automatic:
        return kind in (TrainKind.WORK, TrainKind.TROLLEY)
    return track.system in LINE_BLOCK and not track.single and kind is TrainKind.WORK and ordered


def highest_kmh_of(network: Network, kind: TrainKind, announced: bool) -> int | None:
    """A work train runs faster once the staff along the line know of it."""
    if not network.book.limits_work_train_speed:
        return None
    if kind is TrainKind.WORK:
        return ANNOUNCED_WORK_TRAIN_KMH if announced else WORK_TRAIN_KMH
    return SNOWPLOUGH_KMH if kind is TrainKind.SNOWPLOUGH else None
