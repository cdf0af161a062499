"""What the editor offers is what the engine accepts."""

import pytest
from msgspec.structs import replace

from importing.choices import post_choices, section_choices
from interlocking.layout import load_line
from interlocking.layout.validation import first_problem
from interlocking.vocabulary.terms import System


@pytest.mark.parametrize("name", ["hellerup-holte", "station-types", "helsingoer-gilleleje"])
def test_whatever_is_offered_for_a_post_leaves_the_line_valid(name):
    line = replace(load_line(name), trains=())
    offered = [
        (post, key, value)
        for post in line.posts
        for key, values in post_choices(line, post).items()
        for value in values
    ]
    assert offered
    for post, key, value in offered:
        posts = tuple(replace(post, **{key: value}) if each is post else each for each in line.posts)
        assert first_problem(replace(line, posts=posts)) is None, (post.id, key, value)


def test_a_section_with_block_posts_is_offered_only_systems_that_have_them():
    line = load_line("hellerup-holte")
    section = next(section for section in line.sections if section.via)
    assert set(section_choices(line, section)["system"]) == {
        System.DOUBLE_BLOCK,
        System.SINGLE_BLOCK,
        System.AUTOMATIC_BLOCK,
    }
