"""Which of their keys a section and a post can use. The editor asks this of each choice it offers."""

from collections.abc import Container, Iterator, Sequence

from interlocking.layout.model import Line, Post, Section
from interlocking.layout.problem import Problem
from interlocking.vocabulary.phrase import Phrase
from interlocking.vocabulary.terms import System
from interlocking.vocabulary.traits import AUTOMATIC, BLOCK_SIGNALS, LINE_BLOCK

_WITHOUT_A_PLAN = Phrase("a station without a plan")


def fitting_problems(line: Line) -> Iterator[Problem]:
    for i, section in enumerate(line.sections):
        yield from (Problem(("section", i, *path), cause) for path, cause in section_misfits(section))
    centres = centres_of(line)
    for i, post in enumerate(line.posts):
        misfits = post_misfits(post, sections_with(line, post), centres)
        yield from (Problem(("post", i, *path), cause) for path, cause in misfits)


def centres_of(line: Line) -> list[str]:
    return [post.id for post in line.posts if post.kind == "control-centre"]


def sections_with(line: Line, post: Post) -> list[Section]:
    return [s for s in line.sections if post.id in (s.start, *s.via, *s.halts, s.end, s.locking_post)]


def section_misfits(section: Section) -> Iterator[Problem]:
    if (
        section.tracks
        and section.system not in (System.TELEGRAPH, System.AUTOMATIC_BLOCK)
        and section.tracks != 2 - (section.system is not System.DOUBLE_BLOCK)
    ):
        yield Problem(
            ("tracks",),
            Phrase("{system} cannot have {tracks} track(s)", system=section.system, tracks=section.tracks),
        )
    if section.via and section.system not in LINE_BLOCK + BLOCK_SIGNALS:
        yield Problem(
            ("via",),
            Phrase("a section worked by {system} has no block posts", system=section.system),
        )
    if section.wrong_line and (section.single or section.system is not System.AUTOMATIC_BLOCK):
        yield Problem(("wrong_line",), Phrase("wrong_line is for automatic block with tracks = 2"))
    if section.system in AUTOMATIC and (section.locking_post or section.siding):
        yield Problem(
            (),
            Phrase("a section worked by {system} can have no bridge or siding", system=section.system),
        )
    if section.locking_post and section.system is System.SHUNTING:
        yield Problem(("locking_post",), Phrase("a shunting block has no signals for it to hold"))


def post_misfits(post: Post, sections: Sequence[Section], centres: Container[str]) -> Iterator[Problem]:
    """`sections` are those that it is on. A control centre is on none."""
    if sections:
        yield from _line_misfits(post, sections, centres)
    if (
        post.platform_consent or post.signal_fields != "each"
    ) and post.station_block != "alternating-current":
        yield Problem((), Phrase("signal_fields and platform_consent need alternating-current station block"))
    fitted = post.occupation_lock or post.signal_coupling or post.through_signals or post.distant_signals
    fitted = fitted or post.route_lock_with_handle
    if post.plan is None and (fitted or post.frame != "mechanical" or post.station_block != "none"):
        yield Problem((), Phrase("a frame, and whatever is fitted to one, needs a plan"))
    if post.tracks and (post.plan or not post.is_station):
        yield Problem(("tracks",), Phrase("{key} is for {what}", key="tracks", what=_WITHOUT_A_PLAN))
    if len(set(post.tracks)) < len(post.tracks):
        yield Problem(("tracks",), Phrase("two tracks have the same name"))
    if post.plan and any(section.system is System.SHUNTING for section in sections):
        yield Problem(("plan",), Phrase("a station at a shunting block has no plan"))


def _line_misfits(post: Post, sections: Sequence[Section], centres: Container[str]) -> Iterator[Problem]:
    ends, inner = (sections[0].start, sections[0].end), sections[0].via
    double = all(section.system is System.DOUBLE_BLOCK for section in sections)
    at_block_post, at_station = double and post.kind == "block-post", double and post.is_station
    beside = [end for end, first in zip(ends, (inner[:1], inner[-1:]), strict=True) if post.id in first]
    checks = (
        ("fields", post.fields == 4 or at_block_post, Phrase("a block post on double-track block")),
        (
            "direction",
            post.direction == "both" or at_block_post or (post.kind == "signal" and not sections[0].single),
            Phrase("a block post or signal on double track"),
        ),
        (
            "covers",
            not post.covers or (at_block_post and post.covers in beside),
            Phrase("a block post on double-track block, and names the station next to it"),
        ),
        (
            "remote",
            not post.remote or (post.remote in centres and post.station_block == "direct-current"),
            Phrase('a station with a plan and station_block = "direct-current", and names a control centre'),
        ),
        ("cut_out", not post.cut_out or at_station, Phrase("a station on double-track block")),
        (
            "through_block",
            not post.through_block or (at_station and len(sections) == 2),
            Phrase("a station between two sections of double-track block"),
        ),
        (
            "under",
            post.under in (ends if post.kind == "locking-post" else (None,)),
            Phrase("each locking post, and names a station at the end of its section"),
        ),
    )
    yield from (
        Problem((key,), Phrase("{key} is for {what}", key=key, what=what))
        for key, fits, what in checks
        if not fits
    )
