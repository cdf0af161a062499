import re

import pytest

from interlocking.commands import Say, SignOn
from interlocking.vocabulary.times import DAY, MINUTE
from journals import search
from journals.search import Filters, Hours
from tests.operations.helpers import Player, entries


@pytest.fixture
def ann(busy_railway, railway, wall):
    Player(railway, "Elsewhere").do("a", SignOn())
    ann = Player(busy_railway)
    ann.do("lyngby", SignOn())
    ann.do("lyngby", Say("lyngby>holte", "virumvej", "Østergård–Ærø: 7 køer/heste på »ÅSEN»"))
    wall.run(3)
    return ann


def paged(railway, filters, *, onward):
    """Everything that passes, a few at a time."""
    found, place = [], {"after": 0} if onward else {}
    while page := search.find(railway.pk, filters, limit=4, **place):
        found += page
        place = {"after" if onward else "before": page[-1].number}
    return found


def test_each_filter_keeps_exactly_the_entries_that_match_in_either_direction(busy_railway, ann, monkeypatch):
    monkeypatch.setattr("journals.word_index._NEAR", 3)  # so that this record counts as a long one
    everything = entries(busy_railway)
    train = next(entry.train for entry in everything if entry.train)
    middle = everything[len(everything) // 2].at_ms
    cases = [
        (Filters(posts=("holte",)), lambda e: e.post == "holte"),
        (Filters(posts=("holte", "lyngby")), lambda e: e.post in ("holte", "lyngby")),
        (Filters(book="train"), lambda e: e.book == "train"),
        (Filters(kinds=("bell", "duty")), lambda e: e.kind in ("bell", "duty")),
        (Filters(train=train), lambda e: e.train == train),
        (Filters(person_id=str(ann.user.pk)), lambda e: e.person_name == "Ann"),
        (Filters(person_id=""), lambda e: e.person_name != "Ann"),
        (Filters(from_ms=middle), lambda e: e.at_ms >= middle),
        (Filters(until_ms=middle), lambda e: e.at_ms < middle),
        (Filters(hours=Hours(middle, MINUTE)), lambda e: middle <= e.at_ms < middle + MINUTE),
        (Filters(hours=Hours(middle + MINUTE, DAY - MINUTE)), lambda e: not 0 <= e.at_ms - middle < MINUTE),
        (Filters(posts=("holte",), kinds=("bell",)), lambda e: (e.post, e.kind) == ("holte", "bell")),
        (
            Filters(book="post", kinds=("bell", "duty"), person_id=""),
            lambda e: e.book == "post" and e.kind in ("bell", "duty") and e.automatic,
        ),
        (
            Filters(posts=("lyngby", "virumvej"), person_id=str(ann.user.pk)),
            lambda e: e.post in ("lyngby", "virumvej") and e.person_name == "Ann",
        ),
        (Filters(words=f"blokeret {train}"), lambda e: re.search(rf"blokeret.* {train}$", e.text_da)),
        (Filters(words="Blocked", book="post"), lambda e: "blocked" in e.text_en and e.book == "post"),
    ]

    assert paged(busy_railway, Filters(), onward=True) == everything
    assert paged(busy_railway, Filters(book="train", kinds=("bell",)), onward=False) == []
    for filters, matches in cases:
        expected = list(filter(matches, everything))
        assert 0 < len(expected) < len(everything), filters
        assert paged(busy_railway, filters, onward=True) == expected, filters
        assert paged(busy_railway, filters, onward=False) == expected[::-1], filters


def test_words_are_found_by_their_beginning_whatever_their_case_and_the_marks_round_them(busy_railway, ann):
    def found(words):
        return {entry.sequence for entry in search.find(busy_railway.pk, Filters(words=words), limit=9)}

    said = {entry.sequence for entry in entries(busy_railway, text_da__contains="køer")}
    assert said
    for words in ("østerg", "ÆRØ", "åsen", "heste 7", '"køer" & (heste:*', "Ann køer"):
        assert found(words) == said, words
    for words in ("ostergard", "gård", "køer grise", "køer OR grise", "Elsewhere", "*", "q\u19b0q"):
        assert found(words) == set(), words


def test_people_stay_in_the_journal_under_their_name_when_the_account_is_gone(busy_railway, ann):
    person = ann.user.person
    ann.user.delete()

    assert search.people(busy_railway.pk) == {person.id: "Ann"}
