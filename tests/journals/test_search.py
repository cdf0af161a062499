import pytest

from interlocking.commands import SignOn
from journals.search import Filters, people, search
from tests.operations.helpers import Player, entries


@pytest.fixture
def ann(busy_railway, railway, wall):
    Player(railway, "Elsewhere").do("a", SignOn())
    ann = Player(busy_railway)
    ann.do("lyngby", SignOn())
    wall.run(3)
    return ann


def test_each_filter_keeps_exactly_the_entries_that_match_newest_first(busy_railway, ann):
    everything = entries(busy_railway)[::-1]
    train = next(entry.train for entry in everything if entry.train)
    middle = everything[len(everything) // 2]
    cases = [
        (Filters(post="holte"), lambda e: e.post == "holte"),
        (Filters(book="train"), lambda e: e.book == "train"),
        (Filters(kind="bell"), lambda e: e.kind == "bell"),
        (Filters(train=train), lambda e: e.train == train),
        (Filters(person_id=str(ann.user.pk)), lambda e: e.person_name == "Ann"),
        (Filters(automatic=True), lambda e: e.person_name != "Ann"),
        (Filters(sequence=middle.sequence), lambda e: e.sequence == middle.sequence),
        (Filters(from_ms=middle.at_ms), lambda e: e.at_ms >= middle.at_ms),
        (Filters(until_ms=middle.at_ms), lambda e: e.at_ms < middle.at_ms),
        (Filters(post="holte", kind="bell"), lambda e: (e.post, e.kind) == ("holte", "bell")),
    ]

    assert list(search(busy_railway.pk, Filters())) == everything
    for filters, matches in cases:
        found = list(search(busy_railway.pk, filters))
        assert found == [entry for entry in everything if matches(entry)], filters
        assert 0 < len(found) < len(everything), filters


def test_people_stay_in_the_journal_under_their_name_when_the_account_is_gone(busy_railway, ann):
    person = ann.user.person
    ann.user.delete()

    assert people(busy_railway.pk) == {person.id: "Ann"}
