"""What a station and a driver are told about a train's engine, wagons, duty and remarks at each call."""

from collections.abc import Iterable, Iterator

from interlocking.core.runs import booked_trains
from interlocking.layout import Network
from interlocking.layout.turns import Working, turns_of
from interlocking.vocabulary.text import Text, verbatim
from interlocking.vocabulary.times import clock_face

_NAMED = {
    "engines": Text("lokomotiv {name}", "engine {name}"),
    "wagons": Text("vogne {name}", "wagons {name}"),
    "duties": Text("tur {name}", "duty {name}"),
}
_ARRIVES_AS = Text("ankommer som {train}", "arrives as {train}")
_FROM = Text("{what} fra {train}", "{what} from {train}")
_JOINS = Text("optager {what}", "takes on {what}")
_RELIEVES = Text("{what} overtager", "{what} takes over")
_GOES_ON = Text("{what} går videre i {train} kl. {time}", "{what} on to {train} at {time}")
_GOES_ON_ELSEWHERE = Text(
    "{what} skal i {train} fra {station} kl. {time}", "{what} next in {train} from {station} at {time}"
)
_STAYS = Text("{what} bliver her", "{what} to stay here")
_PLACE = Text("{what} som nr. {place}", "{what} as no. {place}")
_AXLES = Text("højst {count} aksler", "at most {count} axles")


def notes_at(network: Network, train: str, place: int) -> tuple[Text, ...]:
    """`place` is that of the call among all the train's."""
    booked = booked_trains(network).get(train)
    if booked is None:
        return ()
    call = booked.calls[place]
    turns = network.remembered("turn notes", (), lambda: _turn_notes(network)).get((train, place), ())
    axles = [_AXLES.fill(count=booked.max_axles)] if booked.max_axles and not place else []
    return (*([verbatim(call.remark)] if call.remark else []), *turns, *axles)


def _turn_notes(network: Network) -> dict[tuple[str, int], list[Text]]:
    leaving: dict[tuple[str, int], list[Text]] = {}
    joining: dict[tuple[str, int], list[tuple[Working, Working | None]]] = {}
    for turn in turns_of(network.line).values():
        for i, working in enumerate(turn):
            before, after = _on_its_days(working, reversed(turn[:i])), _on_its_days(working, turn[i + 1 :])
            if not _is_unbroken(before, working):
                came = before if before and before.end == working.start else None
                joining.setdefault((working.train.number, working.first), []).append((working, came))
            if not _is_unbroken(working, after) and working.kind != "duties":
                leaving.setdefault((working.train.number, working.last), []).append(
                    _left(network, working, after)
                )
    return {key: [*leaving.get(key, ()), *_joined(joining.get(key, []))] for key in leaving.keys() | joining}


def _on_its_days(working: Working, others: Iterable[Working]) -> Working | None:
    return next((other for other in others if not set(other.train.days).isdisjoint(working.train.days)), None)


def _is_unbroken(one: Working | None, other: Working | None) -> bool:
    return one is not None and other is not None and one.train is other.train and one.last == other.first


def _named(working: Working) -> Text:
    return _NAMED[working.kind].fill(name=working.part.name)


def _left(network: Network, working: Working, after: Working | None) -> Text:
    if after is None:
        return _STAYS.fill(what=_named(working))
    return (_GOES_ON if after.start == working.end else _GOES_ON_ELSEWHERE).fill(
        what=_named(working),
        train=after.train.number,
        station=network.posts[after.start].name,
        time=clock_face(after.departure_ms),
    )


def _joined(workings: list[tuple[Working, Working | None]]) -> Iterator[Text]:
    stock = {before and before.train.number for working, before in workings if working.kind != "duties"}
    arrives_as = stock.pop() if len(stock) == 1 and not workings[0][0].first else None
    if arrives_as:
        yield _ARRIVES_AS.fill(train=arrives_as)
    order = list(_NAMED)
    for working, before in sorted(
        workings, key=lambda pair: (order.index(pair[0].kind), pair[0].part.place or 0)
    ):
        part, what = working.part, _named(working)
        what = Text(f"{what.da} ({part.remark})", f"{what.en} ({part.remark})") if part.remark else what
        if working.kind == "duties":
            yield _RELIEVES.fill(what=what) if working.first else what
            continue
        what = _FROM.fill(what=what, train=before.train.number) if before and not arrives_as else what
        what = (
            _PLACE.fill(what=what, place=part.place) if part.place and len(working.train.wagons) > 1 else what
        )
        yield _JOINS.fill(what=what) if working.first else what
