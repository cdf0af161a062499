"""The line as a diagram, with its trains."""

from collections.abc import Container, Iterator

from msgspec.structs import replace

from interlocking.console.model import Aspect, LineView, PostMark, SignalMark, TrackView, TrainView
from interlocking.core.wording import track_name
from interlocking.layout import Network, Post, Track
from interlocking.state import State, TrackState
from interlocking.state.train import Train
from interlocking.state.way_of_working import impassable
from interlocking.vocabulary.terms import TrainKind
from interlocking.vocabulary.traits import AUTOMATIC


def mark(post: Post) -> PostMark:
    return PostMark(
        post.id, post.name, post.is_station, post.km, post.kind, post.frame if post.plan else None
    )


def light(track_state: TrackState, post: int) -> Aspect | None:
    """The signal regulations are not among the sources, so these are only the aspects that SR A1 names."""
    if track_state.system not in AUTOMATIC:
        return None
    apparatus, beyond = track_state.apparatus[post], track_state.apparatus[post + 1 : post + 2]
    if not apparatus.clear or apparatus.draws_forward:
        return "draw-forward" if apparatus.clear else "stop"
    return "through" if any(one.clear and not one.draws_forward for one in beyond) else "proceed"


def train_views(
    state: State, track: Track, positions: Container[int] | None = None, everything: bool = False
) -> Iterator[TrainView]:
    """Wagons that nobody has reported are shown only to someone who sees everything."""
    track_state = state.tracks[track.id]
    for train in track_state.trains:
        hidden = train.kind is TrainKind.WAGONS and not train.checked and not everything
        if not hidden and (positions is None or train.position in positions):
            yield _train_view(track, track_state, train)


def _train_view(track: Track, track_state: TrackState, train: Train) -> TrainView:
    rear, front = (track.posts[min(max(i, 0), track.last)].km for i in (train.position, train.position + 1))
    stranded = train.kind is TrainKind.WAGONS or (train.stalled and not train.backwards)
    start, end = (
        ((rear + front) / 2,) * 2 if stranded else (front, rear) if train.backwards else (rear, front)
    )
    heading = track.heading if not train.backwards else "left" if track.heading == "right" else "right"
    due_ms = min(train.run.due_ms, track_state.changed_ms) if train.in_hazard else train.run.due_ms
    since_ms = train.run.since_ms
    dwells = tuple(
        d for d in train.run.dwells if start != end and since_ms <= d.from_ms and d.to_ms <= due_ms
    )
    return TrainView(train.number, track.id, heading, start, end, since_ms, due_ms, train.kind, dwells)


def line_view(
    network: Network, state: State, everything: bool, only_train: str | None = None, lights: bool = False
) -> LineView:
    def drawn(track: Track) -> tuple[TrackView, tuple[TrainView, ...]]:
        track_state = state.tracks[track.id]
        return network.remembered(
            ("drawn", track.id, everything, lights),
            (track_state,),
            lambda: (
                _track_view(track, track_state, everything, lights),
                tuple(train_views(state, track, everything=everything)),
            ),
        )

    line = network.line
    tracks = network.remembered(
        ("line", everything, lights), (state.tracks,), lambda: tuple(map(drawn, network.tracks.values()))
    )
    return LineView(
        line.name,
        line.illustrative,
        network.remembered("post marks", (), lambda: tuple(_marks(network))),
        tuple(track for track, _ in tracks),
        tuple(train for _, trains in tracks for train in trains if only_train in (None, train.number)),
    )


def _marks(network: Network) -> Iterator[PostMark]:
    for post in network.line.posts:
        station = network.stations.get(post.id)
        yield replace(mark(post), loop=station is None or len(station.platforms) > 1)


def _track_view(track: Track, track_state: TrackState, everything: bool, lights: bool) -> TrackView:
    signals = tuple(
        SignalMark(
            post.id,
            apparatus.clear,
            tuple(apparatus.colour(part) for part in apparatus.fields),
            any(fault.post == index for fault in track_state.faults)
            if everything
            else bool(track_state.post_states[index].reported),
            light(track_state, index),
        )
        for index, (post, apparatus) in enumerate(zip(track.posts, track_state.apparatus, strict=True))
        if everything or (lights and track.automatic)
    )
    return TrackView(
        track.id,
        track_name(track),
        track.heading,
        tuple(track.index),
        track_state.distance is not None,
        signals,
        track.single,
        impassable(track_state),
        track.locking_post.name if track.locking_post else None,
        tuple(track.halts),
    )
