"""What halts, and the calls at them, must satisfy."""

from collections.abc import Iterator
from itertools import pairwise

from interlocking.layout.model import Line, TimetabledTrain
from interlocking.layout.problem import Problem
from interlocking.vocabulary.phrase import Phrase


def halt_problems(line: Line) -> Iterator[Problem]:
    posts = {post.id: post for post in line.posts}
    placed: set[str] = set()
    for i, section in enumerate(line.sections):
        low, high = sorted(posts[end].km for end in (section.start, section.end))
        kms: set[float] = set()
        for name in section.halts:
            halt, where = posts.get(name), ("section", i, "halts")
            if halt is None or halt.kind != "halt":
                yield Problem(where, Phrase('there is no halt with the id "{name}"', name=name))
            elif name in placed:
                yield Problem(where, Phrase('the halt "{name}" is already in a section', name=name))
            elif not low < halt.km < high or halt.km in kms:
                cause = Phrase('the halt "{name}" needs a km of its own between its two stations', name=name)
                yield Problem(("post", line.posts.index(halt), "km"), cause)
            else:
                placed.add(name)
                kms.add(halt.km)


def call_problems(line: Line, train: TimetabledTrain, halts: frozenset[str]) -> Iterator[Problem]:
    """Every two stations that follow each other in its calls are known to be joined."""
    calls = train.calls
    if halts.isdisjoint(call.at for call in calls):
        return
    for i in (0, len(calls) - 1):
        if calls[i].at in halts:
            cause = Phrase('it must begin and end at a station, and "{at}" is a halt', at=calls[i].at)
            yield Problem(("calls", i), cause)
    km = {post.id: post.km for post in line.posts}
    on = {frozenset((section.start, section.end)): section.halts for section in line.sections}
    for first, last in pairwise(i for i, call in enumerate(calls) if call.at not in halts):
        start, end = calls[first].at, calls[last].at
        for i in range(first + 1, last):
            at, before = calls[i].at, calls[i - 1].at
            if at not in on[frozenset((start, end))] or (km[at] - km[before]) * (km[end] - km[start]) <= 0:
                cause = Phrase(
                    'the halt "{at}" is not on its way from "{before}" to "{end}"',
                    at=at,
                    before=before,
                    end=end,
                )
                yield Problem(("calls", i), cause)
            if calls[i].track:
                yield Problem(("calls", i, "track"), Phrase('the halt "{at}" has no tracks to book', at=at))
