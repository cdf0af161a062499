from urllib.parse import urljoin

import pytest

from interlocking import commands as cmd
from interlocking.vocabulary.seats import Actor
from interlocking.vocabulary.terms import Bell
from interlocking.vocabulary.times import DAY, MINUTE
from operations.commands import ledger
from operations.railways.starting import create_railway
from tests.frontend.pages import Html
from tests.operations.helpers import QUIET_LINE, Player, entries


def found(reader, **query):
    return Html(reader.browser.get(f"/railways/{reader.railway.pk}/journals/", query))


def numbers(journal_entries):
    return [entry.number for entry in reversed(journal_entries)]


def follow(reader, page, rel):
    path = f"/railways/{reader.railway.pk}/journals/"
    anchors = page.all("a", rel=rel)
    return Html(reader.browser.get(urljoin(path, anchors[0]["href"]))) if anchors else None


def test_each_filter_gives_exactly_its_entries_and_they_combine(world):
    ann = str(world.signaller.user.pk)
    cases = [
        ({"post": "p"}, {"post": "p"}),
        ({"train": " 101 "}, {"train": "101"}),
        ({"person": world.master.user.pk}, {"person_id": str(world.master.user.pk)}),
        ({"words": "PLOMBEN brudt"}, {"text_da__contains": "plomben for udkørselsfeltet brudt"}),
        ({"kind": "order"}, {"kind": "order"}),
        ({"journal": "telegram"}, {"book": "telegram"}),
        ({"post": "a", "person": ann, "kind": "seal"}, {"post": "a", "person_id": ann, "kind": "seal"}),
    ]
    for query, columns in cases:
        expected = entries(world.railway, **columns)
        assert 0 < len(expected) < len(entries(world.railway))
        assert found(world.supervisor, **query).entry_numbers == numbers(expected), query


def test_automatic_entries_are_marked_and_a_person_cannot_pass_for_one(railway):
    joker = Player(railway, "Automatic")
    joker.do("p", cmd.SignOn())
    with ledger.writing(railway.pk) as opened:
        assert opened.carry_out(Actor("a"), cmd.Ring("p", Bell.ANNOUNCE)) is None
    automatic, human = found(joker, person="automatic"), found(joker, person=joker.user.pk)
    assert automatic.entry_numbers == numbers(entries(railway, kind="bell"))
    assert len(automatic.all("span", **{"class": "stamp"})) == len(automatic.entry_numbers) > 0
    assert human.entry_numbers and not human.all("span", **{"class": "stamp"})


def test_namesakes_can_be_told_apart(railway):
    first, second = Player(railway, "Jens"), Player(railway, "Jens")
    first.do("a", cmd.SignOn())
    second.do("b", cmd.SignOn())
    assert f"Jens (no. {first.user.pk})" in found(first).text


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"day": 1}, ["1 23:59"]),
        ({"day": 2}, ["2 23:59", "2 08:01", "2 08:00", "2 00:00"]),
        ({"day": 2, "since": "08:01"}, ["2 23:59", "2 08:01"]),
        ({"day": 2, "until": "08:00"}, ["2 08:00", "2 00:00"]),
        ({"day": 2, "until": "00:00"}, ["2 00:00"]),
        ({"since": "08.00", "until": "08.00"}, ["3 08:00", "2 08:00"]),
        ({"day": 1, "since": "23:00", "until": "01:00"}, ["2 00:00", "1 23:59"]),
        ({"since": "23:00", "until": "01:00"}, ["2 23:59", "2 00:00", "1 23:59"]),
        ({"day": 9}, []),
    ],
    ids=str,
)
def test_time_is_filtered_by_the_railways_day_and_whole_minutes(db, query, expected):
    railway = create_railway(QUIET_LINE, name="Night", created_by=None)
    written = {}
    for moment in ("1 23:59", "2 00:00", "2 08:00", "2 08:01", "2 23:59", "3 08:00"):
        day, hour, minute = map(int, moment.replace(":", " ").split())
        at_ms = (day - 1) * DAY + (hour * 60 + minute) * MINUTE + 30_000
        with ledger.writing(railway.pk) as opened:
            assert opened.carry_out(Actor("a"), cmd.Ring("p", Bell.ANNOUNCE), at_ms=at_ms) is None
        written[moment] = entries(railway, at_ms=at_ms, post="a")[0].number
    assert found(Player(railway), post="a", **query).entry_numbers == [written[each] for each in expected]


@pytest.mark.parametrize(
    "query",
    [{"post": "nowhere"}, {"person": "0"}, {"day": 0}, {"day": 10**30}, {"since": "25:00"}, {"train": "1\0"}],
    ids=str,
)
def test_a_wrong_filter_is_pointed_out_and_finds_nothing(railway, query):
    reader = Player(railway)
    reader.do("p", cmd.SignOn())
    page = found(reader, **query)
    assert page.entry_numbers == []
    assert [field["name"] for _, field in page.elements if "aria-invalid" in field] == list(query)


def test_pages_keep_the_filter_and_neither_skip_nor_repeat_while_entries_arrive(railway):
    ann = Player(railway)
    ann.do("a", cmd.SignOn())
    for _ in range(110):
        ann.do("a", cmd.Ring("p", Bell.ANNOUNCE))
    expected = numbers(entries(railway, post="a"))

    pages = [found(ann, post="a")]
    while older := follow(ann, pages[-1], "next"):
        pages.append(older)
        ann.do("a", cmd.Ring("p", Bell.ANNOUNCE))
    assert len(pages) == 3
    assert [number for page in pages for number in page.entry_numbers] == expected
    assert follow(ann, pages[2], "prev").entry_numbers == pages[1].entry_numbers
    assert found(ann, post="a", after=0).entry_numbers == expected[-50:]
    assert found(ann, before="rubbish").entry_numbers == found(ann).entry_numbers
