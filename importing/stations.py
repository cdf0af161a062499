"""Gives the stations of an imported line their tracks: by name alone, or with a plan and a frame."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from importing import names
from importing.drafts import DraftPost, DraftTrain
from importing.plans import plan_for
from importing.report import Place, Question, Report
from importing.sections import Built
from importing.wording import translated
from interlocking.layout import Line
from interlocking.layout.model import MOST_NAMED_TRACKS
from interlocking.layout.plan import MOST_TRACKS, Plan

_UNLISTED = translated("{post} has no track {track} in the list, but trains use it. It is added.")
_RENAMED = translated("Track {track} at {post} is now called {label}.")
_NO_TRAINS = translated("Track {track} at {post} is no main track, and no train uses it.")
_NO_ROOM = translated("Track {track} at {post}: a plan has at most {most} tracks.")
_NO_MORE = translated("Track {track} at {post}: a station has at most {most} tracks.")
_HOW = translated("How are the stations to be worked?")
_WAYS = (
    ("simple", translated("Simply: one person accepts and offers trains, and says when they come and go")),
    ("frames", translated("With a frame: a signaller sets points, routes and signals on an invented plan")),
)
_SIMPLE = translated("{post} gets no track plan, because {why}. It has signals, but no points to work.")
_NO_TRACKS = translated("it has no main tracks")
_MANY_LINES = translated("a plan has at most one line on one side and two on the other")


def way_of_working(report: Report, usual: str) -> str:
    """The user may always choose, but the usual answer is no doubt to be reported."""
    chosen = report.answer("stations", _WAYS) or usual
    report.questions["stations"] = Question("stations", _HOW, _WAYS, chosen)
    return chosen


def with_tracks(
    built: Built, posts: dict[str, DraftPost], trains: Sequence[DraftTrain], report: Report, simple: bool
) -> Line:
    """The calls' tracks are changed to the labels that they have at the stations."""
    line, calls = built.line, [call for train in trains for call in train.calls if call.track]
    used: dict[str, dict[str, Place]] = {}
    for call in calls:
        used.setdefault(call.at, {}).setdefault(call.track, call.place)
    drafts = {id: posts[key] for key, id in built.ids.items()}
    labels: dict[str, dict[str, str]] = {}
    plans: dict[str, Plan] = {}
    named: dict[str, tuple[str, ...]] = {}
    for post in (post for post in line.posts if post.is_station):
        draft = drafts[post.id]
        if not simple and plan_for(line, post, ["1"]) is None:
            report.repaired(draft.place, _SIMPLE, post=post.name, why=_MANY_LINES)
            continue
        labels[draft.key] = _labels(draft, used.get(draft.key, {}), report, simple)
        tracks = list(dict.fromkeys(labels[draft.key].values()))
        if simple:
            named[post.id] = tuple(tracks)
        elif tracks and (plan := plan_for(line, post, tracks)):
            plans[post.id] = plan
        else:
            report.repaired(draft.place, _SIMPLE, post=post.name, why=_NO_TRACKS)
    for call in calls:
        call.track = labels.get(call.at, {}).get(call.track, "")
    # An electric frame asks least of a newcomer, and detects its points as a model railway's motors do.
    fitted = (
        replace(p, plan=p.id, frame="electric") if p.id in plans else replace(p, tracks=named.get(p.id, ()))
        for p in line.posts
    )
    return replace(line, posts=tuple(fitted), plans=tuple(plans.values()))


def _labels(post: DraftPost, used: dict[str, Place], report: Report, simple: bool) -> dict[str, str]:
    most = MOST_NAMED_TRACKS if simple else MOST_TRACKS
    listed = {track.casefold(): track for track in (*post.tracks, *post.side_tracks)}
    spelling = {track: listed.setdefault(track.casefold(), track) for track in used}
    wanted = {spelling[track]: place for track, place in used.items()} | post.tracks
    for track, place in post.side_tracks.items():
        if track not in wanted:
            report.left_out(place, _NO_TRAINS, post=post.name, track=track)
    labels: dict[str, str] = {}
    for track, place in wanted.items():
        if len(labels) == most:
            report.left_out(place, _NO_MORE if simple else _NO_ROOM, post=post.name, track=track, most=most)
            continue
        labels[track] = names.track_label(track, set(labels.values()))
        if track not in post.tracks and track not in post.side_tracks:
            report.repaired(place, _UNLISTED, post=post.name, track=track)
        if labels[track] != track:
            report.repaired(place, _RENAMED, post=post.name, track=track, label=labels[track])
    in_order = sorted(labels, key=lambda track: re.sub(r"\d+", lambda n: n[0].zfill(6), track))
    return {track: labels[track] for track in in_order} | {
        track: labels[spelt] for track, spelt in spelling.items() if spelt in labels
    }
