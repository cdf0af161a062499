"""Names by which hardware knows each signal. They stay the same while stations close and open."""

from typing import NamedTuple

from interlocking.layout.network import Network, Track

TAIL = ".tail"  # after a signal's name: the sensor that looks for tail signals there


class Signal(NamedTuple):
    track: Track
    post: int


def signals(network: Network) -> dict[str, Signal]:
    """Of the line with every station open. An entry signal is named for where its trains come from."""

    def name(track: Track, post: int) -> str:
        here = track.posts[post].id
        return f"{here}.from.{track.departure.id}" if post == track.last else f"{here}.to.{track.arrival.id}"

    whole = network.with_closed(frozenset())
    places = (Signal(track, post) for track in whole.tracks.values() for post in range(track.last + 1))
    return whole.remembered("signals", (), lambda: {name(*signal): signal for signal in places})


def as_worked(network: Network, name: str) -> Signal | None:
    """On the line as it is now. A closed station has no signals, and an attendant has only one each way."""
    if name not in signals(network):
        return None
    track, post = signals(network)[name]
    if track.id in network.tracks:
        return Signal(network.tracks[track.id], post)
    here, role = track.posts[post].id, track.apparatus[post].role
    for joined in network.tracks_at[here]:
        index = joined.index[here]
        same_work = joined.apparatus[index].role is role or (
            post == track.last and index in joined.block_posts
        )
        if (
            same_work
            and joined.heading == track.heading
            and joined.id not in network.with_closed(frozenset()).tracks
        ):
            return Signal(joined, index)
    return None
