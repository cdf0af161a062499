"""Rare acts, sorted by what they are about: a train, a post, a neighbour, the lineman.

Features put their acts in a view's menus. This only sorts them, so a new act is found with no change here.
"""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from interlocking import commands as cmd
from interlocking.console.control_model import Control
from interlocking.console.controls import Desk
from interlocking.console.desk_model import Section, Sheet, Subject
from interlocking.console.model import EVERY_MENU, ControlGroup, View
from interlocking.core.wording import capital, seat_title, signal_name, track_name
from interlocking.layout import Track
from interlocking.vocabulary.seats import INSTRUCTOR, LINEMAN, SeatKind, kind_of, post_of, train_of
from interlocking.vocabulary.text import Text, joined, verbatim

# The sheet of a search is this and its words. With no words it lists the subjects.
FIND = "find:"
TRAIN = "train:"
_POST, _STATION = "post:", "station:"
MOST_FOUND = 12
MOST_AT_HAND = 12

_TRAIN = Text("Tog {train}", "Train {train}")
_TRACK = Text("Spor {track}", "Track {track}")
_TELEPHONE = Subject("telephone", Text("Telefon", "Telephone"))
# These have a menu for each place, and those are their subjects.
_ALONG_THE_LINE = (SeatKind.INSTRUCTOR, SeatKind.CONTROLLER, SeatKind.LINEMAN, SeatKind.CENTRE)


class _Act(NamedTuple):
    subject: Subject
    heading: Text | None
    control: Control


def menus_behind(seat: str, opened: frozenset[str]) -> frozenset[str]:
    """The menus that hold the acts of the open sheets. A long line has too many to open them all."""
    menus = set(opened)
    for name in opened - {FIND}:
        if name.startswith(FIND) or kind_of(seat) not in _ALONG_THE_LINE:
            menus.add(EVERY_MENU)
        elif name.startswith(_POST):
            menus.add(_STATION + name.removeprefix(_POST))
        elif name.startswith(TRAIN):
            menus |= {EVERY_MENU} if kind_of(seat) is SeatKind.CENTRE else {"meetings", "timetable"}
    return frozenset(menus)


def train_of_control(control: Control) -> str | None:
    number: str | None = getattr(control.command, "train", None)
    return None if control.prompt and control.prompt.field == "train" else number


def _train(number: str) -> Subject:
    return Subject(TRAIN + number, _TRAIN.fill(train=number))


def _post(desk: Desk, post: str) -> Subject:
    return Subject(_POST + post, verbatim(desk.network.posts[post].name))


def _lineman(desk: Desk) -> Subject:
    return Subject(LINEMAN, capital(seat_title(desk.network, LINEMAN)))


def _of_a_menu(desk: Desk, group: ControlGroup) -> Subject:
    """For the instructor, a station's interlocking is part of the station."""
    if desk.seat == INSTRUCTOR and group.menu and group.menu.startswith(_STATION):
        return _post(desk, group.menu.removeprefix(_STATION))
    return Subject(group.menu or f"group:{group.title.en}", group.title)


def _own(desk: Desk) -> Subject:
    post = post_of(desk.seat)
    return _post(desk, post) if post else _train(train_of(desk.seat))


def every_subject(desk: Desk, view: View) -> list[Subject]:
    """But for the trains, which have their rows."""
    if view.kind in _ALONG_THE_LINE:
        found = dict.fromkeys(
            _of_a_menu(desk, group) for group in (*view.faults, *view.actions) if group.folded
        )
        return [subject for subject in found if not subject.key.startswith(TRAIN)]
    if not any(group.folded for group in view.actions):
        return []
    if view.kind is not SeatKind.MASTER:
        return [_own(desk), _TELEPHONE]
    tracks = desk.network.tracks_of[desk.seat]
    neighbours = (_far_end(desk, track) for track in tracks)
    block_posts = (_post(desk, track.posts[index].id) for track in tracks for index in track.block_posts)
    return list(dict.fromkeys((*neighbours, _own(desk), _lineman(desk), *block_posts, _TELEPHONE)))


def at_hand(subjects: list[Subject]) -> tuple[Subject, ...]:
    """Of many, those that are no one place."""
    few = len(subjects) <= MOST_AT_HAND
    return tuple(
        sorted((s for s in subjects if few or ":" not in s.key), key=lambda s: s.key.startswith("track:"))
    )


def _far_end(desk: Desk, track: Track) -> Subject:
    return _post(desk, (track.departure if track.arrival.id == post_of(desk.seat) else track.arrival).id)


def _sorted(desk: Desk, group: ControlGroup, control: Control, trains: set[str]) -> Iterator[_Act]:
    command, kind = control.command, kind_of(desk.seat)
    track = desk.network.tracks.get(getattr(command, "track", ""))
    heading = _TRACK.fill(track=track_name(track)) if track else None
    if track and heading:
        control = _without_prefix(control, heading, track_name(track))
    if (train := train_of_control(control)) and train in trains:
        yield _Act(_train(train), None, control)
    elif kind in _ALONG_THE_LINE:
        if group.folded:
            subject = _of_a_menu(desk, group)
            heading = heading or group.title
            yield _Act(subject, None if heading == subject.title else heading, control)
    elif isinstance(command, cmd.Say):
        yield _Act(_TELEPHONE, None, control)
        if kind is SeatKind.MASTER and (post := post_of(command.to)) and post != post_of(desk.seat):
            yield _Act(_post(desk, post), _TELEPHONE.title, control)
        elif kind is SeatKind.MASTER and command.to == LINEMAN:
            yield _Act(_lineman(desk), None, control)
    elif kind is SeatKind.GUARD:
        yield _Act(_own(desk), None if group.menu else group.title, control)
    elif isinstance(command, cmd.CallLineman | cmd.CallStationLineman):
        yield _Act(_lineman(desk), heading, control)
    elif track and (index := track.index.get(getattr(command, "post", ""))) is not None:
        place = track.posts[index]
        subject = _far_end(desk, track) if place.kind == "signal" else _post(desk, place.id)
        yield _Act(subject, capital(signal_name(track, index)), control)
    elif isinstance(command, cmd.EnterTrain):
        yield _Act(_own(desk), group.title, control)
    elif track and kind is SeatKind.MASTER:
        yield _Act(_far_end(desk, track), heading, control)
    else:
        yield _Act(_own(desk), heading or group.title, control)


def _without_prefix(control: Control, *prefixes: Text) -> Control:
    """What the heading says is not said again on each button."""
    da, en = control.label.da, control.label.en
    for prefix in prefixes:
        da, en = da.removeprefix(f"{prefix.da}: "), en.removeprefix(f"{prefix.en}: ")
    return control if en == control.label.en else replace(control, label=capital(Text(da, en)))


def _acts(desk: Desk, view: View) -> Iterator[_Act]:
    trains = {row.train for row in view.trains}
    for task in (*view.tasks, *view.waiting):
        if task.train and task.train in trains:
            yield from (_Act(_train(task.train), None, control) for control in task.controls)
    for group in (*view.faults, *view.actions):
        for control in group.controls:
            yield from _sorted(desk, group, control, trains)


def _elsewhere(desk: Desk, view: View) -> Iterator[_Act]:
    """A search also finds what is done at a seal, and the ways to leave the seat."""
    own = Subject("", view.title)
    for signal in view.post.signals if view.post else ():
        for part in filter(None, (*signal.fields, signal.lock)):
            yield from (_Act(own, joined((signal.name, part.name), ", "), c) for c in part.controls)
    for route in view.station.routes if view.station else ():
        for field in route.fields:
            yield from (_Act(own, joined((verbatim(route.id), field.name), ", "), c) for c in field.controls)
    yield from (_Act(own, None, control) for control in view.leave)


def _same_act(control: Control) -> object:
    """A message reaches its receiver by any track."""
    command = control.command
    return (control.seat, command.to if isinstance(command, cmd.Say) else command)


def _once(acts: Iterable[_Act]) -> list[_Act]:
    """What is possible comes first."""
    found: dict[object, _Act] = {}
    for act in sorted(acts, key=lambda act: act.control.refusal is not None):
        found.setdefault(_same_act(act.control), act)
    return list(found.values())


def _sections(acts: Iterable[tuple[Text | None, Control]]) -> tuple[Section, ...]:
    found: dict[Text | None, list[Control]] = {None: []}
    for heading, control in acts:
        found.setdefault(heading, []).append(control)
    return tuple(Section(heading, tuple(controls)) for heading, controls in found.items() if controls)


def _matches(words: list[str], *texts: Text | None) -> bool:
    said = " ".join(f"{text.da} {text.en}" for text in texts if text).casefold()
    return all(word in said for word in words)


def _search(desk: Desk, view: View, key: str, subjects: list[Subject]) -> Sheet:
    words = key.removeprefix(FIND).casefold().split()
    if not words:
        return Sheet(key, (), tuple(subjects))
    acts = (*_acts(desk, view), *(a for a in _elsewhere(desk, view) if a.control.seat == desk.seat))
    found = _once(act for act in acts if _matches(words, act.subject.title, act.heading, act.control.label))
    shown = (
        (joined(filter(None, dict.fromkeys((act.subject.title, act.heading))), " · "), act.control)
        for act in found[:MOST_FOUND]
    )
    named = (s for s in (*(_train(row.train) for row in view.trains), *subjects) if _matches(words, s.title))
    return Sheet(key, _sections(shown), tuple(islice(named, MOST_FOUND)), max(len(found) - MOST_FOUND, 0))


def sheets(desk: Desk, view: View, opened: Iterable[str], subjects: list[Subject]) -> Iterator[Sheet]:
    for key in sorted(opened):
        if key.startswith(FIND):
            yield _search(desk, view, key, subjects)
        else:
            acts = _once(act for act in _acts(desk, view) if act.subject.key == key)
            yield Sheet(key, _sections((act.heading, act.control) for act in acts))
