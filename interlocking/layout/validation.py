"""What a line must satisfy beyond the shape of its file."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking.layout.fitting_problems import fitting_problems
from interlocking.layout.geometry import PlanError
from interlocking.layout.halt_problems import halt_problems
from interlocking.layout.model import Line
from interlocking.layout.problem import Problem
from interlocking.layout.station import Station
from interlocking.layout.timetable import legs_of
from interlocking.layout.timetable_problems import timetable_problems
from interlocking.layout.turns import turn_problems
from interlocking.layout.vehicle_problems import vehicle_problems
from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.traits import AUTOMATIC

# Seats and scenario keywords share a namespace with posts.
RESERVED_IDS = frozenset(
    (
        "instructor",
        "lineman",
        "controller",
        "guard",
        "clock",
        "lobby",
        "journal",
        "finding",
        "findings",
        "hazards",
        "hint",
        "station",
        "track",
    )
)
MAX_POSTS = 200
MAX_SECTIONS = 400


def first_problem(line: Line) -> Problem | None:
    """Later checks rely on the earlier ones, so only the first problem is trustworthy."""
    checks = (
        _post_problems,
        _section_problems,
        halt_problems,
        fitting_problems,
        timetable_problems,
        turn_problems,
        _station_problems,
        vehicle_problems,
    )
    return next((problem for check in checks for problem in check(line)), None)


def _post_problems(line: Line) -> Iterator[Problem]:
    if len(line.posts) > MAX_POSTS:
        yield Problem(("post", MAX_POSTS), Phrase("a line has at most {limit} posts", limit=MAX_POSTS))
    seen = set()
    for i, post in enumerate(line.posts):
        if post.id in seen:
            yield Problem(("post", i, "id"), Phrase('there is already a post with the id "{id}"', id=post.id))
        if post.id in RESERVED_IDS:
            yield Problem(
                ("post", i, "id"), Phrase('"{id}" is a reserved word; choose another id', id=post.id)
            )
        seen.add(post.id)


def _section_problems(line: Line) -> Iterator[Problem]:
    posts = {post.id: post for post in line.posts}
    joined: set[frozenset[str]] = set()
    used: set[str] = set()
    if len(line.sections) > MAX_SECTIONS:
        yield Problem(
            ("section", MAX_SECTIONS), Phrase("a line has at most {limit} sections", limit=MAX_SECTIONS)
        )
    if not line.sections:
        yield Problem(("section",), Phrase("a line needs at least one [[section]]"))
    for i, section in enumerate(line.sections):
        if section.locking_post:
            keeper = posts.get(section.locking_post)
            if keeper is None or keeper.kind != "locking-post" or keeper.id in used:
                yield Problem(
                    ("section", i, "locking_post"),
                    Phrase("it must name a locking post of this section alone"),
                )
            used.add(section.locking_post)
        for key, name in (("from", section.start), ("to", section.end), *(("via", p) for p in section.via)):
            where = ("section", i, key)
            if name not in posts:
                yield Problem(where, Phrase('there is no post with the id "{name}"', name=name))
            if posts[name].kind == "halt":
                yield Problem(
                    where,
                    Phrase('"{name}" is a halt; name it with halts', name=name)
                    if key == "via"
                    else Phrase('"{name}" is a halt; a section runs between stations', name=name),
                )
            if key != "via" and not posts[name].is_station:
                yield Problem(
                    where, Phrase('"{name}" is a block post; a section runs between stations', name=name)
                )
            if key == "via" and posts[name].is_station:
                yield Problem(
                    where, Phrase('"{name}" is a station; end the section there and begin another', name=name)
                )
            if key == "via" and posts[name].kind == "locking-post":
                yield Problem(
                    where, Phrase('"{name}" is a locking post; name it with locking_post', name=name)
                )
            if key == "via" and posts[name].kind != (
                "signal" if section.system in AUTOMATIC else "block-post"
            ):
                yield Problem(
                    where,
                    Phrase(
                        '"{name}" must be a "signal" on automatic block, and a "block-post" elsewhere',
                        name=name,
                    ),
                )
            if key == "via" and name in used:
                yield Problem(where, Phrase('the block post "{name}" is already in a section', name=name))
            used.add(name)
        ends = frozenset((section.start, section.end))
        if len(ends) == 1:
            yield Problem(("section", i, "to"), Phrase("a section must join two different stations"))
        if ends in joined:
            yield Problem(
                ("section", i),
                Phrase('"{start}" and "{end}" are already joined', start=section.start, end=section.end),
            )
        joined.add(ends)
        kms = [posts[name].km for name in (section.start, *section.via, section.end)]
        if not (all(a < b for a, b in pairwise(kms)) or all(a > b for a, b in pairwise(kms))):
            yield Problem(
                ("section", i),
                Phrase("the posts' km must rise or fall along the section, but are {kms}", kms=kms),
            )
        if section.siding and not min(kms) < section.siding.km < max(kms):
            yield Problem(
                ("section", i, "siding"), Phrase("the siding must lie between the section's stations")
            )
    used.update(halt for section in line.sections for halt in section.halts)
    used.update(post.remote for post in line.posts if post.remote)
    for i, post in enumerate(line.posts):
        if post.id not in used and post.kind == "control-centre":
            yield Problem(
                ("post", i, "id"),
                Phrase('no station names the control centre "{id}" with remote', id=post.id),
            )
        elif post.id not in used:
            yield Problem(("post", i, "id"), Phrase('the post "{id}" is in no section', id=post.id))


def _station_problems(line: Line) -> Iterator[Problem]:
    plans = {plan.id: plan for plan in line.plans}
    stations = {}
    for i, post in enumerate(line.posts):
        if post.plan is None:
            continue
        if not post.is_station or post.plan not in plans:
            cause = (
                Phrase('there is no plan "{plan}"', plan=post.plan)
                if post.is_station
                else Phrase("only a station has a plan")
            )
            yield Problem(("post", i, "plan"), cause)
        try:
            stations[post.id] = Station(post, plans[post.plan], line)
        except PlanError as error:
            yield Problem(
                ("post", i, "plan"),
                Phrase(
                    'the plan "{plan}" at {name}: {cause}', plan=post.plan, name=post.name, cause=error.cause
                ),
            )
    halts, named = line.halt_ids, {post.id: post for post in line.posts if post.tracks}
    for i, train in enumerate(line.trains):
        for place, at in enumerate(train.calls):
            if at.track and at.at in named and at.track not in named[at.at].tracks:
                cause = Phrase("{name} has no track {platform}", name=named[at.at].name, platform=at.track)
                yield Problem(
                    ("train", i, "calls", place),
                    Phrase("train {number}: {cause}", number=train.number, cause=cause),
                )
        legs = legs_of(train, halts)
        ends = [place for place, call in enumerate(train.calls) if place and call.at not in halts]
        for call, leg in zip(ends, legs, strict=True):
            station = stations.get(train.calls[call].at)
            if (
                station
                and leg.platform
                and all(r.platform != leg.platform for r in station.routes_on[leg.track])
            ):
                cause = Phrase(
                    "{name} has no route from {track} to track {platform}",
                    name=station.post.name,
                    track=leg.track,
                    platform=leg.platform,
                )
                yield Problem(
                    ("train", i, "calls", call),
                    Phrase("train {number}: {cause}", number=train.number, cause=cause),
                )
        for call, (inwards, onwards) in zip(ends, pairwise(legs), strict=False):
            if station := stations.get(train.calls[call].at):
                reached, left = (
                    {r.platform for r in station.routes_on[leg.track]} for leg in (inwards, onwards)
                )
                if not left & ({inwards.platform} if inwards.platform else reached):
                    cause = Phrase(
                        "no station track has routes from {inwards} and to {onwards}",
                        inwards=inwards.track,
                        onwards=onwards.track,
                    )
                    yield Problem(
                        ("train", i, "calls", call),
                        Phrase("train {number}: {cause}", number=train.number, cause=cause),
                    )
