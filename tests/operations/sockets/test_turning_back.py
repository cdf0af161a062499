"""Paging back through a seat's own journal."""

import json

from interlocking.commands import Ring, SignOn, SuspendTimetable
from interlocking.vocabulary.terms import Bell
from journals.models import JournalEntry
from operations import wire
from tests.operations.helpers import Player


def page_before(socket, number):
    socket.send_raw(json.dumps({"type": "turn-back", "before": number}))
    return socket.next("page")["journal"]


def test_the_pages_are_the_whole_of_the_posts_journal_and_nothing_else(web, railway):
    ann = Player(railway)
    ann.do("a", SignOn())
    for _ in range(wire.JOURNAL_LINES + 5):
        ann.do("a", Ring("p", Bell.QUERY))
    post = web.watch(ann, "a")

    earlier = page_before(post, post.journal[0]["number"])

    entries = JournalEntry.objects.filter(log_id=railway.pk).order_by("number")
    own = [entry.number for entry in entries if entry.post == "a" and entry.book != "instructor"]
    assert [line["number"] for line in earlier + post.journal] == own
    assert wire.JOURNAL_LINES < len(own) < len(entries)
    assert page_before(post, own[0]) == []
    assert page_before(post, 2**31 - 1) == post.journal


def test_the_controller_reads_its_own_telegrams_and_no_posts(web, railway):
    ann = Player(railway)
    ann.do("controller", SignOn())
    ann.do("controller", SuspendTimetable())

    lines = page_before(web.watch(ann, "controller"), 1000)

    assert {(line["book"], line["post"]) for line in lines} == {("telegram", None)}
    assert "Ann signs on" in lines[0]["text"]["en"]
    assert "The timetable is suspended" in lines[1]["text"]["en"]
